#include "cli/scheme_source.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <fstream>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include <fmt/core.h>
#include <fmt/format.h>

#include "cli/shared_flags.hpp"
#include "cli/shipped_models.hpp"
#include "cli/suggest.hpp"
#include "cli/value_lists.hpp"
#include "core/errors.hpp"
#include "formats/certificate.hpp"
#include "language/model.hpp"
#include "solve/stored_scheme.hpp"

namespace bpds::cli {
namespace {

namespace fs = std::filesystem;

constexpr std::array<std::pair<const char*, const char*>, 4> kSizeFlags{
    {{"--universe", "U"}, {"--capacity", "n"}, {"--space", "s"}, {"--probes", "q"}}};

/// --set, with -U, -n, -s and -q as short forms.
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

std::vector<std::string> construction_names() {
  std::vector<std::string> names;
  for (const auto& entry : constructions::catalogue()) names.push_back(entry.name);
  return names;
}

}  // namespace

Flag set_flag() {
  return {"--set", Flag::kRepeated, "NAME=VALUES",
          "Set a parameter, such as k=3; check also takes k=2..6 and k=2,4"};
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
                "A .bpds model, a scheme.json, a certificate's folder, or a construction's name"}} +
         construction_flags();
}

bool is_model(const fs::path& path) {
  std::error_code ignored;
  if (path.extension() == ".gz" || path.extension() == ".xz")
    return path.stem().extension() == ".bpds";
  if (path.extension() == ".json" || !fs::is_regular_file(path, ignored))
    return path.extension() == ".bpds";
  // The bytes of a byte-order mark, and the zeros of UTF-16, come before the first character.
  std::ifstream file(path, std::ios::binary);
  char first = 0;
  while (file >> first && (first == 0 || (first & 0x80) != 0)) {
  }
  return path.extension() == ".bpds" || first != '{';
}

constructions::Built open_construction(const Arguments& arguments, const std::string& name,
                                       const Budget& budget) {
  const auto& catalogue = constructions::catalogue();
  const auto entry = std::ranges::find(catalogue, name, &constructions::Entry::name);
  if (entry == catalogue.end()) {
    throw InputError(
        fmt::format("there is no construction named '{}'{}; 'bpds construct --list' names them",
                    name, suggestion(name, construction_names())));
  }
  constructions::Request request{
      0,
      2,
      one_setting(arguments),
      static_cast<std::uint32_t>(arguments.integer("--seed", 0, UINT32_MAX).value_or(0)),
      budget,
      read_error(arguments)};
  if (!request.values.contains("U"))
    throw InputError(fmt::format("-U is missing: give the universe of {}", name));
  request.universe = request.values.extract("U").mapped();
  if (request.values.contains("n")) request.capacity = request.values.extract("n").mapped();
  return constructions::construct(*entry, request);
}

std::unique_ptr<Procedure> open_scheme(const Arguments& arguments, const Budget& budget) {
  auto name = arguments.text("scheme");
  if (!name)
    throw InputError(
        "name a scheme: a .bpds model, a scheme.json, a certificate's folder, or a construction");
  const auto names = construction_names();
  std::error_code ignored;
  if (std::ranges::count(names, *name) > 0 &&
      (arguments.has("--universe") || !fs::exists(*name, ignored)))
    return open_construction(arguments, *name, budget);
  name = locate_model(*name);
  if (!fs::exists(*name, ignored))
    throw InputError(fmt::format("there is no file or construction named '{}'{}", *name,
                                 suggestion(*name, names)));
  if (is_model(*name)) return language::read_model(*name, one_setting(arguments));
  if (!one_setting(arguments).empty())
    throw InputError(*name + " is a stored scheme, and has no parameters to set");
  if (!fs::exists(fs::path(*name) / formats::kSchemeFile, ignored) &&
      fs::exists(fs::path(*name) / formats::kRefutationFile, ignored))
    throw InputError(*name + " holds a refutation, not a scheme");
  auto certificate = formats::read_certificate(
      fs::is_directory(*name) ? fs::path(*name) / formats::kSchemeFile : fs::path(*name));
  if (auto* scheme = std::get_if<Scheme>(&certificate))
    return std::make_unique<solve::StoredScheme>(std::move(*scheme));
  if (auto* scheme = std::get_if<RandomScheme>(&certificate))
    return std::make_unique<solve::StoredScheme>(std::move(*scheme));
  throw InputError(*name + " is a refutation, not a scheme");
}

}  // namespace bpds::cli
