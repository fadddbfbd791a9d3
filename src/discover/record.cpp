// The JSON of a search's question and record, for checkpoints and jobs.
#include "discover/record.hpp"

#include <algorithm>
#include <cstddef>

#include "discover/space.hpp"
#include "support/formats/certificate_writer.hpp"
#include "trusted/formats/certificate.hpp"

namespace bpds::discover {
namespace {

using formats::Field;
using formats::Json;

Json parts_json(const Parts& parts) {
  Json json = Json::array();
  for (const auto& [geometry, views] : parts)
    json.push_back(
        {{"dimension", geometry.dimension}, {"directions", geometry.directions}, {"views", views}});
  return json;
}

Parts read_parts(const Field& list, std::size_t tables, const Question& question) {
  Parts parts;
  for (const Field& item : list.items()) {
    const Part& part = parts.emplace_back(
        Part{{item["dimension"].count(), item["directions"].count()}, item["views"].text()});
    const auto [dimension, directions] = part.geometry;
    if (dimension < 1 || dimension > std::min(directions, question.dimension) ||
        directions > question.directions || part.views.size() != tables ||
        part.views.find_first_not_of(part.geometry.views()) != std::string::npos ||
        part.views.find_first_not_of(Part::kNothing) == std::string::npos)
      item.fail("this is no part of the search");
  }
  return parts;
}

/// A cell is written as its number plus 1, so that kOwnCell is 0.
Json obstruction_json(const Obstruction& obstruction) {
  std::vector<Obstruction::Cells> elements = obstruction.elements;
  for (Obstruction::Cells& cells : elements) {
    for (int& cell : cells) ++cell;
  }
  return {{"members", obstruction.members},
          {"elements", elements},
          {"unproved", parts_json(obstruction.unproved)}};
}

Obstruction read_obstruction(const Field& object, std::size_t tables, const Question& question) {
  Obstruction obstruction{
      {}, object["members"].count(), read_parts(object["unproved"], tables, question)};
  for (const Field& element : object["elements"].items()) {
    Obstruction::Cells& cells = obstruction.elements.emplace_back();
    for (const Field& cell : element.items()) cells.push_back(cell.count() - 1);
    if (cells.size() != tables) element.fail("expected a cell for each table");
  }
  if (obstruction.members > std::ssize(obstruction.elements))
    object["members"].fail("expected a number of its elements");
  return obstruction;
}

}  // namespace

Json question_json(const Question& question) {
  return {{"capacity", question.capacity},   {"probes", question.probes},
          {"adaptive", question.adaptive},   {"decoders", to_string(question.decoders)},
          {"dimension", question.dimension}, {"directions", question.directions},
          {"parts", question.parts}};
}

Question read_question(const Field& object) {
  return {object["capacity"].count(),  object["probes"].count(),
          object["adaptive"].flag(),   parse_decoders(object["decoders"].text()),
          object["dimension"].count(), object["directions"].count(),
          object["parts"].count()};
}

Json record_json(const Record& record) {
  Json json{{"spaces", Json::object()}};
  if (record.best)
    json["best"] = {{"tables", record.best->tables()},
                    {"query", formats::tree_json(record.best->query)},
                    {"parts", parts_json(record.best->parts)}};
  for (const auto& [name, searched] : record.spaces) {
    Json obstructions = Json::array();
    for (const Obstruction& obstruction : searched.obstructions)
      obstructions.push_back(obstruction_json(obstruction));
    json["spaces"][name] = {{"parts", searched.parts},
                            {"parts_tried", searched.parts_tried},
                            {"obstructions", obstructions}};
  }
  return json;
}

Record read_record(const Field& object, const Question& question) {
  Record record;
  const std::vector<Space> spaces = spaces_for(question);
  if (object.has("best")) {
    const Field best = object["best"];
    const int tables = best["tables"].count();
    const Candidate candidate{formats::read_query(best["query"]),
                              read_parts(best["parts"], tables, question)};
    const std::vector<int> read = candidate.query.support();
    if (candidate.parts.empty() || read.empty() || read.back() >= tables ||
        std::ranges::none_of(spaces, [&](const Space& space) {
          return space.tree.tables == tables &&
                 formats::tree_json(space.tree.query.value_or(candidate.query)) ==
                     best["query"].json();
        }))
      best.fail("this is no candidate of the search");
    record.best = candidate;
  }
  for (const Space& space : spaces) {
    if (!object["spaces"].has(space.name())) continue;
    const Field own = object["spaces"][space.name()];
    Record::Searched& searched =
        record.spaces[space.name()] = {own["parts"].count(), own["parts_tried"].count()};
    for (const Field& item : own["obstructions"].items())
      searched.obstructions.push_back(read_obstruction(item, space.tree.tables, question));
  }
  return record;
}

}  // namespace bpds::discover
