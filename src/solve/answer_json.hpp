#pragma once

#include "solve/count.hpp"
#include "solve/optimise.hpp"
#include "solve/randomized.hpp"
#include "trusted/formats/json.hpp"

namespace bpds::solve {

/// The objects that `solve --json` prints. docs/reference/json.md lists their fields.
formats::Json to_json(const Answer& answer);
formats::Json to_json(const Count& count);
formats::Json to_json(const Optimum& optimum);
formats::Json to_json(const RandomAnswer& answer);

}  // namespace bpds::solve
