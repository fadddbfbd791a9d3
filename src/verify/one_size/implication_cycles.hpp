#pragma once

#include <optional>
#include <random>
#include <vector>

#include "trusted/problem/query.hpp"
#include "trusted/problem/sets.hpp"

namespace bpds::verify {

/// Looks for sets without a memory, where no query makes more than two probes.
class ImplicationCycles {
 public:
  static bool suits(const Queries& queries);

  ImplicationCycles(const Queries& queries, int space);

  /// One step. The set has at most so many members.
  std::optional<Set> next(int most_members, std::mt19937_64& random);

 private:
  /// Literal 2 a + v says that bit a has the value v. An edge holds if its element is a member, or
  /// if it is none.
  struct Edge {
    int from;
    int to;
    int element;
    bool is_member;
  };
  using Walk = std::vector<const Edge*>;

  /// From a literal to its negation. It keeps the members and the outsiders of `given`, and adds
  /// few members to them, and at most `most_added`.
  std::optional<Walk> walk_from(int start, const Walk& given, int most_added,
                                std::mt19937_64& random);
  /// Through a literal and its negation, with at most `most` members. Those of `given` are free.
  std::optional<Walk> cycle_through(int start, Walk given, int most, std::mt19937_64& random);
  [[nodiscard]] static Set members_of(const Walk& walk);
  [[nodiscard]] Walk walk_to(int literal) const;
  void count_uses(const Walk& walk, int change);

  std::vector<std::vector<Edge>> edges_;
  /// For each element, how many edges at hand take it as a member, or minus those that do not.
  std::vector<int> uses_;
  std::vector<const Edge*> reached_by_;
  /// A cycle with too many members, and the steps since they last became fewer.
  Walk cycle_;
  int vain_steps_ = 0;
};

}  // namespace bpds::verify
