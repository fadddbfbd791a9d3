#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>

#include "trusted/problem/query.hpp"
#include "trusted/problem/refutation.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds {

namespace deduce {
class BestKnownSchemes;
}

/// What every engine is given, beside a problem.
struct EngineOptions {
  Switches switches;
  /// That of the whole work. What cannot be resumed, such as listing the candidates, heeds only
  /// this.
  StopToken stop;
  int threads = 1;
  std::uint32_t seed = 0;
  /// The folder for a refutation's evidence. Without one, no evidence is made.
  std::optional<std::filesystem::path> evidence = {};
  /// A folder in which the search keeps its place, to go on from there. The caller has locked it.
  std::optional<std::filesystem::path> checkpoint = {};
  /// Schemes to build on and to add to: for this problem, or one with more elements and bits.
  std::shared_ptr<deduce::BestKnownSchemes> known = {};
};

/// What an engine concluded. Nothing here has been checked yet.
struct EngineResult {
  /// Empty if the problem is impossible.
  std::optional<Queries> queries;
  Derivation steps = {};
};

/// An engine at work on one problem. It throws Stopped when `turn` is stopped, and goes on when it
/// is called again. It throws another Undecided if it cannot say.
using Decider = std::function<EngineResult(const StopToken& turn)>;

}  // namespace bpds
