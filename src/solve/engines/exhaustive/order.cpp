
#include "solve/engines/exhaustive/order.hpp"

#include <string>

#include "solve/engines/exhaustive/chain.hpp"
#include "solve/engines/exhaustive/checkpoint.hpp"
#include "support/formats/json_values.hpp"
#include "support/util/journal.hpp"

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

Switches switches_to_resume(const Problem& problem, const EngineOptions& options) {
  const auto was_begun = [&](const EngineOptions& earlier, std::optional<int> refuted) {
    return !Checkpoint::begun_like(search_step(problem, earlier.switches, refuted), earlier)
                .empty();
  };
  const auto go_on_without = [&](const char* rule, const EngineOptions& earlier) {
    journal::remark(
        options.stop,
        "the search of " + to_string(problem) + " goes on without the " + rule +
            " rule, as its checkpoint was made without it; a new folder may be quicker");
    return earlier.switches;
  };
  EngineOptions first = options;
  first.switches.degree = false;
  if (options.switches.degree && assumes_diagonal(problem, first.switches) &&
      was_begun(first, problem.universe - 1))
    return go_on_without("degree", first);
  EngineOptions unweighted = options;
  unweighted.switches.weights = false;
  if (search_step(problem, options.switches, std::nullopt).weights &&
      (was_begun(unweighted, problem.universe - 1) || was_begun(unweighted, std::nullopt)))
    return go_on_without("weights", unweighted);
  return options.switches;
}

}  // namespace bpds::exhaustive
