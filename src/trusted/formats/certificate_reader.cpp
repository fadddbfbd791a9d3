// Reads scheme.json and refutation.json in every released version. It checks their form alone.
#include <algorithm>
#include <array>
#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "trusted/formats/certificate.hpp"
#include "trusted/formats/json.hpp"
#include "trusted/formats/text.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::formats {
namespace {

int read_tree(const Field& field, Query& query) {
  if (field.json().is_boolean()) return field.flag() ? Query::kTrue : Query::kFalse;
  if (!field.json().is_object())
    field.fail("expected true, false, or an object with probe, zero and one");
  const Query::Node node{field["probe"].count(), read_tree(field["zero"], query),
                         read_tree(field["one"], query)};
  query.nodes.push_back(node);
  return Query::kFirstNode + static_cast<int>(query.nodes.size()) - 1;
}

StoredSet read_stored_set(const Field& field) {
  StoredSet stored;
  for (const Field& element : field["set"].items()) stored.set.push_back(element.count());
  std::ranges::sort(stored.set);
  const std::string bits = field["bits"].text();
  if (bits.find_first_not_of("01") != std::string::npos)
    field["bits"].fail("expected only the digits 0 and 1");
  stored.memory.resize(bits.size());
  for (std::size_t address = 0; address < bits.size(); ++address)
    stored.memory[address] = bits[address] == '1';
  return stored;
}

Scheme read_scheme(const Field& root, std::vector<StoredSet> memories) {
  Scheme scheme{read_claim(root), {}, std::move(memories)};
  for (const Field& tree : root["queries"].items()) scheme.queries.push_back(read_query(tree));
  scheme.private_bits = root["memories"].json() == "private-bits";
  if (!scheme.private_bits && !root["memories"].json().is_array())
    root["memories"].fail("expected an array");
  return scheme;
}

Fraction read_probability(const Field& field) {
  const std::string& text = field.text();
  try {
    return parse_probability(text);
  } catch (const InputError& error) {
    field.fail(error.what());
  }
}

RandomScheme read_random_scheme(const Field& root, std::vector<StoredSet> memories) {
  const auto* kind = std::ranges::find(kErrorsNames, root["errors"].text());
  if (kind == kErrorsNames.end())
    root["errors"].fail("expected both, false-positives or false-negatives");
  RandomScheme scheme{
      read_claim(root),
      {read_probability(root["error"]), static_cast<Errors>(kind - kErrorsNames.begin())},
      {},
      std::move(memories)};
  for (const Field& distribution : root["queries"].items()) {
    RandomQuery& query = scheme.queries.emplace_back();
    for (const Field& choice : distribution.items()) {
      Query tree = read_query(choice["tree"]);
      query.push_back({read_probability(choice["weight"]), std::move(tree)});
    }
  }
  return scheme;
}

int read_positive(const Field& field) {
  if (field.count() == 0) field.fail("expected at least 1");
  return field.count();
}

VoltageGraph read_graph(const Field& field) {
  VoltageGraph graph{field["vertices"].count(), read_positive(field["order"])};
  for (const Field& item : field["edges"].items()) {
    const std::vector<Field> numbers = item.items();
    if (numbers.size() != 3 ||
        std::max(numbers[0].count(), numbers[1].count()) >= graph.base_vertices ||
        numbers[2].count() >= graph.order)
      item.fail(fmt::format("expected two vertices below {}, and a shift below {}",
                            graph.base_vertices, graph.order));
    graph.base_edges.push_back({numbers[0].count(), numbers[1].count(), numbers[2].count()});
  }
  return graph;
}

NamedScheme read_named_scheme(const Field& root) {
  std::array<std::string_view, kSchemeNames.size()> names;
  std::ranges::transform(kSchemeNames, names.begin(), &SchemeName::name);
  const auto* name = std::ranges::find(names, root["name"].text());
  if (name == names.end())
    root["name"].fail(fmt::format("expected one of {}", fmt::join(names, ", ")));
  NamedScheme scheme{read_claim(root), static_cast<NamedScheme::Kind>(name - names.begin())};
  for (const std::string_view parameter : kSchemeNames.at(scheme.kind).parameters) {
    if (const std::string key(parameter); !key.empty())
      scheme.parameters[key] = read_positive(root["parameters"][key]);
  }
  if (scheme.kind == NamedScheme::kGirth) scheme.graph = read_graph(root["graph"]);
  return scheme;
}

Switches read_symmetry_breaks(const Field& names) {
  Switches switches = plain();
  for (const Field& name : names.items()) {
    const auto* info = std::ranges::find(kSwitches, name.text(), &SwitchInfo::name);
    if (info == kSwitches.end() || !info->shapes_formula()) name.fail("unknown symmetry break");
    switches.*info->field = true;
  }
  return switches;
}

void read_lemmas(const Field& field, RefutationStep& step) {
  for (const Field& lemma : field["lemmas"].items()) {
    if (lemma.text() == "pinned-bit") {
      step.pinned_bit = true;
    } else if (lemma.text() == "degree") {
      step.degree = field["degree"].count();
    } else if (lemma.text() == "weights" && step.method == RefutationStep::Method::kSearch) {
      step.weights = true;
    } else {
      lemma.fail("unknown lemma");
    }
  }
}

Square read_square(const Field& field) {
  Square square{
      field["size"].count(), field["pairs_inside"].count(), field["pairs_outside"].count(), {}};
  for (const Field& item : field["coefficients"].items())
    square.coefficients.push_back(item.integer());
  return square;
}

/// A step takes from the claim whichever of its parameters it does not give.
RefutationStep read_step(const Field& field, const Problem& claim) {
  using Method = RefutationStep::Method;
  const auto* name = std::ranges::find(kMethodNames, field["method"].text());
  if (name == kMethodNames.end())
    field["method"].fail(fmt::format("expected one of {}", fmt::join(kMethodNames, ", ")));
  Json problem = claim_json(claim);
  problem.update(field.json());
  RefutationStep step{static_cast<Method>(name - kMethodNames.begin()),
                      read_claim(field.holding(problem))};
  for (const Field& premise :
       field.has("premises") ? field["premises"].items() : std::vector<Field>()) {
    if (step.premises.size() == (step.method == Method::kSplitting ? 2U : 1U))
      premise.fail("splitting takes two premises, and no other method takes more than one");
    step.premises.push_back(premise.count());
  }
  if (step.method == Method::kSearch) {
    require_version(field["search_version"], kSearchVersion);
    step.evidence = read_file_name(field["record"]);
    read_lemmas(field, step);
    for (const Field& degree : field.has("plan") ? field["plan"].items() : std::vector<Field>())
      step.plan.push_back(degree.count());
    if (field["search_version"].count() != record_version(step))
      field["search_version"].fail(
          "expected 3 with a plan, else 2 with the degree lemma, and else 1");
  } else if (step.method == Method::kRestriction && field.has("bits")) {
    step.dropped_bits = read_positive(field["bits"]);
  } else if (step.method == Method::kTheta) {
    for (const Field& square : field["squares"].items())
      step.squares.push_back(read_square(square));
  } else if (step.method == Method::kLrat) {
    require_version(field["encoding_version"], kEncodingVersion);
    step.switches = read_symmetry_breaks(field["symmetry_breaks"]);
    step.formula = read_file_name(field["formula"]);
    step.evidence = read_file_name(field["proof"]);
    const int version = field["encoding_version"].count();
    if (version > 1) read_lemmas(field, step);
    if (version != formula_of(step).version())
      field["encoding_version"].fail(
          "expected 2 with a lemma or a break of encoding 2, and 1 without");
  }
  return step;
}

/// In version 1, a step has only its own universe and space, and rests on the step before it.
RefutationStep read_first_version_step(const Field& field, const Problem& claim, int position) {
  Json own = field.json();
  if (!own.is_object()) field.fail("expected an object");
  for (const char* key : {"capacity", "probes", "adaptive", "decoders", "premises"}) own.erase(key);
  RefutationStep step = read_step(field.holding(own), claim);
  if (step.pinned_bit && position > 0) step.premises = {position - 1};
  return step;
}

Refutation read_refutation(const Field& root) {
  Refutation refutation{read_claim(root), {}};
  if (root["version"].count() == 1) {
    for (const Field& step : root["steps"].items())
      refutation.steps.push_back(read_first_version_step(
          step, refutation.claim, static_cast<int>(refutation.steps.size())));
  } else {
    refutation.steps = read_derivation(root["steps"], refutation.claim);
  }
  if (root.has("optimum")) refutation.optimum = read_parameter(root["optimum"]);
  return refutation;
}

}  // namespace

