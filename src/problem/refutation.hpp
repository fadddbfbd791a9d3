#pragma once

#include <optional>
#include <string>
#include <vector>

#include "problem/problem.hpp"
#include "problem/switches.hpp"

namespace bpds {

/// The versions of the formula and of the search record that this build writes.
inline constexpr int kEncodingVersion = 1;
inline constexpr int kSearchVersion = 1;

/// Shows that the claim, with this universe and space, is impossible.
struct RefutationStep {
  enum class Method { kCounting, kNoQuery, kSearch, kLrat };

  Method method = Method::kCounting;
  int universe = 0;
  int space = 0;
  /// For kSearch: the step uses the pinned-bit lemma, whose premise is the step before it.
  bool pinned_bit = false;
  /// For kSearch, the record; for kLrat, the proof. A file name in the certificate's folder.
  std::string evidence = {};
  /// For kLrat: the formula's file name, and the switches that shaped it.
  std::string formula = {};
  Switches switches = {};
};

/// The last step refutes the claim itself.
struct Refutation {
  Problem claim;
  std::vector<RefutationStep> steps;
  /// If set, the folder also holds a scheme that is one step easier in this parameter.
  std::optional<Parameter> optimum = {};
};

/// The files in the certificate's folder that the steps name.
std::vector<std::string> evidence_files(const Refutation& refutation);

}  // namespace bpds
