#pragma once

#include <vector>

#include "cli/command.hpp"
#include "formats/json.hpp"
#include "solve/count.hpp"
#include "solve/optimise.hpp"
#include "solve/randomized.hpp"

namespace bpds::cli {

/// Each writes the certificate if --certificate asks for one, prints the result as text or as
/// --json, and returns the exit status.
int deliver(const solve::Answer& answer, const Arguments& arguments,
            const formats::Json& more_fields = formats::Json::object());
int deliver(const Problem& problem, const solve::Optimum& optimum, const Arguments& arguments);
int deliver(const solve::Count& count, const Arguments& arguments);
int deliver(const solve::RandomAnswer& answer, const Arguments& arguments);

void print_json(const solve::RandomAnswer& answer);
void print_text(const solve::RandomAnswer& answer);
void print_memories(const std::vector<StoredSet>& memories);

}  // namespace bpds::cli
