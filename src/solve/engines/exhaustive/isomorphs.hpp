#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "solve/engines/exhaustive/live_list.hpp"
#include "solve/engines/exhaustive/orbits.hpp"

namespace bpds::exhaustive {

/// One choice on the path from the root.
struct Choice {
  Word candidate;
  /// The orbits of the node that made the choice, if it has any, and the rank that it took.
  const Orbits* orbits;
  int rank;
};

/// A relabelling that maps some of the chosen queries onto the first `level` choices. Whatever it
/// maps to a candidate that the node after those choices has already refuted, is refuted here too.
struct Embedding {
  Relabelling relabelling;
  int level;
  /// Which choices it maps onto the first `level`.
  std::uint64_t used;
};

/// Embeddings name choices by the bits of one word.
inline constexpr int kMostEmbeddedChoices = 63;

/// Adds the embeddings that use the last choice of `path` to those of the path before it. If one
/// shows that the path itself is already refuted, it stops and returns that one.
std::optional<Embedding> extend_embeddings(std::vector<Embedding>& embeddings,
                                           std::span<const Choice> path,
                                           const Candidates& candidates);

/// Removes the candidates that `embedding` shows to be refuted.
void remove_refuted(LiveList& live, const Embedding& embedding, std::span<const Choice> path,
                    const Candidates& candidates);

}  // namespace bpds::exhaustive
