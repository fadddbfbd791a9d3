// Decides a storing algorithm for all sizes. Two numbers in the same mixed radix are equal just if
// all their places are. So where the algorithm compares only such numbers, with the same form in
// each place, its conditions and its bits depend only on agreements. Running it on each pattern
// then gives the rules of a certificate, and the checker has the last word on those.
#include "schemes/linear/storing.hpp"

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "schemes/linear/prover.hpp"
#include "support/problem/queries.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::linear {

/// Turns terms into nodes.
class Storing::Reader {
 public:
  using Term = symbolic::Term;
  using Operation = symbolic::Terms::Operation;

  Reader(const symbolic::Terms& terms, const FormNumbers& number_of, std::vector<Node>& nodes)
      : terms_(terms), number_of_(number_of), nodes_(nodes) {}

  /// None unless its value follows from agreements.
  std::optional<int> read(const Term& term) {
    std::vector<int> summands;
    for (const auto& [monomial, coefficient] : term.terms()) {
      if (!coefficient.fits_sint_p()) return std::nullopt;
      std::vector<int> factors;
      if (coefficient != 1) factors.push_back(add({Node::kConstant, {}, coefficient.get_si()}));
      for (const int atom : monomial) {
        if (!atoms_.contains(atom)) atoms_.emplace(atom, read_atom(atom));
        if (!atoms_.at(atom)) return std::nullopt;
        factors.push_back(atoms_.at(atom).value());
      }
      summands.push_back(joined(Node::kProduct, std::move(factors)));
    }
    return joined(Node::kSum, std::move(summands));
  }

  void add_compared(int node, std::set<int>& forms, std::set<int>& seen) const {
    const auto& [kind, operands, constant] = nodes_[node];
    if (!seen.insert(node).second) return;
    if (kind == Node::kAgree && operands[2] == 0) forms.insert(operands[0]);
    if (kind == Node::kAgree) return;
    for (const int operand : operands) add_compared(operand, forms, seen);
  }

 private:
  int add(Node node) {
    nodes_.push_back(std::move(node));
    return static_cast<int>(nodes_.size()) - 1;
  }
  int joined(Node::Kind kind, std::vector<int> operands) {
    return operands.size() == 1 ? operands[0] : add({kind, std::move(operands)});
  }
  std::optional<int> made(Node::Kind kind, const std::vector<std::optional<int>>& operands) {
    Node node{kind};
    for (const std::optional<int>& operand : operands) {
      if (!operand) return std::nullopt;
      node.operands.push_back(*operand);
    }
    return add(std::move(node));
  }

  std::optional<int> read_atom(int atom) {
    const auto& operation = terms_.operation_of(atom);
    if (!operation) return std::nullopt;
    const std::vector<Term>& operands = operation->operands;
    if (operation->kind == Operation::kEqual) return equal(operands[0], operands[1]);
    if (operation->kind == Operation::kLess)
      return made(Node::kLess, {read(operands[0]), read(operands[1])});
    return made(Node::kChoice, {read(operands[0]), read(operands[1]), read(operands[2])});
  }

  std::optional<int> equal(const Term& left, const Term& right) {
    if (const auto counts = made(Node::kEqual, {read(left), read(right)})) return counts;
    for (const auto& [one, other] : {std::pair(&left, &right), {&right, &left}}) {
      const auto atom = one->variable();
      const auto choice = atom ? terms_.operation_of(*atom) : std::nullopt;
      if (choice && choice->kind == Operation::kChoice)
        return made(Node::kChoice, {read(choice->operands[0]), equal(choice->operands[1], *other),
                                    equal(choice->operands[2], *other)});
    }
    const auto one = in_mixed_radix(left, terms_);
    const auto other = in_mixed_radix(right, terms_);
    if (!one || !other || one->fixed != other->fixed || one->places.size() != other->places.size())
      return std::nullopt;
    std::vector<std::optional<int>> agreements(one->places.size());
    for (std::size_t at = 0; at < agreements.size(); ++at)
      agreements[at] = agreement(one->places[at], other->places[at]);
    return made(Node::kProduct, agreements);
  }

  /// The element whose digits these are, and the form in the digits of any element.
  [[nodiscard]] std::optional<std::pair<int, DigitForm>> owner_of(const DigitForm& form) const {
    const std::size_t element = form.begin()->first / terms_.digits();
    DigitForm own;
    for (const auto& [digit, coefficient] : form) {
      if (digit / terms_.digits() != element) return std::nullopt;
      own[digit % terms_.digits()] = coefficient;
    }
    return std::pair(static_cast<int>(element), own);
  }

  std::optional<int> agreement(const Place& left, const Place& right) {
    const auto one = owner_of(left.form);
    const auto other = owner_of(right.form);
    if (!one || !other || one->second != other->second || left.weight != right.weight ||
        left.size != right.size || (left.offset - right.offset).divided_by(left.size).second != 0)
      return std::nullopt;
    const auto [earlier, later] = std::minmax(one->first, other->first);
    if (earlier == later) return add({Node::kConstant, {}, 1});
    return add({Node::kAgree, {number_of_(one->second), later, earlier}});
  }

