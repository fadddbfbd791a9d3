#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "solve/engines/engine.hpp"
#include "support/schedule/timings.hpp"

namespace bpds::engines {

enum class Engine { kAuto, kSearch, kSymmetric, kCms, kCadical, kZ3 };

/// An engine's name, its abilities and its limits. docs/developing/extending.md says how to add
/// one.
struct EngineInfo {
  enum Ability : unsigned {
    /// Its refutations come with evidence for the checker.
    kCertifies = 1,
    /// It keeps its place in a checkpoint.
    kResumes = 2,
    kCounts = 4,
    kDecidesRandomized = 8,
    /// One problem keeps all threads busy. Otherwise a grid gives each thread a cell of its own.
    kUsesAllThreads = 16,
    /// One problem can be split into jobs.
    kSplits = 32,
  };

  Engine engine;
  std::string_view name;
  unsigned abilities;
  /// Why a problem is past the engine's limits, if it is.
  std::optional<std::string> (*refusal)(const Problem&);
  /// Null for `auto` and `search`, which work on many problems at once: solve/agenda.cpp has those.
  Decider (*start)(const Problem&, const EngineOptions&) = nullptr;
  schedule::Pace pace = schedule::kFinePace;
  /// If set, this looks for a scheme beside it, with a small share of the time.
  Decider (*start_shortcuts)(const Problem&, const EngineOptions&) = nullptr;

  [[nodiscard]] bool can(Ability ability) const { return (abilities & ability) != 0; }
};

std::span<const EngineInfo> all_engines();
const EngineInfo& info(Engine engine);
std::vector<std::string_view> engine_names();

/// Throws InputError, with the names that there are.
Engine engine_named(std::string_view name);
/// Throws InputError unless the engine has the ability, and names those that have it.
void require_ability(Engine engine, EngineInfo::Ability ability, std::string_view to_do);

}  // namespace bpds::engines
