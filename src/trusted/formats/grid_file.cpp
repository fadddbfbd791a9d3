// Reads and writes grid.json, the table of a grid's cells.
#include "trusted/formats/grid_file.hpp"

#include <algorithm>
#include <cctype>
#include <cmath>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

#include <fmt/format.h>

#include "trusted/formats/text.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/files.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::formats {
namespace {

constexpr const char* kFormat = "bpds-grid";

std::optional<int> read_end(const Field& object, const std::string& key) {
  if (!object.has(key) || object[key].json().is_null()) return std::nullopt;
  return object[key].count();
}

GridCell read_cell(const Field& object) {
  GridCell cell{
      read_question(object),
      {read_verdict(object["verdict"]), read_end(object, "lower"), read_end(object, "upper")}};
  const Field rests_on = object["rests_on"];
  if (rests_on.has("scheme")) cell.scheme = read_certificate_name(rests_on["scheme"]);
  if (rests_on.has("refutation")) cell.refutation = read_certificate_name(rests_on["refutation"]);
  cell.inferred = object["inferred"].flag();
  if (object["checked"].flag() != (cell.conclusion.verdict != Verdict::kUnknown))
    object["checked"].fail("a cell is checked exactly when it is decided");
  cell.engine = object["engine"].text();
  cell.seconds = object["seconds"].amount();
  if (object.has("reason")) cell.reason = object["reason"].text();
  if (object.has("timeout")) cell.timeout = object["timeout"].amount();
  if (const auto parameter = cell.question.parameter) {
    const std::string name(to_string(*parameter));
    if (read_end(object, name) != cell.conclusion.proved_end(*cell.question.parameter))
      object.fail(name + " is not the proved end of the interval");
  }
  return cell;
}

}  // namespace

Json question_json(const Question& question) {
  Json json = claim_json(question.problem);
  if (question.parameter) json["parameter"] = to_string(*question.parameter);
  return json;
}

Question read_question(const Field& object) {
  if (!object.has("parameter")) return {read_claim(object)};
  const Parameter parameter = read_parameter(object["parameter"]);
  Json claim = object.json();
  claim[std::string(to_string(parameter))] = 0U;
  return {read_claim(object.holding(claim)), parameter};
}

bool is_plain_name(const std::string& name) {
  return std::ranges::all_of(name, [](unsigned char each) {
    return std::isalnum(each) != 0 || each == '-' || each == '_' || each == '.';
  });
}

std::string read_certificate_name(const Field& field) {
  if (!is_plain_name(field.text()))
    field.fail("a certificate's name may hold only letters, digits, '-', '_' and '.'");
  return read_file_name(field);
}

Verdict read_verdict(const Field& field) {
  for (const Verdict verdict : {Verdict::kExists, Verdict::kImpossible, Verdict::kUnknown}) {
    if (field.text() == to_string(verdict)) return verdict;
  }
  field.fail("expected exists, impossible or unknown");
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

std::string regenerating_command(const std::string& name, const Omitted& omitted) {
  const Problem& claim = omitted.claim;
  return fmt::format("bpds solve -U {} -n {} -s {} -q {}{}{} --certificate {}/{}", claim.universe,
                     claim.capacity, claim.space, claim.probes, claim.adaptive ? " --adaptive" : "",
                     claim.decoders == Decoders{} ? "" : " --decoders " + to_string(claim.decoders),
                     kCellsFolder, name);
}

Grid parse_grid(std::string_view text, const std::string& source) {
  Grid grid;
  const Json json = parse_json(
      text, source, {"cells", [&](const Field& item) {
                       if (std::ssize(grid.cells) == limits::kGridCells)
                         item.fail(fmt::format("a grid has at most {} cells", limits::kGridCells));
                       grid.cells.push_back(read_cell(item));
                     }});
  const Field root(json, source + ":");
  require_format(root, kFormat);
  if (!root["cells"].json().is_array()) root["cells"].fail("expected an array");
  if (!root.has("omitted")) return grid;
  for (const Field& item : root["omitted"].items())
    grid.omitted[read_certificate_name(item["name"])] = {read_claim(item),
                                                         read_verdict(item["verdict"])};
  return grid;
}

Grid read_grid(const std::filesystem::path& folder) {
  const auto path = folder / kGridFile;
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(std::filesystem::symlink_status(path, ignored)))
    throw InputError(
        fmt::format("{} is no grid folder: it has no plain file {}", folder.string(), kGridFile));
  return parse_grid(read_text(path), path.string());
}

void write_grid(const Grid& grid, const std::filesystem::path& folder) {
  AtomicFile file(folder / kGridFile);
  file.write(fmt::format("{{\"format\": \"{}\", \"version\": 1,\n \"cells\": [", kFormat));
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

}  // namespace bpds::formats
