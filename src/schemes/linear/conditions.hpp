#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "schemes/linear/cases.hpp"

namespace bpds::linear {

/// What some members must agree and differ on.
struct Condition {
  /// Members count from 0, and the first is the earlier one.
  struct Pair {
    int form;
    int first;
    int second;
  };

  std::vector<Pair> agreeing = {};
  std::vector<Pair> differing = {};
  /// They agree on nothing else. `differing` says so too.
  bool is_exact = false;
};

/// For a pattern as in LinearScheme::Rule.
Condition exactly(const std::string& pattern);

/// Its equations and inequations for people, such as "x1 = x2 = x3" and "y1 != y2". An exact
/// condition has only the former.
std::vector<std::string> relations_of(
    const Condition& condition, const std::function<std::string(int form, int member)>& name_of,
    const std::string& differs);

/// All the patterns of distinct members, in every order, sorted into orbits.
class OrderedCases {
 public:
  struct Ordered {
    Case parts;
    /// Bit (pair * forms + form) is an agreement.
    std::uint64_t agreements;
    std::size_t orbit;
  };

  /// An orbit is closed under renaming the members, and under each permutation of the forms in
  /// `symmetries`, which is a group or empty. Throws TooLarge if there are too many to be of use.
  OrderedCases(const LinearScheme& scheme, int members,
               std::span<const std::vector<int>> symmetries, const StopToken& stop);

  [[nodiscard]] const Cases& cases() const { return cases_; }
  [[nodiscard]] const std::vector<Ordered>& list() const { return list_; }
  [[nodiscard]] std::size_t orbits() const { return orbits_; }

  /// Few and short conditions that hold only for `allowed` patterns, and for one of each `wanted`
  /// orbit. Each such orbit has an allowed pattern.
  [[nodiscard]] std::vector<Condition> describe(const std::vector<bool>& allowed,
                                                const std::vector<bool>& wanted,
                                                const StopToken& stop) const;

 private:
  /// The agreements among `tested` are those of `pattern`.
  [[nodiscard]] Condition condition_on(std::uint64_t tested, std::uint64_t pattern) const;
  void merge_orbits(std::span<const std::vector<int>> symmetries);

  Cases cases_;
  int forms_;
  std::vector<Condition::Pair> pairs_;
  std::vector<Ordered> list_;
  std::size_t orbits_ = 0;
};

}  // namespace bpds::linear
