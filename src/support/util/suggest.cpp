#include "support/util/suggest.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace bpds {
namespace {

std::size_t edit_distance(const std::string& left, const std::string& right) {
  std::vector<std::size_t> row(right.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : left) {
    std::size_t diagonal = row[0]++;
    for (std::size_t at = 1; at < row.size(); ++at) {
      const std::size_t replaced = diagonal + (letter == right[at - 1] ? 0 : 1);
      diagonal = std::exchange(row[at], std::min({replaced, row[at] + 1, row[at - 1] + 1}));
    }
  }
  return row.back();
}

}  // namespace

std::string suggestion(const std::string& typed, const std::vector<std::string>& known) {
  const auto distance = [&](const std::string& name) -> std::size_t {
    // "--not-adaptive" is a few letters from its opposite.
    if (typed.starts_with("--no") != name.starts_with("--no")) return SIZE_MAX;
    return typed.size() > 2 && name.starts_with(typed) ? 1 : edit_distance(typed, name);
  };
  const auto closest = std::ranges::min_element(known, {}, distance);
  if (closest == known.end() || distance(*closest) > std::max<std::size_t>(2, typed.size() / 3))
    return "";
  return " (did you mean '" + *closest + "'?)";
}

}  // namespace bpds
