#include "solve/answer_json.hpp"

#include <cmath>

namespace bpds::solve {

using formats::Json;

Json to_json(const Answer& answer) {
  const auto to_microseconds = [](double seconds) { return std::round(seconds * 1e6) / 1e6; };
  Json json{{"verdict", to_string(answer.verdict)}};
  json.update(formats::claim_json(answer.problem));
  json.update({{"engine", answer.engine},
               {"checked", answer.checked},
               {"seconds", to_microseconds(answer.seconds)}});
  if (answer.refutation) json["check_seconds"] = to_microseconds(answer.check_seconds);
  if (answer.nodes > 0) json["nodes"] = answer.nodes;
  if (!answer.reason.empty()) json["reason"] = answer.reason;
  return json;
}

Json to_json(const Problem& problem, const Optimum& optimum) {
  Answer summary{problem, optimum.verdict, "trivial", optimum.verdict != Verdict::kUnknown,
                 optimum.seconds};
  summary.reason = optimum.reason;
  for (const auto* side : {&optimum.possible, &optimum.impossible}) {
    if (!side->has_value()) continue;
    if ((*side)->engine != "trivial") summary.engine = (*side)->engine;
    summary.checked = summary.checked && (*side)->checked;
  }
  const auto or_null = [](std::optional<int> value) { return value ? Json(*value) : Json(); };
  const std::string name(to_string(optimum.parameter));
  Json json = to_json(summary);
  json[name] = or_null(harder_step(optimum.parameter) > 0 ? optimum.lower : optimum.upper);
  json.update(
      {{"parameter", name}, {"lower", or_null(optimum.lower)}, {"upper", or_null(optimum.upper)}});
  return json;
}

}  // namespace bpds::solve
