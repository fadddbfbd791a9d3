// Unit propagation with two watched literals, as in Chaff. A clause can become unit only when one
// of its two watched literals becomes false, so no other clause is looked at.
#include "solve/engines/sat/propagator.hpp"

#include <algorithm>
#include <cassert>
#include <functional>

namespace bpds::sat {

Propagator::ClauseId Propagator::store(std::span<const int> literals) {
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

void Propagator::attach(ClauseId clause) {
  const auto members = std::span(literals_).subspan(clauses_[clause].start, clauses_[clause].size);
  if (members.size() < 2) return;
  const auto falsified_at = [&](int literal) {
    return is_true(-literal) ? variables_[slot(literal) / 2].position : SIZE_MAX;
  };
  std::ranges::partial_sort(members, members.begin() + 2, std::greater<>(), falsified_at);
  watch(clause);
}

void Propagator::watch(ClauseId clause) {
  const auto members = literals(clause);
  watches(members[0], in_core(clause)).push_back({clause, members[1]});
  watches(members[1], in_core(clause)).push_back({clause, members[0]});
  clauses_[clause].attached = true;
}

void Propagator::detach(ClauseId clause) {
  if (!clauses_[clause].attached) return;
  for (const int literal : literals(clause).first(2)) {
    auto& list = watches(literal, in_core(clause));
    *std::ranges::find(list.rbegin(), list.rend(), clause, &Watch::clause) = list.back();
    list.pop_back();
  }
  clauses_[clause].attached = false;
}

void Propagator::add_to_core(ClauseId clause) {
  const bool attached = clauses_[clause].attached;
  detach(clause);
  clauses_[clause].in_core = true;
  if (attached) watch(clause);
}

void Propagator::assign(int literal, ClauseId reason) {
  assert(!is_true(literal) && !is_true(-literal));
  is_true_[slot(literal)] = 1;
  variables_[slot(literal) / 2] = {reason, trail_.size()};
  trail_.push_back(literal);
}

Propagator::ClauseId Propagator::propagate() {
  ClauseId conflict = kNone;
  while (conflict == kNone && others_done_ < trail_.size()) {
    const bool core = core_done_ < trail_.size();
    conflict = visit_watches(-trail_[core ? core_done_++ : others_done_++], core);
  }
  return conflict;
}

Propagator::ClauseId Propagator::visit_watches(int falsified, bool core) {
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

void Propagator::backtrack(std::size_t length) {
  for (; trail_.size() > length; trail_.pop_back()) is_true_[slot(trail_.back())] = 0;
  core_done_ = others_done_ = length;
}

}  // namespace bpds::sat
