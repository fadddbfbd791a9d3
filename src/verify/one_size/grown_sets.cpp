// Finds a failing set by growing it in one neighbourhood. Of some elements that share bits with the
// members, it adds the one that makes the memory differ most from the empty set's. Such a set fails
// sooner or later, and the SAT solver then names the members that its conflict needs. Those fail by
// themselves. If they are too many, one is dropped, and the rest grow again.
#include "verify/one_size/grown_sets.hpp"

#include <algorithm>
#include <utility>
#include <vector>

namespace bpds::verify {
namespace {

constexpr int kNeighboursTried = 12;
/// A set may grow to so many times the members that are wanted.
constexpr std::size_t kMostGrowth = 4;
constexpr int kMostVainTries = 20;

int any_of(const std::vector<int>& items, std::mt19937_64& random) {
  return items[random() % items.size()];
}

}  // namespace

int GrownSets::neighbour_of(int element, std::mt19937_64& random) const {
  for (auto steps = 1 + random() % 2; steps > 0 && !queries_[element].nodes.empty(); --steps)
    element = any_of(finder_.readers()[any_of(queries_[element].support(), random)], random);
  return element;
}

bool GrownSets::grow(Set& set, std::size_t most, std::mt19937_64& random) {
  for (std::size_t size = set.size(); size < most; ++size) {
    std::pair<std::size_t, Set> best{0, set};
    for (int tries = 0; tries < kNeighboursTried; ++tries) {
      const int added = set.empty() ? static_cast<int>(random() % queries_.size())
                                    : neighbour_of(any_of(set, random), random);
      if (std::ranges::binary_search(set, added)) continue;
      Set larger = set;
      larger.insert(std::ranges::lower_bound(larger, added), added);
      const auto changes = finder_.find_changes(larger);
      if (!changes) {
        set = std::move(larger);
        return true;
      }
      if (changes->size() >= best.first) best = {changes->size(), std::move(larger)};
    }
    set = std::move(best.second);
  }
  return false;
}

std::optional<Set> GrownSets::next(int most_members, std::mt19937_64& random) {
  if (queries_.empty()) return std::nullopt;
  if (++vain_tries_ > kMostVainTries) failing_.clear();
  Set set = failing_;
  if (!set.empty()) std::erase(set, any_of(set, random));
  if (!grow(set, kMostGrowth * std::min<std::size_t>(most_members, queries_.size()), random))
    return std::nullopt;
  const Set conflict = finder_.sat().minimal_conflict(set);
  std::erase_if(set, [&](int member) { return !std::ranges::binary_search(conflict, member); });
  if (failing_.empty() || set.size() < failing_.size()) vain_tries_ = 0;
  if (failing_.empty() || set.size() <= failing_.size()) failing_ = set;
  return std::ssize(set) <= most_members ? std::optional(set) : std::nullopt;
}

}  // namespace bpds::verify
