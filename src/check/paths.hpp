#pragma once

#include <filesystem>

#include "check/report.hpp"
#include "core/budget.hpp"

namespace bpds::check {

/// Checks a certificate's folder, or one of its JSON files.
Report check_certificate(const std::filesystem::path& path, const Budget& budget);

/// Checks an LRAT proof of any formula.
Report check_proof(const std::filesystem::path& formula, const std::filesystem::path& proof,
                   const Budget& budget);

/// The statement that a scheme for `problem` exists, or that none does, in full.
std::string statement(const Problem& problem, bool exists);

}  // namespace bpds::check
