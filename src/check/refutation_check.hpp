#pragma once

#include <filesystem>

#include "check/options.hpp"
#include "problem/refutation.hpp"

namespace bpds::check {

/// Returns only if the steps, with their evidence in `folder`, show the claim to be impossible.
/// Otherwise it throws InvalidEvidence.
void check_refutation(const Refutation& refutation, const std::filesystem::path& folder,
                      const CheckOptions& options);

}  // namespace bpds::check
