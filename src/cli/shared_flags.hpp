#pragma once

#include "cli/command.hpp"
#include "solve/solve.hpp"

namespace bpds::cli {

/// -U, -n, -s, -q, --adaptive and --decoders.
Flags problem_flags();
/// --timeout and --memory.
Flags limit_flags();
/// --engine, --threads, --seed and --disable.
Flags engine_flags();
Flag disable_flag();
Flag certificate_flag();
Flag json_flag();

struct AskedProblem {
  Problem problem;
  std::vector<Parameter> left_out;
};

AskedProblem read_asked_problem(const Arguments& arguments);
/// Demands all four numbers.
Problem read_problem(const Arguments& arguments);
Switches read_switches(const Arguments& arguments);
solve::Options read_solve_options(const Arguments& arguments, const Budget& budget);

/// "-U", "-n", "-s" or "-q".
std::string_view flag_of(Parameter parameter);

}  // namespace bpds::cli
