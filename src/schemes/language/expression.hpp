#pragma once

#include <deque>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "schemes/language/source.hpp"
#include "schemes/program/scheme_program.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::language {

/// Every value is an integer, and false and true are 0 and 1.
struct Expression {
  enum Kind {
    /// `value` itself.
    kConstant,
    /// The variable in slot `value` of the running query or function.
    kVariable,
    /// The model's unknown number `value`.
    kUnknown,
    /// Table `value`, at the operands.
    kRead,
    /// List `value`, at the operands.
    kEntry,
    /// Built-in operation `value`, or the author's function `value`, on the operands.
    kBuiltin,
    kCall,
    /// The number of members of the set that is being stored.
    kSetSize,
    /// Of the member that the operand numbers: its number if `value` is 0, and else that
    /// coordinate, counted from 1.
    kMember,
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
  /// Whether it depends on an unknown.
  bool varies = false;
};

/// A query or a function. Its first slots are its arguments.
struct Routine {
  std::size_t arguments = 0;
  std::size_t slots = 0;
  Expression body = {};
};

/// Constants in a row or a rectangle, the last index running fastest.
struct List {
  std::string name;
  std::vector<Int> shape;
  std::vector<Routine> entries;
};

/// An entry of a hole, or a parameter that is left free. Expressions refer to it, and do not hold
/// its value.
struct Unknown {
  std::string name;
  Int least;
  Int most;
  Int value;
  /// The condition of a parameter.
  Int coprime_to = 1;
  /// Set whenever the value is used.
  mutable bool consulted = false;
};

/// An operator or function on integers. It throws std::domain_error or std::overflow_error.
struct Builtin {
  std::string_view name;
  std::size_t arguments;
  Int (*apply)(Int, Int, Int);
};

std::span<const Builtin> builtins();

/// A query that cannot run for some element, as with an index out of range. That makes the scheme
/// invalid.
struct QueryFault : InvalidEvidence {
  QueryFault(const std::string& message, Int at_fault)
      : InvalidEvidence(message), element(at_fault) {}
  Int element;
};

/// What running a routine needs of its model.
struct Environment {
  const Source& source;
  const MemoryMap& map;
  const std::deque<Routine>& functions;
  const std::deque<List>& lists;
  const std::vector<Unknown>& unknowns;
  const SchemeProgram& program;
};

/// The value of an expression that reads no memory.
Int evaluate_constant(const Routine& routine, const Environment& environment);

/// The number of equally likely outcomes of a query's `random` lines.
Int count_coins(const Routine& routine, const Environment& environment, Int element);

/// Runs a part of a storing algorithm on the `indices` of a cell, for the set with these members in
/// this order. The value must fit `width` bits. Throws InvalidEvidence if it cannot run.
Int evaluate_storing(const Routine& routine, const Environment& environment,
                     std::span<const Int> members, std::vector<Int> indices, int width);

/// Runs a query. An error names `element`.
bool evaluate_query(const Routine& routine, const Environment& environment, Int element,
                    Prober& prober);

}  // namespace bpds::language
