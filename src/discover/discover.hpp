#pragma once

#include <cmath>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "discover/proof.hpp"
#include "discover/record.hpp"
#include "discover/space.hpp"

namespace bpds::discover {

struct Options {
  StopToken stop = {};
  /// The search ends then, with the best scheme so far.
  double seconds = HUGE_VAL;
  int threads = 1;
  std::uint32_t seed = 0;
  /// A folder in which the search keeps its place. The caller has locked it.
  std::optional<std::filesystem::path> checkpoint = {};
  /// No scheme has a smaller exponent, so the search may end there.
  Fraction lower_bound = 0;
  Share share = {};
  /// What an earlier search has done. A checkpoint takes its place.
  Record start = {};
  std::function<void(const Found&)> on_better = [](const Found&) {};
};

/// No candidate of this space with at most so many parts has a smaller exponent. That rests on the
/// search, and has no certificate.
struct Exhausted {
  std::string space;
  int parts;
  /// Whether that is all the parts that the question allows or the space can use.
  bool is_whole;
};

struct Discovery {
  Question question;
  std::optional<Found> best = {};
  /// Whether nothing within the question's bounds has a smaller exponent.
  bool exhausted = false;
  std::vector<Exhausted> spaces = {};
  /// Why the search ended.
  std::string reason = {};
  double seconds = 0;
  /// Without its obstructions.
  Record record = {};
  /// The checkpoint could not be written at the end. The reason says why.
  bool is_unsaved = false;
};

/// Searches until it has exhausted all that it can, is stopped, or runs out of memory. Throws
/// InputError, but only before it starts.
Discovery discover(const Question& question, const Options& options);

/// What the records of all shares of a search come to. Throws InvalidEvidence if the best scheme
/// among them is not valid.
Discovery join(const Question& question, const std::vector<Record>& shares, const Options& options);

}  // namespace bpds::discover
