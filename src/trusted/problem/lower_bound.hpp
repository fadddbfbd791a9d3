#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "trusted/problem/problem.hpp"
#include "trusted/util/big_numbers.hpp"

/// Derivations of lower bounds on exponents. docs/trust/exponents.md defines each term and rule.
namespace bpds::calculus {

/// Sets of small numbers, with a bit for each.
using Cells = std::uint32_t;
using Elements = std::uint32_t;
using Tables = std::uint32_t;

constexpr bool has(std::uint32_t set, int number) { return (set >> number & 1) != 0; }
constexpr bool is_subset(std::uint32_t small, std::uint32_t large) { return (small & ~large) == 0; }
constexpr std::uint32_t only(int number) { return std::uint32_t{1} << number; }
constexpr std::uint32_t all_below(int count) { return only(count) - 1; }
std::vector<int> numbers_in(std::uint32_t set);

/// Character i is the answer when table t holds bit t of i.
using Decoder = std::string;
int tables_of(const Decoder& decoder);

/// Values for some cells. For a demand on one element, cell t is its cell in table t.
struct Values {
  Cells cells = 0;
  Cells ones = 0;
  bool operator==(const Values&) const = default;
};

/// `values`, with cell t replaced by cells[t].
Values placed(const Values& values, const std::vector<int>& cells);

/// Fresh elements, of which so many are members, can rule out all of `excluded` at once.
struct Demand {
  int members = 0;
  std::vector<Values> excluded = {};
};

/// Table t becomes tables[t], negated if t is in `negated`.
struct Renaming {
  std::vector<int> tables;
  Tables negated = 0;

  [[nodiscard]] Values of(const Values& values) const {
    return placed({values.cells, (values.ones ^ negated) & values.cells}, tables);
  }
  [[nodiscard]] Decoder of(const Decoder& decoder) const;
};

/// All of them, the identity first.
std::vector<Renaming> renamings_of(int tables);

struct Hypotheses {
  std::vector<Tables> own = {};
  std::vector<Demand> demands = {};

  [[nodiscard]] Hypotheses renamed(const std::optional<Renaming>& renaming) const;
};

/// An earlier claim, possibly under a symmetry of the decoder.
struct Citation {
  int claim = 0;
  std::optional<Renaming> renaming = {};
};

/// U^universe s^space C^constant, up to a factor that depends on none of the three.
struct Count {
  int universe = 0;
  int space = 0;
  int constant = 0;

  friend Count operator+(const Count& left, const Count& right) {
    return {left.universe + right.universe, left.space + right.space,
            left.constant + right.constant};
  }
  friend Count operator-(const Count& left, const Count& right) {
    return left + Count{-right.universe, -right.space, -right.constant};
  }
};

/// A few elements and the cells that they share. New cells get the next numbers.
struct Base {
  /// The cell of each element in each table.
  std::vector<std::vector<int>> elements;
  int cells = 0;

  static Base of_one_element(int tables);
  [[nodiscard]] int size() const { return static_cast<int>(elements.size()); }
  [[nodiscard]] Cells cells_of(Elements some) const;
  /// The tables in which the element's cell is among `known`.
  [[nodiscard]] Tables tables_within(int element, Cells known) const;
  /// With a second copy of each element in `kept`, which has the same cells only within `shared`.
  [[nodiscard]] Base doubled(Cells shared, Elements kept) const;
  /// With one more element, which shares its cells in `tables` with `element`.
  [[nodiscard]] Base extended(int element, Tables tables) const {
    return doubled(placed({tables}, elements[element]).cells, only(element));
  }
};

/// Naming a cell or an element, given all that was named before.
struct Naming {
  bool is_element = false;
  int number = 0;
};
using Description = std::vector<Naming>;

/// With an element, a hypothesis of the claim. Without, the demand of an earlier Twin step.
struct Use {
  int demand = 0;
  std::optional<int> element = {};
};

/// Answers for some elements of the base, and demands on its cells.
struct Gadget {
  Elements members = 0;
  Elements outsiders = 0;
  std::vector<Use> uses = {};
};

struct Step;
/// Its last step, and no other, is TooFew or Conclude.
using Steps = std::vector<Step>;

struct Extend {
  int element;
  Tables tables;
  /// The claim for schemes in which `tables` are own. It is needed if they are more than u.
  std::optional<Citation> by;
  Count count;
};
struct Double {
  Cells shared;
  Elements kept;
  Description range;
  Description completions;
  Count count;
};
/// `steps` refute that the cells determine the element. After this step it is free given them.
struct Suppose {
  Cells cells;
  int element;
  Steps steps;
};
struct Twin {
  Cells shared;
  Gadget gadget;
  Demand demand;
};
/// There are at most `count` copies, which is fewer than the base has.
struct TooFew {
  Description description;
  Count count;
};
/// The gadget gives `element` the demands that the cited claim needs. If none is cited, it is an
/// obstruction.
struct Conclude {
  Gadget gadget;
  std::optional<Citation> by = {};
  int element = 0;
};

struct Step {
  std::variant<Extend, Double, Suppose, Twin, TooFew, Conclude> rule;
};

/// Every scheme in normal form that meets the hypotheses has U = O(s^u).
struct Claim {
  Hypotheses hypotheses = {};
  Steps steps = {};
};

/// In the bits of the tables, modulo a prime. It is 0 just when the answer is no.
struct Polynomial {
  int prime;
  /// The coefficient of each product of bits.
  std::map<Tables, int> terms;
};

/// That U = O(s^power) for one decoder: by rank, or by claims of which the last has no hypothesis.
struct DecoderProof {
  Decoder decoder;
  Fraction power;
  std::optional<Polynomial> rank = {};
  std::vector<Claim> claims = {};
};

}  // namespace bpds::calculus

namespace bpds {

/// That every scheme of a kind has s = Omega(U^exponent).
struct LowerBound {
  enum class Method { kCounting, kLink, kDecoders };

  /// Its universe and space are not used.
  Problem kind;
  Fraction exponent;
  /// How often splitting on a bit comes before the method.
  int splits = 0;
  Method method = Method::kCounting;
  std::vector<calculus::DecoderProof> decoders = {};
};

/// What is left to bound after splitting on a bit so many times.
Problem after_splits(Problem kind, int splits);

}  // namespace bpds
