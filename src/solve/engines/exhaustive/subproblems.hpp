#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <vector>

#include "solve/engines/engine.hpp"
#include "solve/engines/exhaustive/chain_step.hpp"

namespace bpds::exhaustive {

/// A range of one step of a problem's chain.
struct Subproblem {
  int step = 0;
  SearchRange range;
  /// An estimate, in no particular unit.
  double work = 0;
};

struct Cut {
  std::vector<Subproblem> subproblems;
  /// An estimate for all of them, on one core of this machine.
  double seconds = 0;
};

/// Cuts the chain from step `first` on into about `count` subproblems of about equal work, in
/// order. It gives those steps their plans.
Cut cut_into_subproblems(Derivation& steps, int first, int count, const EngineOptions& options);

/// Searches some subproblems. Unless it finds a scheme, it writes the record of each to its path in
/// `records`. It keeps its place in `options.checkpoint`, which must be set.
EngineResult search_subproblems(const Derivation& steps, std::span<const Subproblem> subproblems,
                                std::span<const std::filesystem::path> records,
                                const EngineOptions& options, std::uint64_t& nodes);

}  // namespace bpds::exhaustive
