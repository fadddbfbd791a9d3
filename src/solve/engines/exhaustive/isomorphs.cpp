// Rejects copies of schemes that the search has already refuted.
//
// Suppose that a relabelling maps some of the chosen queries onto the first few choices. Any scheme
// here then has an image below that ancestor, and the image cannot hold a candidate that the
// ancestor has refuted. Such relabellings are kept from node to node, and each is extended when a
// new choice falls into the orbit of the ancestor's next one. This is the image rule of
// docs/trust/search.md.
#include "solve/engines/exhaustive/isomorphs.hpp"

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace bpds::exhaustive {
namespace {

/// Very symmetric schemes have exponentially many embeddings, and any subset of them is sound.
constexpr std::size_t kMostEmbeddings = 256;

}  // namespace

std::optional<Embedding> extend_embeddings(std::vector<Embedding>& embeddings,
                                           std::span<const Choice> path,
                                           const Candidates& candidates) {
  const int chosen = static_cast<int>(path.size());
  const std::size_t inherited = embeddings.size();
  for (std::size_t at = 0; at < embeddings.size(); ++at) {
    const Embedding embedding = embeddings[at];
    assert(embedding.level < chosen && path[embedding.level].orbits != nullptr);
    const Choice& next = path[embedding.level];
    const bool can_grow =
        embedding.level + 1 < chosen && path[embedding.level + 1].orbits != nullptr;
    // An inherited embedding has been tried on the older choices, and has kept the newest alive.
    if (at < inherited && !can_grow) continue;
    const auto point = candidates.point_after(embedding.relabelling);
    for (int choice = at < inherited ? chosen - 1 : 0; choice < chosen; ++choice) {
      if ((embedding.used >> choice & 1) != 0) continue;
      const Word image = candidates.fingerprint(path[choice].candidate, point);
      const int rank = next.orbits->rank_of(image);
      if (rank < next.rank) return embedding;
      if (rank > next.rank || !can_grow || embeddings.size() >= kMostEmbeddings) continue;
      const std::uint64_t used = embedding.used | std::uint64_t{1} << choice;
      // Two embeddings of one subset differ by a symmetry of their target, and refute the same.
      if (std::ranges::count(std::span(embeddings).subspan(inherited), used, &Embedding::used) > 0)
        continue;
      embeddings.push_back(
          {embedding.relabelling.then(next.orbits->to_first(image)), embedding.level + 1, used});
    }
  }
  return std::nullopt;
}

void remove_refuted(LiveList& live, const Embedding& embedding, std::span<const Choice> path,
                    const Candidates& candidates) {
  const Choice& next = path[embedding.level];
  const auto point = candidates.point_after(embedding.relabelling);
  // In a loop of their own, the products do not wait for the jumps of the look-ups.
  thread_local std::vector<Word> images;
  if (images.size() < live.size()) images.resize(live.size());
  Word* image = images.data();
  std::ranges::transform(live.ids(), image,
                         [&](Word id) { return candidates.fingerprint(id, point); });
  live.keep_if([&, &orbits = *next.orbits, least = next.rank](Word /*id*/) {
    return orbits.rank_of(*image++) >= least;
  });
}

}  // namespace bpds::exhaustive
