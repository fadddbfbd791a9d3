#pragma once

#include <cmath>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "support/util/limits.hpp"
#include "trusted/problem/lower_bound.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::discover {

struct LowerOptions {
  StopToken stop = {};
  /// The search ends then, with the best bound so far.
  double seconds = HUGE_VAL;
  int threads = 1;
  /// Of a base.
  int most_elements = limits::kSearchedElements;
  /// A folder in which the search keeps its place. The caller has locked it.
  std::optional<std::filesystem::path> checkpoint = {};
  /// Whether a scheme of that kind is known to have that exponent or less. It only ends searches.
  std::function<bool(const Problem&, const Fraction&)> is_met =
      [](const Problem&, const Fraction&) { return false; };
  std::function<void(const LowerBound&)> on_better = [](const LowerBound&) {};
};

/// For this decoder, bases of up to so many elements gave nothing better. That says nothing of
/// whether a better bound is true.
struct TriedBases {
  /// What is left after splitting on bits.
  Problem kind;
  calculus::Decoder decoder;
  int elements;
};

struct LowerDiscovery {
  /// The checker has accepted it.
  LowerBound bound;
  std::vector<TriedBases> tried = {};
  /// Whether there is nothing left to try, within the options' bounds.
  bool exhausted = false;
  /// Why the search ended.
  std::string reason = {};
  double seconds = 0;
  /// The checkpoint could not be written at the end. The reason says why.
  bool is_unsaved = false;
};

/// What counting or the link gives, with no search.
LowerBound bound_by_lemmas(const Problem& kind);

/// Throws InputError.
void require_within_limits(const Problem& kind, int most_elements);

/// Seeks the largest exponent that the calculus proves. Throws InputError, but only before it
/// starts.
LowerDiscovery discover_lower_bound(const Problem& kind, const LowerOptions& options);

}  // namespace bpds::discover
