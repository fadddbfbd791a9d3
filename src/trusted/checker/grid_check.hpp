#pragma once

#include <filesystem>

#include "trusted/checker/options.hpp"
#include "trusted/checker/report.hpp"

namespace bpds::checker {

/// Returns only if every certificate in a grid's folder is valid, and every cell says just what
/// follows from the certificates that it names.
void check_grid(const std::filesystem::path& folder, Report& report, const CheckOptions& options);

}  // namespace bpds::checker
