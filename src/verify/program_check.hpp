#pragma once

#include <filesystem>
#include <optional>

#include "check/report.hpp"
#include "program/scheme_program.hpp"
#include "util/stop_token.hpp"

namespace bpds::verify {

struct ProgramCheck {
  StopToken stop = {};
  /// If false, every memory is found anew, also where the author gives one.
  bool use_given_memories = true;
  /// A folder for the scheme.json of a valid scheme.
  std::optional<std::filesystem::path> certificate = {};
};

/// Checks every set, smallest first, and fills in `report`. Use it within check::report_on, as it
/// throws InvalidEvidence for an invalid scheme. Every memory passes the trusted checker, and a set
/// without one is refuted by CaDiCaL.
void check_program(const SchemeProgram& program, const ProgramCheck& options,
                   check::Report& report);

/// The part of check_program for a randomized scheme. It finds the exact worst error.
void check_randomized(const SchemeProgram& program, const ProgramCheck& options,
                      check::Report& report);

/// `aside` is where an earlier certificate went.
void note_certificate(const std::filesystem::path& folder,
                      const std::optional<std::filesystem::path>& aside, check::Report& report);

}  // namespace bpds::verify