  const symbolic::Terms& terms_;
  const FormNumbers& number_of_;
  std::vector<Node>& nodes_;
  std::map<int, std::optional<int>> atoms_;
};

Storing::Storing(const symbolic::SymbolicScheme& run, const language::Source& source,
                 const FormNumbers& number_of)
    : compared_(run.probes.size()) {
  Reader reader(run.terms, number_of, nodes_);
  for (const auto& probe : run.probes) bits_.push_back(probe.bit);
  for (const auto& each : run.storing) {
    const auto read = [&](const symbolic::Term& term) {
      const auto node = reader.read(term);
      if (node) return *node;
      throw Undecided(
          source.at(each.written->place,
                    "this case depends on more than where the members and the cell agree"));
    };
    StoringCase& own = cases_.emplace_back(
        StoringCase{each.members, each.written->members.has_value(), read(each.condition), {}});
    for (std::size_t table = 0; table < each.entries.size(); ++table) {
      std::set<int> seen;
      reader.add_compared(own.entries.emplace_back(read(each.entries[table])), compared_[table],
                          seen);
    }
  }
}

Int Storing::value_of(int node, std::span<const Agreements> points) const {
  const auto& [kind, operands, constant] = nodes_[node];
  const auto operand = [&, &list = operands](std::size_t at) { return value_of(list[at], points); };
  switch (kind) {
    case Node::kConstant:
      return constant;
    case Node::kAgree:
      return static_cast<Int>(
          points[operands[2]] >> (operands[0] * (points.size() - 1) + operands[1] - 1) & 1);
    case Node::kEqual:
      return operand(0) == operand(1) ? 1 : 0;
    case Node::kLess:
      return operand(0) < operand(1) ? 1 : 0;
    case Node::kChoice:
      return operand(operand(0) != 0 ? 1 : 2);
    default:
      break;
  }
  Int total = kind == Node::kProduct ? 1 : 0;
  try {
    for (std::size_t at = 0; at < operands.size(); ++at)
      total = (kind == Node::kProduct ? checked_multiply : checked_add)(total, operand(at));
  } catch (const std::overflow_error& error) {
    throw Undecided(error.what());
  }
  return total;
}

bool Storing::prepare(LinearScheme& scheme) const {
  linear::prepare(scheme);
  for (std::size_t table = 0; table < compared_.size(); ++table) {
    const std::vector<int> known = scheme.tables[table].known();
    if (!std::ranges::includes(std::set(known.begin(), known.end()), compared_[table]))
      throw Undecided(fmt::format("the address of {} may not tell all that is compared in it",
                                  scheme.tables[table].name));
  }
  const std::vector<Agreements> nothing{0};
  const auto chosen = std::ranges::find_if(cases_, [&](const StoringCase& each) {
    return each.members == 0 && value_of(each.condition, nothing) != 0;
  });
  if (chosen == cases_.end()) return false;
  Memory empty(scheme.tables.size());
  for (std::size_t table = 0; table < empty.size(); ++table)
    empty[table] = scheme.tables[table].empty = bit_of(*chosen, table, nothing);
  return !scheme.query.answer(empty);
}

std::vector<Storing::Way> Storing::ways(const LinearScheme& scheme, const Cases& cases,
                                        const Case& chosen, const StopToken& stop) const {
  std::map<Case, std::vector<Agreements>> orders;
  for (Case& image : cases.orbit_of(chosen, stop)) {
    std::vector<Agreements> points = cases.members_of(image);
    points.insert(points.begin(), 0);
    orders.emplace(std::move(image), std::move(points));
  }
  const RuleFinder finder(scheme, cases.members());
  std::vector<Way> found;
  for (auto each = cases_.begin(); each != cases_.end() && found.empty(); ++each) {
    if (each->members != cases.members()) continue;
    for (auto& order : orders) {
      std::vector<Agreements>& points = order.second;
      if (value_of(each->condition, points) == 0) continue;
      stop.throw_if_requested();
      const std::vector<Agreements> queries = cases.queries_of(order.first);
      Flips flips = finder.flips_where(queries, [&](int table, Agreements cell) {
        points[0] = cell;
        return bit_of(*each, table, points) != scheme.tables[table].empty;
      });
      if (!finder.serves(flips, queries)) return {};
      found.emplace_back(order.first, std::move(flips));
      if (!each->is_ordered) break;
    }
  }
  return found;
}

std::optional<std::string> Storing::find_rules(LinearScheme& scheme, const StopToken& stop) const {
  if (!prepare(scheme)) return "";
  for (int members = 1; members <= scheme.capacity; ++members) {
    stop.progress().begin_stage(fmt::format("storing the cases of {} members", members));
    const Cases cases(scheme, members, stop);
    const RuleFinder finder(scheme, members);
    RuleList rules(scheme.rules, members);
    for (const Case& chosen : cases.list(stop)) {
      const std::vector<Way> found = ways(scheme, cases, chosen, stop);
      if (found.empty()) return cases.text_of(chosen);
      for (const auto& [order, flips] : found)
        rules.with(finder.letters_of(flips)).cases.push_back(cases.text_of(order));
    }
  }
  return std::nullopt;
}

}  // namespace bpds::linear
