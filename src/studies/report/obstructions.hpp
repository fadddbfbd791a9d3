#pragma once

#include <vector>

#include "studies/report/picture.hpp"
#include "trusted/problem/lower_bound.hpp"

namespace bpds::report {

/// An obstruction with the elements behind all its demands: a few queries that have no memory.
struct Obstruction {
  struct Element {
    /// In each table, where the cells count from 0.
    std::vector<int> cells;
    bool is_member;
  };

  /// The step that it stands for.
  const calculus::Conclude* step;
  std::vector<Element> elements = {};
  /// The number of cells in each table.
  std::vector<int> sizes = {};

  /// On a memory that has the tables one after another.
  [[nodiscard]] Queries queries(const calculus::Decoder& decoder) const;
  /// As a counterexample is drawn.
  [[nodiscard]] Picture picture(const calculus::Decoder& decoder) const;
};

/// For a checked proof. Where several gadgets can lead to a claim,
/// it takes the first. Throws TooLarge past limits::kPictureNodes elements in one.
std::vector<Obstruction> obstructions_of(const calculus::DecoderProof& proof,
                                         const StopToken& stop);

/// All of them, side by side. Throws InputError if there are none, and TooLarge.
Picture picture_of_obstructions(const LowerBound& bound, const StopToken& stop);

}  // namespace bpds::report
