// In a model `^` is a power, as in papers, so `A[0] ^ A[1]` would run and mean something else than
// its author thinks. This works out, before anything runs, which values are truth values and which
// come from the memory. A power is refused if it joins two of one sort, or a bit with 0, 1 or a
// variable. Powers that make sense, such as 2^A[0] and (A[0] + A[1])^2, stay. A power of the
// element, as in A[x ^ 1], keeps its meaning too, and gets a note where hardly anyone would write
// one.
#pragma once

#include <cctype>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "schemes/language/expression.hpp"

namespace bpds::language {

/// What a value may be, as a set of these flags.
using Traits = unsigned;
inline constexpr Traits kTruthValue = 1;
inline constexpr Traits kFromMemory = 2;
inline constexpr Traits kFromElement = 4;

class CaretFinder {
 public:
  explicit CaretFinder(const Environment& environment)
      : environment_(environment), results_(environment.functions.size()) {
    for (const Routine& function : environment.functions)
      arguments_.emplace_back(function.arguments);
  }

  /// A function calls only itself and earlier ones. So results flow forwards, and arguments back.
  std::vector<std::string> run(const std::vector<const Routine*>& queries) {
    const auto& functions = environment_.functions;
    for (std::size_t index = 0; index < functions.size(); ++index)
      results_[index] = visit(functions[index], {});
    for (const Routine* query : queries) visit(*query, std::vector(query->arguments, kFromElement));
    for (std::size_t index = functions.size(); index-- > 0;)
      visit(functions[index], arguments_[index]);
    std::vector<std::string> notes;
    for (const Place place : suspects_)
      notes.push_back(environment_.source.name_of(place) +
                      ": '^' is a power here; xor is the exclusive or of truth values, bit_xor(x, "
                      "y) that of numbers, and ** is a "
                      "power without this note");
    return notes;
  }

 private:
  Traits visit(const Routine& routine, const std::vector<Traits>& arguments) {
    slots_ = arguments;
    slots_.resize(routine.slots);
    return visit(routine.body);
  }

  Traits visit(const Expression& expression, Expression::Kind parent = Expression::kCall) {
    const auto kind = expression.kind;
    std::vector<Traits> operands;
    Traits origins = 0;
    for (const Expression& operand : expression.operands) {
      if (&operand == &expression.operands.back() &&
          (kind == Expression::kLet || kind >= Expression::kAll))
        slots_[expression.value] = kind == Expression::kLet ? operands[0] : 0;
      origins |= operands.emplace_back(visit(operand, kind)) & ~kTruthValue;
    }
    switch (kind) {
      case Expression::kConstant:
      case Expression::kUnknown:
      case Expression::kSetSize:
        return 0;
      case Expression::kMember:
        return kFromElement;
      case Expression::kVariable:
        return slots_[expression.value];
      case Expression::kRead:
        return kFromMemory |
               (environment_.map.tables()[expression.value].width == 1 ? kTruthValue : 0);
      case Expression::kCall:
        for (std::size_t at = 0; at < operands.size(); ++at)
          arguments_[expression.value][at] |= operands[at];
        return origins | results_[expression.value];
      case Expression::kLet:
      case Expression::kRandom:
        return operands.back();
      case Expression::kIf:
        return origins | (operands[1] & operands[2]);
      case Expression::kBuiltin: {
        const std::string_view name = builtins()[expression.value].name;
        if (name == "^" && environment_.source.text[expression.place] != '*') {
          check_power(expression, operands[0] & ~kFromElement, operands[1] & ~kFromElement);
          if ((operands[0] & kFromElement) != 0 &&
              is_odd_exponent(expression.operands[1], operands[1], parent))
            suspects_.insert(expression.place);
          if ((operands[1] & kFromElement) != 0 && is_zero_or_one(expression.operands[0]))
            suspects_.insert(expression.place);
        }
        return origins |
               (name == "bit" || name.find_first_of("=<>") != std::string_view::npos ? kTruthValue
                                                                                     : 0);
      }
      case Expression::kEntry:
      case Expression::kCount:
      case Expression::kSum:
        return origins;
      default:
        return origins | kTruthValue;
    }
  }

  /// A parameter may well be 1 in the smallest member of a family, so only digits count.
  [[nodiscard]] bool is_zero_or_one(const Expression& expression) const {
    return expression.kind == Expression::kConstant && expression.value <= 1 &&
           std::isdigit(static_cast<unsigned char>(environment_.source.text[expression.place])) !=
               0;
  }

  /// A real power of an element is reduced before it serves as an index.
  [[nodiscard]] bool is_odd_exponent(const Expression& exponent, Traits traits,
                                     Expression::Kind parent) const {
    return is_zero_or_one(exponent) || (traits & kFromElement) != 0 || parent == Expression::kRead;
  }

  void check_power(const Expression& power, Traits base, Traits exponent) const {
    const Expression& degree = power.operands[1];
    const bool is_square_or_more = degree.kind == Expression::kConstant && degree.value >= 2;
    constexpr Traits kBit = kTruthValue | kFromMemory;
    if ((base & exponent) != 0 || (base == kBit && !is_square_or_more) ||
        (is_zero_or_one(power.operands[0]) && exponent == kBit))
      environment_.source.fail(
          power.place,
          "'^' is a power here; write xor for the exclusive or, or ** if you do mean a power");
  }

  const Environment& environment_;
  std::vector<Traits> results_;
  /// For each function, what any call passes in each argument.
  std::vector<std::vector<Traits>> arguments_;
  std::vector<Traits> slots_;
  std::set<Place> suspects_;
};

/// Throws InputError at a `^` that was surely meant as the exclusive or of C and Python.
/// Returns a note on each one that was probably meant so.
inline std::vector<std::string> find_caret_as_xor(const std::vector<const Routine*>& queries,
                                                  const Environment& environment) {
  return CaretFinder(environment).run(queries);
}

}  // namespace bpds::language
