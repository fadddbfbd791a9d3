// In a model `^` is a power, as in papers, so `A[0] ^ A[1]` would run and mean something else than
// its author thinks. This works out, before anything runs, which values are truth values and which
// come from the memory. A power is refused if it joins two of one sort, or a bit with 0, 1 or a
// variable. Powers that make sense, such as 2^A[0] and (A[0] + A[1])^2, stay.
#include "language/caret.hpp"

#include <cctype>
#include <string_view>

namespace bpds::language {
namespace {

/// What a value may be, as a set of these two flags.
using Traits = unsigned;
constexpr Traits kTruthValue = 1;
constexpr Traits kFromMemory = 2;

class CaretFinder {
 public:
  explicit CaretFinder(const Environment& environment)
      : environment_(environment), results_(environment.functions.size()) {
    for (const Routine& function : environment.functions)
      arguments_.emplace_back(function.arguments);
  }

  /// A function calls only itself and earlier ones. So results flow forwards, and arguments back.
  void run(const std::vector<const Routine*>& queries) {
    const auto& functions = environment_.functions;
    for (std::size_t index = 0; index < functions.size(); ++index)
      results_[index] = visit(functions[index], {});
    for (const Routine* query : queries) visit(*query, {});
    for (std::size_t index = functions.size(); index-- > 0;)
      visit(functions[index], arguments_[index]);
  }

 private:
  Traits visit(const Routine& routine, const std::vector<Traits>& arguments) {
    slots_ = arguments;
    slots_.resize(routine.slots);
    return visit(routine.body);
  }

  Traits visit(const Expression& expression) {
    const auto kind = expression.kind;
    std::vector<Traits> operands;
    Traits memory = 0;
    for (const Expression& operand : expression.operands) {
      if (&operand == &expression.operands.back() &&
          (kind == Expression::kLet || kind >= Expression::kAll))
        slots_[expression.value] = kind == Expression::kLet ? operands[0] : 0;
      memory |= operands.emplace_back(visit(operand)) & kFromMemory;
    }
    switch (kind) {
      case Expression::kConstant:
      case Expression::kUnknown:
        return 0;
      case Expression::kVariable:
        return slots_[expression.value];
      case Expression::kRead:
        return kFromMemory |
               (environment_.map.tables()[expression.value].width == 1 ? kTruthValue : 0);
      case Expression::kCall:
        for (std::size_t at = 0; at < operands.size(); ++at)
          arguments_[expression.value][at] |= operands[at];
        return memory | results_[expression.value];
      case Expression::kLet:
      case Expression::kRandom:
        return operands.back();
      case Expression::kIf:
        return memory | (operands[1] & operands[2]);
      case Expression::kBuiltin: {
        const std::string_view name = builtins()[expression.value].name;
        if (name == "^") check_power(expression, operands[0], operands[1]);
        return memory |
               (name == "bit" || name.find_first_of("=<>") != std::string_view::npos ? kTruthValue
                                                                                     : 0);
      }
      case Expression::kEntry:
      case Expression::kCount:
      case Expression::kSum:
        return memory;
      default:
        return memory | kTruthValue;
    }
  }

  void check_power(const Expression& power, Traits base, Traits exponent) const {
    if (environment_.source.text[power.place] == '*') return;
    const auto is_constant = [&](int operand, Int least, Int most) {
      const Expression& each = power.operands[operand];
      return each.kind == Expression::kConstant && each.value >= least && each.value <= most;
    };
    // A parameter may well be 1 in the smallest member of a family.
    const bool is_written_out = std::isdigit(static_cast<unsigned char>(
                                    environment_.source.text[power.operands[0].place])) != 0;
    constexpr Traits kBit = kTruthValue | kFromMemory;
    if ((base & exponent) != 0 || (base == kBit && !is_constant(1, 2, INT64_MAX)) ||
        (is_constant(0, 0, 1) && is_written_out && exponent == kBit))
      environment_.source.fail(
          power.place,
          "'^' is a power here; write xor for the exclusive or, or ** if you do mean a power");
  }

  const Environment& environment_;
  std::vector<Traits> results_;
  /// For each function, what any call passes in each argument.
  std::vector<std::vector<Traits>> arguments_;
  std::vector<Traits> slots_;
};

}  // namespace

void refuse_caret_as_xor(const std::vector<const Routine*>& queries,
                         const Environment& environment) {
  CaretFinder(environment).run(queries);
}

}  // namespace bpds::language
