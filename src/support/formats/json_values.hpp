#pragma once

#include <optional>

#include "trusted/formats/json.hpp"
#include "trusted/problem/switches.hpp"

namespace bpds::formats {

/// A time, to the microsecond.
Json seconds_json(double seconds);
Json or_null(std::optional<int> value);
Json switches_json(const Switches& switches);
/// A switch that the object does not name is on.
Switches read_switches(const Field& object);

}  // namespace bpds::formats
