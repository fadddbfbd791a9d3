#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "trusted/problem/refutation.hpp"

namespace bpds {

/// Adds `step`, with the last step so far as its premise.
void extend(Derivation& derivation, RefutationStep step);

/// Adds steps that rest only on each other, and returns the position of the last.
int append(Derivation& derivation, Derivation more);

/// The version of refutation.json that these steps need. It is at least 2.
int file_version(const Derivation& steps);

/// The same steps, which name their evidence by its path in `folder`.
Derivation with_evidence_in(const std::filesystem::path& folder, Derivation steps);

/// The files in the certificate's folder that the steps name.
std::vector<std::string> evidence_files(const Derivation& steps);

}  // namespace bpds
