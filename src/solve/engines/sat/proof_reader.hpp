#pragma once

#include <cstdio>
#include <vector>

namespace bpds::sat {

enum class ProofFormat { kBinaryDrat, kFrat };

struct ProofLine {
  bool deletes = false;
  std::vector<int> literals;
};

/// Reads the next clause that a solver added or deleted. False at the end of the proof. FRAT's
/// clause numbers and hints are passed over: the hints are partial, and are all found anew.
bool read_proof_line(std::FILE* proof, ProofFormat format, ProofLine& line);

}  // namespace bpds::sat
