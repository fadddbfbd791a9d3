#include "support/problem/listing.hpp"

#include <cstdint>
#include <string>

#include <fmt/format.h>

#include "support/util/limits.hpp"
#include "trusted/problem/sets.hpp"
#include "trusted/util/errors.hpp"

namespace bpds {

std::string to_string(const Memory& memory) {
  std::string bits;
  bits.reserve(memory.size());
  for (const bool bit : memory) bits += bit ? '1' : '0';
  return bits;
}

void require_scheme_fits(const Problem& problem) {
  if (problem.universe > limits::kSchemeUniverse) {
    throw TooLarge(fmt::format("the scheme would have {} queries, and the limit is {}",
                               problem.universe, limits::kSchemeUniverse));
  }
  if (problem.space > limits::kSchemeSpace) {
    throw TooLarge(fmt::format("the scheme would have {} bits, and the limit is {}", problem.space,
                               limits::kSchemeSpace));
  }
}

void require_memories_fit(const Problem& problem) {
  require_scheme_fits(problem);
  const std::int64_t sets = count_sets(problem.universe, problem.capacity);
  if (sets > limits::kSchemeSets) {
    throw TooLarge(fmt::format("there are {}{} sets to store, and the limit is {}",
                               sets == kManySets ? "over " : "", sets, limits::kSchemeSets));
  }
  if (sets * problem.space > limits::kSchemeBits) {
    throw TooLarge(fmt::format("the memories of all sets take {} bits, and the limit is {}",
                               sets * problem.space, limits::kSchemeBits));
  }
}

}  // namespace bpds
