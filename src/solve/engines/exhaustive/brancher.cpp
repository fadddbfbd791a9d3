// Makes one node of the search from its parent.
//
// A node holds the candidates that may still join the chosen queries. Each branch takes one of them
// and keeps only the later ones, as schemes with an earlier one have been refuted. Where the
// chosen queries have symmetries, one branch stands for a whole orbit. This is orbital branching,
// after Ostrowski, Linderoth, Rossi and Smriglio.
//
// If a bit still lacks readers, its readers go first, and the branches end when too few are left.
#include "solve/engines/exhaustive/brancher.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "solve/engines/exhaustive/stabiliser.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::exhaustive {
namespace {

/// Where a node's subtree costs less than its symmetries would: with fewer live candidates than
/// these, and fewer queries left.
constexpr Brancher::Thresholds kFirstOrder{.orbits = 64, .embeddings = 24, .left = 8};
constexpr Brancher::Thresholds kSecondOrder{.orbits = 1024, .embeddings = 24, .left = 10};
/// Above this depth, crowding is a better guide than a bit's readers.
constexpr std::size_t kReadersDepth = 4;
/// Outweighs any crowding.
constexpr double kReadersFirst = 0x1p100;
/// A list is parted by its parent's scarcest bit if its tables have at least so many words in all.
constexpr std::size_t kLeastPartedWords = 64;

/// How much an orbit's size counts, against its crowding, in the order of branches: its power 3/16.
/// Square roots round alike on every machine, which the jobs of a split search rely on.
double size_factor(std::size_t size) {
  const double eighth_root = std::sqrt(std::sqrt(std::sqrt(static_cast<double>(size))));
  return eighth_root * std::sqrt(eighth_root);
}

}  // namespace

Problem peeled(Problem level, int degree) {
  if (degree < 2 || degree > level.universe || level.space < 2)
    throw InputError("a stored plan does not fit this search");
  level.universe -= degree - 1;
  level.probes = std::min(level.probes, --level.space);
  return level;
}

Brancher::Brancher(const Problem& problem, const Candidates& candidates, const Rules& rules)
    : problem_(problem),
      candidates_(candidates),
      rules_(rules),
      thresholds_(rules.version > 1 ? kSecondOrder : kFirstOrder),
      widest_(widest_query(problem).value_or(0)),
      room_(problem, candidates, rules.switches.simd) {}

Brancher::Brancher(const Brancher& above, const Candidates& candidates, int listed_degree)
    : problem_(peeled(above.problem_, above.rules_.listed_degree)),
      candidates_(candidates),
      rules_(above.rules_),
      thresholds_(above.thresholds_),
      widest_(widest_query(problem_).value_or(0)),
      room_(problem_, candidates, rules_.switches.simd,
            above.room_.projected(above.rules_.listed_degree - 1)),
      above_(&above),
      lifted_(above.candidates_.same_as(candidates)) {
  rules_.degree = 0;
  rules_.weights = rules_.weights && normalised(problem_) == problem_ && has_weights(problem_);
  rules_.listed_degree = listed_degree;
}

std::vector<Word> Brancher::usable() const {
  std::vector<Word> ids;
  for (int id = 0; id < candidates_.size(); ++id) {
    if (!rules_.skip_pinning || !candidates_.pins_a_bit(id))
      ids.push_back(candidates_.with_reads(id));
  }
  return ids;
}

void Brancher::fill_root(std::span<const Word> given, Path& path, Node& root) const {
  assert(path.empty() && std::ssize(given) < problem_.universe);
  root.shortfall = {candidates_.layout(), rules_.degree, rules_.listed_degree};
  root.fibres = room_.origin();
  for (const Word id : given) {
    path.push_back({id, nullptr, 0});
    root.shortfall.add(reads_of(candidates_.with_reads(id)));
    room_.split(Fibres(root.fibres), id, root.fibres);
  }
  root.may_be_symmetric = given.empty();
  root.live.assign(usable());
  root.live.keep_if([&](Word id) { return room_.has_room(root.fibres, id, left(path)); });
}

/// Most nodes end here.
bool Brancher::filter_live(const Node& parent, std::size_t position, std::size_t left, Node& node,
                           ProofLogger& log) const {
  const Word candidate = parent.live.ids()[position];
  const auto later = parent.live.ids().subspan(position + 1);
  Word* kept = node.live.reserve(later.size());

  node.live.set_size(parent.answers.columns > 0
                         ? room_.filter(parent.answers, candidate, left, later, kept)
                         : room_.filter(parent.fibres, candidate, left, later, kept));
  if (node.live.size() < left) {
    log.leaf(candidate);
    return false;
  }
  const unsigned reads = reads_of(candidate);
  const auto bit = parent.shortfall.scarcest_after(reads);
  if (!bit || later.size() * candidates_.words() < kLeastPartedWords ||
      put_readers_first(*bit, node) + (reads >> *bit & 1) >=
          static_cast<std::size_t>(parent.shortfall.of(*bit)))
    return true;
  log.leaf(candidate, *bit);
  return false;
}

