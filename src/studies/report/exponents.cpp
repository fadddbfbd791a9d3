// Tabulates, for each n, q and model, the least exponent among some linear models, beside the
// published one and the lower bounds. The ten functions of three bits get a table of their own.
#include "studies/report/exponents.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <functional>
#include <map>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include <fmt/format.h>

#include "schemes/constructions/graphs_of_high_girth.hpp"
#include "schemes/language/model.hpp"
#include "schemes/linear/library.hpp"
#include "studies/theorems/exponents.hpp"
#include "support/backends/abandonable.hpp"
#include "support/problem/queries.hpp"
#include "support/util/journal.hpp"
#include "trusted/checker/lower_bound_check.hpp"
#include "trusted/checker/named_check.hpp"
#include "trusted/formats/certificate.hpp"
#include "trusted/formats/json.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::report {
namespace {

constexpr const char* kUnproved = " ?";
constexpr const char* kGraphEnding = ".graph.json";

/// Up to the order of the bits, and to negating them and the answer.
constexpr std::array<std::pair<const char*, const char*>, 10> kThreeBitFunctions{{
    {"table:00000001", "x and y and z"},
    {"table:00010101", "x and (y or z)"},
    {"table:00010100", "x and (y xor z)"},
    {"table:01101001", "x xor y xor z"},
    {"table:01010110", "x xor (y and z)"},
    {"table:00010111", "majority"},
    {"table:01101000", "exactly one"},
    {"table:10000001", "all equal"},
    {"table:00011001", "x = y and (x or z)"},
    {"table:01010011", "if z then y else x"},
}};

theorems::PublishedExponents published_for(const Problem& kind) {
  return theorems::published_exponents(kind.capacity, kind.probes, kind.adaptive);
}

std::string model_name(const Problem& kind) { return kind.adaptive ? "adaptive" : "non-adaptive"; }

/// For a proved exponent.
std::string mark_against(const theorems::Exponent& published, const Fraction& exponent) {
  if (exponent >= published.value) return "";
  return published.source.ends_with(theorems::kFromMemory) ? " (!)" : " !";
}

}  // namespace

std::vector<std::filesystem::path> models_in(const std::filesystem::path& folder) {
  std::vector<std::filesystem::path> models;
  if (!std::filesystem::is_directory(folder)) return models;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(
           folder, std::filesystem::directory_options::skip_permission_denied)) {
    if ((entry.path().extension() == ".bpds" || entry.path().string().ends_with(kGraphEnding)) &&
        entry.is_regular_file())
      models.push_back(entry.path());
  }
  std::ranges::sort(models);
  return models;
}

Exponents::Exponents(const std::filesystem::path& folder,
                     const std::vector<std::filesystem::path>& models, std::vector<int> capacities,
                     std::vector<int> probes, ProofOptions how)
    : capacities_(std::move(capacities)), how_(std::move(how)) {
  if (capacities_.empty()) capacities_ = {1, 2, 3, 4, 5, 6, 7};
  if (probes.empty()) probes = {2, 3, 4, 5};
  if (capacities_[0] < 1 || probes[0] < 1)
    throw InputError("an exponent needs n and q of at least 1");
  read_lower_bounds(folder);
  std::vector<Model> all;
  for (const std::filesystem::path& path : models) {
    how_.stop.throw_if_requested();
    Model model{path, path.lexically_relative(folder).generic_string(), {}};
    if (model.path.ends_with(kGraphEnding)) {
      read_geometry(model);
      all.push_back(std::move(model));
      continue;
    }
    try {
      model.scheme = backends::result_of_abandonable(
          [path] { return linear::scheme_for_all_k(language::read_source(path)); }, how_.stop);
    } catch (const Undecided& error) {
      how_.stop.throw_if_requested();
      throw InputError(fmt::format("{} is not a linear model: {}", path.string(), error.what()));
    }
    if (model.scheme.open_coordinate()) {
      // It has no exponent and no case analysis. The attempt says where it fails.
      status_of(model);
      continue;
    }
    model.growth = discover::growth_of(model.scheme, path.string());
    all.push_back(std::move(model));
  }
  // Among equals, the one with the most members serves the most entries.
  std::ranges::stable_sort(all, std::greater(),
                           [](const Model& model) { return model.scheme.capacity; });
  std::ranges::stable_sort(
      all, [](const Model& left, const Model& right) { return left.growth.beats(right.growth); });
  for (const bool adaptive : {false, true}) {
    for (const int q : probes) {
      for (const int n : capacities_) add_entry(all, {0, n, 0, q, adaptive});
    }
  }
  if (entries_.empty() && failures_.empty())
    throw InputError(folder.string() + " has no model for such an n and q");
  if (!std::ranges::binary_search(probes, 3)) return;
  for (const auto& function : kThreeBitFunctions) {
    for (const int n : capacities_)
      add_entry(all, {0, n, 0, 3, false, parse_decoders(function.first)});
  }
}

