#pragma once

#include <filesystem>
#include <optional>

#include "check/report.hpp"
#include "conflicts/conflict_search.hpp"
#include "program/scheme_program.hpp"
#include "util/stop_token.hpp"

namespace bpds::verify {

struct ProgramCheck {
  StopToken stop = {};
  /// If false, every memory is found anew, also where the author gives one.
  bool use_given_memories = true;
  /// A folder for the scheme.json of a valid scheme.
  std::optional<std::filesystem::path> certificate = {};
  /// Given memories and certificates always take the plain method.
  conflicts::Method method = conflicts::Method::kAuto;
  /// Also list every kind of counterexample, up to symmetry.
  bool all_counterexamples = false;
  /// Also find the largest capacity that the queries serve.
  bool largest_capacity = false;
};

/// Checks the sets, smallest first, and fills in `report`. Use it within check::report_on, as it
/// throws InvalidEvidence for an invalid scheme.
void check_program(const SchemeProgram& program, const ProgramCheck& options,
                   check::Report& report);

/// The part of check_program for a randomized scheme. It finds the exact worst error.
void check_randomized(const SchemeProgram& program, const ProgramCheck& options,
                      check::Report& report);

/// `aside` is where an earlier certificate went.
void note_certificate(const std::filesystem::path& folder,
                      const std::optional<std::filesystem::path>& aside, check::Report& report);

}  // namespace bpds::verify
