// Walks a search tree, and extends the families that peeling lists (docs/trust/peeling.md).
//
// A family of one level becomes one of the level above by a new last bit and some more queries. The
// new bit is one of the least degree. So the queries that do not read it are chosen first, and then
// it is known how many readers every bit needs. Families come in depth-first order, and most share
// all but their last query with the one before. So the candidates with room are kept for each
// prefix.
#include "solve/engines/exhaustive/depth_first.hpp"

#include <algorithm>
#include <bit>
#include <cassert>

namespace bpds::exhaustive {
namespace {

/// With fewer readers to choose from, the symmetries of a family cost more than they save. Below
/// the first level they save more, as each copy of a family would be extended again.
constexpr std::size_t kLeastSymmetricReaders = 128;
constexpr std::size_t kLeastSymmetricBelow = 2;

/// Whether some bit of a complete family has fewer than `least` readers. For an extension, also
/// whether one with just so many comes before the last bit, in the order that the checker has too.
bool has_lesser_bit(const Candidates& candidates, const Path& family, int least,
                    bool is_extension) {
  const Layout& layout = candidates.layout();
  std::array<int, limits::kSearchSpace> degrees{};
  for (const Choice& choice : family) {
    for (unsigned reads = reads_of(choice.candidate); reads != 0; reads &= reads - 1)
      ++degrees[std::countr_zero(reads)];
  }
  const int last = candidates.space() - 1;
  if (is_extension) least = degrees[last];
  unsigned tied = 0;
  for (int bit = 0; bit <= last; ++bit) {
    if (layout[bit] != layout[last]) continue;
    if (degrees[bit] < least) return true;
    if (is_extension && degrees[bit] == least && bit < last) tied |= 1U << bit;
  }
  const auto rejected_without = [&](int bit) {
    thread_local std::vector<Word> rejected;
    rejected.assign(candidates.all_memories().begin(), candidates.all_memories().end());
    for (const Choice& choice : family) {
      if ((reads_of(choice.candidate) >> bit & 1) != 0) continue;
      const Word* table = candidates.table(choice.candidate);
      for (Word& word : rejected) word &= ~*table++;
    }
    int count = 0;
    for (const Word word : rejected) count += std::popcount(word);
    return count;
  };
  const int own = tied != 0 ? rejected_without(last) : 0;
  for (; tied != 0; tied &= tied - 1) {
    if (rejected_without(std::countr_zero(tied)) < own) return true;
  }
  return false;
}

bool reads_last(const Brancher& brancher, Word id) {
  return reads_of(id) >> (brancher.candidates().space() - 1) != 0;
}

}  // namespace

void DepthFirstSearch::take_branches(const Brancher& brancher, const Node& node, std::size_t first,
                                     std::size_t end, Path& path, ProofLogger& log) {
  if (brancher.left(path) == 1) {
    for (std::size_t rank = first; rank < end; ++rank)
      complete(brancher, node.live.ids()[node.position_of(rank)], path, log);
    return;
  }
  std::deque<Node>& nodes = level_of(brancher).nodes;
  if (nodes.size() < path.size() + 2) nodes.resize(path.size() + 2);
  Node& child = nodes[path.size() + 1];
  for (std::size_t rank = first; rank < end; ++rank) {
    on_node(brancher, node.live.size() - node.position_of(rank));
    if (brancher.enter(node, rank, path, child, log)) {
      take_node(brancher, child, path, log);
      log.close();
    }
    path.pop_back();
  }
}

void DepthFirstSearch::take_node(const Brancher& brancher, Node& node, Path& path,
                                 ProofLogger& log) {
  take_branches(brancher, node, 0, brancher.rank_branches(path, node, log), path, log);
}

void DepthFirstSearch::complete(const Brancher& brancher, Word last, Path& path, ProofLogger& log) {
  path.push_back({last, nullptr, 0});
  if (brancher.above() == nullptr) {
    std::vector<Word> queries(path.size());
    std::ranges::transform(path, queries.begin(), &Choice::candidate);
    on_scheme(queries, brancher.candidates());
  } else if (has_lesser_bit(brancher.candidates(), path, brancher.rules().listed_degree,
                            level_of(brancher).given > 0)) {
    log.leaf(last);
  } else {
    log.branch(last);
    on_family(brancher, [&] { extend(brancher, path, log); });
    log.close();
  }
  path.pop_back();
}

void DepthFirstSearch::extend(const Brancher& below, const Path& family, ProofLogger& log) {
  const Brancher& brancher = *below.above();
  Level& level = level_of(brancher);
  if (level.given == 0) {
    level.given = family.size();
    level.prefixes.resize(brancher.problem().universe);
    level.nodes.resize(brancher.problem().universe + 1);
    Prefix& root = level.prefixes[0];
    root.fibres = brancher.room().origin();
    root.live.assign(brancher.usable());
  }
  std::size_t same = 0;
  while (same < level.path.size() && same + 1 < family.size() &&
         level.path[same].candidate == below.lifted(family[same].candidate))
    ++same;
  level.path.resize(same);
  for (const Choice& choice : std::span(family).subspan(same))
    push_prefix(brancher, below.lifted(choice.candidate),
                level.prefixes[level.path.size()].live.ids());
  add_queries(brancher, log);
}

void DepthFirstSearch::push_prefix(const Brancher& brancher, Word chosen,
                                   std::span<const Word> ids) {
  Level& level = level_of(brancher);
  const Prefix& parent = level.prefixes[level.path.size()];
  level.path.push_back({chosen, nullptr, 0});
  Prefix& prefix = level.prefixes[level.path.size()];
  const std::size_t missing =
      brancher.problem().universe - std::max(level.path.size(), level.given);
  prefix.live.assign(ids);
  if (std::cmp_greater_equal(brancher.rules().degree, missing))
    prefix.live.keep_if([&](Word id) { return reads_last(brancher, id); });
  if (prefix.live.size() < missing) return prefix.live.set_size(0);
  on_node(brancher, prefix.live.size());
  brancher.room().split(parent.fibres, chosen, prefix.fibres);
  prefix.live.set_size(brancher.room().sift(prefix.fibres, brancher.left(level.path),
                                            prefix.live.ids(), missing, prefix.live.reserve(0)));
}

/// None of the queries so far reads the last bit.
void DepthFirstSearch::add_queries(const Brancher& brancher, ProofLogger& log) {
  Level& level = level_of(brancher);
  Path& path = level.path;
  LiveList& live = level.prefixes[path.size()].live;
  if (live.size() < brancher.left(path)) return;
  Word* first = live.reserve(0);
  const std::size_t others =
      std::stable_partition(first, first + live.size(),
                            [&](Word id) { return !reads_last(brancher, id); }) -
      first;
  for (std::size_t at = 0; at < others; ++at) {
    const Word other = live.ids()[at];
    if (brancher.left(path) == 1) {
      complete(brancher, other, path, log);
      continue;
    }
    log.branch(other);
    push_prefix(brancher, other, live.ids().subspan(at + 1));
    add_queries(brancher, log);
    path.pop_back();
    log.close();
  }
  add_readers(brancher, live.ids().subspan(others), log);
}

void DepthFirstSearch::add_readers(const Brancher& brancher, std::span<const Word> readers,
                                   ProofLogger& log) {
  Level& level = level_of(brancher);
  Path& path = level.path;
  const std::size_t left = brancher.left(path);
  if (readers.size() < left) return;
  Node& root = level.nodes[path.size()];
  root.shortfall = {brancher.candidates().layout(), brancher.rules().degree,
                    static_cast<int>(left)};
  for (const Choice& choice : path) root.shortfall.add(reads_of(choice.candidate));
  if (std::cmp_greater(root.shortfall.total(), brancher.widest() * left)) return;
  root.parent = nullptr;
  root.extends = true;
  root.may_be_symmetric = readers.size() >= (brancher.above() == nullptr ? kLeastSymmetricReaders
                                                                         : kLeastSymmetricBelow);
  root.embeddings.clear();
  root.fibres = level.prefixes[path.size()].fibres;
  root.live.assign(readers);
  take_node(brancher, root, path, log);
}

}  // namespace bpds::exhaustive
