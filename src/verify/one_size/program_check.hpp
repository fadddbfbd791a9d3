#pragma once

#include <filesystem>
#include <optional>

#include "schemes/program/scheme_program.hpp"
#include "support/storage/publish.hpp"
#include "trusted/util/stop_token.hpp"
#include "verify/one_size/conflict_search.hpp"
#include "verify/one_size/model_report.hpp"

namespace bpds::verify {

struct ProgramCheck {
  StopToken stop = {};
  /// If false, every memory is found anew, also where the author gives one.
  bool use_given_memories = true;
  /// A folder for the scheme.json of a valid scheme.
  std::optional<std::filesystem::path> certificate = {};
  /// Given memories and certificates always take the plain method.
  Method method = Method::kAuto;
  /// Also list every kind of counterexample, up to symmetry.
  bool all_counterexamples = false;
  /// Also find the largest capacity that the queries serve.
  bool largest_capacity = false;
  /// For the case analysis of a linear model.
  int threads = 1;
  /// Whether it goes on seeking a conflict until it is stopped, where the sets are too many.
  bool uses_all_time = false;
  /// If set, only this set is tried, and the scheme is invalid or undecided.
  std::optional<Set> suspect = {};
  /// A set that is likely to fail. All smaller sets are known to have memories.
  std::optional<Set> hint = {};
};

/// Checks the sets, smallest first, and fills in `report`. Use it within checker::report_on, as it
/// throws InvalidEvidence for an invalid scheme.
void check_program(const SchemeProgram& program, const ProgramCheck& options, ModelReport& report);

/// The part of check_program that finds the probes and the unused bits.
void measure_program(const SchemeProgram& program, const StopToken& stop, ModelReport& report);

/// Whether it has so few sets that the method `auto` tries them all.
bool has_few_sets(const SchemeProgram& program);

/// The part of check_program for a randomized scheme. It finds the exact worst error.
void check_randomized(const SchemeProgram& program, const ProgramCheck& options,
                      ModelReport& report);

void write_certificate(const storage::Parts& parts, const std::filesystem::path& folder,
                       ModelReport& report);

}  // namespace bpds::verify
