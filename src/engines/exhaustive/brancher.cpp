// Makes one node of the search from its parent.
//
// A node holds the candidates that may still join the chosen queries. Each branch takes one of them
// and keeps only the later ones, as families with an earlier one have been refuted. Where the
// chosen queries have symmetries, one branch stands for a whole orbit. This is orbital branching,
// after Ostrowski, Linderoth, Rossi and Smriglio.
#include "engines/exhaustive/brancher.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <cstdint>

#include "engines/exhaustive/stabiliser.hpp"

namespace bpds::exhaustive {
namespace {

/// Below these numbers of live candidates, a node's subtree costs less than its symmetries would.
constexpr std::size_t kLeastLiveForOrbits = 64;
constexpr std::size_t kLeastLiveForEmbeddings = 24;

/// How much an orbit's size counts, against its crowding, in the order of branches: its power 3/16.
/// Square roots round alike on every machine, which the jobs of a split search rely on.
double size_factor(std::size_t size) {
  const double eighth_root = std::sqrt(std::sqrt(std::sqrt(static_cast<double>(size))));
  return eighth_root * std::sqrt(eighth_root);
}

}  // namespace

Brancher::Brancher(const Problem& problem, const Candidates& candidates, const Rules& rules)
    : problem_(problem),
      candidates_(candidates),
      rules_(rules),
      demand_(problem.universe, problem.capacity),
      kernels_(Kernels::select(candidates.words(), rules.switches.simd)) {}

void Brancher::fill_root(std::span<const Word> given, Path& path, Node& root) const {
  assert(path.empty() && std::ssize(given) < problem_.universe);
  std::vector<Word> ids;
  for (int id = 0; id < candidates_.size(); ++id) {
    if (!rules_.skip_pinning || !candidates_.pins_a_bit(id)) ids.push_back(id);
  }
  LiveList all;
  all.assign(ids, candidates_);
  root.fibres = Kernels::first_fibres(candidates_, demand_, problem_.universe, problem_.capacity);
  for (const Word id : given) {
    path.push_back({id, nullptr, 0});
    const Fibres parent = root.fibres;
    kernels_.split(parent, candidates_.table(id), candidates_.words(), demand_,
                   static_cast<int>(left(path)), root.fibres);
  }
  root.may_be_symmetric = given.empty();
  kernels_.filter(root.fibres, candidates_, all, 0, left(path), root.live);
}

bool Brancher::enter(const Node& parent, std::size_t rank, Path& path, Node& node,
                     ProofLogger& log) const {
  const std::size_t position = parent.position_of(rank);
  assert(position < parent.live.size() && left(path) > 1);
  const Word candidate = parent.live.ids()[position];
  path.push_back({candidate, parent.has_orbits ? &parent.orbits : nullptr, static_cast<int>(rank)});
  kernels_.split(parent.fibres, candidates_.table(candidate), candidates_.words(), demand_,
                 static_cast<int>(left(path)), node.fibres);
  kernels_.filter(node.fibres, candidates_, parent.live, position + 1, left(path), node.live);
  if (node.live.size() < left(path)) {
    log.leaf(candidate);
    return false;
  }
  log.branch(candidate);
  node.may_be_symmetric = parent.may_be_symmetric;
  node.embeddings.clear();
  if (!parent.embeddings.empty() && !is_small(path, node, kLeastLiveForEmbeddings) &&
      path.size() <= kMostEmbeddedChoices)
    reject_isomorphs(parent, path, node, log);
  return true;
}

void Brancher::reject_isomorphs(const Node& parent, const Path& path, Node& node,
                                ProofLogger& log) const {
  node.embeddings = parent.embeddings;
  if (const auto refuter = extend_embeddings(node.embeddings, path, candidates_)) {
    log.image(refuter->level, refuter->relabelling);
    node.live.set_size(0);
  }
  for (std::size_t at = parent.embeddings.size();
       at < node.embeddings.size() && node.live.size() >= left(path); ++at) {
    const std::size_t before = node.live.size();
    remove_refuted(node.live, node.embeddings[at], path, candidates_);
    if (node.live.size() < before)
      log.image(node.embeddings[at].level, node.embeddings[at].relabelling);
  }
}

std::size_t Brancher::rank_branches(const Path& path, Node& node, ProofLogger& log) const {
  node.has_orbits = false;
  if (node.live.size() >= left(path)) group_into_orbits(path, node, log);
  if (node.live.size() < left(path)) return 0;
  const std::size_t last_position = node.live.size() - left(path);
  if (!node.has_orbits) return last_position + 1;
  const auto starts = node.orbits.starts();
  return std::ranges::upper_bound(starts, last_position) - starts.begin();
}

/// Near the root, and far from the leaves, even a short list of candidates has a large subtree.
bool Brancher::is_small(const Path& path, const Node& node, std::size_t least_live) const {
  return node.live.size() < least_live && path.size() > 3 && left(path) < 8;
}

void Brancher::group_into_orbits(const Path& path, Node& node, ProofLogger& log) const {
  const Switches& switches = rules_.switches;
  if (is_small(path, node, kLeastLiveForOrbits)) node.may_be_symmetric = false;
  if (!node.may_be_symmetric) return;
  std::vector<Relabelling> generators;
  if (switches.orbits) {
    std::vector<Word> family(path.size());
    std::ranges::transform(path, family.begin(), &Choice::candidate);
    generators = stabiliser_of(family, candidates_, problem_.decoders,
                               switches.flips && closed_under_flips(problem_.decoders));
  }
  node.may_be_symmetric = !generators.empty();
  for (const auto& generator : generators) log.symmetry(generator);
  node.orbits.build(node.live.ids(), generators, candidates_, [&](Word id, std::size_t size) {
    const double crowding =
        kernels_.crowding(node.fibres, candidates_.table(id), candidates_.words(), demand_,
                          static_cast<int>(left(path)) - 1);
    return crowding * size_factor(size);
  });
  node.live.assign(node.orbits.ordered(), candidates_);
  node.has_orbits = true;
  if (switches.isomorphs && path.size() < kMostEmbeddedChoices &&
      (path.empty() || !node.embeddings.empty())) {
    const int level = static_cast<int>(path.size());
    node.embeddings.push_back({Relabelling::identity(), level, (std::uint64_t{1} << level) - 1});
  }
}

}  // namespace bpds::exhaustive
