#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <random>
#include <string>
#include <vector>

#include "schemes/linear/patterns.hpp"

namespace bpds::linear {

/// The number of a pattern in each part.
using Case = std::vector<int>;

/// How large a case analysis is.
struct CaseCount {
  /// The cases before renaming, and the most patterns of the query in one of them.
  double named = 1;
  double queries = 1;

  void add_part(const Patterns& patterns);
  /// Which limit it is past, if any.
  [[nodiscard]] std::optional<std::string> excess(int members) const;
};

/// The cases of a scheme, for one number of members.
class Cases {
 public:
  /// Throws TooLarge past the limits.
  Cases(const LinearScheme& scheme, int members, const StopToken& stop);

  [[nodiscard]] int members() const { return members_; }
  [[nodiscard]] const CaseCount& count() const { return count_; }
  /// One case of each orbit under renaming.
  [[nodiscard]] std::vector<Case> list(const StopToken& stop) const;
  /// Nothing if the members that were drawn are not distinct.
  [[nodiscard]] std::optional<Case> draw(std::mt19937_64& random) const;
  /// Its image under each renaming.
  [[nodiscard]] std::vector<Case> orbit_of(const Case& chosen, const StopToken& stop) const;

  [[nodiscard]] std::vector<Agreements> queries_of(const Case& chosen) const;
  /// The queries that are the members.
  [[nodiscard]] std::vector<Agreements> members_of(const Case& chosen) const;
  /// As in LinearScheme::Rule, and back.
  [[nodiscard]] std::string text_of(const Case& chosen) const;
  [[nodiscard]] Case named(const std::string& text) const;

 private:
  struct Part {
    std::vector<int> forms;
    std::shared_ptr<const Patterns> patterns;
  };

  void extend(Case chosen, const std::vector<int>& renamings, std::uint32_t equal_pairs,
              std::vector<Case>& cases, const StopToken& stop) const;

  int members_;
  std::size_t forms_;
  std::vector<Part> parts_;
  CaseCount count_;
};

}  // namespace bpds::linear
