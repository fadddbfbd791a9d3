#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "check/randomized_check.hpp"
#include "check/report.hpp"
#include "core/budget.hpp"

#include "check/effort.hpp"

namespace bpds::check {

/// Checks a certificate's folder, or one of its JSON files.
Report check_certificate(const std::filesystem::path& path, const Effort& effort);

/// Checks an LRAT proof of any formula.
Report check_proof(const std::filesystem::path& formula, const std::filesystem::path& proof,
                   const Budget& budget);

/// The statement that a scheme for `problem` exists, or that none does, in full.
std::string statement(const Problem& problem, bool exists);
std::string statement(const Problem& problem, const ErrorBound& error);

/// If there is a flaw, notes its set in `report` and throws InvalidEvidence.
void require_flawless(const std::optional<Flaw>& flaw, Report& report);
void report_worst_error(const WorstError& worst, Errors kind, Report& report);

}  // namespace bpds::check
