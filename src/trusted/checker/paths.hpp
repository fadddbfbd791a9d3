#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "trusted/checker/options.hpp"
#include "trusted/checker/randomized_check.hpp"
#include "trusted/checker/report.hpp"
#include "trusted/formats/certificate.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::checker {

/// The deterministic claims that a folder proves.
struct Established {
  std::optional<Problem> possible = {};
  std::optional<Problem> impossible = {};
};

/// Returns only if all that a certificate's folder holds is valid.
Established check_folder(const std::filesystem::path& folder, Report& report,
                         const CheckOptions& options);

/// The same for one file, whose evidence is in `folder`.
void check_file(const formats::Certificate& certificate, const std::filesystem::path& folder,
                Report& report, const CheckOptions& options);

/// Checks a certificate's folder, one of its JSON files, or a grid's folder.
Report check_certificate(const std::filesystem::path& path, const CheckOptions& options);

/// Checks an LRAT proof of any formula.
Report check_proof(const std::filesystem::path& formula, const std::filesystem::path& proof,
                   const StopToken& stop);

/// The statement that a scheme for `problem` exists, or that none does, in full.
std::string statement(const Problem& problem, Verdict verdict);
std::string statement(const Problem& problem, const ErrorBound& error);
/// Adds what a linear scheme that has passed the check establishes.
void report_linear_scheme(const LinearScheme& scheme, Report& report);

/// If there is a flaw, notes its set in `report` and throws InvalidEvidence.
void require_flawless(const std::optional<Flaw>& flaw, Report& report);
void report_worst_error(const WorstError& worst, Errors kind, Report& report);

}  // namespace bpds::checker