std::string Exponents::Model::exponent_text() const {
  return growth.exponent().get_str() + (is_proved() ? "" : kUnproved);
}

std::string Exponents::Entry::lower_source() const {
  if (!lower.path.empty()) return lower.path;
  return lower.bound.method == LowerBound::Method::kLink ? "the link" : "counting";
}

void Exponents::read_lower_bounds(const std::filesystem::path& folder) {
  for (theorems::StoredBound& stored : theorems::lower_bounds_in(folder)) {
    try {
      checker::check_lower_bound(stored.bound, how_.stop);
      stored.bound.decoders.clear();
      lower_bounds_.push_back(std::move(stored));
    } catch (const InvalidEvidence& error) {
      failures_.push_back(
          {Status::kInvalid,
           fmt::format("{}: invalid: {}", (folder / stored.path).string(), error.what())});
    }
  }
}

// With p elements on each edge, a plane has about p^4 elements in 3p^3 bits, and a quadrangle p^5
// in 3p^4. That they have their girth at every order is classical, and is not checked here.
void Exponents::read_geometry(Model& model) const {
  const formats::Certificate certificate = formats::read_certificate(model.file);
  const auto* named = std::get_if<NamedScheme>(&certificate);
  for (const auto& [family, power] :
       {std::pair(&constructions::planes(), 3), {&constructions::quadrangles(), 4}}) {
    for (const constructions::KnownGraph& graph : *family) {
      if (named == nullptr || graph.edges != named->graph.edges() || graph.build() != named->graph)
        continue;
      model.scheme.capacity = named->claim.capacity;
      model.scheme.query = selector_query(0, 1, 2);
      model.growth = {power, power + 1, 3};
      model.status = Status::kValid;
      const Problem claim{graph.capacity, model.scheme.capacity, limits::kParameter, 2, true};
      if (claim.capacity <= graph.capacity &&
          checker::meets_claim({claim, NamedScheme::kGirth, {}, named->graph}, how_.stop))
        return;
    }
  }
  throw InputError(
      model.file.string() +
      " is not a scheme that solve has built on a projective plane or a generalised quadrangle");
}

Status Exponents::status_of(Model& model) {
  if (model.status) return *model.status;
  journal::trace(how_.stop, "proving " + model.path);
  const ModelProof proof = prove_model(model.file, model.scheme, how_);
  if (proof.status != Status::kValid) failures_.push_back(proof);
  model.is_checked = proof.is_checked;
  return model.status.emplace(proof.status);
}

/// The best models come first.
void Exponents::add_entry(std::vector<Model>& models, const Problem& kind) {
  const Model* best = nullptr;
  for (Model& model : models) {
    if (!linear::serves(model.scheme, kind) || status_of(model) == Status::kInvalid) continue;
    if (best == nullptr || model.is_proved()) best = &model;
    if (model.is_proved()) break;
  }
  if (best != nullptr)
    entries_.push_back({kind, *best, theorems::best_lower_bound(kind, lower_bounds_)});
}

CaptionedTable Exponents::overview() const {
  CaptionedTable table{
      lower_bounds_.empty()
          ? "The least exponent e in s = O(U^e) among these models (! is better than the best "
            "explicit "
            "scheme that we found published, and (!) than a figure that we have from memory)"
          : "The exponent of s in U, from the certified lower bound to the least among these "
            "models (= "
            "is tight, ! is better than the best that we found published, and (!) than a figure "
            "that "
            "we have from memory)",
      {{"model", "q"}}};
  for (const int n : capacities_) table.rows[0].push_back(fmt::format("n={}", n));
  for (const Entry& entry : entries_) {
    const auto& [kind, best, lower] = entry;
    if (kind.decoders != Decoders{}) continue;
    // A model serves all smaller n, so a row can lack only its last entries.
    if (kind.capacity == capacities_[0])
      table.rows.push_back({model_name(kind), std::to_string(kind.probes)});
    const theorems::PublishedExponents published = published_for(kind);
    std::string text =
        best.exponent_text() +
        (best.is_proved() ? mark_against(published.upper, best.growth.exponent()) : "");
    if (!lower_bounds_.empty())
      text = entry.is_tight()
                 ? fmt::format("= {}", text)
                 : fmt::format("{}{} .. {}", lower.bound.exponent.get_str(),
                               lower.bound.exponent > published.lower.value ? " !" : "", text);
    table.rows.back().push_back(text);
  }
  for (auto& row : table.rows) row.resize(table.rows[0].size());
  return table;
}

