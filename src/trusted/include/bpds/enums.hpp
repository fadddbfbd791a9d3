#pragma once

/// The enumerations that the library and its own code share. Include <bpds/bpds.hpp> for them.
namespace bpds {

enum class Verdict { kExists, kImpossible, kUnknown };

enum class Parameter { kUniverse, kCapacity, kSpace, kProbes };

/// The outcome of a check. The values are the exit statuses.
enum class Status { kValid = 0, kInvalid = 1, kUnreadable = 2, kUnknown = 3 };

}  // namespace bpds
