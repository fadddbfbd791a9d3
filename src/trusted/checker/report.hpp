#pragma once

#include <cstdio>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "trusted/formats/json.hpp"
#include "trusted/problem/linear_scheme.hpp"
#include "trusted/problem/problem.hpp"
#include "trusted/problem/randomized.hpp"
#include "trusted/problem/sets.hpp"

namespace bpds::checker {

/// Where a randomized scheme errs most.
struct WorstError {
  Fraction error = 0;
  Set set = {};
  int element = 0;
};

struct GridCounts {
  std::size_t cells;
  std::size_t unknown_cells;
  std::size_t certificates;
  std::size_t omitted;
};

/// The outcome of checking one path.
struct Report {
  std::string path;
  Status status = Status::kValid;
  /// Unreadable, but only for a limit or a later version: it may well be true.
  bool unsupported = false;
  /// For a scheme, its parameters with the probes as measured. For a refutation, its claim.
  std::optional<Problem> measured = {};
  /// Whether a deterministic scheme was checked.
  bool has_scheme = false;
  /// The exact statements that were established. Empty unless valid.
  std::vector<std::string> verified = {};
  std::string reason = {};
  std::optional<Set> counterexample = {};
  /// Further lines for people.
  std::vector<std::string> details = {};
  /// For a randomized scheme, with the kind of error that it allows.
  std::optional<std::pair<WorstError, Errors>> worst = {};
  std::optional<GridCounts> grid = {};
  /// For a linear scheme at one size. `measured` has it too, if it fits.
  std::optional<LargeProblem> instance = {};
  bool is_linear = false;
  /// For a lower bound on an exponent, with the kind of schemes that it is for.
  std::optional<std::pair<Problem, Fraction>> exponent = {};
};

/// Runs `check`, and turns what it throws into the report's status. An InternalError goes through.
void set_status_by(Report& report, const std::function<void()>& check);

template <typename AnyReport = Report, typename Check>
AnyReport report_on(const std::string& path, Check check) {
  AnyReport report;
  report.path = path;
  set_status_by(report, [&] { check(report); });
  return report;
}

formats::Json to_json(const Report& report);

/// Prints `json` if there is one, and else text. If the path could not be read, the reason also
/// goes to standard error.
void print(const Report& report, const std::optional<formats::Json>& json = {},
           std::FILE* stream = stdout);

/// The exit status of several checks: invalid outranks unreadable, which outranks unknown.
int combined_status(int so_far, const Report& report);

}  // namespace bpds::checker
