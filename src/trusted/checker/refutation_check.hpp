#pragma once

#include <filesystem>
#include <string>

#include "trusted/checker/options.hpp"
#include "trusted/problem/refutation.hpp"

namespace bpds::checker {

/// Returns only if the steps, with their evidence in `folder`, show the claim to be impossible.
/// Otherwise it throws InvalidEvidence.
void check_refutation(const Refutation& refutation, const std::filesystem::path& folder,
                      const CheckOptions& options);

}  // namespace bpds::checker
