#pragma once

#include <filesystem>

#include "solve/deduce/facts.hpp"
#include "trusted/checker/options.hpp"

namespace bpds::grid {

/// Checks a certificate's folder, or all certificates of a grid's, and keeps what they prove. It
/// changes nothing there. Throws InvalidEvidence or InputError, with the path, if one fails.
void add_given(const std::filesystem::path& folder, const checker::CheckOptions& options,
               deduce::Facts& facts);

}  // namespace bpds::grid
