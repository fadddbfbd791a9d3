#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <set>
#include <string>

#include "trusted/util/stop_token.hpp"

namespace bpds::checker {

/// Remembers the bytes of a record that a stopped check has verified. What it says is trusted.
class CheckedBytes {
 public:
  virtual ~CheckedBytes() = default;
  /// The first byte from `from` on that is not verified yet.
  virtual std::int64_t first_unchecked(std::int64_t from) = 0;
  /// Any thread may call this.
  virtual void add(std::int64_t from, std::int64_t to) = 0;
};

/// Gives the bytes of `evidence` that have been verified for this very statement.
using CheckLog = std::function<std::unique_ptr<CheckedBytes>(const std::filesystem::path& evidence,
                                                             const std::string& statement)>;

/// The code that counts memories. kPlain uses no vector code and no specialised width.
enum class Kernel { kFastest, kPlain, kPortable, kPopcnt, kAvx512 };

/// How a check is carried out.
struct CheckOptions {
  StopToken stop = {};
  int threads = 1;
  /// With several parts, this one leaves the rest of the evidence to the others. What it reports
  /// then holds only once every part has passed on the same files.
  int part = 0;
  int parts = 1;
  /// If set, a check that was stopped goes on where it was.
  CheckLog log = {};
  /// Evidence that this checker has accepted already, for the very step that names it now.
  std::set<std::string> accepted = {};
  Kernel kernel = Kernel::kFastest;
};

}  // namespace bpds::checker
