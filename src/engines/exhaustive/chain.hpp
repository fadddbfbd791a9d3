#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "problem/refutation.hpp"

namespace bpds::exhaustive {

/// What is known about a problem, and about those that have fewer bits and the same n, q and class.
/// The problem must be within some engine's limits. It has one link for each space, and says which
/// search would help next. It runs none itself.
class Chain {
 public:
  Chain(const Problem& problem, const Switches& switches);

  /// The largest space whose refutation is still needed. Nothing once the problem is refuted.
  [[nodiscard]] std::optional<int> goal() const;
  /// The search to try at this space, if any would help.
  [[nodiscard]] std::optional<RefutationStep> next_step(int space) const;
  /// Whether a scheme for this step would give one for the whole problem.
  [[nodiscard]] bool extends(const RefutationStep& step) const;

  void note_refuted(const RefutationStep& step);
  void note_scheme(int space, int universe);
  /// Takes as premises the smallest problems for which `can_refute` holds.
  void cite(const std::function<bool(const Problem&)>& can_refute);

  /// The steps that refute the problem, with the searches that are still needed among them.
  [[nodiscard]] Derivation derivation() const;

 private:
  struct Link {
    /// The largest U that is known to have a scheme.
    int stored = 0;
    /// The step for the least U that is refuted.
    std::optional<RefutationStep> refuted = {};
  };

  /// The U of (U - k, s - k).
  [[nodiscard]] int diagonal(int space) const {
    return problem_.universe - (problem_.space - space);
  }
  [[nodiscard]] Problem at(int universe, int space) const;
  [[nodiscard]] RefutationStep step_for(int universe, int space) const;

  Problem problem_;
  bool uses_pinning_ = false;
  bool uses_degree_ = false;
  /// Whether one more bit always holds one more element, so that the diagonal must be impossible.
  bool assumes_diagonal_ = false;
  std::vector<Link> links_;
};

}  // namespace bpds::exhaustive
