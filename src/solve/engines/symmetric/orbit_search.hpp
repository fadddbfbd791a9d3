// Joins orbits of the search's own candidates, under the room rule. The
// scheme is symmetric after each step, so one member shows whether its whole orbit may have room. A
// union that falls just short is completed by the exhaustive search.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <unordered_map>
#include <utility>
#include <vector>

#include "solve/engines/exhaustive/chain_step.hpp"
#include "solve/engines/exhaustive/search.hpp"
#include "solve/engines/exhaustive/shapes.hpp"
#include "solve/engines/symmetric/union_search.hpp"

namespace bpds::symmetric {

/// Searches the listed queries of one problem, where they are few enough for many quick tries.
class OrbitSearch {
 public:
  static bool suits(const Problem& problem);

  OrbitSearch(const Problem& problem, const Switches& switches, const StopToken& stop);

  /// The largest union of orbits that a depth-first search meets in `tries` steps. If that is only
  /// a few queries short, the exhaustive search tries to complete it.
  [[nodiscard]] Queries unite_orbits(const Symmetry& symmetry, int tries, Random& random,
                                     const StopToken& stop) const;

 private:
  [[nodiscard]] std::vector<Orbit> orbits_under(const Symmetry& symmetry) const;

  Problem problem_;

  exhaustive::Candidates candidates_;
  exhaustive::Brancher brancher_;
  std::unordered_map<exhaustive::Word, exhaustive::Word> by_fingerprint_;
};

using exhaustive::Word;
inline constexpr double kMostTableWords = 8e6;
inline constexpr double kMostCandidates = 3e5;
inline constexpr int kMostCompleted = 3;
inline constexpr std::uint64_t kMostCompletionNodes = 2'000;

class SchemeWithRoom : public PartialScheme {
 public:
  SchemeWithRoom(const exhaustive::RoomRule& room, std::size_t universe) : room_(room) {
    levels_.push_back({room.origin(), {}, 0, universe});
  }

  /// Only the members that are still missing need room.
  bool push(const Orbit& orbit) override {
    if (levels_.size() == depth_ + 1) levels_.emplace_back();
    Level& next = levels_[depth_ + 1];
    next.fibres = levels_[depth_].fibres;
    next.left = levels_[depth_].left;
    for (const Word id : std::span(orbit).first(std::min(orbit.size(), next.left))) {
      if (!room_.has_room(next.fibres, id, next.left--)) return false;
      std::swap(next.fibres, next.before_last);
      room_.split(next.before_last, next.last = id, next.fibres);
    }
    ++depth_;
    return true;
  }
  void pop() override { --depth_; }

  void keep_joinable(std::vector<const Orbit*>& orbits) override {
    const Level& level = levels_[depth_];
    const std::span leaders(leaders_.reserve(orbits.size()), orbits.size());
    std::ranges::transform(orbits, leaders.begin(),
                           [](const Orbit* orbit) { return orbit->front(); });
    Word* kept = kept_.reserve(leaders.size());
    const Word* const end =
        kept + room_.filter(level.before_last, level.last, level.left, leaders, kept);
    std::size_t count = 0;
    for (const Orbit* orbit : orbits) {
      if (kept + count != end && kept[count] == orbit->front()) orbits[count++] = orbit;
    }
    orbits.resize(count);
  }

 private:
  struct Level {
    exhaustive::Fibres fibres;
    /// The fibres without the last query, and that one.
    exhaustive::Fibres before_last;
    Word last = 0;
    std::size_t left = 0;
  };

  const exhaustive::RoomRule& room_;
  std::vector<Level> levels_;
  std::size_t depth_ = 0;
  exhaustive::LiveList leaders_;
  exhaustive::LiveList kept_;
};

inline bool OrbitSearch::suits(const Problem& problem) {
  if (exhaustive::refusal(problem) || problem.decoders.kind == Decoders::Kind::kThreeTable)
    return false;
  const double candidates = exhaustive::estimate_query_count(problem);
  return candidates <= kMostCandidates &&
         candidates * exhaustive::table_words(problem.space) <= kMostTableWords;
}

inline OrbitSearch::OrbitSearch(const Problem& problem, const Switches& switches,
                                const StopToken& stop)
    : problem_(problem),

      candidates_(problem, Layout(problem.space), stop),
      brancher_(problem, candidates_, {switches}) {
  for (int id = 0; id < candidates_.size(); ++id) by_fingerprint_[candidates_.fingerprint(id)] = id;
}

/// Only queries that reject the memory of zeros are used, which then stores the empty set.
inline std::vector<Orbit> OrbitSearch::orbits_under(const Symmetry& symmetry) const {
  std::vector<exhaustive::Candidates::Point> points;
  for (const Permutation& member : symmetry.members) {
    auto relabelling = exhaustive::Relabelling::identity();
    for (int bit = 0; bit < problem_.space; ++bit)
      relabelling.literal[bit] = static_cast<std::uint8_t>(2 * member[bit]);
    points.push_back(candidates_.point_after(relabelling));
  }
  std::vector<Orbit> orbits;
  std::vector<bool> met(candidates_.size());
  for (int id = 0; id < candidates_.size(); ++id) {
    if (met[id] || candidates_.answer(id, 0)) continue;
    Orbit& orbit = orbits.emplace_back();
    for (const auto& point : points) {
      const Word image = by_fingerprint_.at(candidates_.fingerprint(id, point));
      if (!met[image]) orbit.push_back(image);
      met[image] = true;
    }
  }
  return orbits;
}

inline Queries OrbitSearch::unite_orbits(const Symmetry& symmetry, int tries, Random& random,
                                         const StopToken& stop) const {
  SchemeWithRoom scheme(brancher_.room(), problem_.universe);
  const Orbit ids =
      largest_union(scheme, orbits_under(symmetry), problem_.universe, tries, random, stop);
  Queries queries(ids.size());
  std::ranges::transform(ids, queries.begin(), [&](Word id) { return candidates_.query(id); });
  const auto missing = problem_.universe - std::ssize(ids);
  if (missing == 0 || missing > kMostCompleted || stop.requested()) return queries;
  try {
    std::uint64_t nodes = 0;
    return search_tree(brancher_, {.given = ids, .node_limit = kMostCompletionNodes}, stop, nodes)
        .value_or(queries);
  } catch (const exhaustive::OutOfNodes&) {
    return queries;
  }
}

}  // namespace bpds::symmetric
