#pragma once

#include <optional>
#include <string>
#include <vector>

#include "trusted/problem/decoders.hpp"

namespace bpds::discover {

/// The image of each table.
using Permutation = std::vector<int>;

/// The query that all elements share, each in its own cells.
struct Tree {
  std::string name;
  int tables;
  /// If this is left open, it is any function of one bit from each table.
  std::optional<Query> query;
  /// Renamings of the tables that keep it, up to negating their bits. The identity is first. They
  /// are all there if there are few, and always for at most seven tables.
  std::vector<Permutation> symmetries;
  /// An open query depends only on how many of the bits are 1.
  bool counts = false;
};

/// Those whose schemes make at most so many probes and are in the class. Throws InputError if the
/// class needs more probes.
std::vector<Tree> trees_for(int probes, bool adaptive, const Decoders& decoders);

}  // namespace bpds::discover
