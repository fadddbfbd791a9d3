// Turns a solver's proof into LRAT by backward checking, after Wetzler, Heule and Hunt, "DRAT-trim:
// Efficient Checking and Trimming Using Expressive Clausal Proofs".
//
// A forward pass replays the proof up to its first conflict. A backward pass then finds hints for
// just those lemmas that the conflict rests on. Nothing here is trusted, as the checker reads the
// result.
//
// A proof under a cube becomes one about the whole formula if each lemma also gets the cube's
// negation: assuming the lemma false then assumes the cube, so its units are needed as hints no
// more.
#include "solve/engines/sat/elaborate.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "solve/engines/sat/propagator.hpp"
#include "support/util/writing.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::sat {
namespace {

using ClauseId = Propagator::ClauseId;
constexpr ClauseId kNone = Propagator::kNone;

class Elaborator : public encode::ClauseSink {
 public:
  explicit Elaborator(const StopToken& stop) : stop_(stop) {}

  void add_clause(std::span<const int> clause) override {
    stop_.throw_if_requested();
    store({clause.begin(), clause.end()});
    ++originals_;
  }

  /// Call it after the formula's last clause. The cube is known first, so nothing else implies it.
  void assume(std::span<const int> cube) {
    for (const int literal : cube) {
      const ClauseId unit = clauses_.store(std::array{literal});
      clauses_.attach(unit);
      clauses_.assign(literal, unit);
      clauses_.add_to_core(unit);
      negated_cube_.push_back(-literal);
    }
    clauses_.propagate();
  }

  void replay(std::FILE* proof, ProofFormat format) {
    for (ClauseId clause = 0; clause < originals_ && conflict_ == kNone; ++clause) activate(clause);
    for (ProofLine line; conflict_ == kNone && read_proof_line(proof, format, line);) {
      stop_.throw_if_requested();
      if (line.deletes) {
        remove(line.literals);
      } else {
        const ClauseId lemma = store(line.literals);
        events_.push_back({Event::kLemma, lemma, clauses_.trail().size()});
        activate(lemma);
      }
    }
    if (conflict_ == kNone) throw InternalError("the solver's proof reaches no conflict");
  }

  void find_hints() {
    record_lemma(clauses_.store({}), conflict_);
    for (auto event = events_.rbegin(); event != events_.rend(); ++event) {
      stop_.throw_if_requested();
      clauses_.backtrack(event->trail_length);
      if (event->kind == Event::kDeletion) {
        clauses_.attach(event->clause);
        continue;
      }
      clauses_.detach(event->clause);
      if (!clauses_.in_core(event->clause)) continue;
      record_lemma(event->clause,
                   event->kind == Event::kUnit ? event->source : refute_negation(event->clause));
      clauses_.backtrack(event->trail_length);
    }
  }

  void write(AtomicFile& lrat) const {
    std::vector<std::int64_t> numbers(clauses_.size());
    for (ClauseId clause = 0; clause < originals_; ++clause)
      numbers[clause] = clause + std::int64_t{1};
    std::int64_t last = originals_;
    std::string text;
    const auto put = [&](std::int64_t number) {
      text.append(fmt::format_int(number).c_str()) += ' ';
    };
    for (auto lemma = lemmas_.rbegin(); lemma != lemmas_.rend(); ++lemma) {
      stop_.throw_if_requested();
      text.clear();
      put(numbers[lemma->clause] = ++last);
      const auto literals = clauses_.literals(lemma->clause);
      for (const int literal : literals) put(literal);
      for (const int literal : negated_cube_) {
        if (std::ranges::count(literals, literal) == 0) put(literal);
      }
      put(0);
      for (const ClauseId hint : lemma->hints) {
        if (hint < originals_ || hint >= originals_ + negated_cube_.size()) put(numbers[hint]);
      }
      text += "0\n";
      if (!lemma->last_used.empty() &&
          (std::next(lemma) != lemmas_.rend() || !negated_cube_.empty())) {
        put(last);
        text += "d ";
        for (const ClauseId unused : lemma->last_used) put(numbers[unused]);
        text += "0\n";
      }
      lrat.write(text);
    }
  }

 private:
  struct Event {
    enum Kind { kLemma, kUnit, kDeletion } kind;
    ClauseId clause;
    /// The number of literals that were known before the event.
    std::size_t trail_length;
    /// For kUnit: the clause that forced the literal.
    ClauseId source = kNone;
  };
  struct Lemma {
    ClauseId clause;
    std::vector<ClauseId> hints = {};
    std::vector<ClauseId> last_used = {};
  };

  /// Sorts `literals` and drops repeats.
  static std::size_t key_of(std::vector<int>& literals) {
    std::ranges::sort(literals);
    literals.erase(std::unique(literals.begin(), literals.end()), literals.end());
    return std::hash<std::string_view>()(
        {reinterpret_cast<const char*>(literals.data()), literals.size() * sizeof(int)});
  }

