// Arithmetic with free parameters. Solvers are weak at x / k and x % k, so an element is written in
// digits, and most divisions then come out exactly: if x = Q k + R and 0 <= R < k, the results are
// Q and R. Such bounds are shown by intervals whose ends are polynomials in the parameters. A
// polynomial is at least its value at the least parameters if, written in the distances from those,
// it has no negative coefficient. Whatever does not come out is left to the solver as it is.
#include "schemes/symbolic/terms.hpp"

#include <algorithm>
#include <cassert>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "trusted/util/big_numbers.hpp"

namespace bpds::symbolic {
namespace {

constexpr std::size_t kMostDigits = 24;

std::string numeral(const Big& value) {
  return value < 0 ? fmt::format("(- {})", Big(-value).get_str()) : value.get_str();
}

}  // namespace

std::string joined(std::string_view operation, const std::vector<std::string>& operands) {
  if (operands.empty()) return operation == "and" ? "true" : operation == "or" ? "false" : "0";
  return operands.size() == 1 ? operands[0]
                              : fmt::format("({} {})", operation, fmt::join(operands, " "));
}

Term Terms::add(Atom atom) {
  atoms_.push_back(std::move(atom));
  return {{static_cast<int>(atoms_.size()) - 1}, 1};
}

Term Terms::add_parameter(const std::string& name, Int least, Int coprime_to) {
  definitions_ += fmt::format("(declare-const param_{0} Int)\n(assert (>= param_{0} {1}))\n", name,
                              numeral(to_big(least)));
  for (Int prime = 2; coprime_to > 1; ++prime) {
    if (coprime_to % prime != 0) continue;
    definitions_ += fmt::format("(assert (distinct (mod param_{} {}) 0))\n", name, prime);
    divides_ = true;
    while (coprime_to % prime == 0) coprime_to /= prime;
  }
  return add({"param_" + name, name, true, Interval{least, least}});
}

Term Terms::add_digit(const Term& radix) {
  assert(is_fixed(radix));
  const std::string name = fmt::format("d{}", radices_.size());
  radices_.push_back(radix);
  digit_atoms_.push_back(static_cast<int>(atoms_.size()));
  element_definitions_ += fmt::format("(declare-const @{} Int)\n", name);
  return add({"@" + name, name, false, Interval{0, radix - 1}});
}

Term Terms::define(Atom atom, bool is_truth) {
  const auto [known, is_new] = defined_.try_emplace(atom.smt);
  if (!is_new) return known->second;
  const std::string name = fmt::format("t{}", defined_.size());
  const std::string body = std::exchange(atom.smt, atom.is_fixed ? name : "@" + name);
  (atom.is_fixed ? definitions_ : element_definitions_) +=
      fmt::format("(define-fun {} () {} {})\n", atom.smt, is_truth ? "Bool" : "Int", body);
  if (!atom.is_fixed) atom.text = name;
  if (is_truth) {
    atom.truth = std::exchange(atom.smt, fmt::format("(ite {} 1 0)", atom.smt));
    atom.interval = {0, 1};
  }
  return known->second = add(std::move(atom));
}

bool Terms::is_fixed(const Term& term) const {
  return std::ranges::all_of(term.terms(), [&](const auto& each) {
    return std::ranges::all_of(each.first, [&](int atom) { return atoms_[atom].is_fixed; });
  });
}

bool Terms::is_truth_value(const Term& term) const {
  return term == 0 || term == 1 || (term.variable() && !atoms_[*term.variable()].truth.empty());
}

std::optional<Terms::Interval> Terms::interval_of(const Term& term) const {
  Interval total;
  for (const auto& [monomial, coefficient] : term.terms()) {
    const Term whole(monomial, coefficient);
    Interval part{Term({}, coefficient), Term({}, coefficient)};
    for (const int index : monomial) {
      const Atom& atom = atoms_[index];
      const Term itself({index}, 1);
      // A product grows with its factors only while none is negative.
      if (!is_fixed(whole) &&
          (!atom.interval || (monomial.size() > 1 && !is_at_least(atom.interval->low, 0))))
        return std::nullopt;
      part = {part.low * (atom.is_fixed ? itself : atom.interval->low),
              part.high * (atom.is_fixed ? itself : atom.interval->high)};
    }
    if (coefficient < 0) std::swap(part.low, part.high);
    total = {total.low + part.low, total.high + part.high};
  }
  return total;
}

std::optional<Big> Terms::least_of(const Term& term) const {
  const auto interval = interval_of(term);
  if (!interval) return std::nullopt;
  Term shifted;
  for (const auto& [monomial, coefficient] : interval->low.terms()) {
    Term part({}, coefficient);
    for (const int atom : monomial) {
      if (!atoms_[atom].interval) return std::nullopt;
      part = part * (Term({atom}, 1) + atoms_[atom].interval->low);
    }
    shifted = shifted + part;
  }
  Big least = 0;
  for (const auto& [monomial, coefficient] : shifted.terms()) {
    if (monomial.empty()) least = coefficient;
    if (!monomial.empty() && coefficient < 0) return std::nullopt;
  }
  return least;
}

bool Terms::is_at_least(const Term& term, Int least) const {
  const auto known = least_of(term);
  return known && *known >= to_big(least);
}

Term Terms::less(const Term& left, const Term& right) {
  if (const auto gap = (right - left).constant()) return *gap > 0 ? 1 : 0;
  if (comparisons_ == Comparisons::kDecided && is_at_least(right - left, 1)) return 1;
  if (comparisons_ == Comparisons::kDecided && is_at_least(left - right, 0)) return 0;
  return compared(Operation::kLess, left, right);
}

Term Terms::equal(const Term& left, const Term& right) {
  if (const auto gap = (right - left).constant()) return *gap == 0 ? 1 : 0;
  return compared(Operation::kEqual, left, right);
}

Term Terms::compared(Operation::Kind kind, const Term& left, const Term& right) {
  const char symbol = kind == Operation::kLess ? '<' : '=';
  return define({.smt = fmt::format("({} {} {})", symbol, smt(left), smt(right)),
                 .text = fmt::format("[{} {} {}]", text_of(left), symbol, text_of(right)),
                 .is_fixed = is_fixed(left) && is_fixed(right),
                 .operation = Operation{kind, {left, right}}},
                true);
}

Term Terms::choice(const Term& condition, const Term& yes, const Term& no) {
  if (condition.constant() || yes == no) return condition == 1 ? yes : no;
  if (yes == 1 && no == 0 && is_truth_value(condition)) return condition;
  const bool is_truth = is_truth_value(yes) && is_truth_value(no);
  Atom atom{fmt::format("(ite {} {} {})", smt_truth(condition),
                        is_truth ? smt_truth(yes) : smt(yes), is_truth ? smt_truth(no) : smt(no)),
            "", is_fixed(condition) && is_fixed(yes) && is_fixed(no)};
  atom.operation = {Operation::kChoice, {condition, yes, no}};
  constexpr std::size_t kMostText = 200;
  atom.text = fmt::format("(if {} then {} else {})", text_of(condition), text_of(yes), text_of(no));
  if (atom.text.size() > kMostText) atom.text = "(...)";
  const auto first = least_of(yes);
  const auto second = least_of(no);
  if (first && second) {
    const Term low({}, std::min(*first, *second));
    const Term high = interval_of(yes)->high;
    const Term other = interval_of(no)->high;
    if (atom.is_fixed || is_at_least(high - other, 0)) {
      atom.interval = {low, high};
    } else if (is_at_least(other - high, 0)) {
      atom.interval = {low, other};
    }
  }
  return define(std::move(atom), is_truth);
}

std::optional<std::pair<Term, Term>> Terms::divide_exactly(const Term& value,
                                                           const Term& divisor) const {
  auto parts = value.divided_by(divisor);
  if (!is_at_least(divisor, 1) || !is_at_least(parts.second, 0) ||
      !is_at_least(divisor - parts.second, 1))
    return std::nullopt;
  assert(parts.first * divisor + parts.second == value);
  return parts;
}

void Terms::ask_for_finer_digits(const Term& value, const Term& divisor) const {
  for (std::size_t digit = 0; digit < radices_.size() && digits() < kMostDigits; ++digit) {
    const auto [low, rest] = divisor.divided_by(value.weight_of(digit_atoms_[digit]));
    if (rest != 0 || low == 1 || low == radices_[digit] || !is_fixed(low) || !is_at_least(low, 1))
      continue;
    // A factor of a radix has only atoms that are older than the digits, so it means the same in
    // the next run.
    if (radices_[digit] != 0 && radices_[digit].divided_by(low).second == 0)
      throw FinerDigits{digit % digits(), low};
  }
}

Term Terms::as_remainder(const Term& term, const Residue& of) {
  if (is_fixed(term)) return term;
  return define(
      {fmt::format("(+ {} 0)", smt(term)), "", false, Interval{0, of.modulus - 1}, "", of}, false);
}

std::pair<Term, Term> Terms::divide(const Term& value, const Term& divisor) {
  if (auto exact = divide_exactly(value, divisor)) return *exact;
  const bool is_positive = is_fixed(divisor) && is_at_least(divisor, 1);
  const auto [whole, rest] = is_positive ? value.divided_by(divisor) : std::pair(Term(), value);
  const bool stays = is_fixed(rest) && is_fixed(divisor);
  if (is_positive && !stays) {
    ask_for_finer_digits(rest, divisor);
    if (is_at_least(rest + divisor, 0) && is_at_least(2 * divisor - rest, 1)) {
      const Term below = is_at_least(rest, 0) ? 0 : less(rest, 0);
      const Term inside = is_at_least(divisor - rest, 1) ? 1 : less(rest, divisor);
      return {whole + choice(below, -1, choice(inside, 0, 1)),
              as_remainder(choice(below, rest + divisor, choice(inside, rest, rest - divisor)),
                           {rest, divisor})};
    }
  }
  is_linear_ &= is_positive && divisor.constant();
  divides_ = true;
  const std::string operands = smt(rest) + " " + smt(divisor);
  const auto bracketed = [&](const Term& term) {
    return term.variable() || term.constant() ? text_of(term) : "(" + text_of(term) + ")";
  };
  Atom quotient{"(div " + operands + ")",
                fmt::format("floor({} / {})", bracketed(rest), bracketed(divisor)), stays};
  Atom remainder{"(mod " + operands + ")",
                 fmt::format("({} % {})", bracketed(rest), bracketed(divisor)), stays};
  if (is_positive) remainder.interval = {0, divisor - 1};
  if (is_positive) remainder.residue = {rest, divisor};
  if (is_positive && is_at_least(rest, 0)) {
    quotient.interval = {0, interval_of(rest)->high};
    if (const auto by = divisor.constant()) {
      quotient.interval->low = Term({}, *least_of(rest) / *by);
      if (const auto high = quotient.interval->high.constant(); high && *high >= 0)
        quotient.interval->high = Term({}, *high / *by);
    }
  }
  return {whole + define(quotient, false), define(remainder, false)};
}

std::set<int> Terms::varying_atoms(const Term& term) const {
  std::set<int> atoms;
  for (const auto& each : term.terms()) atoms.insert(each.first.begin(), each.first.end());
  std::erase_if(atoms, [&](int atom) { return atoms_[atom].is_fixed; });
  return atoms;
}

std::optional<std::size_t> Terms::digit_of(int atom) const {
  const std::size_t digit = std::ranges::find(digit_atoms_, atom) - digit_atoms_.begin();
  return digit < digit_atoms_.size() ? std::optional(digit) : std::nullopt;
}

std::vector<Term> Terms::weights_in(const Term& term) const {
  std::vector<Term> weights;
  for (const int atom : varying_atoms(term)) {
    Term weight = term.weight_of(atom);
    if (is_fixed(weight) && !weight.constant()) weights.push_back(std::move(weight));
  }
  return weights;
}

Term Terms::within(const Term& index, const Term& size) {
  for (const Term& weight : weights_in(index)) {
    const auto parts = divide_exactly(index, weight);
    if (const auto [rows, rest] = size.divided_by(weight); parts && rest == 0)
      return within(parts->first, rows);
  }
  return both(less(-1, index), less(index, size));
}

std::string Terms::smt(const Term& term) {
  std::vector<std::string> summands;
  for (const auto& [monomial, coefficient] : term.terms()) {
    std::vector<std::string> factors;
    if (coefficient != 1 || monomial.empty()) factors.push_back(numeral(coefficient));
    for (const int atom : monomial) factors.push_back(atoms_[atom].smt);
    is_linear_ &= monomial.size() < 2;
    summands.push_back(joined("*", factors));
  }
  return joined("+", summands);
}

std::string Terms::smt_truth(const Term& term) {
  if (term.constant()) return term == 1 ? "true" : "false";
  return is_truth_value(term) ? atoms_[*term.variable()].truth : fmt::format("(= {} 1)", smt(term));
}

std::string Terms::text_of(const Term& term, std::string_view times) const {
  std::string text;
  for (const auto& [monomial, coefficient] : term.terms()) {
    std::vector<std::string> factors;
    if (abs(coefficient) != 1 || monomial.empty())
      factors.push_back(Big(abs(coefficient)).get_str());
    for (const int atom : std::set<int>(monomial.begin(), monomial.end())) {
      const auto exponent = std::ranges::count(monomial, atom);
      factors.push_back(atoms_[atom].text + (exponent > 1 ? fmt::format("^{}", exponent) : ""));
    }
    const char* sign = coefficient < 0 ? (text.empty() ? "-" : " - ") : (text.empty() ? "" : " + ");
    text += fmt::format("{}{}", sign, fmt::join(factors, times));
  }
  return text.empty() ? "0" : text;
}

}  // namespace bpds::symbolic
