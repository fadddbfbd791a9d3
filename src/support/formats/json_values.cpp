#include "support/formats/json_values.hpp"

#include <cmath>
#include <optional>
#include <string>

namespace bpds::formats {

Json seconds_json(double seconds) { return std::round(seconds * 1e6) / 1e6; }

Json or_null(std::optional<int> value) { return value ? Json(*value) : Json(); }

Json switches_json(const Switches& switches) {
  Json json;
  for (const SwitchInfo& info : kSwitches) json[std::string(info.name)] = switches.*info.field;
  return json;
}

Switches read_switches(const Field& object) {
  Switches switches;
  for (const SwitchInfo& info : kSwitches) {
    if (const std::string name(info.name); object.has(name))
      switches.*info.field = object[name].flag();
  }
  return switches;
}

}  // namespace bpds::formats
