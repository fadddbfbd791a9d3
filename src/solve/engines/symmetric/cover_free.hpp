// Joins orbits of conjunctions, with no truth tables. A scheme of the class `and` is a family of
// sets of bits, of which none lies in the union of n others. In a symmetric family it is enough to
// test one member of each orbit.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "solve/engines/symmetric/groups.hpp"
#include "solve/engines/symmetric/union_search.hpp"
#include "support/problem/queries.hpp"
#include "trusted/problem/problem.hpp"
#include "trusted/problem/query.hpp"
#include "trusted/util/big_numbers.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::symmetric {

using Mask = std::uint64_t;

/// The orbits are found with a flag for each set of bits.
inline constexpr int kMostFamilyBits = 26;
inline constexpr int kMostSets = 300'000;
/// Past this, a round for any family takes so long that nearly all rounds go to packings.
inline constexpr int kMostBitsOfAnyFamily = 16;

class CoverFreeFamily : public PartialScheme {
 public:
  explicit CoverFreeFamily(int capacity) : capacity_(capacity) {}

  bool push(const Orbit& orbit) override {
    starts_.push_back(sets_.size());
    sets_.insert(sets_.end(), orbit.begin(), orbit.end());
    // The new orbit is the likeliest to fail.
    const bool fails = std::any_of(starts_.rbegin(), starts_.rend(), [&](std::size_t start) {
      return is_covered(sets_[start], sets_[start], capacity_);
    });
    if (fails) pop();
    return !fails;
  }
  void pop() override {
    sets_.resize(starts_.back());
    starts_.pop_back();
  }
  void keep_joinable(std::vector<const Orbit*>& orbits) override {
    std::erase_if(orbits, [&](const Orbit* orbit) {
      const bool joins = push(*orbit);
      if (joins) pop();
      return !joins;
    });
  }

 private:
  /// Whether `count` sets other than `own` hold all of `bits`. One of them has at least its share.
  [[nodiscard]] bool is_covered(Mask own, Mask bits, int count) const {
    if (bits == 0 || count == 0) return bits == 0;
    const int most_left = std::popcount(bits) * (count - 1) / count;
    return std::ranges::any_of(sets_, [&](Mask set) {
      Mask rest = bits & ~set;
      for (int dropped = 0; dropped < most_left; ++dropped) rest &= rest - 1;
      return rest == 0 && set != own && is_covered(own, bits & ~set, count - 1);
    });
  }

  int capacity_;
  std::vector<Mask> sets_;
  std::vector<std::size_t> starts_;
};

/// Sets of nt + 1 bits, any two of which share at most t. Then n of them cannot cover another, and
/// that is a far cheaper test.
class Packing : public PartialScheme {
 public:
  explicit Packing(int most_shared) : most_shared_(most_shared) {}

  // Orbits are only pushed alone, or after keep_joinable has held them against all before.
  bool push(const Orbit& orbit) override {
    const bool fits = pushed_.empty() ? are_apart(orbit[0], std::span(orbit).subspan(1)) : true;
    if (fits) pushed_.push_back(&orbit);
    return fits;
  }
  void pop() override { pushed_.pop_back(); }
  void keep_joinable(std::vector<const Orbit*>& orbits) override {
    std::erase_if(orbits,
                  [&](const Orbit* orbit) { return !are_apart(orbit->front(), *pushed_.back()); });
  }

 private:
  [[nodiscard]] bool are_apart(Mask own, std::span<const Mask> others) const {
    return std::ranges::none_of(others, [&](Mask other) {
      Mask shared = own & other;
      for (int dropped = 0; dropped < most_shared_; ++dropped) shared &= shared - 1;
      return shared != 0;
    });
  }

  int most_shared_;
  std::vector<const Orbit*> pushed_;
};

inline void add_orbits(const Symmetry& symmetry, int size, std::vector<bool>& met,
                       std::vector<Orbit>& orbits) {
  for (Mask set = (Mask{1} << size) - 1; set < met.size();) {
    if (!met[set]) orbits.push_back(images_of(set, symmetry, met));
    // The next number with as many ones.
    const Mask carried = set + (set & -set);
    set = carried | (set ^ carried) >> (std::countr_zero(set) + 2);
  }
}

/// Whether the problem, which is normalised, asks for a cover-free family on few enough bits.
inline bool suits_cover_free(const Problem& problem) {
  return problem.decoders.kind == Decoders::Kind::kAnd && problem.capacity >= 2 &&
         problem.space <= kMostFamilyBits &&
         std::min(problem.probes, problem.space / 2) > problem.capacity;
}

/// On many bits a small group leaves too much to search, and so does one with many orbits of bits.
inline Symmetry action_for_sets(const Problem& problem, Random& random) {
  if (problem.space > kMostBitsOfAnyFamily) return nearly_transitive_action(problem.space, random);
  for (;;) {
    Symmetry symmetry = random_action(std::max(2 * problem.universe, 10), problem.space, random);
    if (symmetry.members.size() > 2) return symmetry;
  }
}

/// The largest family that `tries` steps find among the unions of orbits of sets: a packing, or any
/// family with a few random sizes.
inline Queries unite_sets(const Problem& problem, const Symmetry& symmetry, int tries,
                          Random& random, const StopToken& stop) {
  // A set of at most n bits needs a bit of its own, and a large one covers too much.
  int widest = std::min(problem.probes, problem.space / 2);
  while (binomial(problem.space, widest) > kMostSets) --widest;
  if (widest <= problem.capacity) return {};
  std::vector<Orbit> orbits;
  std::vector<bool> met(std::size_t{1} << problem.space);
  std::unique_ptr<PartialScheme> family;
  if (below(random, problem.space > kMostBitsOfAnyFamily ? 16 : 2) > 0) {
    const int most = (widest - 1) / problem.capacity;
    const int shared = most - below(random, std::min(most, 2));
    add_orbits(symmetry, problem.capacity * shared + 1, met, orbits);
    family = std::make_unique<Packing>(shared);
  } else {
    const int size = widest - below(random, widest - problem.capacity);
    for (int each = std::max(size - below(random, 3), problem.capacity + 1); each <= size; ++each)
      add_orbits(symmetry, each, met, orbits);
    family = std::make_unique<CoverFreeFamily>(problem.capacity);
  }
  Queries queries;
  for (Mask set : largest_union(*family, orbits, problem.universe, tries, random, stop)) {
    std::vector<int> bits;
    for (; set != 0; set &= set - 1) bits.push_back(std::countr_zero(set));
    queries.push_back(conjunction_query(bits));
  }
  return queries;
}

}  // namespace bpds::symmetric
