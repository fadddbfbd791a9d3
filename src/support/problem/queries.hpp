#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "trusted/problem/decoders.hpp"
#include "trusted/problem/query.hpp"

namespace bpds {

/// A memory bit, possibly negated.
struct BitLiteral {
  int address;
  bool negated = false;
};

/// Bit j of the memory is bit j of `number`.
Memory memory_of(std::uint64_t number, int bits);

/// Reads `bits` in order. Bit j of the argument of `answer` is the value of bits[j].
Query tabulated_query(std::span<const int> bits, const std::function<bool(std::uint32_t)>& answer);

/// Its answer is `accepts` of the number of `bits` that are set.
Query symmetric_query(std::span<const int> bits, const std::function<bool(int ones)>& accepts);

/// If the answer depends only on how many of the first `bits` bits are set: the numbers for which
/// it is yes.
std::optional<std::vector<int>> accepted_counts(const Query& query, int bits);

/// True when all of `bits` are set.
Query conjunction_query(std::span<const int> bits);

/// A scheme in `bits` bits, with a further element for each further bit up to `space`.
Queries with_private_bits(Queries queries, int bits, int space);

/// `query` with address i replaced by inputs[i], and its answer negated if `negate`.
Query substituted(Query query, std::span<const BitLiteral> inputs, bool negate);

/// The query of a counting class on these bits. `least` matters only if the class has a threshold.
Query counting_query(const Decoders& decoders, std::span<const int> bits, int least = 1);

}  // namespace bpds
