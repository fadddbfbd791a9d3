// Writes grid.json, the table of a grid's cells.
#include "support/formats/grid_writer.hpp"

#include <filesystem>
#include <string>
#include <utility>
#include <variant>

#include <fmt/format.h>

#include "support/formats/json_values.hpp"
#include "support/util/writing.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::formats {

Json question_json(const Question& question) {
  Json json = claim_json(question.problem);
  if (question.parameter) json["parameter"] = to_string(*question.parameter);
  return json;
}

Json to_json(const GridCell& cell) {
  const bool is_open = cell.conclusion.verdict == Verdict::kUnknown;
  Json json{{"verdict", to_string(cell.conclusion.verdict)}};
  json.update(question_json(cell.question));
  if (cell.question.parameter)
    json[std::string(to_string(*cell.question.parameter))] =
        or_null(cell.conclusion.proved_end(*cell.question.parameter));
  if (cell.question.parameter || is_open)
    json.update(
        {{"lower", or_null(cell.conclusion.lower)}, {"upper", or_null(cell.conclusion.upper)}});
  json.update({{"engine", cell.engine},
               {"checked", !is_open},
               {"seconds", seconds_json(cell.seconds)},
               {"inferred", cell.inferred},
               {"rests_on", Json::object()}});
  if (!cell.scheme.empty()) json["rests_on"]["scheme"] = cell.scheme;
  if (!cell.refutation.empty()) json["rests_on"]["refutation"] = cell.refutation;
  if (is_open && !cell.reason.empty()) json["reason"] = cell.reason;
  if (is_open && cell.timeout > 0) json["timeout"] = cell.timeout;
  return json;
}

void write_grid(const Grid& grid, const std::filesystem::path& folder) {
  AtomicFile file(folder / kGridFile);
  file.write(fmt::format("{{\"format\": \"{}\", \"version\": 1,\n \"cells\": [", kGridFormat));
  const char* separator = "\n  ";
  for (const GridCell& cell : grid.cells)
    file.write(std::exchange(separator, ",\n  ") + to_line(to_json(cell)));
  file.write("\n ],\n \"omitted\": [");
  separator = "\n  ";
  for (const auto& [name, omitted] : grid.omitted) {
    Json json{{"name", name}, {"verdict", to_string(omitted.verdict)}};
    json.update(claim_json(omitted.claim));
    json["command"] = regenerating_command(name, omitted);
    file.write(std::exchange(separator, ",\n  ") + to_line(json));
  }
  file.write("]}\n");
  file.commit();
}

Problem cell_claim(const Certificate& certificate) {
  if (const auto* refutation = std::get_if<Refutation>(&certificate)) return refutation->claim;
  if (const auto claim = scheme_claim(certificate)) return *claim;
  throw InputError("a cell rests on a scheme that is randomized, or has no size");
}

}  // namespace bpds::formats
