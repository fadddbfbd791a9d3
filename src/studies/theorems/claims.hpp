#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "solve/solve.hpp"

namespace bpds::theorems {

/// An entry of proofs/claims.json.
struct Claim {
  std::string name;
  std::string source;
  std::string statement;
  std::string checked;
  std::string trusted;
  /// A false strengthening, which shows that the check can fail. Empty for an erratum.
  std::string stronger;
  /// The statement is one that the text gets wrong, so a counterexample is the expected outcome.
  bool is_erratum = false;
  /// The theorem in proofs/coq that proves the statement for every size, as "File.name".
  std::optional<std::string> coq;
  /// Where the statement in Coq is not the paper's.
  std::optional<std::string> differs;
};

/// Run from the checkout, it checks every theorem that a claim names.
inline constexpr std::string_view kCoqCommand = "proofs/coq/check.sh";

const std::vector<Claim>& claims();
/// Throws InputError, with the closest name.
const Claim& claim_named(const std::string& name);

struct ProveOptions {
  /// With a certificate folder, the evidence for each instance is kept in a subfolder of it.
  solve::Options options;
  /// How many steps to go beyond the default range.
  int widen = 0;
  /// Test the claim's false strengthening instead.
  bool stronger = false;
};

struct Outcome {
  enum Status { kProved, kVerifiedInRange, kVacuous, kRefuted, kUnknown };

  Status status = kUnknown;
  std::string range;
  /// For kRefuted, the counterexample.
  std::string evidence;
  /// The cases that could have failed: they meet the hypothesis, and no triviality settles them.
  std::int64_t cases = 0;
  double seconds = 0;
};

std::string_view to_string(Outcome::Status status);

Outcome prove(const Claim& claim, ProveOptions asked);

}  // namespace bpds::theorems