Tables Exponents::beside_the_literature() const {
  CaptionedTable table{
      "Each entry beside the literature (random: not explicit, and up to logarithms)",
      {{"model", "q", "n", "exponent", "constant", "published", "random", "lower bound", "file",
        "certified lower bound", "by"}}};
  CaptionedTable sources{"The sources", {{"number", "source"}}};
  std::map<std::string, std::string> numbers;
  const auto cited = [&](const theorems::Exponent& exponent) {
    const auto [number, is_new] =
        numbers.emplace(exponent.source, fmt::format("({})", sources.rows.size()));
    if (is_new) sources.rows.push_back({number->second, exponent.source});
    return exponent.value.get_str() + " " + number->second;
  };
  for (const Entry& entry : entries_) {
    const auto& [kind, best, certified] = entry;
    if (kind.decoders != Decoders{}) continue;
    const auto [lower, upper, random] = published_for(kind);
    table.rows.push_back({model_name(kind), std::to_string(kind.probes),
                          std::to_string(kind.capacity), best.exponent_text(),
                          std::to_string(best.growth.constant), cited(upper),
                          random ? cited(*random) : "", cited(lower), best.path,
                          certified.bound.exponent.get_str(), entry.lower_source()});
  }
  if (std::ranges::any_of(
          entries_, [](const Entry& entry) { return entry.best.path.ends_with(kGraphEnding); }))
    table.caption +=
        "; a graph is checked at one size, and the others rest on the classical girth of its "
        "geometry";
  return {table, sources};
}

CaptionedTable Exponents::by_decoder() const {
  CaptionedTable table{"Three non-adaptive probes, for each decoder (= is tight)",
                       {{"decoder", "--decoders", "up to n", "exponent", "constant", "file",
                         "certified lower bound", "by"}}};
  for (const auto& [name, meaning] : kThreeBitFunctions) {
    const Entry* last = nullptr;
    for (const Entry& entry : entries_) {
      const auto& [kind, best, lower] = entry;
      if (kind.decoders != parse_decoders(name)) continue;
      if (last != nullptr && last->best.path == best.path &&
          last->lower.bound.exponent == lower.bound.exponent)
        table.rows.pop_back();
      table.rows.push_back({meaning, name, std::to_string(kind.capacity), best.exponent_text(),
                            std::to_string(best.growth.constant), best.path,
                            (entry.is_tight() ? "= " : "") + lower.bound.exponent.get_str(),
                            entry.lower_source()});
      last = &entry;
    }
  }
  return table;
}

Tables Exponents::tables() const {
  Tables tables = beside_the_literature();
  tables.insert(tables.begin(), overview());
  if (CaptionedTable table = by_decoder(); table.rows.size() > 1)
    tables.push_back(std::move(table));
  for (CaptionedTable& table : tables) {
    if (std::ranges::any_of(table.rows, [](const auto& row) {
          return std::ranges::any_of(row,
                                     [](const auto& text) { return text.ends_with(kUnproved); });
        }))
      table.caption += "; ? is claimed by its model, and not proved";
  }
  return tables;
}

std::string Exponents::json_lines() const {
  std::string text;
  for (const Entry& entry : entries_) {
    const auto& [kind, best, lower] = entry;
    formats::Json json{{"capacity", kind.capacity},
                       {"probes", kind.probes},
                       {"adaptive", kind.adaptive},
                       {"decoders", to_string(kind.decoders)},
                       {"exponent", best.growth.exponent().get_str()},
                       {"constant", best.growth.constant},
                       {"file", best.path},
                       {"proved", best.is_proved()},
                       {"checked", best.is_checked}};
    json.update(to_json(published_for(kind)));
    json["certified_lower_bound"] =
        to_json(theorems::Exponent{lower.bound.exponent, entry.lower_source()});
    json["tight"] = entry.is_tight();
    text += formats::to_line(json) + "\n";
  }
  return text;
}

}  // namespace bpds::report
