#pragma once

#include <optional>
#include <string>
#include <vector>

#include "trusted/problem/problem.hpp"
#include "trusted/problem/query.hpp"
#include "trusted/util/big_numbers.hpp"

namespace bpds {

/// A Problem whose sizes may be past an int.
struct LargeProblem {
  Int universe = 0;
  Int capacity = 0;
  Int space = 0;
  Int probes = 0;
  bool adaptive = false;
  Decoders decoders = {};

  [[nodiscard]] std::optional<Problem> as_problem() const;
  bool operator==(const LargeProblem&) const = default;
};

inline LargeProblem as_large(const Problem& problem) {
  return {problem.universe, problem.capacity, problem.space,
          problem.probes,   problem.adaptive, problem.decoders};
}

/// A scheme for all sizes of its parts, with its case analysis. docs/guide/linear.md defines the
/// words.
struct LinearScheme {
  /// Some coordinates of an element, which all count modulo one size.
  struct Part {
    /// The name of that size.
    std::string name;
    std::vector<int> coordinates;
    Int coprime_to = 1;
    /// The size in a model's parameters, such as "k^2". No claim rests on it.
    std::string formula = {};
    bool operator==(const Part&) const = default;
  };
  struct Form {
    int part;
    /// One for each coordinate of the part.
    std::vector<Int> coefficients;
    bool operator==(const Form&) const = default;
  };
  struct Table {
    std::string name;
    /// The forms whose values are a cell's indices, and further ones that follow from those.
    std::vector<int> address;
    std::vector<int> implied = {};
    /// What all its cells hold for the empty set.
    bool empty = false;

    [[nodiscard]] std::vector<int> known() const;
    bool operator==(const Table&) const = default;
  };
  /// A memory, and the patterns of members that it stores.
  struct Rule {
    int members = 0;
    /// For each table, the kinds of cell that differ from `empty`. A kind has a letter for each
    /// known form: '1' for the value of member 1, and so on, '-' for that of none, and '*' for any.
    std::vector<std::vector<std::string>> flips;
    /// A pattern has a word for each form, with a space between. In it each member names the first
    /// member that has the same value, so "113" says that just members 1 and 2 agree.
    std::vector<std::string> cases = {};
    bool operator==(const Rule&) const = default;
  };
  /// A sum of copies, each with a size for each part. Further elements get a bit each, if the
  /// class has such a query.
  struct Instance {
    LargeProblem claim;
    std::vector<std::vector<Int>> summands;
    bool operator==(const Instance&) const = default;
  };

  std::vector<Part> parts;
  std::vector<Form> forms;
  std::vector<Table> tables;
  /// Its probes name tables.
  Query query;
  int capacity = 0;
  bool adaptive = false;
  std::vector<Rule> rules = {};
  std::optional<Instance> instance = {};

  /// The power of each part's size in the universe, and in the bits of a table.
  [[nodiscard]] std::vector<int> universe_powers() const;
  [[nodiscard]] std::vector<int> powers_of(const Table& table) const;
  [[nodiscard]] Big universe_at(const std::vector<Big>& sizes) const;
  [[nodiscard]] Big space_at(const std::vector<Big>& sizes) const;
  [[nodiscard]] std::vector<int> forms_of(int part) const;
  /// Whether the values of the `given` forms tell that of `form`, at every allowed size.
  [[nodiscard]] bool determines(const std::vector<int>& given, const Form& form) const;
  /// A coordinate that all forms together do not tell.
  [[nodiscard]] std::optional<int> open_coordinate() const;
  bool operator==(const LinearScheme&) const = default;
};

std::vector<Big> to_big(const std::vector<Int>& values);

}  // namespace bpds