  ClauseId store(std::vector<int> literals) {
    const std::size_t key = key_of(literals);
    return by_literals_.emplace(key, clauses_.store(literals))->second;
  }

  /// A deleted unit stays known. That is harmless, as more clauses only help unit propagation.
  void remove(std::vector<int> literals) {
    const auto [first, last] = by_literals_.equal_range(key_of(literals));
    const auto entry = std::find_if(first, last, [&](const auto& candidate) {
      return std::ranges::is_permutation(clauses_.literals(candidate.second), literals);
    });
    if (entry == last) return;
    clauses_.detach(entry->second);
    events_.push_back({Event::kDeletion, entry->second, clauses_.trail().size()});
    by_literals_.erase(entry);
  }

  /// Every literal that becomes known gets a unit lemma, so that one hint stands for its
  /// derivation.
  void activate(ClauseId clause) {
    stop_.throw_if_requested();
    clauses_.attach(clause);
    const auto literals = clauses_.literals(clause);
    const std::size_t known = clauses_.trail().size();
    if (literals.empty() || clauses_.is_true(-literals[0])) {
      conflict_ = clause;
    } else if (!clauses_.is_true(literals[0]) &&
               (literals.size() == 1 || clauses_.is_true(-literals[1]))) {
      clauses_.assign(literals[0], clause);
      conflict_ = clauses_.propagate();
    }
    for (std::size_t at = known; at < clauses_.trail().size(); ++at) {
      const std::array unit{clauses_.trail()[at]};
      const ClauseId source = clauses_.reason(unit[0]);
      if (clauses_.literals(source).size() == 1) continue;
      const ClauseId lemma = clauses_.store(unit);
      clauses_.reason(unit[0]) = lemma;
      events_.push_back({Event::kUnit, lemma, at, source});
    }
  }

  /// The clause that is falsified once all literals of `lemma` are.
  ClauseId refute_negation(ClauseId lemma) {
    for (const int literal : clauses_.literals(lemma)) {
      if (clauses_.is_true(literal)) return clauses_.reason(literal);
      if (!clauses_.is_true(-literal)) clauses_.assign(-literal, kNone);
    }
    const ClauseId conflict = clauses_.propagate();
    if (conflict == kNone)
      throw InternalError("a lemma of the solver's proof does not follow by unit propagation");
    return conflict;
  }

  /// The hints are the reasons behind `conflict`, each after those that it rests on.
  void record_lemma(ClauseId clause, ClauseId conflict) {
    Lemma lemma{clause};
    const auto first_visit = [&](int literal) {
      if (std::abs(literal) >= std::ssize(visited_by_))
        visited_by_.resize(std::abs(literal) + std::size_t{1}, kNone);
      return std::exchange(visited_by_[std::abs(literal)], clause) != clause;
    };
    for (const int literal : clauses_.literals(clause)) first_visit(literal);
    std::vector<std::pair<ClauseId, std::size_t>> open{{conflict, 0}};
    while (!open.empty()) {
      const auto literals = clauses_.literals(open.back().first);
      if (open.back().second == literals.size()) {
        lemma.hints.push_back(open.back().first);
        open.pop_back();
      } else if (const int literal = literals[open.back().second++]; first_visit(literal)) {
        open.emplace_back(clauses_.reason(literal), 0);
      }
    }
    for (const ClauseId hint : lemma.hints) {
      if (clauses_.in_core(hint)) continue;
      clauses_.add_to_core(hint);
      if (hint >= originals_ || negated_cube_.empty()) lemma.last_used.push_back(hint);
    }
    lemma.hints.shrink_to_fit();
    lemmas_.push_back(std::move(lemma));
  }

  const StopToken& stop_;
  Propagator clauses_;
  ClauseId originals_ = 0;
  std::vector<int> negated_cube_;
  ClauseId conflict_ = kNone;
  std::unordered_multimap<std::size_t, ClauseId> by_literals_;
  std::vector<Event> events_;
  /// For each variable, the last lemma whose hints reached it.
  std::vector<ClauseId> visited_by_;
  /// From the empty clause backwards.
  std::vector<Lemma> lemmas_;
};

}  // namespace

void elaborate(const std::function<void(encode::ClauseSink&)>& formula,
               std::span<const encode::Literal> cube, std::FILE* proof, ProofFormat format,
               AtomicFile& lrat, const StopToken& stop) {
  Elaborator elaborator(stop);
  formula(elaborator);
  elaborator.assume(cube);
  elaborator.replay(proof, format);
  elaborator.find_hints();
  elaborator.write(lrat);
}

}  // namespace bpds::sat
