// "Some set has no memory" has a quantifier over all memories, and so over ever more bits. In its
// place, this tries a fixed number of memories for a set, and says that each of them fails.
//
// Each member picks an accepting path of its query. Every bit has its table's default value, unless
// one of those paths needs the other. One probe may be the pivot. Its bits are left open, and as
// each query has only one of them, they can be chosen one by one. So the memory fails exactly if,
// at some pivot bit, one reader answers wrongly with 0 and one with 1.
//
// These are real memories, so an unsatisfiable formula proves the scheme, whatever its shape. For
// three tables, and for queries that grow with each bit, no other memory can do better.
#include "schemes/symbolic/failure_formula.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <iterator>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "support/util/limits.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::symbolic {
namespace {

/// The probes to which a member gives the value that is not the default, each under a guard.
using Marks = std::map<std::size_t, std::string>;

/// Cuts several indices at the same places, such that two are equal exactly if their pieces are.
std::vector<std::vector<Term>> pieces_of(const std::vector<Term>& indices, const Terms& terms) {
  for (const Term& index : indices) {
    for (const Term& weight : terms.weights_in(index)) {
      std::vector<Term> high;
      std::vector<Term> low;
      for (const Term& each : indices) {
        const auto parts = terms.divide_exactly(each, weight);
        if (!parts) break;
        high.push_back(parts->first);
        low.push_back(parts->second);
      }
      if (high.size() < indices.size() || low == indices) continue;
      auto pieces = pieces_of(high, terms);
      std::ranges::move(pieces_of(low, terms), std::back_inserter(pieces));
      return pieces;
    }
  }
  return {indices};
}

class FormulaWriter {
 public:
  FormulaWriter(SymbolicScheme& scheme, const StopToken& stop)
      : stop_(stop), scheme_(scheme), terms_(scheme.terms), pieces_(scheme.probes.size()) {}

  FailureFormula write() {
    choose_defaults();
    choose_marks();
    const double memories =
        std::pow(static_cast<double>(choices_.size()), static_cast<double>(scheme_.capacity));
    if (memories * static_cast<double>(scheme_.capacity) > limits::kSymbolicMemories) {
      throw Undecided(
          fmt::format("a set has {:.3g} memories to try, for {} members each, and the limit for "
                      "the product is {}",
                      memories, scheme_.capacity, limits::kSymbolicMemories));
    }
    define_query();
    define_addresses();
    std::vector<std::string> failures{faults(), sets_fail(0)};
    if (scheme_.capacity > 0) failures.push_back(sets_fail(static_cast<int>(scheme_.capacity)));
    text_ += fmt::format("(assert {})\n", joined("or", failures));
    return {terms_.definitions() + text_, terms_.is_linear() ? "QF_LIA" : "QF_NIA",
            terms_.is_linear() && !terms_.divides() ? "QF_LIA" : "QF_NIA"};
  }

 private:
  /// `text` with the names of one element in the place of those that start with '@'.
  static std::string instance(std::string_view text, const std::string& element) {
    std::string named;
    for (const char each : text) each == '@' ? named += element : named += each;
    return named;
  }

  void define(const std::string& name, const char* sort, const std::string& body) {
    element_text_ += fmt::format("(define-fun @{} () {} {})\n", name, sort, body);
  }

  /// The prefix of the names of a new element.
  std::string declare(const std::string& name) {
    std::string prefix = fmt::format("{}{}_", name, ++declared_);
    text_ += instance(terms_.element_definitions() + element_text_, prefix);
    return prefix;
  }

  /// The defaults are the values that lean towards no. The pivot is the first probe that leans both
  /// ways.
  void choose_defaults() {
    const std::size_t probes = scheme_.probes.size();
    // The query's truth table is written out.
    constexpr std::size_t kMostAddresses = 16;
    if (probes > kMostAddresses)
      throw Undecided(fmt::format("the query has {} addresses, and the formula for Z3 takes {}",
                                  probes, kMostAddresses));
    std::vector<bool> accepts(std::size_t{1} << probes);
    for (const SymbolicScheme::Path& path : scheme_.paths) {
      std::size_t ones = 0;
      std::size_t open = accepts.size() - 1;
      for (const auto& read : path.reads) {
        open ^= std::size_t{1} << read.probe;
        ones |= static_cast<std::size_t>(read.value) << read.probe;
      }
      for (std::size_t rest = open; path.answer != 0; rest = (rest - 1) & open) {
        accepts[ones | rest] = true;
        if (rest == 0) break;
      }
    }
    for (std::size_t probe = 0; probe < probes; ++probe) {
      bool rises = false;
      bool falls = false;
      for (std::size_t row = 0; row < accepts.size(); ++row) {
        const bool with_one = accepts[row | std::size_t{1} << probe];
        rises |= with_one && !accepts[row];
        falls |= !with_one && accepts[row];
      }
      if (rises && falls && !pivot_) pivot_ = probe;
      if (rises != falls) defaults_.emplace(scheme_.probes[probe].table, falls);
    }
  }

