#include "engines/exhaustive/search_range.hpp"

namespace bpds::exhaustive {

formats::Json order_json(const Switches& switches) {
  formats::Json json{{"version", kOrderVersion}};
  json.update(formats::switches_json(switches));
  return json;
}

Position read_position(const formats::Field& field) {
  Position position;
  for (const formats::Field& rank : field.items()) position.push_back(rank.count());
  return position;
}

}  // namespace bpds::exhaustive
