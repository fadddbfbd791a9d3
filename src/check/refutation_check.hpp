#pragma once

#include <filesystem>
#include <string>

#include "check/options.hpp"
#include "problem/refutation.hpp"

namespace bpds::check {

/// Returns only if the steps, with their evidence in `folder`, show the claim to be impossible.
/// Otherwise it throws InvalidEvidence.
void check_refutation(const Refutation& refutation, const std::filesystem::path& folder,
                      const CheckOptions& options);

/// All that the record of a search step has to show, as a text.
std::string statement_of(const RefutationStep& step);

}  // namespace bpds::check
