// Opens the scheme that a command names: a model, a certificate or a construction.
#include "front/cli/scheme_source.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <system_error>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "front/cli/shared_flags.hpp"
#include "front/cli/value_lists.hpp"
#include "front/entry/input.hpp"
#include "schemes/language/model.hpp"
#include "support/util/suggest.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::cli {
namespace {

namespace fs = std::filesystem;

constexpr std::array<std::pair<const char*, const char*>, 4> kSizeFlags{
    {{"--universe", "U"}, {"--capacity", "n"}, {"--space", "s"}, {"--probes", "q"}}};

/// With the number of each element in place of its label. A label is a whole item of the list.
std::string without_labels(const std::string& list, const std::vector<std::string>& labels) {
  const auto number_of = [&](const std::string& item) {
    const auto label = std::ranges::find(labels, item);
    return label == labels.end() ? item : std::to_string(label - labels.begin());
  };
  const std::string whole = number_of(list);
  std::string text;
  for (std::size_t at = 0; at < whole.size();) {
    const std::size_t end = std::min(whole.find_first_of(",{}", at), whole.size());
    const std::size_t first = std::min(whole.find_first_not_of(' ', at), end);
    text += whole.substr(at, first - at) + number_of(whole.substr(first, end - first)) +
            whole.substr(end, 1);
    at = end + 1;
  }
  return text;
}

}  // namespace

formats::MatrixOptions read_matrix_options(const Arguments& arguments) {
  return {arguments.has("--transpose"), arguments.has("--blocks")};
}

void refuse_matrix_flags(const Arguments& arguments) {
  for (const char* key : {"--transpose", "--blocks"}) {
    if (arguments.has(key))
      arguments.fail(key, "this applies to a matrix of zeros and ones, and none is given");
  }
}

language::Settings one_setting(const Arguments& arguments) {
  const auto combinations = read_settings(arguments);
  if (combinations.size() > 1)
    arguments.fail("--set", "this command takes one value for each parameter");
  language::Settings settings = combinations[0];
  for (const auto& [key, name] : kSizeFlags) {
    const auto text = arguments.text(key);
    if (text && !settings.emplace(name, parse_number(arguments, key, *text)).second)
      arguments.fail(key, "--set gives this value too");
  }
  return settings;
}

Elements read_elements(const Arguments& arguments, const std::string& key,
                       const SchemeProgram& scheme) {
  std::string text;
  for (const std::string& part : arguments.all(key))
    text += without_labels(part, scheme.labels) + ' ';
  for (std::size_t open = text.find('('); open != std::string::npos; open = text.find('(')) {
    const std::size_t close = text.find(')', open);
    if (scheme.coordinates.empty())
      arguments.fail(key, "the elements of this scheme are numbers, not tuples");
    if (close == std::string::npos) arguments.fail(key, "a tuple has no closing bracket");
    const std::vector<Int> tuple =
        parse_list(arguments, key, text.substr(open + 1, close - open - 1));
    if (!std::ranges::equal(tuple, scheme.coordinates,
                            [](Int value, Int size) { return value >= 0 && value < size; })) {
      arguments.fail(key, fmt::format("({}) is outside the universe [{}], which counts from 0",
                                      fmt::join(tuple, ", "), fmt::join(scheme.coordinates, ", ")));
    }
    text.replace(open, close - open + 1,
                 fmt::format(" {} ", position_of(tuple, scheme.coordinates)));
  }
  Elements elements = parse_list(arguments, key, text);
  entry::require_elements(scheme, elements);
  return elements;
}

Flag set_flag() {
  return {"--set", Flag::kRepeated, "NAME=VALUES",
          "Set a parameter, such as k=3; check also takes k=2..6 and k=2,4"};
}

Flag transpose_flag() {
  return {"--transpose", Flag::kSwitch, "",
          "The elements of a matrix are its columns, not its rows"};
}

Flag blocks_flag() {
  return {"--blocks", Flag::kSwitch, "",
          "Each row of a matrix lists the points of a block, such as 1 2 4"};
}

Flags construction_flags() {
  return {{"-U,-m,--universe", Flag::kValue, "U",
           "The number of elements of a construction, such as 27 or 2^32"},
          {"-n,--capacity", Flag::kValue, "N", "The most elements in a stored set (default: 2)"},
          {"-s,--space", Flag::kValue, "S", "Short for --set s=S"},
          {"-q,--probes", Flag::kValue, "Q", "Short for --set q=Q"},
          set_flag(),
          {"--error", Flag::kValue, "E",
           "The error of a one-probe randomized construction (default: 1/4)"},
          {"--seed", Flag::kValue, "N", "The seed for random choices (default: 0)"}};
}

Flags scheme_source_flags() {
  return Flags{{"scheme", Flag::kValue, "SCHEME",
                "A .bpds model, a matrix, a scheme.json, a certificate's folder, or a "
                "construction's name"}} +
         construction_flags() + Flags{transpose_flag(), blocks_flag()};
}

constructions::Built open_construction(const Arguments& arguments, const std::string& name,
                                       const StopToken& stop) {
  const constructions::Entry& entry = constructions::entry_named(name);
  constructions::Request request{
      0,
      2,
      one_setting(arguments),
      static_cast<std::uint32_t>(arguments.integer("--seed", 0, UINT32_MAX).value_or(0)),
      stop,
      read_error(arguments)};
  if (!request.values.contains("U"))
    throw InputError(fmt::format("-U is missing: give the universe of {}", name));
  request.universe = request.values.extract("U").mapped();
  if (request.values.contains("n")) request.capacity = request.values.extract("n").mapped();
  return constructions::construct(entry, request);
}

SchemeSource::SchemeSource(const Arguments& arguments) : arguments_(arguments) {
  auto name = arguments.text("scheme");
  if (!name)
    throw InputError(
        "name a scheme: a .bpds model, a scheme.json, a certificate's folder, or a construction");
  const auto names = constructions::names();
  std::error_code ignored;
  if (std::ranges::count(names, *name) == 0 ||
      (!arguments.has("--universe") && fs::exists(*name, ignored)))
    input_.emplace(*name, read_matrix_options(arguments));
  if (!input_ || !input_->may_be_matrix()) refuse_matrix_flags(arguments);
  if (input_ && !input_->is_pipe() && !fs::exists(input_->path(), ignored))
    throw InputError(fmt::format("there is no file or construction named '{}'{}", *name,
                                 suggestion(*name, names)));
}

std::vector<fs::path> SchemeSource::files() const {
  return input_ ? std::vector<fs::path>{input_->path()} : std::vector<fs::path>();
}

std::unique_ptr<SchemeProgram> SchemeSource::open(const StopToken& stop) const {
  if (!input_) return open_construction(arguments_, *arguments_.text("scheme"), stop);
  return entry::load_scheme(*input_, one_setting(arguments_), stop);
}

}  // namespace bpds::cli
