// Runs a query on terms in place of numbers, once for each way in which its probes can come out. A
// branch on the element takes both sides, each under its guard. Whatever would stop the ordinary
// evaluation, such as an index out of range, is noted as a fault under the present guard. So where
// no fault holds, the terms have the values that the ordinary evaluation gives.
#include "schemes/symbolic/symbolic_scheme.hpp"

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "support/util/limits.hpp"
#include "trusted/util/big_numbers.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::symbolic {
namespace {

using language::Expression;
using language::Routine;

constexpr int kMostSymbolicSteps = 1'000'000;
constexpr int kMostSymbolicDepth = 400;
constexpr int kMostCases = 256;

/// The query's, and those that a storing algorithm speaks of.
std::size_t elements_of(const language::Model& model) {
  if (model.declarations().storing.empty()) return 1;
  if (model.capacity > limits::kLinearCapacity)
    throw TooLarge(fmt::format("a storing algorithm is proved up to the limit of {} members",
                               limits::kLinearCapacity));
  return model.capacity + 1;
}

class SymbolicRunner {
 public:
  /// `splits` are the requests for finer digits that earlier runs have made.
  SymbolicRunner(const language::Model& model, const std::vector<FinerDigits>& splits,
                 const StopToken& stop, Comparisons comparisons)
      : model_(model),
        splits_(splits),
        stop_(stop),
        scheme_{Terms(comparisons, elements_of(model))} {}

  SymbolicScheme run() {
    if (model_.error || model_.lists_memories() || !declared_.general_query)
      throw Undecided(
          "this covers deterministic models with a query for all elements, and without the bits of "
          "single sets");
    for (const language::Unknown& unknown : declared_.unknowns)
      parameters_.push_back(terms_.add_parameter(unknown.name, unknown.least, unknown.coprime_to));
    read_sizes();
    scheme_.size_faults = std::exchange(faults_, {});
    add_digits();
    explore();
    count_probes();
    run_storing();
    scheme_.query_faults = std::move(faults_);
    return std::move(scheme_);
  }

 private:
  struct Element {
    Term number;
    std::vector<Term> coordinates;
  };

  [[noreturn]] void give_up(const Expression& expression, const std::string& what) const {
    throw Undecided(model_.source().at(expression.place, what));
  }

  void require(const Term& condition) {
    const Term fault = terms_.both(guard_, terms_.negation(condition));
    if (fault != 0 && std::ranges::count(faults_, fault) == 0) faults_.push_back(fault);
  }

  Term size_of(const Routine& routine) {
    Term size = call(routine, {});
    if (!terms_.is_at_least(size, 0)) require(terms_.less(-1, size));
    return size;
  }

  void read_sizes() {
    for (const Routine& function : declared_.functions) {
      if (function.arguments == 0) call(function, {});
    }
    for (const language::List& list : declared_.lists) {
      for (const Routine& entry : list.entries) call(entry, {});
    }
    scheme_.universe = 1;
    for (const Routine& size : declared_.universe)
      scheme_.universe = scheme_.universe * sizes_.emplace_back(size_of(size));
    for (const auto& single : declared_.single_queries)
      require(terms_.less(single.first, scheme_.universe));
    for (const std::vector<Routine>& sizes : declared_.table_sizes) {
      Term bits = model_.map.tables()[table_sizes_.size()].width;
      table_sizes_.emplace_back();
      for (const Routine& size : sizes)
        bits = bits * table_sizes_.back().emplace_back(size_of(size));
      scheme_.space = scheme_.space + bits;
    }
    if (!call(declared_.capacity, {}).constant())
      give_up(declared_.capacity.body, "the capacity must not depend on a free parameter");
    scheme_.capacity = model_.capacity;
    scheme_.adaptive = model_.adaptive;
    scheme_.claimed_probes = size_of(declared_.probes);
  }

