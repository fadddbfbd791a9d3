// Gathers the schemes that are known for a capacity and a number of probes: the constructions at
// each of their sizes and parameters, the shipped models, and the schemes among the facts.
#include "solve/deduce/seeds.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "schemes/constructions/construction.hpp"
#include "schemes/language/model.hpp"
#include "schemes/linear/library.hpp"
#include "schemes/linear/linear_program.hpp"
#include "schemes/linear/sizes.hpp"
#include "schemes/program/unfold.hpp"
#include "support/problem/listing.hpp"
#include "support/util/embedded.hpp"
#include "trusted/problem/scheme.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::deduce {
namespace {

using constructions::Entry;
using constructions::Request;

/// Past this, a parameter such as the height of a tree only costs space.
constexpr Int kMostParameter = 24;
/// A sampled construction costs time, and is tried only where that is a few milliseconds.
constexpr Int kMostSampledUniverse = 64;

/// An adaptive tree of depth d reads at most 2^d - 1 bits in all.
bool fits_probes(Int probes, bool is_adaptive, Int allowed, bool allows_adaptive) {
  return is_adaptive && !allows_adaptive ? probes < 30 && (Int{1} << probes) - 1 <= allowed
                                         : probes <= allowed;
}

/// A construction with values for its parameters.
struct Variant {
  const Entry* entry;
  std::map<std::string, Int> values;

  /// Null if it is too large, or makes too many probes.
  [[nodiscard]] std::shared_ptr<const SchemeProgram> build(Int universe, Int capacity, Int probes,
                                                           bool adaptive) const {
    std::shared_ptr<const SchemeProgram> scheme;
    excess_of([&] { scheme = construct(*entry, {universe, capacity, values}); });
    return scheme && fits_probes(scheme->probes, scheme->adaptive, probes, adaptive) ? scheme
                                                                                     : nullptr;
  }

  [[nodiscard]] std::string command(Int universe, Int capacity) const {
    std::string text = fmt::format("construct {} -U {} -n {}", entry->name, universe, capacity);
    for (const auto& [name, value] : values) text += fmt::format(" --set {}={}", name, value);
    return text;
  }
};

std::vector<Variant> variants_for(Int capacity, Int probes, bool with_sampled) {
  std::vector<Variant> variants;
  for (const Entry& entry : constructions::catalogue()) {
    if (entry.use == Entry::kByHand || entry.most_capacity < capacity ||
        !(entry.is_explicit || with_sampled))
      continue;
    if (entry.parameters.empty()) variants.push_back({&entry, {}});
    for (const auto& parameter : entry.parameters) {
      const Int most = std::min(
          {parameter.most, kMostParameter, parameter.name == "q" ? probes : kMostParameter});
      for (Int value = parameter.least; value <= most; ++value)
        variants.push_back({&entry, {{parameter.name, value}}});
    }
  }
  return variants;
}

Seed seed_of(const std::shared_ptr<const SchemeProgram>& scheme, std::string source) {
  return {static_cast<int>(scheme->universe), static_cast<int>(scheme->map.space()),
          std::move(source), [scheme] { return unfold_all(*scheme, {}); }};
}

}  // namespace

