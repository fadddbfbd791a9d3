// Reads and writes the scheme.json of a linear scheme. The reader checks form and limits alone.
#include "trusted/formats/linear_file.hpp"

#include <algorithm>
#include <set>
#include <string>
#include <vector>

#include <fmt/format.h>

#include "trusted/formats/certificate.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/files.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::formats {
namespace {

std::vector<Field> at_most(const Field& list, std::size_t limit) {
  std::vector<Field> items = list.items();
  if (items.size() > limit)
    throw Unsupported(
        list.placed(fmt::format("there are {} items, and the limit is {}", items.size(), limit)));
  return items;
}

Int read_within(const Field& field, Int least, Int most) {
  const Json& json = field.json();
  if (!json.is_number_integer() || (json.is_number_unsigned() && json.get<Int>() < 0) ||
      json.get<Int>() < least || json.get<Int>() > most)
    field.fail(fmt::format("expected a whole number from {} to {}", least, most));
  return json.get<Int>();
}

std::vector<int> read_numbers(const Field& list, Int count) {
  std::vector<int> numbers;
  for (const Field& item : at_most(list, limits::kLinearAgreements))
    numbers.push_back(static_cast<int>(read_within(item, 0, count - 1)));
  return numbers;
}

/// Names stand in the theorem, so none may look like a number, a formula or another name.
std::string read_name(const Field& field, std::set<std::string>& taken) {
  const std::string& name = field.text();
  const auto is_letter = [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); };
  const auto is_plain = [&](char c) { return is_letter(c) || c == '_' || (c >= '0' && c <= '9'); };
  if (name.empty() || !is_letter(name[0]) || !std::ranges::all_of(name, is_plain))
    field.fail("expected a letter, and then letters, digits or '_'");
  if (!taken.insert(name).second) field.fail("this name is already in use");
  return name;
}

void read_parts(const Field& list, LinearScheme& scheme) {
  std::set<std::string> names{"U", "n", "s", "q"};
  std::multiset<int> coordinates;
  for (const Field& item : at_most(list, limits::kLinearCoordinates)) {
    const auto& part = scheme.parts.emplace_back(
        LinearScheme::Part{read_name(item["size"], names),
                           read_numbers(item["coordinates"], limits::kLinearCoordinates),
                           read_within(item["coprime_to"], 1, limits::kParameter),
                           item.has("formula") ? item["formula"].text() : ""});
    if (part.coordinates.empty()) item["coordinates"].fail("a part needs a coordinate");
    coordinates.insert(part.coordinates.begin(), part.coordinates.end());
  }
  if (coordinates.empty()) list.fail("a scheme needs a part");
  for (int coordinate = 0; coordinate < std::ssize(coordinates); ++coordinate) {
    if (coordinates.count(coordinate) != 1)
      list.fail(fmt::format("coordinate {} must be in exactly one part", coordinate));
  }
}

LinearScheme::Form read_form(const Field& item, const LinearScheme& scheme) {
  LinearScheme::Form form{
      static_cast<int>(read_within(item["part"], 0, std::ssize(scheme.parts) - 1)), {}};
  for (const Field& number : item["coefficients"].items())
    form.coefficients.push_back(
        read_within(number, -limits::kLinearCoefficient, limits::kLinearCoefficient));
  if (form.coefficients.size() != scheme.parts[form.part].coordinates.size())
    item["coefficients"].fail("expected one for each coordinate of the part");
  return form;
}

LinearScheme::Rule read_rule(const Field& item, const LinearScheme& scheme) {
  LinearScheme::Rule rule{
      static_cast<int>(read_within(item["members"], 1, limits::kLinearCapacity)), {}};
  const std::string letters = std::string("-*123456789").substr(0, 2 + rule.members);
  const std::vector<Field> lists = item["flips"].items();
  if (lists.size() != scheme.tables.size()) item["flips"].fail("expected a list for each table");
  for (const Field& list : lists) {
    const std::size_t length = scheme.tables[rule.flips.size()].known().size();
    auto& kinds = rule.flips.emplace_back();
    for (const Field& kind : list.items()) {
      if (kind.text().size() != length ||
          kind.text().find_first_not_of(letters) != std::string::npos)
        kind.fail(fmt::format("expected {} of the letters {}", length, letters));
      kinds.push_back(kind.text());
    }
  }
  for (const Field& pattern : item["cases"].items()) rule.cases.push_back(pattern.text());
  return rule;
}

LinearScheme::Instance read_instance(const Field& item, const LinearScheme& scheme) {
  const auto size = [&](const char* key) { return read_within(item[key], 0, limits::kModelSize); };
  LinearScheme::Instance instance{{size("universe"), size("capacity"), size("space"),
                                   size("probes"), item["adaptive"].flag(), read_decoders(item)},
                                  {}};
  for (const Field& summand : at_most(item["summands"], limits::kLinearSummands)) {
    std::vector<Int>& sizes = instance.summands.emplace_back();
    for (const Field& each : summand.items())
      sizes.push_back(read_within(each, 1, limits::kModelSize));
    if (sizes.size() != scheme.parts.size()) summand.fail("expected a size for each part");
  }
  return instance;
}

}  // namespace

LinearScheme read_linear_scheme(const Field& root) {
  LinearScheme scheme;
  scheme.capacity = root["capacity"].count();
  scheme.adaptive = root["adaptive"].flag();
  read_parts(root["parts"], scheme);
  for (const Field& item : at_most(root["forms"], limits::kLinearAgreements))
    scheme.forms.push_back(read_form(item, scheme));
  std::set<std::string> names;
  for (const Field& item : at_most(root["tables"], limits::kLinearTables)) {
    scheme.tables.push_back({read_name(item["name"], names),
                             read_numbers(item["address"], std::ssize(scheme.forms)),
                             read_numbers(item["implied"], std::ssize(scheme.forms)),
                             read_within(item["empty"], 0, 1) == 1});
  }
  scheme.query = read_query(root["query"]);
  for (const Query::Node& node : scheme.query.nodes) {
    if (node.probe >= std::ssize(scheme.tables))
      root["query"].fail(fmt::format("there is no table {}", node.probe));
  }
  for (const Field& item : root["rules"].items()) scheme.rules.push_back(read_rule(item, scheme));
  if (root.has("instance")) scheme.instance = read_instance(root["instance"], scheme);
  return scheme;
}

Json claim_json(const LargeProblem& claim) {
  return {{"universe", claim.universe}, {"capacity", claim.capacity},
          {"space", claim.space},       {"probes", claim.probes},
          {"adaptive", claim.adaptive}, {"decoders", to_string(claim.decoders)}};
}

}  // namespace bpds::formats
