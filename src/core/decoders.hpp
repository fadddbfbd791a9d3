#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace bpds {

/// The functions that may serve as queries. docs/model.md defines each class.
struct Decoders {
  enum class Kind { kAny, kAnd, kXor, kMajority, kThreshold, kTable, kThreeTable };

  Kind kind = Kind::kAny;
  /// For kTable: bit i is the value on the input whose j-th variable is bit j of i.
  /// The function depends on every one of its `inputs`.
  std::uint64_t table = 0;
  int inputs = 0;

  bool operator==(const Decoders&) const = default;
};

/// Throws InputError if `name` is no decoder class.
Decoders parse_decoders(std::string_view name);

/// The name that parse_decoders reads back.
std::string to_string(const Decoders& decoders);

/// The fewest bits that a query of the class reads, constants aside.
int narrowest_query(const Decoders& decoders);

/// Whether negating a memory bit maps the class onto itself.
bool closed_under_flips(const Decoders& decoders);

/// Whether a query's answer depends only on how many of its bits are set.
bool counts_ones(const Decoders& decoders);

}  // namespace bpds
