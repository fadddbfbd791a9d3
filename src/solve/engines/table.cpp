// The table of engines. Whoever needs to know what an engine can do asks here.
#include "solve/engines/table.hpp"

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "solve/engines/exhaustive/search.hpp"
#include "solve/engines/sat/formula_engines.hpp"
#include "solve/engines/symmetric/symmetric.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::engines {
namespace {

template <backends::SolverMaker kMake>
EngineInfo sat_row(Engine engine, std::string_view name) {
  return {engine,
          name,
          EngineInfo::kCertifies | EngineInfo::kSplits,
          sat::refusal,
          [](const Problem& problem, const EngineOptions& options) {
            return sat::start_formulas(kMake, problem, options);
          },
          schedule::kSolverPace,
          [](const Problem& problem, const EngineOptions& options) {
            return sat::start_shortcuts(kMake, problem, options);
          }};
}

std::optional<std::string> refuses_nothing(const Problem& /*problem*/) { return std::nullopt; }

/// A switch, so that the compiler names an engine that has no row, and a row that lacks a field.
std::optional<EngineInfo> row_of(Engine engine) {
  using enum EngineInfo::Ability;
  constexpr unsigned kSearches = kCertifies | kResumes | kCounts | kUsesAllThreads | kSplits;
  switch (engine) {
    case Engine::kAuto:
      return EngineInfo{engine, "auto", kSearches | kDecidesRandomized, refuses_nothing};
    case Engine::kSearch:
      return EngineInfo{engine, "search", kSearches, exhaustive::refusal};
    case Engine::kSymmetric:
      return EngineInfo{engine, "symmetric", kUsesAllThreads, symmetric::refusal, symmetric::start};
    case Engine::kCms:
      return sat_row<backends::make_cryptominisat>(engine, "cms");
    case Engine::kCadical:
      return sat_row<backends::make_cadical>(engine, "cadical");
    case Engine::kZ3:
      return EngineInfo{engine,       "z3",          kDecidesRandomized,
                        sat::refusal, sat::start_z3, schedule::kUninterrupted};
  }
  return std::nullopt;
}

}  // namespace

std::span<const EngineInfo> all_engines() {
  static const auto engines = [] {
    std::vector<EngineInfo> rows;
    while (const auto row = row_of(static_cast<Engine>(rows.size()))) rows.push_back(*row);
    return rows;
  }();
  return engines;
}

const EngineInfo& info(Engine engine) { return all_engines()[static_cast<std::size_t>(engine)]; }

std::vector<std::string_view> engine_names() {
  std::vector<std::string_view> names(all_engines().size());
  std::ranges::transform(all_engines(), names.begin(), &EngineInfo::name);
  return names;
}

Engine engine_named(std::string_view name) {
  for (const EngineInfo& each : all_engines()) {
    if (each.name == name) return each.engine;
  }
  throw InputError(fmt::format("engine: expected one of {}, but got '{}'",
                               fmt::join(engine_names(), ", "), name));
}

void require_ability(Engine engine, EngineInfo::Ability ability, std::string_view to_do) {
  if (info(engine).can(ability)) return;
  std::vector<std::string_view> able;
  for (const EngineInfo& each : all_engines()) {
    if (each.can(ability)) able.push_back(each.name);
  }
  throw InputError(fmt::format("--engine: {} cannot {}; only {} can", info(engine).name, to_do,
                               fmt::join(able, " and ")));
}

}  // namespace bpds::engines