Query read_query(const Field& tree) {
  Query query;
  query.root = read_tree(tree, query);
  return query;
}

Derivation read_derivation(const Field& steps, const Problem& claim) {
  Derivation derivation;
  for (const Field& step : steps.items()) {
    if (std::ssize(derivation) == limits::kDerivationSteps)
      throw Unsupported(steps.placed(
          fmt::format("a derivation has a limit of {} steps", limits::kDerivationSteps)));
    derivation.push_back(read_step(step, claim));
  }
  return derivation;
}

Certificate parse_certificate(std::string_view text, const std::string& source) {
  std::vector<StoredSet> memories;
  const Json json = parse_json(text, source, {"memories", [&](const Field& item) {
                                                memories.push_back(read_stored_set(item));
                                              }});
  const Field root(json, source + ":");
  const std::string format = root["format"].text();
  constexpr std::array<std::string_view, 6> kFormats{"bpds-scheme",     "bpds-randomized-scheme",
                                                     kLinearFormat,     kNamedFormat,
                                                     "bpds-refutation", kLowerBoundFormat};
  if (std::ranges::count(kFormats, format) == 0)
    root["format"].fail(fmt::format("expected one of {}", fmt::join(kFormats, ", ")));
  require_version(root["version"], format == "bpds-refutation" ? kRefutationVersion
                                   : format == kLinearFormat   ? 2
                                                               : 1);
  if (format == "bpds-scheme") return read_scheme(root, std::move(memories));
  if (format == "bpds-randomized-scheme") return read_random_scheme(root, std::move(memories));
  if (format == kLinearFormat) return read_linear_scheme(root);
  if (format == kNamedFormat) return read_named_scheme(root);
  if (format == kLowerBoundFormat) return read_lower_bound(root);
  return read_refutation(root);
}

std::string_view file_name_of(const Certificate& certificate) {
  if (std::holds_alternative<LowerBound>(certificate)) return kLowerBoundFile;
  return std::holds_alternative<Refutation>(certificate) ? kRefutationFile : kSchemeFile;
}

std::optional<Problem> scheme_claim(const Certificate& certificate) {
  if (const auto* scheme = std::get_if<Scheme>(&certificate)) return scheme->claim;
  if (const auto* named = std::get_if<NamedScheme>(&certificate)) return named->claim;
  const auto* linear = std::get_if<LinearScheme>(&certificate);
  return linear != nullptr && linear->instance ? linear->instance->claim.as_problem()
                                               : std::nullopt;
}

Certificate read_certificate(const std::filesystem::path& path) {
  return parse_certificate(read_text(path), path.string());
}

}  // namespace bpds::formats