  void add_digits() {
    std::vector<std::pair<std::size_t, Term>> digits;
    for (const Term& size : sizes_) digits.emplace_back(digits.size(), size);
    for (const auto& [digit, low] : splits_) {
      const auto [coordinate, radix] = digits[digit];
      assert(radix.divided_by(low).second == 0);
      digits[digit].second = low;
      digits.insert(digits.begin() + static_cast<std::ptrdiff_t>(digit),
                    {coordinate, radix.divided_by(low).first});
    }
    elements_.assign(elements_of(model_), {0, std::vector<Term>(sizes_.size())});
    for (auto& [number, coordinates] : elements_) {
      for (const auto& [coordinate, radix] : digits) {
        const Term digit = terms_.add_digit(radix);
        coordinates[coordinate] = coordinates[coordinate] * radix + digit;
        number = number * radix + digit;
      }
    }
    for (std::size_t digit = 0; digit < digits.size(); ++digit) name_digit(digits, digit);
  }

  void name_digit(const std::vector<std::pair<std::size_t, Term>>& digits, std::size_t own) {
    const std::vector<std::string>& names = declared_.element_names;
    const auto name_of = [&](std::size_t digit) {
      return names.size() > 1 ? digits[digit].first : 0;
    };
    const auto operand = [&](const Term& term) {
      const std::string text = terms_.text_of(term, " * ");
      return text.find(' ') == std::string::npos ? text : "(" + text + ")";
    };
    Term weight = 1;
    for (std::size_t digit = own + 1; digit < digits.size() && name_of(digit) == name_of(own);
         ++digit)
      weight = weight * digits[digit].second;
    std::string arithmetic = weight == 1 ? "" : " / " + operand(weight);
    if (own > 0 && name_of(own - 1) == name_of(own))
      arithmetic += " % " + operand(digits[own].second);
    scheme_.digit_names.push_back({names[name_of(own)], arithmetic});
  }

  /// Only the cells that the query reads are looked at.
  void run_storing() {
    is_storing_ = true;
    for (const language::StoringCase& written : declared_.storing) {
      for (members_ = 0; members_ <= scheme_.capacity; ++members_) {
        if (!written.takes(members_)) continue;
        steps_ = 0;
        guard_ = 1;
        guard_ = as_truth(call(written.condition, {}));
        SymbolicScheme::StoringCase run{members_, &written, guard_, {}};
        for (const SymbolicScheme::Probe& probe : scheme_.probes) {
          const auto given = written.tables.find(probe.table);
          const Term& entry = run.entries.emplace_back(
              given == written.tables.end() ? 0 : call(given->second, probe.indices));
          require(terms_.within(entry, Int{1} << model_.map.tables()[probe.table].width));
        }
        scheme_.storing.push_back(std::move(run));
      }
    }
  }

  /// Each run follows the values in `path_`, and reads 0 beyond them.
  void explore() {
    constexpr std::size_t kMostPaths = 65'536;
    do {
      if (scheme_.paths.size() == kMostPaths)
        throw Undecided(fmt::format("the query has more than {} paths", kMostPaths));
      for (SymbolicScheme::Read& read : path_) read.guard = 0;
      const Term answer = answer_from(declared_.single_queries.begin());
      assert(guard_ == 1 && depth_ == 0 && terms_.is_truth_value(answer));
      scheme_.paths.push_back({path_, answer});
      while (!path_.empty() && path_.back().value) path_.pop_back();
      if (!path_.empty()) path_.back().value = true;
    } while (!path_.empty());
  }

  Term answer_from(std::map<Int, Routine>::const_iterator single) {
    if (single == declared_.single_queries.end()) {
      const Routine& query = *declared_.general_query;
      const auto& [number, coordinates] = elements_[0];
      return as_truth(call(query, query.arguments > 1 ? coordinates : std::vector{number}));
    }
    if (std::distance(declared_.single_queries.begin(), single) == kMostCases)
      give_up(single->second.body, "too many elements have queries of their own");
    return branch(
        terms_.equal(elements_[0].number, single->first),
        [&] { return as_truth(call(single->second, {})); },
        [&] { return answer_from(std::next(single)); });
  }

