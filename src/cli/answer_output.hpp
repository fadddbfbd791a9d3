#pragma once

#include "cli/command.hpp"
#include "solve/optimise.hpp"

namespace bpds::cli {

/// Each writes the certificate if --certificate asks for one, prints the result as text or as
/// --json, and returns the exit status.
int deliver(const solve::Answer& answer, const Arguments& arguments);
int deliver(const Problem& problem, const solve::Optimum& optimum, const Arguments& arguments);

}  // namespace bpds::cli