  bool default_of(std::size_t probe) { return defaults_[scheme_.probes[probe].table]; }

  void choose_marks() {
    std::map<Marks, bool> always_accepts;
    for (const SymbolicScheme::Path& path : scheme_.paths) {
      if (path.answer == 0) continue;
      Marks marks;
      for (const auto& read : path.reads) {
        if (read.probe != pivot_ && read.value != default_of(read.probe))
          marks[read.probe] = terms_.smt_truth(read.guard);
      }
      always_accepts[marks] |= path.answer == 1;
    }
    for (const auto& each : always_accepts) {
      stop_.throw_if_requested();
      const auto is_enough = [&](const auto& other) {
        return other.second && other.first != each.first &&
               std::ranges::includes(each.first, other.first);
      };
      if (pivot_ || std::ranges::none_of(always_accepts, is_enough)) choices_.push_back(each.first);
      if (choices_.size() > limits::kSymbolicMemories) break;
    }
    if (choices_.empty()) choices_.emplace_back();
  }

  void define_query() {
    std::vector<std::string> in_range;
    for (const Term& radix : terms_.radices())
      in_range.push_back(
          fmt::format("(<= 0 @d{0}) (< @d{0} {1})", in_range.size(), terms_.smt(radix)));
    define("is_element", "Bool", fmt::format("(and {})", fmt::join(in_range, " ")));
    std::vector<std::string> accepting;
    for (const SymbolicScheme::Path& path : scheme_.paths) {
      std::vector<std::string> conditions;
      for (const auto& read : path.reads)
        conditions.push_back(read.value ? fmt::format("@b{}", read.probe)
                                        : fmt::format("(not @b{})", read.probe));
      if (path.answer != 1) conditions.push_back(terms_.smt_truth(path.answer));
      if (path.answer != 0) accepting.push_back(joined("and", conditions));
    }
    answer_ = joined("or", accepting);
    for (std::size_t choice = 0; choice < choices_.size(); ++choice) {
      for (const auto& [probe, guard] : choices_[choice])
        define(fmt::format("marks_{}_{}", choice, probe), "Bool", guard);
    }
  }

  void define_addresses() {
    std::map<Int, std::vector<std::size_t>> by_table;
    for (std::size_t probe = 0; probe < scheme_.probes.size(); ++probe)
      by_table[scheme_.probes[probe].table].push_back(probe);
    for (const auto& [table, probes] : by_table) {
      for (std::size_t axis = 0; axis < scheme_.probes[probes[0]].indices.size(); ++axis) {
        std::vector<Term> indices;
        for (const std::size_t probe : probes)
          indices.push_back(scheme_.probes[probe].indices[axis]);
        for (const std::vector<Term>& piece : pieces_of(indices, terms_)) {
          for (std::size_t at = 0; at < probes.size(); ++at)
            define(fmt::format("address_{}_{}", probes[at], pieces_[probes[at]]++), "Int",
                   terms_.smt(piece[at]));
        }
      }
    }
  }

  [[nodiscard]] bool can_meet(std::size_t probe, std::size_t other) const {
    return scheme_.probes[probe].table == scheme_.probes[other].table &&
           scheme_.probes[probe].bit == scheme_.probes[other].bit;
  }

  [[nodiscard]] std::string same_address(std::size_t probe, const std::string& element,
                                         std::size_t other,
                                         const std::string& other_element) const {
    std::vector<std::string> equal(pieces_[probe]);
    for (std::size_t piece = 0; piece < equal.size(); ++piece) {
      equal[piece] = fmt::format("(= {0}address_{1}_{4} {2}address_{3}_{4})", element, probe,
                                 other_element, other, piece);
    }
    return joined("and", equal);
  }

