// Reads grid.json, the table of a grid's cells.
#include "trusted/formats/grid_file.hpp"

#include <algorithm>
#include <cctype>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>

#include <fmt/format.h>

#include "trusted/formats/text.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/files.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::formats {
namespace {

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
  require_format(root, kGridFormat);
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

}  // namespace bpds::formats
