#pragma once

#include <optional>
#include <string>
#include <vector>

#include "front/cli/command.hpp"
#include "front/entry/options.hpp"
#include "trusted/problem/randomized.hpp"

namespace bpds::cli {

/// -U, -n, -s, -q, --adaptive and --decoders.
Flags problem_flags();
/// --timeout, --memory and -v.
Flags limit_flags();
/// --threads and --seed.
Flags thread_flags();
/// Those, with --engine, --disable and --encoding.
Flags engine_flags();
/// --error and --errors.
Flags error_flags();
Flag disable_flag();
Flag encoding_flag();
Flag non_adaptive_flag();
Flag certificate_flag();
Flag checkpoint_flag();
Flag given_flag();
Flag json_flag();
Flag sat_exit_flag();

struct AskedProblem {
  Problem problem;
  std::vector<Parameter> left_out;
};

AskedProblem read_asked_problem(const Arguments& arguments);
void require_one_left_out(const std::vector<Parameter>& left_out);
bool read_adaptive(const Arguments& arguments);
/// A problem with only --adaptive and --decoders filled in.
Problem read_adaptivity_and_class(const Arguments& arguments);
/// Demands all four numbers.
Problem read_problem(const Arguments& arguments);
std::optional<Fraction> read_error(const Arguments& arguments);
Errors read_errors(const Arguments& arguments);
Switches read_switches(const Arguments& arguments);
entry::Options read_options(const Arguments& arguments, const StopToken& stop);

/// "-U", "-n", "-s" or "-q".
std::string flag_of(Parameter parameter);

}  // namespace bpds::cli