  std::string faults() {
    text_ +=
        "; a size or an index is out of range, there are too many probes, or a pivot bit is read "
        "in another way\n";
    const auto any = [&](const std::vector<Term>& conditions) {
      std::vector<std::string> texts(conditions.size());
      std::ranges::transform(conditions, texts.begin(),
                             [&](const Term& each) { return terms_.smt_truth(each); });
      return joined("or", texts);
    };
    const std::string first = declare("e");
    const std::string second = declare("e");
    std::vector<std::string> of_elements{instance(any(scheme_.query_faults), first)};
    for (std::size_t probe = 0; pivot_ && probe < scheme_.probes.size(); ++probe) {
      if (probe != *pivot_ && can_meet(probe, *pivot_))
        of_elements.push_back(same_address(*pivot_, first, probe, second));
    }
    text_ += fmt::format("(define-fun faulty () Bool (or {} (and {} {} {})))\n",
                         any(scheme_.size_faults), first + "is_element", second + "is_element",
                         joined("or", of_elements));
    return "faulty";
  }

  /// Defines the bits that an element reads if each member makes its choice.
  std::string bits_read(const std::vector<std::string>& members,
                        const std::vector<std::size_t>& chosen, bool pivot) {
    std::string bits;
    for (std::size_t probe = 0; probe < scheme_.probes.size(); ++probe) {
      std::vector<std::string> marked;
      for (std::size_t member = 0; member < members.size(); ++member) {
        for (const auto& mark : choices_[chosen[member]]) {
          if (!can_meet(probe, mark.first)) continue;
          marked.push_back(joined(
              "and", {fmt::format("{}marks_{}_{}", members[member], chosen[member], mark.first),
                      same_address(probe, "@", mark.first, members[member])}));
        }
      }
      bits += fmt::format("(define-fun @b{} () Bool {})\n", probe,
                          probe == pivot_     ? fmt::to_string(pivot)
                          : default_of(probe) ? "(not " + joined("or", marked) + ")"
                                              : joined("or", marked));
    }
    return bits;
  }

  /// Members may be equal, so this covers all smaller sets but the empty one.
  std::string sets_fail(int size) {
    text_ += fmt::format(
        "; each memory that is tried for some set of {} members has a wrong answer\n", size);
    std::vector<std::string> members;
    std::vector<std::string> conditions;
    std::vector<std::string> is_member;
    for (int member = 0; member < size; ++member) {
      conditions.push_back(members.emplace_back(declare("x")) + "is_element");
      std::vector<std::string> equal(terms_.radices().size());
      for (std::size_t digit = 0; digit < equal.size(); ++digit)
        equal[digit] = fmt::format("(= @d{0} {1}d{0})", digit, members.back());
      is_member.push_back(joined("and", equal));
    }
    std::vector<std::size_t> chosen(size);
    for (bool more = true; more;) {
      stop_.throw_if_requested();
      const auto wrongly_answered = [&](bool pivot) {
        std::string element = declare("y");
        text_ += instance(bits_read(members, chosen, pivot), element);
        conditions.push_back(
            instance(fmt::format("(and @is_element (xor {} {}))", answer_, joined("or", is_member)),
                     element));
        return element;
      };
      const std::string first = wrongly_answered(false);
      if (pivot_)
        conditions.push_back(same_address(*pivot_, first, *pivot_, wrongly_answered(true)));
      more = std::ranges::any_of(chosen, [&](std::size_t& choice) {
        return (choice = (choice + 1) % choices_.size()) != 0;
      });
    }
    text_ += fmt::format("(define-fun fails_{} () Bool {})\n", size, joined("and", conditions));
    return fmt::format("fails_{}", size);
  }

  const StopToken& stop_;
  SymbolicScheme& scheme_;
  Terms& terms_;
  std::optional<std::size_t> pivot_;
  std::map<Int, bool> defaults_;
  std::vector<Marks> choices_;
  /// For each probe, the number of pieces in its address.
  std::vector<std::size_t> pieces_;
  std::string text_;
  /// What is defined for each element, and its answer on the bits @b0, @b1, ...
  std::string element_text_;
  std::string answer_;
  int declared_ = 0;
};

}  // namespace

FailureFormula failure_formula(SymbolicScheme& scheme, const StopToken& stop) {
  return FormulaWriter(scheme, stop).write();
}

}  // namespace bpds::symbolic
