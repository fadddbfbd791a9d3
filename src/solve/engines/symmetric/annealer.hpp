// Simulated annealing on the free queries of a symmetric scheme. The cost is the number of sets
// with no memory, so a cost of 0 is a scheme. A change that raises the cost by d is kept with
// probability exp(-d / temperature).
#pragma once

#include <algorithm>
#include <cassert>
#include <climits>
#include <cmath>
#include <cstdint>
#include <map>
#include <memory>
#include <numeric>
#include <utility>
#include <vector>

#include "solve/engines/symmetric/cost.hpp"
#include "solve/engines/symmetric/mutator.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::symmetric {

/// Changes the free queries of a symmetric scheme at random, until it stores every set.
class Annealer {
 public:
  /// The problem is normalised, and its universe does not matter.
  /// The first free queries start as those of `start`.
  Annealer(const Problem& problem, Symmetry symmetry, Random& random, const Queries& start = {});

  /// True on success. It gives up after about `patience` steps without a new best scheme, and waits
  /// longer when only a few sets fail. It also returns once a stop is requested, and can then go
  /// on.
  bool run(int patience, const StopToken& stop);
  [[nodiscard]] bool has_given_up() const { return has_given_up_; }
  [[nodiscard]] Queries queries() const;

 private:
  void encode(std::size_t block, const Query& query);
  void step();

  Problem problem_;
  Symmetry symmetry_;
  Random& random_;
  Mutator mutator_;
  std::unique_ptr<Cost> cost_;
  /// For each block, its free query and its first element.
  Queries queries_;
  std::vector<int> starts_;
  std::vector<int> leaders_;
  std::vector<Cost::Code> codes_;
  std::vector<Cost::Code> saved_codes_;
  Query trial_;
  /// The failures that one orbit of sets makes, roughly.
  double unit_ = 1;
  double temperature_ = 0;
  int failures_ = 0;
  int fewest_failures_ = 0;
  std::int64_t idle_steps_ = 0;
  bool wanders_ = false;
  bool has_given_up_ = false;
};

inline constexpr double kColdest = 0.15;
inline constexpr double kHottest = 0.6;

inline double uniform(Random& random) {
  return (static_cast<double>(random() >> 11) + 0.5) / 0x1p53;
}

/// The same function, with the bits renamed and without needless probes.
inline int add_tidied(const Query& query, int name, const Permutation& bits,
                      std::map<int, bool>& known, QueryBuilder& builder) {
  if (name < Query::kFirstNode) return name;
  const Query::Node& node = query.node(name);
  if (known.contains(node.probe))
    return add_tidied(query, known[node.probe] ? node.one : node.zero, bits, known, builder);
  known[node.probe] = false;
  const int zero = add_tidied(query, node.zero, bits, known, builder);
  known[node.probe] = true;
  const int one = add_tidied(query, node.one, bits, known, builder);
  known.erase(node.probe);
  return builder.probe(bits[node.probe], zero, one);
}

inline Annealer::Annealer(const Problem& problem, Symmetry symmetry, Random& random,
                          const Queries& start)
    : problem_(problem),
      symmetry_(std::move(symmetry)),
      random_(random),
      mutator_(problem_, symmetry_, random),
      cost_(problem.space <= kMostTabulatedBits ? table_cost(problem) : clause_cost(problem)),
      codes_(symmetry_.universe()),
      saved_codes_(symmetry_.members.size()),
      failures_(INT_MAX / 2),
      fewest_failures_(failures_),
      has_given_up_(!mutator_.is_usable()) {
  if (has_given_up_) return;
  int first = 0;
  for (const auto& block : symmetry_.blocks) {
    starts_.push_back(first);
    first += static_cast<int>(block.size());
    queries_.push_back(queries_.size() < start.size() ? mutator_.adopted(start[queries_.size()])
                                                      : mutator_.fresh());
    encode(queries_.size() - 1, queries_.back());
  }
  // In a symmetric scheme, every set is the image of one that starts with a free query.
  leaders_ = starts_;
  if (!symmetry_.is_regular()) {
    leaders_.resize(codes_.size());
    std::iota(leaders_.begin(), leaders_.end(), 0);
    unit_ = std::max(1.0, static_cast<double>(symmetry_.members.size()) / 2);
  }
  // One free query has so few forms that trying them beats improving one, as the cost can then
  // stop at the first set that fails.
  wanders_ = queries_.size() == 1 && problem.space > kMostTabulatedBits;
  temperature_ = unit_ * kColdest * std::pow(kHottest / kColdest, uniform(random));
}

inline void Annealer::encode(std::size_t block, const Query& query) {
  int element = starts_[block];
  for (const int member : symmetry_.blocks[block])
    cost_->encode(query, symmetry_.members[member], codes_[element++]);
}

inline void Annealer::step() {
  const int block = below(random_, queries_.size());
  trial_ = queries_[block];
  mutator_.mutate(trial_);
  const auto swap_codes = [&] {
    std::swap_ranges(saved_codes_.begin(),
                     saved_codes_.begin() + std::ssize(symmetry_.blocks[block]),
                     codes_.begin() + starts_[block]);
  };
  swap_codes();
  encode(block, trial_);
  // Drawing the threshold first lets the cost stop early.
  const int bound =
      wanders_ ? 0 : failures_ + static_cast<int>(-temperature_ * std::log(uniform(random_)));
  const int failures = cost_->failures(codes_, leaders_, bound);
  if (failures > bound && !wanders_) return swap_codes();
  failures_ = std::min(failures, bound + 1);
  std::swap(queries_[block], trial_);
}

inline bool Annealer::run(int patience, const StopToken& stop) {
  while (failures_ > 0 && !has_given_up_ && !stop.requested()) {
    step();
    if (failures_ < fewest_failures_) idle_steps_ = 0;
    fewest_failures_ = std::min(fewest_failures_, failures_);
    const auto blocks = static_cast<double>(queries_.size());
    const double closeness =
        std::min(1.0, unit_ * std::sqrt(blocks) / std::max(fewest_failures_, 1));
    has_given_up_ =
        static_cast<double>(++idle_steps_) > patience * blocks * (1 + 15 * closeness * closeness);
  }
  return failures_ == 0;
}

inline Queries Annealer::queries() const {
  assert(failures_ == 0);
  Queries queries;
  for (std::size_t block = 0; block < queries_.size(); ++block) {
    for (const int member : symmetry_.blocks[block]) {
      QueryBuilder builder;
      std::map<int, bool> known;
      queries.push_back(builder.finish(add_tidied(queries_[block], queries_[block].root,
                                                  symmetry_.members[member], known, builder)));
    }
  }
  return queries;
}

}  // namespace bpds::symmetric
