// Checks an LRAT proof, after Cruz-Filipe, Heule, Hunt, Kaufmann and Schneider-Kamp, "Efficient
// Certified RAT Verification".
//
// Each lemma comes with hints: the clauses that, once the lemma is assumed false, become unit one
// after another and end in a conflict. Such a lemma follows from the formula. A RAT lemma need not
// follow, but keeps a satisfiable formula satisfiable. So if the empty clause is reached, the
// formula is unsatisfiable. Only the clauses that are not yet deleted are held.
#include "trusted/checker/lrat.hpp"

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <cstdlib>
#include <set>
#include <span>
#include <stdexcept>
#include <unordered_map>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "trusted/checker/lrat_reader.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::checker {
namespace {

class LratChecker {
 public:
  LratChecker(std::vector<Clause> formula, LratReader& proof) : proof_(proof) {
    for (Clause& clause : formula)
      store(static_cast<ClauseId>(clauses_.size()) + 1, std::move(clause));
  }

  /// Checks one step. True if it adds the empty clause.
  bool check_step() {
    proof_.read(step_);
    if (step_.deletes) {
      for (const ClauseId deleted : step_.hints) clauses_.erase(deleted);
      return false;
    }
    if (step_.id <= 0 || clauses_.contains(step_.id))
      proof_.fail(fmt::format("{} is not free as a clause number", step_.id));
    make_room_for(step_.lemma);
    require_redundant(step_.lemma);
    backtrack(0);
    store(step_.id, step_.lemma);
    return step_.lemma.empty();
  }

 private:
  void make_room_for(const Clause& clause) {
    for (const int literal : clause) {
      if (std::abs(literal) >= std::ssize(values_))
        values_.resize(std::abs(literal) + std::size_t{1});
    }
  }

  void store(ClauseId id, Clause clause) {
    make_room_for(clause);
    clauses_.emplace(id, std::move(clause));
  }

  [[nodiscard]] const Clause& clause(ClauseId id) const {
    const auto entry = clauses_.find(id);
    if (entry == clauses_.end()) proof_.fail(fmt::format("hint {} names no clause", id));
    return entry->second;
  }

  [[nodiscard]] bool is_true(int literal) const {
    return values_[std::abs(literal)] == (literal > 0 ? 1 : -1);
  }

  void make_true(int literal) {
    if (is_true(literal)) return;
    assert(!is_true(-literal));
    values_[std::abs(literal)] = literal > 0 ? 1 : -1;
    trail_.push_back(std::abs(literal));
  }

  void backtrack(std::size_t length) {
    for (; trail_.size() > length; trail_.pop_back()) values_[trail_.back()] = 0;
  }

  /// Makes every literal but `spared` false. True if one is already true, which is a conflict.
  bool falsify(const Clause& literals, int spared) {
    return std::ranges::any_of(literals, [&](int literal) {
      if (literal == spared) return false;
      if (is_true(literal)) return true;
      make_true(-literal);
      return false;
    });
  }

  /// Each hint must have at most one literal that is not false. True once a hint has none.
  bool propagate(std::span<const ClauseId> hints) {
    for (const ClauseId hint : hints) {
      int open = 0;
      for (const int literal : clause(hint)) {
        if (is_true(-literal) || literal == open) continue;
        if (open != 0) proof_.fail(fmt::format("hint {} is neither unit nor falsified", hint));
        open = literal;
      }
      if (open == 0) return true;
      make_true(open);
    }
    return false;
  }

  /// Removes and returns the positive hints at the front of `hints`.
  static std::span<const ClauseId> take_group(std::span<const ClauseId>& hints) {
    const auto group = hints.first(std::ranges::find_if(hints, [](ClauseId id) { return id < 0; }) -
                                   hints.begin());
    hints = hints.subspan(group.size());
    return group;
  }

  void require_redundant(const Clause& lemma) {
    std::span<const ClauseId> hints = step_.hints;
    if (falsify(lemma, 0) || propagate(take_group(hints))) return;
    if (lemma.empty()) proof_.fail("the hints lead to no conflict");
    // RAT: every resolvent on the first literal must lead to a conflict.
    const int opposite = -lemma[0];
    const std::size_t shared = trail_.size();
    std::set<ClauseId> resolved;
    while (!hints.empty()) {
      const ClauseId partner = -hints[0];
      hints = hints.subspan(1);
      const auto group = take_group(hints);
      if (!falsify(clause(partner), opposite) && !propagate(group)) {
        proof_.fail(fmt::format("the resolvent with clause {} leads to no conflict", partner));
      }
      backtrack(shared);
      resolved.insert(partner);
    }
    const auto satisfies = [&](int literal) { return literal != opposite && is_true(literal); };
    for (const auto& [id, other] : clauses_) {
      if (std::ranges::count(other, opposite) > 0 && !resolved.contains(id) &&
          std::ranges::none_of(other, satisfies)) {
        proof_.fail(fmt::format(
            "the hints lead to no conflict, and as a RAT step they miss clause {}", id));
      }
    }
  }

  LratReader& proof_;
  std::unordered_map<ClauseId, Clause> clauses_;
  /// For each variable: 1, -1, or 0 while unassigned.
  std::vector<signed char> values_;
  std::vector<int> trail_;
  LratStep step_;
};

}  // namespace

void check_lrat(std::vector<Clause> formula, ByteStream& proof, const StopToken& stop) {
  LratReader reader(proof, std::ssize(formula));
  LratChecker checker(std::move(formula), reader);
  try {
    while (!checker.check_step()) stop.throw_if_requested();
  } catch (const std::runtime_error&) {
    reader.refuse_other_formats();
    throw;
  }
}

void check_lrat(ByteStream& formula, ByteStream& proof, const StopToken& stop) {
  std::vector<Clause> clauses;
  try {
    DimacsReader reader(formula);
    while (auto clause = reader.next()) {
      stop.throw_if_requested();
      clauses.push_back(std::move(*clause));
    }
  } catch (const InvalidEvidence& error) {
    // The formula is the question here, and no part of the evidence.
    throw InputError(error.what());
  }
  check_lrat(std::move(clauses), proof, stop);
}

}  // namespace bpds::checker
