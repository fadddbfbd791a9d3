// Writes scheme.json and refutation.json in their newest versions.
#include "support/formats/certificate_writer.hpp"

#include <filesystem>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "support/problem/derivations.hpp"
#include "support/problem/listing.hpp"
#include "support/util/limits.hpp"
#include "support/util/writing.hpp"
#include "trusted/formats/json.hpp"
#include "trusted/formats/linear_file.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/files.hpp"

namespace bpds::formats {
namespace {

Json header(const char* format, const Problem& claim) {
  Json json{{"format", format}, {"version", 1}};
  json.update(claim_json(claim));
  return json;
}

void write_tree(const Query& query, int name, AtomicFile& file) {
  if (name < Query::kFirstNode) return file.write(name == Query::kTrue ? "true" : "false");
  file.write(fmt::format(R"({{"probe": {}, "zero": )", query.node(name).probe));
  write_tree(query, query.node(name).zero, file);
  file.write(R"(, "one": )");
  write_tree(query, query.node(name).one, file);
  file.write("}");
}

void add_lemmas(const RefutationStep& step, Json& json) {
  json["lemmas"] = step.pinned_bit ? Json::array({"pinned-bit"}) : Json::array();
  if (step.weights) json["lemmas"].push_back("weights");
  if (step.degree == 0) return;
  json["lemmas"].push_back("degree");
  json["degree"] = step.degree;
}

Json step_json(const RefutationStep& step, const Problem& claim) {
  Json json{{"universe", step.problem.universe}, {"space", step.problem.space}};
  const Json own = claim_json(step.problem);
  const Json inherited = claim_json(claim);
  for (const auto& field : own.items()) {
    if (field.value() != inherited[field.key()]) json[field.key()] = field.value();
  }
  json["method"] = to_string(step.method);
  json["premises"] = step.premises;
  if (step.dropped_bits > 1) json["bits"] = step.dropped_bits;
  if (step.method == RefutationStep::Method::kSearch) {
    json.update({{"search_version", record_version(step)}, {"record", step.evidence}});
    if (!step.plan.empty()) json["plan"] = step.plan;
    add_lemmas(step, json);
  } else if (step.method == RefutationStep::Method::kTheta) {
    json["squares"] = Json::array();
    for (const auto& [size, inside, outside, coefficients] : step.squares)
      json["squares"].push_back({{"size", size},
                                 {"pairs_inside", inside},
                                 {"pairs_outside", outside},
                                 {"coefficients", coefficients}});
  } else if (step.method == RefutationStep::Method::kLrat) {
    json.update({{"encoding_version", formula_of(step).version()},
                 {"formula", step.formula},
                 {"proof", step.evidence},
                 {"symmetry_breaks", Json::array()}});
    for (const auto& info : kSwitches) {
      if (info.shapes_formula() && step.switches.*info.field)
        json["symmetry_breaks"].push_back(info.name);
    }
    if (formula_of(step).version() > 1) add_lemmas(step, json);
  }
  return json;
}

double size_of(const Query& query) { return query.unfolded_size(); }
double size_of(const RandomQuery& query) {
  double size = 0;
  for (const WeightedTree& each : query) size += size_of(each.tree);
  return size;
}

void write_query(const Query& query, AtomicFile& file) { write_tree(query, query.root, file); }
void write_query(const RandomQuery& query, AtomicFile& file) {
  const char* separator = "";
  file.write("[");
  for (const auto& [weight, tree] : query) {
    file.write(fmt::format(R"({}{{"weight": "{}", "tree": )", std::exchange(separator, ", "),
                           weight.get_str()));
    write_query(tree, file);
    file.write("}");
  }
  file.write("]");
}

/// One line for each query and each memory, so that people can read and edit the file.
template <typename AnyScheme>
void write_lines(const Json& claim, const AnyScheme& scheme, bool private_bits,
                 const std::filesystem::path& path) {
  double probes = 0;
  for (const auto& query : scheme.queries) probes += size_of(query);
  if (probes > limits::kTreeNodes) {
    throw TooLarge(
        fmt::format("the scheme's trees have {:.0f} nodes, and the limit for a file is {}", probes,
                    limits::kTreeNodes));
  }
  AtomicFile file(path);
  std::string opening = claim.dump(1);
  opening.resize(opening.rfind('\n'));
  file.write(opening + ",\n \"queries\": [");
  const char* separator = "\n  ";
  for (const auto& query : scheme.queries) {
    file.write(std::exchange(separator, ",\n  "));
    write_query(query, file);
  }
  file.write(private_bits ? "\n ],\n \"memories\": \"private-bits\"" : "\n ],\n \"memories\": [");
  separator = "\n  ";
  for (const auto& [set, memory] : scheme.memories) {
    file.write(fmt::format(R"({}{{"set": [{}], "bits": "{}"}})", std::exchange(separator, ",\n  "),
                           fmt::join(set, ", "), to_string(memory)));
  }
  file.write(private_bits ? "\n}\n" : "\n ]\n}\n");
  file.commit();
}

}  // namespace

Json tree_json(const Query& query) {
  std::vector<Json> trees{false, true};
  for (const auto& [probe, zero, one] : query.nodes)
    trees.push_back({{"probe", probe}, {"zero", trees[zero]}, {"one", trees[one]}});
  return trees[query.root];
}

void write_scheme(const Scheme& scheme, const std::filesystem::path& path) {
  write_lines(header("bpds-scheme", scheme.claim), scheme, scheme.private_bits, path);
}

void write_scheme(const RandomScheme& scheme, const std::filesystem::path& path) {
  Json claim = header("bpds-randomized-scheme", scheme.claim);
  claim.update({{"error", scheme.error.most.get_str()},
                {"errors", kErrorsNames.at(static_cast<int>(scheme.error.kind))}});
  write_lines(claim, scheme, false, path);
}

void write_scheme(const NamedScheme& scheme, const std::filesystem::path& path) {
  Json json = header(kNamedFormat, scheme.claim);
  json["name"] = kSchemeNames.at(scheme.kind).name;
  if (!scheme.parameters.empty()) json["parameters"] = scheme.parameters;
  std::string text = json.dump(1);
  if (scheme.kind == NamedScheme::kGirth) {
    // On one line, as each number would get a line of its own.
    Json edges = Json::array();
    for (const auto& [from, to, shift] : scheme.graph.base_edges)
      edges.push_back({from, to, shift});
    const Json graph{
        {"vertices", scheme.graph.base_vertices}, {"order", scheme.graph.order}, {"edges", edges}};
    text.insert(text.rfind('\n'), ",\n \"graph\": " + to_line(graph));
  }
  write_file(path, text + "\n");
}

// One line for each part, form, table and rule, so that people can read and edit the file.
void write_scheme(const LinearScheme& scheme, const std::filesystem::path& path) {
  AtomicFile file(path);
  const bool has_class = scheme.instance && scheme.instance->claim.decoders != Decoders{};
  file.write(
      fmt::format("{{\n \"format\": \"{}\",\n \"version\": {}", kLinearFormat, has_class ? 2 : 1));
  const auto write = [&](const char* key, const Json& value) {
    file.write(fmt::format(",\n \"{}\": {}", key, to_line(value)));
  };
  const auto write_list = [&](const char* key, const auto& items, auto to_json) {
    const char* separator = "";
    file.write(fmt::format(",\n \"{}\": [", key));
    for (const auto& item : items)
      file.write(fmt::format("{}\n  {}", std::exchange(separator, ","), to_line(to_json(item))));
    file.write("\n ]");
  };
  write("capacity", scheme.capacity);
  write("adaptive", scheme.adaptive);
  if (scheme.instance) {
    Json instance = claim_json(scheme.instance->claim);
    if (!has_class) instance.erase("decoders");
    instance["summands"] = scheme.instance->summands;
    write("instance", instance);
  }
  write_list("parts", scheme.parts, [](const LinearScheme::Part& part) -> Json {
    return {{"size", part.name},
            {"coordinates", part.coordinates},
            {"coprime_to", part.coprime_to},
            {"formula", part.formula}};
  });
  write_list("forms", scheme.forms, [](const LinearScheme::Form& form) -> Json {
    return {{"part", form.part}, {"coefficients", form.coefficients}};
  });
  write_list("tables", scheme.tables, [](const LinearScheme::Table& table) -> Json {
    return {{"name", table.name},
            {"address", table.address},
            {"implied", table.implied},
            {"empty", table.empty ? 1 : 0}};
  });
  write("query", tree_json(scheme.query));
  write_list("rules", scheme.rules, [](const LinearScheme::Rule& rule) -> Json {
    return {{"members", rule.members}, {"flips", rule.flips}, {"cases", rule.cases}};
  });
  file.write("\n}\n");
  file.commit();
}

Json derivation_json(const Derivation& steps, const Problem& claim) {
  Json json = Json::array();
  for (const RefutationStep& step : steps) json.push_back(step_json(step, claim));
  return json;
}

void write_refutation(const Refutation& refutation, const std::filesystem::path& path) {
  Json json = header("bpds-refutation", refutation.claim);
  if (refutation.optimum) json["optimum"] = to_string(*refutation.optimum);
  json["version"] = file_version(refutation.steps);
  json["steps"] = derivation_json(refutation.steps, refutation.claim);
  write_file(path, json.dump(1) + "\n");
}

}  // namespace bpds::formats
