#pragma once

#include <functional>
#include <string>
#include <utility>

#include "support/util/integers.hpp"
#include "trusted/problem/sets.hpp"
#include "trusted/util/stop_token.hpp"
#include "trusted/util/timing.hpp"

namespace bpds::verify {

/// Returns whether to go on.
using Visit = std::function<bool(const Set&)>;

/// Lists enough sets of one size: if these and all smaller sets have memories, so have all of this
/// size.
class SetWalk {
 public:
  virtual ~SetWalk() = default;
  /// The sizes come in order, from 0. False if `visit` has ended the walk.
  virtual bool walk(int size, const Visit& visit) = 0;
  /// A low estimate of how many sets of one size up to `capacity` it lists.
  virtual double least_sets(int capacity) = 0;
};

/// The largest of C(things, 0), ..., C(things, most).
double largest_binomial(double things, int most);

class EverySet : public SetWalk {
 public:
  explicit EverySet(int universe) : universe_(universe) {}
  bool walk(int size, const Visit& visit) override;
  double least_sets(int capacity) override {
    return static_cast<double>(count_sets(universe_, capacity));
  }

 private:
  int universe_;
};

/// Takes a walk through the sizes from the smallest on, and knows how far it has come.
class SizeOrder {
 public:
  SizeOrder(int universe, StopToken stop) : universe_(universe), stop_(std::move(stop)) {}

  /// Goes on up to `capacity`. False if `visit` has ended it. If that is past limits::kCheckedSets,
  /// it goes on for a few seconds, as a small set may fail, and then throws TooLarge.
  bool run(SetWalk& walk, int capacity, const Visit& visit);

  /// All sets up to this size are done. It is -1 at first.
  [[nodiscard]] int sizes_done() const { return sizes_done_; }
  [[nodiscard]] bool is_past_limit() const { return is_past_limit_; }
  [[nodiscard]] Int tried() const { return tried_; }

 private:
  int universe_;
  StopToken stop_;
  int sizes_done_ = -1;
  bool is_past_limit_ = false;
  Int tried_ = 0;
};

}  // namespace bpds::verify
