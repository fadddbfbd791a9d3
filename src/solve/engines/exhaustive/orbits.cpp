// Groups a node's candidates into orbits, by a breadth-first search along the generators. A
// symmetry of the node maps schemes to schemes, so an orbit lives or dies as a whole. Each member
// keeps a relabelling that leads to the first of its orbit, which isomorphs.cpp builds on.
#include "solve/engines/exhaustive/orbits.hpp"

#include <algorithm>
#include <bit>
#include <tuple>

namespace bpds::exhaustive {

void Orbits::index(std::span<const Word> live, const Candidates& candidates) {
  missing_ = static_cast<std::uint32_t>(live.size());
  const std::size_t slots = std::bit_ceil(3 * live.size() + 2);
  shift_ = 64 - std::countr_zero(slots);
  slots_.assign(slots, {0, missing_, kDead});
  for (std::uint32_t position = 0; position < live.size(); ++position) {
    const Word fingerprint = candidates.fingerprint(live[position]);
    slots_[slot_of(fingerprint)] = {fingerprint, position, kDead};
  }
  to_first_.assign(live.size(), Relabelling::identity());
}

void Orbits::build(std::span<const Word> live, std::span<const Relabelling> generators,
                   const Candidates& candidates,
                   const std::function<double(std::span<const Word>)>& priority) {
  index(live, candidates);
  std::vector<std::tuple<Candidates::Point, Relabelling, unsigned>> moves;
  for (const auto& generator : generators)
    moves.emplace_back(candidates.point_after(generator), generator.inverse(),
                       generator.moved_bits());

  struct Run {
    double priority;
    std::size_t begin;
    std::size_t end;
  };
  std::vector<Run> runs;
  std::vector<std::uint32_t> reached;
  // The run in which each position was met, counted from 1.
  std::vector<std::uint32_t> met_in(live.size() + 1);
  for (std::uint32_t first = 0; first < live.size(); ++first) {
    if (met_in[first] != 0) continue;
    const std::size_t begin = reached.size();
    bool alive = true;
    met_in[first] = first + 1;
    reached.push_back(first);
    for (std::size_t next = begin; next < reached.size(); ++next) {
      const std::uint32_t from = reached[next];
      for (const auto& [point, undo, moved] : moves) {
        if ((reads_of(live[from]) & moved) == 0) continue;
        const std::uint32_t to = place_of(candidates.fingerprint(live[from], point));
        if (met_in[to] == first + 1) continue;
        // A part of an orbit that was met earlier is cut off from this one by a dead member.
        if (to == missing_ || met_in[to] != 0) {
          alive = false;
          continue;
        }
        met_in[to] = first + 1;
        to_first_[to] = undo.then(to_first_[from]);
        reached.push_back(to);
      }
    }
    if (!alive) continue;
    ordered_.clear();
    for (std::size_t at = begin; at < reached.size(); ++at) ordered_.push_back(live[reached[at]]);
    runs.push_back({priority(ordered_), begin, reached.size()});
  }

  std::ranges::sort(runs, [](const Run& left, const Run& right) {
    return left.priority != right.priority ? left.priority > right.priority
                                           : left.begin < right.begin;
  });
  ordered_.clear();
  starts_.clear();
  for (const Run& run : runs) {
    const int rank = static_cast<int>(starts_.size());
    starts_.push_back(static_cast<std::uint32_t>(ordered_.size()));
    for (std::size_t at = run.begin; at < run.end; ++at) {
      slots_[slot_of(candidates.fingerprint(live[reached[at]]))].rank = rank;
      ordered_.push_back(live[reached[at]]);
    }
  }
}

}  // namespace bpds::exhaustive
