#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <vector>

#include "solve/deduce/best_known_schemes.hpp"
#include "solve/deduce/facts.hpp"
#include "solve/deduce/rules.hpp"
#include "solve/deduce/trivial_schemes.hpp"

namespace bpds::deduce {

/// What may be used beside the lemmas and the constructions.
struct Knowledge {
  Switches switches = {};
  const Facts* facts = nullptr;
  StopToken stop = {};
};

/// Why a problem is impossible, without any more work of an engine.
struct Grounds {
  /// The problem, and those that it reduces to, down to one that is refuted.
  Reductions reductions;
  /// One of these two refutes that one.
  std::optional<RefutationStep> lemma = {};
  std::optional<Fact> fact = {};
  /// If the lemma is splitting: those of its two premises, or of one that serves as both.
  std::vector<Grounds> premises = {};

  /// The steps name their evidence by its path.
  [[nodiscard]] Derivation steps() const;
};

std::optional<Grounds> grounds_against(const Problem& problem, const Knowledge& knowledge);
/// The same, from a lemma and from the facts alone. Only splitting may rest on a fact.
std::optional<Grounds> grounds_by_lemma(const Reductions& reductions, const Knowledge& knowledge);
std::optional<Grounds> grounds_among(const Reductions& reductions, const Facts& facts);

/// The best schemes up to the problem's space that the constructions, the shipped models and the
/// facts give, with their sums and products. Null if the problem's sets are too many to list.
std::shared_ptr<BestKnownSchemes> known_schemes(const Problem& problem, const Knowledge& knowledge,
                                                const StopToken& stop);

/// Unknown unless a lemma or a trivial scheme settles the problem. It takes a moment.
Verdict quick_verdict(const Problem& problem, const Switches& switches, const StopToken& stop = {});

}  // namespace bpds::deduce