  /// Two probes that happen to have one address count twice, which errs on the safe side.
  void count_probes() {
    std::vector<Term> is_made(scheme_.probes.size());
    for (const SymbolicScheme::Path& path : scheme_.paths) {
      Term on_path;
      for (const SymbolicScheme::Read& read : path.reads) {
        on_path = on_path + read.guard;
        if (is_made[read.probe] != read.guard)
          is_made[read.probe] = terms_.choice(read.guard, 1, is_made[read.probe]);
      }
      require(terms_.less(on_path - 1, scheme_.claimed_probes));
    }
    Term in_all;
    for (const Term& each : is_made) in_all = in_all + each;
    if (!scheme_.adaptive) require(terms_.less(in_all - 1, scheme_.claimed_probes));
  }

  Term call(const Routine& routine, std::vector<Term> slots) {
    slots.resize(routine.slots);
    std::swap(slots_, slots);
    Term result = value_of(routine.body);
    std::swap(slots_, slots);
    return result;
  }

  Term as_truth(const Term& value) {
    if (terms_.is_truth_value(value)) return value;
    require(terms_.within(value, 2));
    return terms_.equal(value, 1);
  }

  Term truth_of(const Expression& expression) { return as_truth(value_of(expression)); }

  Term branch(const Term& condition, const std::function<Term()>& if_true,
              const std::function<Term()>& if_false) {
    if (condition.constant()) return condition == 1 ? if_true() : if_false();
    const Term outer = guard_;
    guard_ = terms_.both(outer, condition);
    const Term yes = if_true();
    guard_ = terms_.both(outer, terms_.negation(condition));
    const Term no = if_false();
    guard_ = outer;
    return terms_.choice(condition, yes, no);
  }

  Term value_of(const Expression& expression) {
    stop_.throw_if_requested();
    if (++steps_ > kMostSymbolicSteps || ++depth_ > kMostSymbolicDepth)
      give_up(expression,
              "this takes too many steps or calls, or their number depends on a free parameter");
    Term value = compute(expression);
    --depth_;
    return value;
  }

  std::vector<Term> values_of(const std::vector<Expression>& operands) {
    std::vector<Term> values(operands.size());
    std::ranges::transform(operands, values.begin(),
                           [&](const Expression& each) { return value_of(each); });
    return values;
  }

  Term compute(const Expression& expression) {
    const auto& operands = expression.operands;
    const auto second = [&] { return truth_of(operands[1]); };
    switch (expression.kind) {
      case Expression::kConstant:
        return expression.value;
      case Expression::kVariable:
        return slots_[expression.value];
      case Expression::kUnknown:
        return parameters_[expression.value];
      case Expression::kRead:
        return read(expression);
      case Expression::kEntry:
        return entry(expression);
      case Expression::kBuiltin:
        return apply(expression, values_of(operands));
      case Expression::kCall:
        return call(declared_.functions[expression.value], values_of(operands));
      case Expression::kSetSize:
        return members_;
      case Expression::kMember: {
        const Element& member = elements_[1 + small_constant(value_of(operands[0])).value()];
        return expression.value == 0 ? member.number : member.coordinates[expression.value - 1];
      }
      case Expression::kLet: {
        const Term bound = value_of(operands[0]);
        slots_[expression.value] = bound;
        return value_of(operands[1]);
      }
      case Expression::kIf:
        return branch(
            truth_of(operands[0]), [&] { return value_of(operands[1]); },
            [&] { return value_of(operands[2]); });
      case Expression::kNot:
        return terms_.negation(truth_of(operands[0]));
      case Expression::kAnd:
        return branch(truth_of(operands[0]), second, [] { return 0; });
      case Expression::kOr:
        return branch(
            truth_of(operands[0]), [] { return 1; }, second);
      case Expression::kXor: {
        const Term first = truth_of(operands[0]);
        return differ(first, second());
      }
      default:
        return over_range(expression);
    }
  }

  Term differ(const Term& first, const Term& second) {
    return terms_.choice(first, terms_.negation(second), second);
  }

