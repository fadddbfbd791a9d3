// Turns gates into clauses by Tseitin's method: each gate gets a variable, and clauses that make it
// equal to the gate's value. Any values of the inputs so extend to all gates in exactly one way.
// Counting is Sinz's sequential counter. A lower bound on a count is the totalizer of Bailleux and
// Boufkhad, with only the clauses that keep its outputs from being too large.
#include "trusted/encode/circuit.hpp"

#include <algorithm>
#include <cassert>
#include <cstdlib>

namespace bpds::encode {

Literals Circuit::fresh(int count) {
  Literals literals(count);
  for (Literal& literal : literals) literal = fresh();
  return literals;
}

void Circuit::require(std::span<const Literal> clause) {
  clause_.clear();
  for (const Literal literal : clause) {
    if (literal == kTrue || std::ranges::count(clause_, -literal) > 0) return;
    if (literal != kFalse && std::ranges::count(clause_, literal) == 0) clause_.push_back(literal);
  }
  sink_.add_clause(clause_);
}

void Circuit::require_equal(Literal left, Literal right) {
  require({-left, right});
  require({left, -right});
}

void Circuit::require_exactly_one(std::span<const Literal> literals) {
  require(literals);
  require_at_most_one(literals);
}

void Circuit::require_at_least(std::span<const Literal> literals, std::int64_t least) {
  if (least > 0)
    require({least > std::ssize(literals) ? kFalse : totalise(literals, least).back()});
}

Literals Circuit::totalise(std::span<const Literal> literals, std::size_t most) {
  if (literals.size() == 1) return {literals[0]};
  Literals left = totalise(literals.first(literals.size() / 2), most);
  Literals right = totalise(literals.subspan(literals.size() / 2), most);
  left.push_back(kFalse);
  right.push_back(kFalse);
  Literals total = fresh(static_cast<int>(std::min(most, literals.size())));
  for (std::size_t i = 0; i < left.size(); ++i) {
    for (std::size_t j = 0; j < right.size() && i + j < total.size(); ++j)
      require({-total[i + j], left[i], right[j]});
  }
  return total;
}

void Circuit::require_at_most_one(std::span<const Literal> literals) {
  for (std::size_t second = 0; second < literals.size(); ++second) {
    for (std::size_t first = 0; first < second; ++first)
      require({-literals[first], -literals[second]});
  }
}

void Circuit::require_lex_order(std::span<const Literal> larger, std::span<const Literal> smaller) {
  assert(larger.size() == smaller.size());
  Literal tied = kTrue;
  for (std::size_t at = 0; at < larger.size(); ++at) {
    require({-tied, larger[at], -smaller[at]});
    if (at + 1 == larger.size()) break;
    const Literal still_tied = fresh();
    require({-tied, larger[at], still_tied});
    require({-tied, -smaller[at], still_tied});
    tied = still_tied;
  }
}

Literal Circuit::any_of(std::span<const Literal> literals) {
  if (std::ranges::count(literals, kTrue) > 0) return kTrue;
  Literals inputs(literals.begin(), literals.end());
  std::erase(inputs, kFalse);
  if (inputs.size() <= 1) return inputs.empty() ? kFalse : inputs[0];
  const Literal output = fresh();
  for (const Literal input : inputs) require({-input, output});
  inputs.push_back(-output);
  require(inputs);
  return output;
}

Literal Circuit::all_of(Literals literals) {
  for (Literal& literal : literals) literal = -literal;
  return -any_of(literals);
}

Literal Circuit::parity(std::span<const Literal> literals) {
  Literal odd = kFalse;
  for (const Literal literal : literals) odd = differ(odd, literal);
  return odd;
}

Literal Circuit::differ(Literal left, Literal right) {
  if (std::abs(left) == kTrue) return left == kTrue ? -right : right;
  if (std::abs(right) == kTrue) return right == kTrue ? -left : left;
  const Literal output = fresh();
  require({-left, -right, -output});
  require({left, right, -output});
  require({-left, right, output});
  require({left, -right, output});
  return output;
}

Literal Circuit::select(std::span<const Literal> choice, std::span<const Literal> values) {
  assert(choice.size() == values.size());
  if (std::ranges::count(values, kFalse) == std::ssize(values)) return kFalse;
  const Literal output = fresh();
  for (std::size_t at = 0; at < choice.size(); ++at) {
    require({-choice[at], -values[at], output});
    require({-choice[at], values[at], -output});
  }
  return output;
}

Literals Circuit::count(std::span<const Literal> literals, int most) {
  Literals at_least(most + 1, kFalse);
  at_least[0] = kTrue;
  for (const Literal literal : literals) {
    for (int k = most; k > 0; --k)
      at_least[k] = either(at_least[k], both(at_least[k - 1], literal));
  }
  return at_least;
}

}  // namespace bpds::encode
