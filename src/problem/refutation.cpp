#include "problem/refutation.hpp"

namespace bpds {

std::vector<std::string> evidence_files(const Refutation& refutation) {
  std::vector<std::string> files;
  for (const RefutationStep& step : refutation.steps) {
    if (!step.evidence.empty()) files.push_back(step.evidence);
    if (!step.formula.empty()) files.push_back(step.formula);
  }
  return files;
}

}  // namespace bpds