// A construction's space grows in steps. Each step gives a seed with the most elements that it
// holds, up to the first step past the problem's space, from which elements can be dropped.
std::vector<Seed> construction_seeds(const Problem& problem, const StopToken& stop) {
  std::vector<Seed> seeds;
  // The other constructions make trees or conjunctions, and only a sampled one makes majorities.
  const bool with_sampled = problem.decoders != Decoders{} &&
                            problem.universe <= kMostSampledUniverse && problem.probes >= 3 &&
                            !class_of(problem.decoders).has_conjunctions;
  for (const Variant& variant : variants_for(problem.capacity, problem.probes, with_sampled)) {
    const auto build = [&](Int universe) {
      return variant.build(universe, problem.capacity, problem.probes, problem.adaptive);
    };
    const Int most = (variant.entry->is_explicit ? 2 : 1) * Int{problem.universe};
    for (Int universe = 2; universe <= most;) {
      stop.throw_if_requested();
      auto scheme = build(universe);
      if (!scheme) break;
      for (Int stride = std::bit_floor(static_cast<std::uint64_t>(universe)); stride > 0;
           stride /= 2) {
        const auto larger =
            scheme->universe + stride <= most ? build(scheme->universe + stride) : nullptr;
        if (larger && larger->map.space() <= scheme->map.space()) scheme = larger;
      }
      if (scheme->map.space() < scheme->universe)
        seeds.push_back(seed_of(scheme, variant.command(scheme->universe, problem.capacity)));
      if (scheme->map.space() > problem.space) break;
      // In a long run of small steps, every few percent will do.
      universe = scheme->universe + 1 +
                 (scheme->universe < problem.universe
                      ? std::min(scheme->universe / 32, problem.universe - scheme->universe - 1)
                      : 0);
    }
  }
  return seeds;
}

// A model with parameters is a construction too, so only those of one size count here.
std::vector<Seed> model_seeds(const Problem& problem) {
  static const auto models = [] {
    std::map<std::string, std::shared_ptr<const SchemeProgram>> fixed;
    for (const auto& [path, text] : embedded_files()) {
      if (path.starts_with("models/") && text.find("\nparam ") == std::string_view::npos)
        fixed.emplace(path, std::make_shared<language::Model>(
                                language::Source{std::string(path), std::string(text)},
                                language::Settings()));
    }
    return fixed;
  }();
  std::vector<Seed> seeds;
  for (const auto& [path, model] : models) {
    if (!model->error && model->capacity >= problem.capacity &&
        fits_probes(model->probes, model->adaptive, problem.probes, problem.adaptive))
      seeds.push_back(seed_of(model, path));
  }
  return seeds;
}

std::vector<Seed> linear_seeds(const Problem& problem, const StopToken& stop) {
  std::vector<Seed> seeds;
  for (const auto& [name, shipped] : linear::shipped_schemes()) {
    if (stop.requested() || !linear::serves(shipped, problem)) continue;
    linear::Layout layout = linear::layout_for(shipped, problem.universe, problem.decoders);
    if (layout.space >= Int{problem.universe} * narrowest_query(problem.decoders)) continue;
    LinearScheme scheme = shipped;
    scheme.instance = {as_large(problem), std::move(layout.summands)};
    scheme.instance->claim.space = layout.space;
    seeds.push_back(seed_of(std::make_shared<linear::LinearProgram>(std::move(scheme)), name));
  }
  return seeds;
}

std::vector<Seed> fact_seeds(const Problem& problem, const Facts& facts, const StopToken& stop) {
  std::vector<Seed> seeds;
  for (const Fact& fact : facts.strongest()) {
    const Problem held = normalised(fact.problem);
    if (fact.verdict != Verdict::kExists || held.universe <= held.space ||
        held.capacity < problem.capacity || excess_of([&] { require_memories_fit(held); }) ||
        !fits_probes(held.probes, held.adaptive, problem.probes, problem.adaptive))
      continue;
    seeds.push_back({held.universe, held.space, "the scheme for " + to_string(fact.problem),
                     [fact, stop] { return fact.queries(stop); }});
  }
  return seeds;
}

std::optional<std::pair<std::string, Int>> best_construction(Int universe, Int capacity, Int probes,
                                                             bool adaptive) {
  std::optional<std::pair<std::string, Int>> best;
  for (const Variant& variant : variants_for(capacity, probes, false)) {
    const auto scheme = variant.build(universe, capacity, probes, adaptive);
    if (scheme && (!best || scheme->map.space() < best->second))
      best.emplace(variant.command(universe, capacity), scheme->map.space());
  }
  return best;
}

}  // namespace bpds::deduce
