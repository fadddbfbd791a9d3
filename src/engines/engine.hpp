#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "problem/query.hpp"
#include "problem/refutation.hpp"
#include "util/stop_token.hpp"

namespace bpds {

namespace deduce {
class BestKnownSchemes;
}

/// Takes the record of a search in order, in parts that hold whole steps.
using RecordReader = std::function<void(std::string_view)>;

/// What every engine is given, beside a problem. An engine that stops early throws Undecided.
struct EngineOptions {
  Switches switches;
  StopToken stop;
  int threads = 1;
  std::uint32_t seed = 0;
  /// The folder for a refutation's evidence. Without one, no evidence is made.
  std::optional<std::filesystem::path> evidence;
  /// A folder in which the search keeps its place, to go on from there. The caller has locked it.
  std::optional<std::filesystem::path> checkpoint = {};
  /// The search calls this every few milliseconds, from any of its threads, to lend that thread
  /// out.
  std::function<void()> interlude = {};
  /// Schemes that an engine may build on, for this very problem.
  const deduce::BestKnownSchemes* known = nullptr;
  /// If set, each record goes to the reader that this gives for its step, and is not kept. A search
  /// then has no checkpoint.
  std::function<RecordReader(const RefutationStep&)> replay = {};
  /// Whether the caller can refute a smaller problem by itself. The engine's steps may then start
  /// with `cited_step` of that problem.
  std::function<bool(const Problem&)> can_refute = {};
};

/// Stands for steps that the engine's caller has yet to put in. The checker would reject it.
inline RefutationStep cited_step(const Problem& problem) {
  return {RefutationStep::Method::kMonotonicity, problem};
}
inline bool is_cited(const RefutationStep& step) {
  return step.method == RefutationStep::Method::kMonotonicity && !step.premise;
}

/// What an engine concluded. Nothing here has been checked yet.
struct EngineResult {
  /// Empty if the problem is impossible.
  std::optional<std::vector<Query>> queries;
  Derivation steps = {};
  std::uint64_t nodes = 0;
};

}  // namespace bpds