bool Brancher::enter(const Node& parent, std::size_t rank, Path& path, Node& node,
                     ProofLogger& log) const {
  const std::size_t position = parent.position_of(rank);
  assert(position < parent.live.size() && left(path) > 1);
  const Word candidate = parent.live.ids()[position];
  path.push_back({candidate, parent.has_orbits ? &parent.orbits : nullptr, static_cast<int>(rank)});
  if (!filter_live(parent, position, left(path), node, log)) return false;
  // The checker drops the choice itself, and closes a node that has too few candidates left.
  assert(node.live.size() >= left(path) && std::ranges::count(node.live.ids(), candidate) == 0);
  log.branch(candidate);
  node.parent = &parent;
  node.shortfall = parent.shortfall;
  node.shortfall.add(reads_of(candidate));
  node.may_be_symmetric = parent.may_be_symmetric && !parent.extends;
  node.extends = false;
  node.embeddings.clear();
  if (!parent.embeddings.empty() && !is_small(path, node, thresholds_.embeddings) &&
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
  if (node.live.size() < left(path) ||
      std::cmp_greater(node.shortfall.total(), widest_ * left(path)))
    return 0;
  thread_local Weights storage;
  Weights* weights = rules_.weights ? &storage : nullptr;
  if (weights != nullptr) {
    weights->weigh(problem_, candidates_, path, node.live.ids());
    if (weights->shortest_supply(node.live.ids(), left(path)) > node.live.size()) return 0;
    weights->order(node.live);
  }
  const std::size_t by_bit = node.shortfall.rank_bits(node.live.ids(), room_.kernels());
  if (by_bit == 0) return 0;
  // The scarcest bit is chosen anew at each node. One bit for the whole search can save nodes, but
  // is slower on most problems.
  std::optional<int> first_bit;
  if (weights == nullptr && node.shortfall.total() > 0 && path.size() >= kReadersDepth &&
      by_bit <= node.live.size() - left(path))
    first_bit = node.shortfall.scarcest();
  if (!node.extends && is_small(path, node, thresholds_.orbits)) node.may_be_symmetric = false;
  const Node* parent = node.parent;
  const bool reads_tables =
      node.may_be_symmetric || parent == nullptr || parent->answers.columns == 0;
  if (reads_tables && parent != nullptr)
    room_.split(parent->fibres, path.back().candidate, node.fibres);
  if (node.may_be_symmetric) {
    group_into_orbits(path, first_bit, weights, node, log);
  } else if (first_bit) {
    put_readers_first(*first_bit, node);
  }
  const std::size_t branches = count_branches(left(path), weights, node);
  // Each branch leaves enough candidates after it.
  assert(branches == 0 || node.position_of(branches - 1) + left(path) <= node.live.size());
  if (branches == 0 || left(path) == 1) return branches;
  if (reads_tables) {
    room_.copy_answers(node.fibres, branches, node.live, node.answers);
  } else {
    room_.copy_answers(parent->answers, path.back().candidate, branches, node.live, node.answers);
  }
  return branches;
}

std::size_t Brancher::count_branches(std::size_t left, Weights* weights, const Node& node) const {
  const std::size_t kept =
      std::max(weights != nullptr ? weights->shortest_supply(node.live.ids(), left) : left,
               node.shortfall.shortest_supply(node.live.ids()));
  if (node.live.size() < kept) return 0;
  const std::size_t last_position = node.live.size() - kept;
  if (!node.has_orbits) return last_position + 1;
  const auto starts = node.orbits.starts();
  return std::ranges::upper_bound(starts, last_position) - starts.begin();
}

/// Returns their number.
std::size_t Brancher::put_readers_first(int bit, Node& node) const {
  const std::size_t size = node.live.size();
  Word* others = node.aside.reserve(size);
  Word* readers = node.parted.reserve(size);
  const std::size_t count = room_.kernels().part(node.live.ids(), bit, readers, others);
  std::copy_n(others, size - count, readers + count);
  node.parted.set_size(size);
  assert(std::ranges::is_partitioned(node.parted.ids(),
                                     [&](Word id) { return (reads_of(id) >> bit & 1) != 0; }));
  std::swap(node.live, node.parted);
  return count;
}

/// Near the root, and far from the leaves, even a short list of candidates has a large subtree.
bool Brancher::is_small(const Path& path, const Node& node, std::size_t least_live) const {
  return node.live.size() < least_live && path.size() > 3 && left(path) < thresholds_.left;
}

void Brancher::group_into_orbits(const Path& path, std::optional<int> first_bit,
                                 const Weights* weights, Node& node, ProofLogger& log) const {
  const Switches& switches = rules_.switches;
  std::vector<Relabelling> generators;
  if (switches.orbits) {
    std::vector<Word> queries(path.size());
    std::ranges::transform(path, queries.begin(), &Choice::candidate);
    generators = stabiliser_of(queries, candidates_, problem_.decoders,
                               switches.flips && closed_under_flips(problem_.decoders),
                               rules_.version > 1, node.extends);
  }
  node.may_be_symmetric = !generators.empty();
  for (const auto& generator : generators) log.symmetry(generator);
  node.orbits.build(node.live.ids(), generators, candidates_, [&](std::span<const Word> orbit) {
    const auto reads = [&](Word id) { return (reads_of(id) >> *first_bit & 1) != 0; };
    const double boost = first_bit && std::ranges::any_of(orbit, reads) ? kReadersFirst : 1;
    if (weights != nullptr && problem_.capacity > 1)
      return -static_cast<double>(weights->of(orbit[0]));
    return room_.crowding(node.fibres, orbit[0], left(path) - 1) * size_factor(orbit.size()) *
           boost;
  });
  // An orbit with a dead member is dead as a whole, so the orbits may lose candidates but gain
  // none.
  assert(node.orbits.ordered().size() <= node.live.size());
  node.live.assign(node.orbits.ordered());
  node.has_orbits = true;
  if (switches.isomorphs && path.size() < kMostEmbeddedChoices &&
      (path.empty() || !node.embeddings.empty())) {
    const int level = static_cast<int>(path.size());
    node.embeddings.push_back({Relabelling::identity(), level, (std::uint64_t{1} << level) - 1});
  }
}

}  // namespace bpds::exhaustive
