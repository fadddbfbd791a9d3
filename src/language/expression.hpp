#pragma once

#include <deque>
#include <span>
#include <string_view>
#include <vector>

#include "language/source.hpp"
#include "program/scheme_program.hpp"

namespace bpds::language {

/// Every value is an integer, and false and true are 0 and 1.
struct Expression {
  enum Kind {
    /// `value` itself.
    kConstant,
    /// The variable in slot `value` of the running query or function.
    kVariable,
    /// Table `value`, at the operands.
    kRead,
    /// Built-in operation `value`, or the author's function `value`, on the operands.
    kBuiltin,
    kCall,
    /// Operands: the definition of slot `value`, then the body.
    kLet,
    kIf,
    kNot,
    kAnd,
    kOr,
    kXor,
    /// Operands: the first and last value of slot `value`, then the body.
    kAll,
    kAny,
    kCount,
    kSum,
    kParity,
    /// Like those, with the slot drawn uniformly. It comes only at the start of a query.
    kRandom,
  };

  Kind kind = kConstant;
  Place place = 0;
  Int value = 0;
  std::vector<Expression> operands = {};
  /// The levels of nesting from here down.
  int height = 1;
};

/// A query or a function. Its first slots are its arguments.
struct Routine {
  std::size_t arguments = 0;
  std::size_t slots = 0;
  Expression body = {};
};

/// An operator or function on integers. It throws std::domain_error or std::overflow_error.
struct Builtin {
  std::string_view name;
  std::size_t arguments;
  Int (*apply)(Int, Int);
};

std::span<const Builtin> builtins();

/// What running a routine needs of its model.
struct Environment {
  const Source& source;
  const MemoryMap& map;
  const std::deque<Routine>& functions;
};

/// The value of an expression that reads no memory.
Int evaluate_constant(const Routine& routine, const Environment& environment);

/// The number of equally likely outcomes of a query's `random` lines.
Int count_coins(const Routine& routine, const Environment& environment, Int element);

/// Runs a query. An error names `element`.
bool evaluate_query(const Routine& routine, const Environment& environment, Int element,
                    Prober& prober);

}  // namespace bpds::language
