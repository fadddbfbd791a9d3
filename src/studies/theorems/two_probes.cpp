// The machine-checked pieces of "two non-adaptive probes need s >= U", for every U.
// docs/guide/theorems.md has the induction that joins them.
#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <map>
#include <queue>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "studies/theorems/checks.hpp"

namespace bpds::theorems {
namespace {

/// A set of pairs of bits: bit 2a + b stands for (a, b). A two-bit function is the pairs it
/// accepts.
using Relation = unsigned;
constexpr Relation kAllPairs = 0b1111;
constexpr Relation kEqual = 0b1001;

bool holds(Relation relation, int first, int second) {
  return (relation >> (2 * first + second) & 1) != 0;
}

Relation compose(Relation left, Relation right) {
  Relation result = 0;
  for (int pair = 0; pair < 4; ++pair) {
    for (const int middle : {0, 1})
      result |= holds(left, pair / 2, middle) && holds(right, middle, pair % 2) ? 1U << pair : 0;
  }
  return result;
}

/// The functions that depend on both bits, after checking what the induction needs of the others.
std::vector<Relation> classify() {
  std::vector<Relation> proper;
  std::map<std::string, int> kinds;
  for (Relation function = 0; function <= kAllPairs; ++function) {
    const bool reads_first = (function & 0b0011) != function >> 2;
    const bool reads_second = (function & 0b0101) != (function >> 1 & 0b0101);
    const Relation rejected = kAllPairs & ~function;
    if (reads_first && reads_second) {
      proper.push_back(function);
      ++kinds[std::popcount(function) == 2 ? "flexible" : "inflexible"];
      continue;
    }
    ++kinds["degenerate"];
    const bool pins_a_bit =
        std::ranges::any_of(std::array{0b0011U, 0b1100U, 0b0101U, 0b1010U},
                            [&](Relation half) { return (rejected & ~half) == 0; });
    if (function != 0 && !pins_a_bit)
      throw Counterexample(fmt::format(
          "the degenerate function {:04b} can say yes, and its no fixes no bit", function));
  }
  if (kinds != std::map<std::string, int>{{"degenerate", 6}, {"inflexible", 8}, {"flexible", 2}}) {
    throw Counterexample("the two-bit functions do not fall into 6, 8 and 2");
  }
  return proper;
}

/// Bit 16k + r is set if some set of k of the path's elements allows exactly the relation r between
/// the first bit and the last.
using State = std::uint64_t;

State append(State state, Relation function, int capacity) {
  State next = 0;
  for (; state != 0; state &= state - 1) {
    const int stored = std::countr_zero(state) / 16;
    const Relation relation = std::countr_zero(state) % 16;
    next |= State{1} << (16 * stored + compose(relation, kAllPairs & ~function));
    if (stored < capacity) next |= State{1} << (16 * (stored + 1) + compose(relation, function));
  }
  return next;
}

/// Closing the path makes its first and last bit the same.
bool cycle_stores_all(State state) {
  for (; state != 0; state &= state - 1) {
    if ((std::countr_zero(state) % 16 & kEqual) == 0) return false;
  }
  return true;
}

}  // namespace

Outcome two_probes_all_sizes(const ProveOptions& asked) {
  const int capacity = asked.stronger ? 1 : 2;
  const std::vector<Relation> functions = classify();
  // The states of paths with two or more queries, each with one such path.
  std::map<State, std::vector<Relation>> paths;
  std::queue<std::pair<State, std::vector<Relation>>> open;
  for (const Relation first : functions)
    open.push({append(State{1} << kEqual, first, capacity), {first}});
  for (; !open.empty(); open.pop()) {
    for (const Relation function : functions) {
      auto [state, path] = open.front();
      state = append(state, function, capacity);
      path.push_back(function);
      if (cycle_stores_all(state))
        throw Counterexample(fmt::format("a cycle of the functions {:04b} stores all its sets",
                                         fmt::join(path, ", ")));
      if (paths.emplace(state, path).second) open.emplace(state, path);
    }
  }
  return {Outcome::kProved, "all U",
          fmt::format(
              "16 functions classified; paths close at {} states, those of one query "
              "counted apart, and no cycle stores its "
              "sets; the induction that joins these is not checked by this run. The whole theorem "
              "is two_probes in proofs/coq/TwoProbes.v, which proofs/coq/check.sh checks",
              paths.size() + functions.size()),
          std::ssize(paths)};
}

}  // namespace bpds::theorems
