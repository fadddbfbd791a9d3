// Blue, Lemma 8.6, on the size of n-nice graphs. The largest such graph is found by backtracking.
#include <algorithm>
#include <bit>
#include <vector>

#include <fmt/format.h>

#include "studies/theorems/checks.hpp"
#include "support/util/big_functions.hpp"
#include "trusted/util/big_numbers.hpp"

namespace bpds::theorems {
namespace {

/// Finds the most elements, of q bits each out of s, such that no y < n bits answer more than y of
/// them.
class NiceGraphs {
 public:
  NiceGraphs(int space, int probes, int capacity, const StopToken& stop)
      : capacity_(capacity), stop_(stop), answered_(std::size_t{1} << space) {
    for (unsigned bits = 0; bits < answered_.size(); ++bits) {
      if (std::popcount(bits) == probes) choices_.push_back(bits);
    }
  }

  int most_elements(std::size_t from = 0) {
    stop_.throw_if_requested();
    int most = 0;
    for (std::size_t at = from; at < choices_.size(); ++at) {
      if (add(choices_[at], 1)) most = std::max(most, 1 + most_elements(at));
      add(choices_[at], -1);
    }
    return most;
  }

 private:
  /// False if the graph is no longer nice.
  bool add(unsigned bits, int change) {
    bool nice = true;
    for (unsigned group = bits; group < answered_.size(); group = (group + 1) | bits) {
      answered_[group] += change;
      nice =
          nice && (std::popcount(group) >= capacity_ || answered_[group] <= std::popcount(group));
    }
    return nice;
  }

  int capacity_;
  const StopToken& stop_;
  std::vector<unsigned> choices_;
  std::vector<int> answered_;
};

}  // namespace

Outcome nice_graph_bound(const ProveOptions& asked) {
  const int most_space = 5 + asked.widen;
  int cases = 0;
  int with_hypothesis = 0;
  for (int space = 1; space <= most_space; ++space) {
    for (int probes = 1; probes <= space; ++probes) {
      // From n = s + 1 on, all the bits together answer at most s elements, which is fewer than n.
      for (int capacity = probes + 1; capacity <= space; ++capacity, ++cases) {
        const int universe =
            NiceGraphs(space, probes, capacity, asked.options.stop).most_elements();
        with_hypothesis += universe >= capacity ? 1 : 0;
        if (universe >= capacity && power(Big(space * (asked.stronger ? 1 : probes)), probes) <
                                        universe * power(Big(capacity), probes - 1)) {
          throw Counterexample(fmt::format("an n-nice graph has U = {}, n = {}, s = {}, q = {}",
                                           universe, capacity, space, probes));
        }
      }
    }
  }
  return {Outcome::kVerifiedInRange, fmt::format("all U, n and q; s <= {}", most_space),
          fmt::format("exhaustion: the largest n-nice graph in {} cases", cases), with_hypothesis};
}

Outcome nice_graph_step(const ProveOptions& asked) {
  const int most = 20 + asked.widen;
  for (int probes = 2; probes <= most; ++probes) {
    for (int capacity = probes + 1; capacity <= most; ++capacity) {
      if ((capacity - probes) * probes < capacity)
        throw Counterexample(fmt::format("q = {0}, n = {1}: n - q = {2} is less than n/q = {1}/{0}",
                                         probes, capacity, capacity - probes));
    }
  }
  return {Outcome::kVerifiedInRange, fmt::format("n <= {}", most), "arithmetic",
          (most - 1) * (most - 2) / 2};
}

}  // namespace bpds::theorems
