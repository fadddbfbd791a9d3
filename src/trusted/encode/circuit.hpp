#pragma once

#include <climits>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <vector>

namespace bpds::encode {

/// As in DIMACS: a variable counted from 1, and its negation as the negative number.
using Literal = int;
using Literals = std::vector<Literal>;

/// Constants. They are folded away, and never reach a ClauseSink.
inline constexpr Literal kTrue = INT_MAX;
inline constexpr Literal kFalse = -kTrue;

class ClauseSink {
 public:
  virtual ~ClauseSink() = default;
  virtual void add_clause(std::span<const Literal> clause) = 0;
};

struct ClauseCounter : ClauseSink {
  void add_clause(std::span<const Literal> /*clause*/) override { ++clauses; }
  std::int64_t clauses = 0;
};

/// Allocates variables, and turns gates into clauses.
class Circuit {
 public:
  explicit Circuit(ClauseSink& sink) : sink_(sink) {}

  [[nodiscard]] int variables() const { return variables_; }
  Literal fresh() { return ++variables_; }
  Literals fresh(int count);

  void require(std::span<const Literal> clause);
  void require(std::initializer_list<Literal> clause) { require(std::span(clause)); }
  void require_equal(Literal left, Literal right);
  void require_at_most_one(std::span<const Literal> literals);
  void require_exactly_one(std::span<const Literal> literals);
  void require_at_least(std::span<const Literal> literals, std::int64_t least);
  /// `larger` >= `smaller` as binary numbers, the first literal being the most significant.
  void require_lex_order(std::span<const Literal> larger, std::span<const Literal> smaller);

  Literal any_of(std::span<const Literal> literals);
  Literal all_of(Literals literals);
  Literal either(Literal left, Literal right) { return any_of(Literals{left, right}); }
  Literal both(Literal left, Literal right) { return -either(-left, -right); }
  Literal differ(Literal left, Literal right);
  Literal parity(std::span<const Literal> literals);
  /// The literal of `values` at the position that the one-hot `choice` marks.
  Literal select(std::span<const Literal> choice, std::span<const Literal> values);
  /// Entry k, for k = 0..most, is true when at least k of `literals` are.
  Literals count(std::span<const Literal> literals, int most);

 private:
  /// Entry k, up to `most`, can be true only if more than k of `literals` are.
  Literals totalise(std::span<const Literal> literals, std::size_t most);

  ClauseSink& sink_;
  int variables_ = 0;
  Literals clause_;
};

}  // namespace bpds::encode
