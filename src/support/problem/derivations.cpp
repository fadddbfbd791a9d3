#include "support/problem/derivations.hpp"

#include <algorithm>
#include <cassert>
#include <filesystem>
#include <string>
#include <utility>
#include <vector>

namespace bpds {

void extend(Derivation& derivation, RefutationStep step) {
  assert(!derivation.empty());
  step.premises = {static_cast<int>(derivation.size()) - 1};
  derivation.push_back(std::move(step));
}

int append(Derivation& derivation, Derivation more) {
  const int offset = static_cast<int>(derivation.size());
  for (RefutationStep& step : more) {
    for (int& premise : step.premises) premise += offset;
    derivation.push_back(std::move(step));
  }
  return static_cast<int>(derivation.size()) - 1;
}

int file_version(const Derivation& steps) {
  using enum RefutationStep::Method;
  int version = 2;
  for (const RefutationStep& step : steps) {
    const auto method = step.method;
    if (!step.plan.empty()) return 5;
    if (step.dropped_bits > 1 || method == kSplitting ||
        (method >= kTwoProbes && method <= kForcing))
      version = 4;
    if (step.weights || method == kWeights || method == kBollobas || method == kTheta)
      version = std::max(version, 3);
  }
  return version;
}

Derivation with_evidence_in(const std::filesystem::path& folder, Derivation steps) {
  for (RefutationStep& step : steps) {
    for (std::string* file : {&step.evidence, &step.formula}) {
      if (!file->empty()) *file = folder / *file;
    }
  }
  return steps;
}

std::vector<std::string> evidence_files(const Derivation& steps) {
  std::vector<std::string> files;
  for (const RefutationStep& step : steps) {
    if (!step.evidence.empty()) files.push_back(step.evidence);
    if (!step.formula.empty()) files.push_back(step.formula);
  }
  return files;
}

}  // namespace bpds
