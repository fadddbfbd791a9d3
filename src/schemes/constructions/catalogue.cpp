// The table of published constructions, and the check of the parameters that are asked of one.
#include <algorithm>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include <fmt/format.h>

#include "schemes/constructions/entries.hpp"
#include "support/util/limits.hpp"
#include "support/util/suggest.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::constructions {

const std::vector<Entry>& catalogue() {
  static const std::vector<Entry> entries{bit_vector(),
                                          sorted_table(),
                                          fks(),
                                          polynomial(),
                                          expander_greedy(),
                                          expander_matching(),
                                          majority(),
                                          fks_blocks(),
                                          augmented_partition(),
                                          square_root(),
                                          ranked_blocks(),
                                          two_probe_blocks(),
                                          superblocks(),
                                          superblocks_k(),
                                          superblocks_tuned(),
                                          block_tree(),
                                          block_tree_tuned(),
                                          block_tree_log(),
                                          block_tree_nonadaptive(),
                                          cube(),
                                          girth_bipartite(),
                                          girth_plane(),
                                          girth_quadrangle(),
                                          girth_cage(),
                                          five_digits(),
                                          majority_shifts(),
                                          witness_code(),
                                          linear_nonadaptive(),
                                          linear_adaptive(),
                                          polynomial_random(),
                                          one_probe_expander(),
                                          one_probe_design(),
                                          several_probes(),
                                          one_probe_polynomial()};
  return entries;
}

std::vector<std::string> names() {
  std::vector<std::string> all(catalogue().size());
  std::ranges::transform(catalogue(), all.begin(), &Entry::name);
  return all;
}

const Entry& entry_named(const std::string& name) {
  const auto entry = std::ranges::find(catalogue(), name, &Entry::name);
  if (entry != catalogue().end()) return *entry;
  throw InputError(
      fmt::format("there is no construction named '{}'{}; 'bpds construct --list' names them", name,
                  suggestion(name, names())));
}

Built construct(const Entry& entry, Request request) {
  const auto require = [&](std::string_view name, Int value, Int least, Int most) {
    if (value < least || value > most)
      throw InputError(
          fmt::format("{}: {} takes {} to {}, but got {}", name, entry.name, least, most, value));
  };
  require("-U", request.universe, 1, limits::kConstructionUniverse);
  require("-n", request.capacity, 1, entry.most_capacity);
  if (request.error && !entry.takes_error)
    throw InputError(fmt::format("--error: {} has no error to choose", entry.name));
  request.error = request.error.value_or(fraction(1, 4));
  if (*request.error * 64 < 1 || *request.error * 2 > 1 || request.error->get_den() > 1000) {
    throw InputError(
        "--error: a construction takes 1/64 to 1/2, with a denominator of at most 1000");
  }
  std::string known;
  for (const ExtraParameter& parameter : entry.parameters) {
    require(parameter.name,
            request.values.try_emplace(parameter.name, parameter.preset).first->second,
            parameter.least, parameter.most);
    known += ", " + parameter.name;
  }
  for (const auto& given : request.values) {
    if (std::ranges::count(entry.parameters, given.first, &ExtraParameter::name) > 0) continue;
    throw InputError(
        fmt::format("{} has no parameter {}; it has U, n{}", entry.name, given.first, known));
  }
  try {
    Built built = entry.build(request);
    built->universe = request.universe;
    built->capacity = request.capacity;
    return built;
  } catch (const std::overflow_error&) {
    throw TooLarge(
        fmt::format("{} would have more than 2^63 bits, which is the limit", entry.name));
  }
}

}  // namespace bpds::constructions
