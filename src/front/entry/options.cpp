#include "front/entry/options.hpp"

#include <algorithm>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "front/entry/quantities.hpp"
#include "studies/grid/given.hpp"
#include "support/util/journal.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::entry {

Switches switches_without(const std::vector<std::string>& names) {
  Switches switches;
  for (const std::string& name : names) {
    const auto* info = std::ranges::find(kSwitches, name, &SwitchInfo::name);
    if (info == kSwitches.end())
      throw InputError(fmt::format("--disable: expected some of {}, but got '{}'",
                                   fmt::join(switch_names(), ", "), name));
    switches.*info->field = false;
  }
  return switches;
}

Fraction probability_from(const std::string& text) {
  const auto ratio = parse_ratio(text);
  if (ratio && *ratio <= 1) return *ratio;
  throw InputError(
      fmt::format("--error: expected a probability such as 1/3, 0.25 or 25%, but got '{}'",
                  text.substr(0, 40)));
}

std::optional<std::filesystem::path> as_folder(std::optional<std::filesystem::path> folder) {
  if (folder == "-")
    throw InputError(
        "- stands where this takes a folder, which cannot go through a pipe; ./- is a folder of "
        "that name");
  return folder;
}

Prepared::Prepared(const Options& asked) : options_(asked) {
  if (asked.checkpoint) {
    engines::require_ability(asked.engine, engines::EngineInfo::kResumes,
                             "keep its place in a --checkpoint");
    lock_.emplace(*asked.checkpoint, asked.stop);
  }
  for (const std::filesystem::path& folder : asked.given) {
    const auto start = Clock::now();
    grid::add_given(folder, solve::check_options(asked), facts_);
    journal::trace(asked.stop, "checked " + folder.string());
    journal::add_cost(asked.stop, "checking", {1, 1, seconds_since(start)});
    options_.facts = &facts_;
  }
}

}  // namespace bpds::entry
