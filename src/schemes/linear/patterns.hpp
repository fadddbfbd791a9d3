#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "trusted/problem/linear_scheme.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::linear {

/// Bit (form * members + member) says that this member has the query's value of that form.
using Agreements = std::uint64_t;

/// The ways in which some members can agree on the forms of one part. Here the forms are numbered
/// within that part.
class Patterns {
 public:
  struct Pattern {
    /// For each form, its word as in LinearScheme::Rule.
    std::vector<std::string> words;
    /// A bit for each pair of members that agree on all those forms.
    std::uint32_t equal_pairs = 0;
    std::vector<Agreements> queries = {};
  };

  /// Parts with the same forms share one listing, for as long as someone holds it. Throws TooLarge
  /// past the limits.
  static std::shared_ptr<const Patterns> of(const LinearScheme& scheme, int part, int members,
                                            const StopToken& stop);
  Patterns(const LinearScheme& scheme, int part, int members, const StopToken& stop);

  [[nodiscard]] const std::vector<Pattern>& list() const { return list_; }
  [[nodiscard]] std::size_t most_queries() const { return most_queries_; }
  /// For each permutation of the members, the number of each pattern's image. The identity is
  /// first. The first call can take longer than the listing.
  [[nodiscard]] const std::vector<std::vector<int>>& renamed(const StopToken& stop) const;

 private:
  int members_;
  std::vector<Pattern> list_;
  std::size_t most_queries_ = 0;
  mutable std::mutex mutex_;
  mutable std::vector<std::vector<int>> renamed_;
};

/// An element's value of a form, from all its coordinates.
Int value_of(const LinearScheme& scheme, int form, const std::vector<Int>& element,
             const std::vector<Int>& sizes);

/// So many times a form is the sum of the forms of an address, with these weights.
struct Combination {
  Int multiple;
  std::vector<Int> weights;
};

/// For a form that the address determines.
Combination combination_for(const LinearScheme& scheme, const std::vector<int>& address, int form);

/// The pattern of these members, as in LinearScheme::Rule.
std::string pattern_of(const LinearScheme& scheme, const std::vector<std::vector<Int>>& members,
                       const std::vector<Int>& sizes);

/// The size of each coordinate.
std::vector<Int> shape_of(const LinearScheme& scheme, const std::vector<Int>& sizes);

/// Members with just this pattern, if a short search finds some.
std::optional<std::vector<std::vector<Int>>> members_with(const LinearScheme& scheme,
                                                          const std::string& pattern,
                                                          const std::vector<Int>& sizes);

}  // namespace bpds::linear
