// Evaluates expressions by walking their trees. `if`, `and` and `or` read no more than they need,
// which is what makes a query adaptive. Steps and depth are counted, so a model cannot run for
// ever.
#include <array>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "schemes/language/expression.hpp"
#include "support/util/limits.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::language {
namespace {

class Evaluator {
 public:
  Evaluator(const Environment& environment, Prober* prober, std::optional<Int> element,
            std::optional<std::span<const Int>> members = {})
      : environment_(environment), prober_(prober), element_(element), members_(members) {}

  Int call(const Routine& routine, std::vector<Int> slots) {
    slots.resize(routine.slots);
    std::swap(slots_, slots);
    const Int result = value_of(routine.body);
    std::swap(slots_, slots);
    return result;
  }

  /// A query takes nothing, its element's number, or its coordinates.
  [[nodiscard]] std::vector<Int> arguments_of(const Routine& query) const {
    return query.arguments > 1 ? tuple_at(*element_, environment_.program.coordinates)
                               : std::vector<Int>(query.arguments, *element_);
  }

  Int count_coins(const Routine& routine) {
    slots_ = arguments_of(routine);
    slots_.resize(routine.slots);
    Int coins = 1;
    for (const Expression* line = &routine.body; line->kind == Expression::kRandom;
         line = &line->operands[2]) {
      coins *= range_of(*line).second;
      if (coins > limits::kCoins)
        fail_at_limit(*line, fmt::format("the coins have {} outcomes, and the limit is {}", coins,
                                         limits::kCoins));
    }
    return coins;
  }

  /// Any other number is a mistake in the model's text, and says nothing of the scheme.
  [[nodiscard]] bool as_truth(Int value, const Expression& expression,
                              const char* hint = "") const {
    if (value == 0 || value == 1) return value == 1;
    if (!expression.varies && !has_varying_slot_) clear_unknowns_of_blame();
    throw InputError(
        placed(expression, fmt::format("expected true or false, but this is {}{}", value, hint)));
  }

  [[nodiscard]] Int as_entry(Int value, const Expression& expression, int width) const {
    if (width == 1) return as_truth(value, expression);
    if (value < 0 || value >> width != 0)
      fail(expression, fmt::format("{} does not fit an entry of {} bits", value, width));
    return value;
  }

 private:
  [[nodiscard]] std::string placed(const Expression& expression, std::string problem) const {
    const SchemeProgram& program = environment_.program;
    if (element_) problem += fmt::format(" (for element {})", program.name_of(*element_));
    if (members_)
      problem += fmt::format(" (for the set {})",
                             program.name_of(Elements(members_->begin(), members_->end())));
    return environment_.source.at(expression.place, problem);
  }

  [[noreturn]] void fail(const Expression& expression, const std::string& problem) const {
    if (element_) throw QueryFault(placed(expression, problem), *element_);
    if (members_) throw InvalidEvidence(placed(expression, problem));
    throw InputError(placed(expression, problem));
  }

  /// For a mistake that no filling of the holes has a part in.
  void clear_unknowns_of_blame() const {
    for (const Unknown& unknown : environment_.unknowns) unknown.consulted = false;
  }

  /// The model may well be sound.
  [[noreturn]] void fail_at_limit(const Expression& expression, const std::string& problem) const {
    throw Unsupported(placed(expression, problem));
  }

  bool truth_of(const Expression& expression) { return as_truth(value_of(expression), expression); }

  Int value_of(const Expression& expression) {
    if (++steps_ > limits::kModelSteps)
      fail_at_limit(expression,
                    fmt::format("this takes more than the limit of {} steps", limits::kModelSteps));
    if (++depth_ > limits::kModelDepth)
      fail_at_limit(expression, fmt::format("calls are nested deeper than the limit of {} levels",
                                            limits::kModelDepth));
    const Int value = compute(expression);
    --depth_;
    return value;
  }

  Int compute(const Expression& expression) {
    const auto& operands = expression.operands;
    switch (expression.kind) {
      case Expression::kConstant:
        return expression.value;
      case Expression::kVariable:
        return slots_[expression.value];
      case Expression::kUnknown:
        environment_.unknowns[expression.value].consulted = true;
        return environment_.unknowns[expression.value].value;
      case Expression::kRead:
        return read(expression);
      case Expression::kEntry: {
        const List& list = environment_.lists[expression.value];
        return call(
            list.entries[position_of(indices_of(expression, list.name, list.shape), list.shape)],
            {});
      }
      case Expression::kBuiltin: {
        std::array<Int, 3> values{};
        for (std::size_t at = 0; at < operands.size(); ++at) values[at] = value_of(operands[at]);
        return guarded(expression,
                       [&] { return std::apply(builtins()[expression.value].apply, values); });
      }
      case Expression::kSetSize:
        return std::ssize(members_.value());
      case Expression::kMember: {
        const Int member = members_.value()[value_of(operands[0])];
        if (expression.value == 0) return member;
        return tuple_at(member, environment_.program.coordinates)[expression.value - 1];
      }
      case Expression::kCall:
        has_varying_slot_ |= expression.varies;
        return call(environment_.functions[expression.value], values_of(operands));
      case Expression::kLet: {
        has_varying_slot_ |= operands[0].varies;
        const Int bound = value_of(operands[0]);
        slots_[expression.value] = bound;
        return value_of(operands[1]);
      }
      case Expression::kIf:
        return value_of(operands[truth_of(operands[0]) ? 1 : 2]);
      case Expression::kNot:
        return !truth_of(operands[0]);
      case Expression::kAnd:
        return truth_of(operands[0]) && truth_of(operands[1]);
      case Expression::kOr:
        return truth_of(operands[0]) || truth_of(operands[1]);
      case Expression::kXor: {
        const char* hint = "; xor is not bitwise, but bit_xor(x, y) is";
        const bool first = as_truth(value_of(operands[0]), operands[0], hint);
        return first != as_truth(value_of(operands[1]), operands[1], hint);
      }
      case Expression::kRandom: {
        const auto [first, count] = range_of(expression);
        slots_[expression.value] = first + coin_ % count;
        coin_ /= count;
        return value_of(operands[2]);
      }
      default:
        return over_range(expression);
    }
  }

