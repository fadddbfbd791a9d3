// Looks for a scheme that is a union of orbits of queries, by branch and bound. A branch takes one
// orbit and keeps the later ones that can still join. It ends when they are too few to beat the
// best union so far. The order is random, so that a search that is cut short is a fair sample.
#include "solve/engines/symmetric/union_search.hpp"

#include <algorithm>
#include <span>
#include <vector>

namespace bpds::symmetric {
namespace {

class UnionSearch {
 public:
  UnionSearch(PartialScheme& scheme, int universe, const StopToken& stop)
      : scheme_(scheme), universe_(universe), stop_(stop) {}

  Orbit run(std::span<const Orbit> orbits, int tries, Random& random) {
    std::vector<const Orbit*> live;
    for (const Orbit& orbit : orbits) {
      if (stop_.requested() || !scheme_.push(orbit)) continue;
      scheme_.pop();
      live.push_back(&orbit);
    }
    for (tries_ = tries; !live.empty() && goes_on();) {
      std::ranges::shuffle(live, random);
      const Orbit& first = *live.back();
      live.pop_back();
      // No first orbit may use up all the tries.
      const int rest = tries_ - std::max(tries / 16, 1);
      tries_ -= rest;
      descend(first, live);
      tries_ += rest - 1;
    }
    best_.resize(std::min(best_.size(), universe_));
    return best_;
  }

 private:
  [[nodiscard]] bool goes_on() const {
    return tries_ > 0 && best_.size() < universe_ && !stop_.requested();
  }

  void descend(const Orbit& orbit, std::span<const Orbit* const> later) {
    --tries_;
    if (!scheme_.push(orbit)) return;
    queries_.insert(queries_.end(), orbit.begin(), orbit.end());
    if (queries_.size() > best_.size()) best_ = queries_;
    if (goes_on()) {
      std::vector<const Orbit*> live(later.begin(), later.end());
      scheme_.keep_joinable(live);
      std::size_t reachable = queries_.size();
      for (const Orbit* each : live) reachable += each->size();
      for (std::size_t at = 0; at < live.size() && reachable > best_.size() && goes_on(); ++at) {
        descend(*live[at], std::span(live).subspan(at + 1));
        reachable -= live[at]->size();
      }
    }
    queries_.resize(queries_.size() - orbit.size());
    scheme_.pop();
  }

  PartialScheme& scheme_;
  std::size_t universe_;
  const StopToken& stop_;
  Orbit queries_;
  Orbit best_;
  int tries_ = 0;
};

}  // namespace

Orbit largest_union(PartialScheme& scheme, std::span<const Orbit> orbits, int universe, int tries,
                    Random& random, const StopToken& stop) {
  return UnionSearch(scheme, universe, stop).run(orbits, tries, random);
}

}  // namespace bpds::symmetric
