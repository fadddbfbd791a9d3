#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "schemes/symbolic/polynomial.hpp"

namespace bpds::symbolic {

/// An integer that depends on the free parameters and on the digits of one element. It is a
/// polynomial whose variables are the atoms of a Terms. A truth value is 0 or 1.
using Term = Polynomial;

/// Thrown when a division would be exact if one digit were written as two. The work then starts
/// again.
struct FinerDigits {
  std::size_t digit;
  Term low_radix;
};

/// "(and a b)", or what it comes to with fewer than two operands.
std::string joined(std::string_view operation, const std::vector<std::string>& operands);

/// Whether a comparison that the intervals settle becomes a constant, or is left to a solver.
enum class Comparisons { kKept, kDecided };

/// Makes terms, and writes them as SMT-LIB.
class Terms {
 public:
  struct Interval {
    Term low;
    Term high;
  };

  /// What an atom is the remainder of.
  struct Residue {
    Term value;
    Term modulus;
  };

  /// How an atom is made of other terms.
  struct Operation {
    enum Kind { kEqual, kLess, kChoice };
    Kind kind;
    std::vector<Term> operands;
  };

  /// With several `elements`, each gets the same digits, one element after another.
  explicit Terms(Comparisons comparisons = Comparisons::kKept, std::size_t elements = 1)
      : comparisons_(comparisons), elements_(elements) {}

  Term add_parameter(const std::string& name, Int least, Int coprime_to = 1);
  /// All digits come before any term that uses one.
  Term add_digit(const Term& radix);
  [[nodiscard]] const std::vector<Term>& radices() const { return radices_; }
  /// Those of one element.
  [[nodiscard]] std::size_t digits() const { return radices_.size() / elements_; }

  Term less(const Term& left, const Term& right);
  Term equal(const Term& left, const Term& right);
  Term negation(const Term& truth) { return choice(truth, 0, 1); }
  Term both(const Term& left, const Term& right) { return choice(left, right, 0); }
  Term choice(const Term& condition, const Term& yes, const Term& no);
  /// The quotient and the remainder, which mean something only for a positive divisor.
  std::pair<Term, Term> divide(const Term& value, const Term& divisor);
  /// The same, if they are polynomials in the atoms that exist.
  [[nodiscard]] std::optional<std::pair<Term, Term>> divide_exactly(const Term& value,
                                                                    const Term& divisor) const;
  /// Whether 0 <= index < size.
  Term within(const Term& index, const Term& size);

  /// Its ends depend only on the parameters.
  [[nodiscard]] std::optional<Interval> interval_of(const Term& term) const;
  /// True only if the term is at least `least` for all parameters and elements.
  [[nodiscard]] bool is_at_least(const Term& term, Int least) const;
  [[nodiscard]] bool is_truth_value(const Term& term) const;
  /// Whether it is the same for all elements.
  [[nodiscard]] bool is_fixed(const Term& term) const;
  /// Those of its atoms that are not.
  [[nodiscard]] std::set<int> varying_atoms(const Term& term) const;
  /// The position of an atom among the digits.
  [[nodiscard]] std::optional<std::size_t> digit_of(int atom) const;
  [[nodiscard]] const std::optional<Residue>& residue_of(int atom) const {
    return atoms_[atom].residue;
  }
  [[nodiscard]] const std::optional<Operation>& operation_of(int atom) const {
    return atoms_[atom].operation;
  }
  /// The factors of its digits that depend on the parameters.
  [[nodiscard]] std::vector<Term> weights_in(const Term& term) const;

  /// As an Int or a Bool of SMT-LIB. A name that depends on the element starts with '@', as the
  /// digits @d0, @d1, ... do.
  std::string smt(const Term& term);
  std::string smt_truth(const Term& term);
  /// For people, such as "3 k^2 + k".
  [[nodiscard]] std::string text_of(const Term& term, std::string_view times = " ") const;
  /// The declarations that the terms so far need: once, and for each element. They take no
  /// arguments, as Z3 can take exponential time to expand functions that call each other.
  [[nodiscard]] const std::string& definitions() const { return definitions_; }
  [[nodiscard]] const std::string& element_definitions() const { return element_definitions_; }
  [[nodiscard]] bool is_linear() const { return is_linear_; }
  /// Whether `div` or `mod` occurs.
  [[nodiscard]] bool divides() const { return divides_; }

 private:
  struct Atom {
    std::string smt;
    std::string text;
    /// Whether it is the same for all elements.
    bool is_fixed;
    /// For a fixed atom, only the low end counts, and it is a constant.
    std::optional<Interval> interval = {};
    /// As a Bool, if it is a truth value.
    std::string truth = {};
    std::optional<Residue> residue = {};
    std::optional<Operation> operation = {};
  };
  [[nodiscard]] std::optional<Big> least_of(const Term& term) const;
  Term add(Atom atom);
  /// Gives the atom's SMT-LIB a name, so that terms stay short.
  Term define(Atom atom, bool is_truth);
  Term compared(Operation::Kind kind, const Term& left, const Term& right);
  void ask_for_finer_digits(const Term& value, const Term& divisor) const;
  /// Gives a name to `term`, which is the remainder of `of`.
  Term as_remainder(const Term& term, const Residue& of);

  Comparisons comparisons_;
  std::size_t elements_;
  std::vector<Atom> atoms_;
  std::map<std::string, Term> defined_;
  std::vector<int> digit_atoms_;
  std::vector<Term> radices_;
  std::string definitions_;
  std::string element_definitions_;
  bool is_linear_ = true;
  bool divides_ = false;
};

}  // namespace bpds::symbolic
