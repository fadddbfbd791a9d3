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
  step.premise = static_cast<int>(derivation.size()) - 1;
  derivation.push_back(std::move(step));
}

int file_version(const Derivation& steps) {
  using enum RefutationStep::Method;
  const auto is_new = [](const RefutationStep& step) {
    return step.weights || step.method == kWeights || step.method == kBollobas ||
           step.method == kTheta;
  };
  return std::ranges::any_of(steps, is_new) ? 3 : 2;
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
