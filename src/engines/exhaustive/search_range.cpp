#include "engines/exhaustive/search_range.hpp"

#include <string>

namespace bpds::exhaustive {

formats::Json order_json(const Switches& switches) {
  formats::Json json{{"version", switches.degree ? kOrderVersion : 1}};
  for (const SwitchInfo& info : kSwitches) {
    if (info.part == SwitchInfo::kFirstEncoding || info.part == SwitchInfo::kEngine)
      json[std::string(info.name)] = switches.*info.field;
  }
  if (!switches.degree) json.erase("degree");
  return json;
}

Switches read_order(const formats::Field& field) {
  Switches switches = formats::read_switches(field);
  if (!field.has("degree")) switches.degree = false;
  return switches;
}

Position read_position(const formats::Field& field) {
  Position position;
  for (const formats::Field& rank : field.items()) position.push_back(rank.count());
  return position;
}

}  // namespace bpds::exhaustive
