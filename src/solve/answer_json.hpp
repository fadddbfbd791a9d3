#pragma once

#include "formats/json.hpp"
#include "solve/count.hpp"
#include "solve/optimise.hpp"

namespace bpds::solve {

/// The objects that `solve --json` prints. docs/commands.md lists their fields.
formats::Json to_json(const Answer& answer);
formats::Json to_json(const Count& count);
formats::Json to_json(const Problem& problem, const Optimum& optimum);

}  // namespace bpds::solve