  std::vector<Int> values_of(const std::vector<Expression>& operands) {
    std::vector<Int> values(operands.size());
    for (std::size_t at = 0; at < operands.size(); ++at) values[at] = value_of(operands[at]);
    return values;
  }

  template <typename Operation>
  [[nodiscard]] Int guarded(const Expression& expression, Operation operation) const {
    try {
      return operation();
    } catch (const std::domain_error& error) {
      fail(expression, error.what());
    } catch (const std::overflow_error& error) {
      fail_at_limit(expression, error.what());
    }
  }

  Int read(const Expression& expression) {
    if (prober_ == nullptr) {
      clear_unknowns_of_blame();
      throw InputError(placed(expression, "only a query can read the memory"));
    }
    const Table& table = environment_.map.tables()[expression.value];
    return prober_->field(table.address(indices_of(expression, table.name, table.shape)),
                          table.width);
  }

  std::vector<Int> indices_of(const Expression& expression, const std::string& name,
                              const std::vector<Int>& shape) {
    std::vector<Int> indices = values_of(expression.operands);
    for (std::size_t axis = 0; axis < indices.size(); ++axis) {
      if (indices[axis] < 0 || indices[axis] >= shape[axis]) {
        fail(expression,
             fmt::format("index {} is out of range: {} has {} {}{}, counted from 0", indices[axis],
                         name, shape[axis], shape[axis] == 1 ? "entry" : "entries",
                         indices.size() > 1 ? fmt::format(" along index {}", axis + 1) : ""));
      }
    }
    return indices;
  }

  /// The first value and the number of values of a `random` line.
  std::pair<Int, Int> range_of(const Expression& expression) {
    const Int first = value_of(expression.operands[0]);
    const Int last = value_of(expression.operands[1]);
    if (last < first || static_cast<double>(last) - static_cast<double>(first) >= limits::kCoins) {
      const std::string problem = fmt::format("the range {}..{} must have from 1 to {} values",
                                              first, last, limits::kCoins);
      if (last < first) fail(expression, problem);
      fail_at_limit(expression, problem);
    }
    return {first, last - first + 1};
  }

  Int over_range(const Expression& expression) {
    const Int first = value_of(expression.operands[0]);
    const Int last = value_of(expression.operands[1]);
    has_varying_slot_ |= expression.operands[0].varies || expression.operands[1].varies;
    const Expression& body = expression.operands[2];
    Int total = 0;
    for (Int index = first; index <= last; ++index) {
      slots_[expression.value] = index;
      const Int term = expression.kind == Expression::kSum ? value_of(body) : truth_of(body);
      if (expression.kind == Expression::kAll && term == 0) return 0;
      if (expression.kind == Expression::kAny && term == 1) return 1;
      total = guarded(expression, [&] { return checked_add(total, term); });
      if (index == last) break;
    }
    if (expression.kind == Expression::kAll) return 1;
    return expression.kind == Expression::kParity ? total % 2 : total;
  }

  const Environment& environment_;
  Prober* prober_;
  std::optional<Int> element_;
  std::optional<std::span<const Int>> members_;
  std::vector<Int> slots_;
  /// Whether a variable may have got its value from an unknown.
  bool has_varying_slot_ = false;
  /// What is left of the outcome of the coins, after the `random` lines so far.
  Int coin_ = prober_ != nullptr ? prober_->coin : 0;
  Int steps_ = 0;
  int depth_ = 0;
};

}  // namespace

Int evaluate_constant(const Routine& routine, const Environment& environment) {
  return Evaluator(environment, nullptr, std::nullopt).call(routine, {});
}

Int count_coins(const Routine& routine, const Environment& environment, Int element) {
  return Evaluator(environment, nullptr, element).count_coins(routine);
}

Int evaluate_storing(const Routine& routine, const Environment& environment,
                     std::span<const Int> members, std::vector<Int> indices, int width) {
  Evaluator evaluator(environment, nullptr, std::nullopt, members);
  return evaluator.as_entry(evaluator.call(routine, std::move(indices)), routine.body, width);
}

bool evaluate_query(const Routine& routine, const Environment& environment, Int element,
                    Prober& prober) {
  Evaluator evaluator(environment, &prober, element);
  return evaluator.as_truth(evaluator.call(routine, evaluator.arguments_of(routine)), routine.body);
}

}  // namespace bpds::language
