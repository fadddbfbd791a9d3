#pragma once

#include <vector>

#include "schemes/linear/rules.hpp"

namespace bpds::linear {

/// The image of each form and of each table.
struct Symmetry {
  std::vector<int> forms;
  std::vector<int> tables;
  auto operator<=>(const Symmetry&) const = default;
};

/// The group that keeps the answer of the query, what each table knows, and the patterns. The
/// identity is first, and is alone if the group is too large to list.
std::vector<Symmetry> symmetries_of(const LinearScheme& scheme, const StopToken& stop);

/// A few members of such a group that generate it.
std::vector<Symmetry> generators_of(const std::vector<Symmetry>& group);

/// The kinds of the image of a rule.
Letters image_of(const Letters& flips, const Symmetry& symmetry, const LinearScheme& scheme);

}  // namespace bpds::linear
