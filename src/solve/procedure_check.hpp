#pragma once

#include <filesystem>
#include <optional>

#include "check/report.hpp"
#include "core/procedure.hpp"
#include "solve/solve.hpp"

namespace bpds::solve {

struct ProcedureCheck {
  Budget budget = {};
  /// If false, every memory is found anew, also where the author gives one.
  bool use_given_memories = true;
  /// A folder for the scheme.json of a valid scheme.
  std::optional<std::filesystem::path> certificate = {};
};

/// Checks every set, smallest first, and fills in `report`. Use it within check::report_on, as it
/// throws InvalidEvidence for an invalid scheme. Every memory passes the trusted checker, and a set
/// without one is refuted by CaDiCaL.
void check_procedure(const Procedure& procedure, const ProcedureCheck& options,
                     check::Report& report);

/// The part of check_procedure for a randomized scheme. It finds the exact worst error.
void check_randomized(const Procedure& procedure, const ProcedureCheck& options,
                      check::Report& report);

/// `aside` is where an earlier certificate went.
void note_certificate(const std::filesystem::path& folder,
                      const std::optional<std::filesystem::path>& aside, check::Report& report);

/// Adds the least space of any scheme with the report's other parameters, as far as `seconds`
/// allow.
void compare_with_optimum(check::Report& report, Options options, double seconds);

}  // namespace bpds::solve
