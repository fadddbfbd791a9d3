#pragma once

#include <functional>
#include <optional>
#include <string>

#include "trusted/problem/named_scheme.hpp"
#include "trusted/util/big_numbers.hpp"

namespace bpds::deduce {

struct PublishedScheme {
  Big space;
  std::string description;
  /// Its claim is the problem. A graph takes a moment to build.
  std::function<NamedScheme()> build;
};

/// The one with the least space, among those for the problem's elements, members, probes and class.
std::optional<PublishedScheme> smallest_published(const Problem& problem);

}  // namespace bpds::deduce
