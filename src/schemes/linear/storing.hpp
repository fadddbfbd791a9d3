#pragma once

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "schemes/linear/cases.hpp"
#include "schemes/linear/places.hpp"
#include "schemes/linear/rules.hpp"
#include "schemes/symbolic/symbolic_scheme.hpp"

namespace bpds::linear {

/// The storing algorithm of a linear model, as a function of agreements alone.
class Storing {
 public:
  /// Gives a form its number in the scheme, and adds it if it is new.
  using FormNumbers = std::function<int(const DigitForm&)>;
  /// The memory for one order of the members.
  using Way = std::pair<Case, Flips>;

  /// Throws Undecided, with the place, if the algorithm depends on more than agreements.
  Storing(const symbolic::SymbolicScheme& run, const language::Source& source,
          const FormNumbers& number_of);

  /// As the functions of prover.hpp, but with the algorithm's own memories.
  bool prepare(LinearScheme& scheme) const;
  std::optional<std::string> find_rules(LinearScheme& scheme, const StopToken& stop) const;

  /// Every way in which it stores members of this case. None if it has no case for them, or if one
  /// of the ways is wrong.
  [[nodiscard]] std::vector<Way> ways(const LinearScheme& scheme, const Cases& cases,
                                      const Case& chosen, const StopToken& stop) const;

 private:
  class Reader;

  struct Node {
    enum Kind { kConstant, kAgree, kSum, kProduct, kEqual, kLess, kChoice };
    Kind kind;
    /// For kAgree: the form, a member, and an earlier member or 0 for the cell. Else nodes.
    std::vector<int> operands = {};
    Int constant = 0;
  };
  struct StoringCase {
    int members;
    bool is_ordered;
    int condition;
    /// For each table of the scheme.
    std::vector<int> entries;
  };

  /// `points` has the agreements of the cell, and then those of each member.
  [[nodiscard]] Int value_of(int node, std::span<const Agreements> points) const;
  [[nodiscard]] bool bit_of(const StoringCase& chosen, std::size_t table,
                            std::span<const Agreements> points) const {
    return (value_of(chosen.entries[table], points) >> bits_[table] & 1) != 0;
  }

  std::vector<Node> nodes_;
  std::vector<StoringCase> cases_;
  /// For each table: which bit of the model's entry it is, and the forms that its cells compare.
  std::vector<int> bits_;
  std::vector<std::set<int>> compared_;
};

}  // namespace bpds::linear
