#pragma once

#include <cstdint>
#include <memory>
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

}  // namespace bpds::symmetric
