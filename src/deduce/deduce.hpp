#pragma once

#include <filesystem>
#include <optional>

#include "deduce/best_known_schemes.hpp"
#include "deduce/facts.hpp"
#include "deduce/rules.hpp"
#include "deduce/trivial_schemes.hpp"

namespace bpds::deduce {

/// What may be used beside the lemmas and the constructions.
struct Knowledge {
  Switches switches = {};
  /// Checked certificates, if there are any.
  const Facts* facts = nullptr;
};

struct Derived {
  Derivation steps;
  /// If the derivation starts with the steps of a fact: its folder, and their number.
  std::filesystem::path cited = {};
  std::size_t cited_steps = 0;
};

/// A refutation of the first of `chain` that needs no engine, if there is one.
std::optional<Derived> derive(const Reductions& chain, const Knowledge& knowledge);

/// The best schemes up to the problem's space that the constructions, the shipped models and the
/// facts give, with their sums and products. Nothing if the problem's sets are too many to list.
std::optional<BestKnownSchemes> known_schemes(const Problem& problem, const Knowledge& knowledge,
                                              const StopToken& stop);

/// Unknown unless a lemma or a trivial scheme settles the problem. It takes a moment.
Verdict quick_verdict(const Problem& problem, const Switches& switches);
/// The same, with the known schemes too.
Verdict verdict_without_engine(const Problem& problem, const Knowledge& knowledge,
                               const StopToken& stop);

}  // namespace bpds::deduce
