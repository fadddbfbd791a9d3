#include "support/problem/names.hpp"

#include <algorithm>
#include <string>
#include <string_view>

#include <fmt/format.h>

namespace bpds {

std::string file_stem(const Problem& problem) {
  std::string stem =
      fmt::format("{}-U{}-n{}-s{}-q{}", problem.adaptive ? "adaptive" : "nonadaptive",
                  problem.universe, problem.capacity, problem.space, problem.probes);
  if (problem.decoders != Decoders{}) stem += "-" + to_string(problem.decoders);
  std::ranges::replace(stem, ':', '-');
  return stem;
}

char letter_of(Parameter parameter) {
  return std::string_view("Unsq").at(static_cast<int>(parameter));
}

}  // namespace bpds