  Term over_range(const Expression& expression) {
    const auto first = value_of(expression.operands[0]).constant();
    const auto last = value_of(expression.operands[1]).constant();
    if (!first || !last || *last - *first >= kMostCases)
      give_up(expression,
              fmt::format("a range must have constant ends, and at most {} values", kMostCases));
    return over_values(expression, *first, *last);
  }

  Term over_values(const Expression& expression, const Big& first, const Big& last) {
    if (first > last) return expression.kind == Expression::kAll ? 1 : 0;
    slots_[expression.value] = Term({}, first);
    const Expression& body = expression.operands[2];
    const Term term = expression.kind == Expression::kSum ? value_of(body) : truth_of(body);
    const auto rest = [&] { return over_values(expression, first + 1, last); };
    if (++depth_ > kMostSymbolicDepth) give_up(expression, "the ranges here are too long");
    Term total = expression.kind == Expression::kAll   ? branch(term, rest, [] { return 0; })
                 : expression.kind == Expression::kAny ? branch(
                                                             term, [] { return 1; }, rest)
                 : expression.kind == Expression::kParity ? differ(term, rest())
                                                          : term + rest();
    --depth_;
    return total;
  }

  Term read(const Expression& expression) {
    if (elements_.empty() || is_storing_) give_up(expression, "only a query can read the memory");
    const std::vector<Term> indices = values_of(expression.operands);
    for (std::size_t axis = 0; axis < indices.size(); ++axis)
      require(terms_.within(indices[axis], table_sizes_[expression.value][axis]));
    Int value = 0;
    for (int bit = 0; bit < model_.map.tables()[expression.value].width; ++bit) {
      const SymbolicScheme::Probe probe{expression.value, bit, indices};
      const std::size_t index = std::ranges::find(scheme_.probes, probe) - scheme_.probes.begin();
      if (index == limits::kSymbolicProbes)
        give_up(expression, fmt::format("the query has more addresses than the limit of {}",
                                        limits::kSymbolicProbes));
      if (index == scheme_.probes.size()) {
        scheme_.probes.push_back(probe);
        auto& places = scheme_.places.emplace_back();
        for (const Expression& operand : expression.operands) places.push_back(operand.place);
      }
      auto made = std::ranges::find(path_, index, &SymbolicScheme::Read::probe);
      if (made == path_.end()) made = path_.insert(made, {index, false, 0});
      made->guard = terms_.choice(made->guard, 1, guard_);
      value |= static_cast<Int>(made->value) << bit;
    }
    return value;
  }

  Term entry(const Expression& expression) {
    const language::List& list = declared_.lists[expression.value];
    Term position;
    for (std::size_t axis = 0; axis < list.shape.size(); ++axis) {
      const Term index = value_of(expression.operands[axis]);
      require(terms_.within(index, list.shape[axis]));
      position = position * list.shape[axis] + index;
    }
    const Int last = std::ssize(list.entries) - 1;
    if (const auto known = position.constant())
      return *known >= 0 && *known <= to_big(last) ? call(list.entries[known->get_si()], {}) : 0;
    Term value = call(list.entries.back(), {});
    for (Int at = 0; at < last; ++at)
      value = terms_.choice(terms_.equal(position, at), call(list.entries[at], {}), value);
    return value;
  }

