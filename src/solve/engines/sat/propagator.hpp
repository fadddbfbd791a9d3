// Unit propagation with two watched literals, as in Chaff. A clause can become unit only when one
// of its two watched literals becomes false, so no other clause is looked at.
#pragma once

#include <algorithm>
#include <array>
#include <cassert>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

namespace bpds::sat {

/// Unit propagation with two watched literals, for replaying a proof. It tries the clauses that are
/// already in the core first, which keeps the core small.
class Propagator {
 public:
  using ClauseId = std::uint32_t;
  static constexpr ClauseId kNone = UINT32_MAX;

  /// Stores a clause of distinct literals. It takes no part until it is attached.
  ClauseId store(std::span<const int> literals);
  [[nodiscard]] ClauseId size() const { return static_cast<ClauseId>(clauses_.size()); }
  [[nodiscard]] std::span<const int> literals(ClauseId clause) const {
    return std::span(literals_).subspan(clauses_[clause].start, clauses_[clause].size);
  }

  /// Starts watching a clause, with its literals that are not false, or were falsified last, in
  /// front.
  void attach(ClauseId clause);
  void detach(ClauseId clause);
  [[nodiscard]] bool in_core(ClauseId clause) const { return clauses_[clause].in_core; }
  void add_to_core(ClauseId clause);

  [[nodiscard]] bool is_true(int literal) const { return is_true_[slot(literal)] != 0; }
  [[nodiscard]] ClauseId& reason(int literal) { return variables_[slot(literal) / 2].reason; }
  [[nodiscard]] std::span<const int> trail() const { return trail_; }
  void assign(int literal, ClauseId reason);
  /// Returns a falsified clause, or kNone.
  ClauseId propagate();
  void backtrack(std::size_t length);

 private:
  struct Clause {
    std::size_t start;
    std::uint32_t size;
    bool attached = false;
    bool in_core = false;
  };
  struct Watch {
    ClauseId clause;
    /// If this literal is true, the clause need not be looked at.
    int blocker;
  };
  struct Variable {
    ClauseId reason = kNone;
    std::size_t position = 0;
  };

  static std::size_t slot(int literal) {
    return literal > 0 ? 2 * std::size_t(literal) : 2 * std::size_t(-literal) + 1;
  }
  std::vector<Watch>& watches(int literal, bool core) {
    return watches_[slot(literal)][core ? 1 : 0];
  }
  void watch(ClauseId clause);
  ClauseId visit_watches(int falsified, bool core);

  std::vector<int> literals_;
  std::vector<Clause> clauses_;
  std::vector<std::array<std::vector<Watch>, 2>> watches_;
  std::vector<char> is_true_;
  std::vector<Variable> variables_;
  std::vector<int> trail_;
  std::size_t core_done_ = 0;
  std::size_t others_done_ = 0;
};

inline Propagator::ClauseId Propagator::store(std::span<const int> literals) {
  for (const int literal : literals) {
    if (slot(literal) < is_true_.size()) continue;
    variables_.resize(slot(literal) / 2 + 1);
    is_true_.resize(2 * variables_.size());
    watches_.resize(2 * variables_.size());
  }
  clauses_.push_back({literals_.size(), static_cast<std::uint32_t>(literals.size())});
  literals_.insert(literals_.end(), literals.begin(), literals.end());
  return size() - 1;
}

inline void Propagator::attach(ClauseId clause) {
  const auto members = std::span(literals_).subspan(clauses_[clause].start, clauses_[clause].size);
  if (members.size() < 2) return;
  const auto falsified_at = [&](int literal) {
    return is_true(-literal) ? variables_[slot(literal) / 2].position : SIZE_MAX;
  };
  std::ranges::partial_sort(members, members.begin() + 2, std::greater<>(), falsified_at);
  watch(clause);
}

inline void Propagator::watch(ClauseId clause) {
  const auto members = literals(clause);
  watches(members[0], in_core(clause)).push_back({clause, members[1]});
  watches(members[1], in_core(clause)).push_back({clause, members[0]});
  clauses_[clause].attached = true;
}

inline void Propagator::detach(ClauseId clause) {
  if (!clauses_[clause].attached) return;
  for (const int literal : literals(clause).first(2)) {
    auto& list = watches(literal, in_core(clause));
    *std::ranges::find(list.rbegin(), list.rend(), clause, &Watch::clause) = list.back();
    list.pop_back();
  }
  clauses_[clause].attached = false;
}

inline void Propagator::add_to_core(ClauseId clause) {
  const bool attached = clauses_[clause].attached;
  detach(clause);
  clauses_[clause].in_core = true;
  if (attached) watch(clause);
}

inline void Propagator::assign(int literal, ClauseId reason) {
  assert(!is_true(literal) && !is_true(-literal));
  is_true_[slot(literal)] = 1;
  variables_[slot(literal) / 2] = {reason, trail_.size()};
  trail_.push_back(literal);
}

inline Propagator::ClauseId Propagator::propagate() {
  ClauseId conflict = kNone;
  while (conflict == kNone && others_done_ < trail_.size()) {
    const bool core = core_done_ < trail_.size();
    conflict = visit_watches(-trail_[core ? core_done_++ : others_done_++], core);
  }
  return conflict;
}

inline Propagator::ClauseId Propagator::visit_watches(int falsified, bool core) {
  auto& list = watches(falsified, core);
  for (std::size_t at = 0; at < list.size();) {
    Watch& entry = list[at++];
    if (is_true(entry.blocker)) continue;
    const auto members =
        std::span(literals_).subspan(clauses_[entry.clause].start, clauses_[entry.clause].size);
    if (members[0] == falsified) std::swap(members[0], members[1]);
    entry.blocker = members[0];
    if (is_true(members[0])) continue;
    const auto open = std::find_if(members.begin() + 2, members.end(),
                                   [&](int literal) { return !is_true(-literal); });
    if (open != members.end()) {
      std::swap(members[1], *open);
      watches(members[1], core).push_back(entry);
      list[--at] = list.back();
      list.pop_back();
    } else if (is_true(-members[0])) {
      return entry.clause;
    } else {
      assign(members[0], entry.clause);
    }
  }
  return kNone;
}

inline void Propagator::backtrack(std::size_t length) {
  for (; trail_.size() > length; trail_.pop_back()) is_true_[slot(trail_.back())] = 0;
  core_done_ = others_done_ = length;
}

}  // namespace bpds::sat