  Term apply(const Expression& expression, std::vector<Term> values) {
    const language::Builtin& builtin = language::builtins()[expression.value];
    values.resize(3);
    const Term& a = values[0];
    const Term& b = values[1];
    const auto divide = [&](const Term& value) {
      if (!terms_.is_at_least(b, 1)) require(terms_.less(0, b));
      return terms_.divide(value, b);
    };
    const std::map<std::string_view, std::function<Term()>> rules{
        {"+", [&] { return a + b; }},
        {"-", [&] { return a - b; }},
        {"*", [&] { return a * b; }},
        {"/", [&] { return divide(a).first; }},
        {"%", [&] { return divide(a).second; }},
        {"ceil_div", [&] { return divide(a + b - 1).first; }},
        {"=", [&] { return terms_.equal(a, b); }},
        {"!=", [&] { return terms_.negation(terms_.equal(a, b)); }},
        {"<", [&] { return terms_.less(a, b); }},
        {">", [&] { return terms_.less(b, a); }},
        {"<=", [&] { return terms_.less(a, b + 1); }},
        {">=", [&] { return terms_.less(b, a + 1); }},
        {"min", [&] { return terms_.choice(terms_.less(a, b), a, b); }},
        {"max", [&] { return terms_.choice(terms_.less(a, b), b, a); }},
        {"abs", [&] { return terms_.choice(terms_.less(a, 0), 0 - a, a); }}};
    const auto first = small_constant(a);
    const auto second = small_constant(b);
    const auto third = small_constant(values[2]);
    if (first && second && third) {
      try {
        return builtin.apply(*first, *second, *third);
      } catch (const std::domain_error&) {
        require(0);
        return 0;
      } catch (const std::overflow_error&) {
        give_up(expression, "this does not fit 64 bits");
      }
    }
    if (rules.contains(builtin.name)) return rules.at(builtin.name)();
    if (second && *second >= 0 && *second < limits::kFieldBits) {
      if (builtin.name == "bit")
        return terms_.divide(terms_.divide(a, Int{1} << *second).first, 2).second;
      if (builtin.name == "shift_right") return terms_.divide(a, Int{1} << *second).first;
      if (builtin.name == "shift_left") return a * (Int{1} << *second);
      Term power = 1;
      for (Int factor = 0; builtin.name == "^" && factor < *second; ++factor) power = power * a;
      if (builtin.name == "^") return power;
    }
    return by_cases(expression, values, !third ? 2 : !second ? 1 : 0);
  }

  static std::optional<Int> small_constant(const Term& term) {
    const auto value = term.constant();
    return value && value->fits_slong_p() ? std::optional(value->get_si()) : std::nullopt;
  }

  /// Any function can be taken value by value, if an argument has few.
  Term by_cases(const Expression& expression, std::vector<Term> values, std::size_t argument) {
    const Term open = values[argument];
    const auto interval = terms_.interval_of(open);
    const auto low = interval ? small_constant(interval->low) : std::nullopt;
    const auto high = interval ? small_constant(interval->high) : std::nullopt;
    if (!low || !high || to_big(*high) - to_big(*low) >= kMostCases)
      give_up(expression,
              fmt::format("'{}' is covered only for arguments with a few constant values",
                          language::builtins()[expression.value].name));
    const std::function<Term(Int)> from = [&](Int value) {
      const auto here = [&] {
        values[argument] = value;
        return apply(expression, values);
      };
      return value >= *high
                 ? here()
                 : branch(terms_.equal(open, value), here, [&] { return from(value + 1); });
    };
    return from(*low);
  }

  const language::Model& model_;
  const language::Declarations& declared_ = model_.declarations();
  const std::vector<FinerDigits>& splits_;
  const StopToken& stop_;
  SymbolicScheme scheme_;
  Terms& terms_ = scheme_.terms;
  std::vector<Term> parameters_;
  std::vector<Term> sizes_;
  std::vector<std::vector<Term>> table_sizes_;
  std::vector<Element> elements_;
  bool is_storing_ = false;
  int members_ = 0;
  std::vector<Term> slots_;
  Term guard_ = 1;
  std::vector<SymbolicScheme::Read> path_;
  std::vector<Term> faults_;
  int steps_ = 0;
  int depth_ = 0;
};

}  // namespace

SymbolicScheme run_symbolically(const language::Model& model, const StopToken& stop,
                                Comparisons comparisons) {
  for (std::vector<FinerDigits> splits;;) {
    try {
      return SymbolicRunner(model, splits, stop, comparisons).run();
    } catch (const FinerDigits& split) {
      splits.push_back(split);
    }
  }
}

}  // namespace bpds::symbolic
