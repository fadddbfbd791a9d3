#include "solve/answer_json.hpp"

#include <cmath>
#include <string>

#include "support/formats/certificate_writer.hpp"
#include "support/formats/json_values.hpp"
#include "trusted/formats/certificate.hpp"

namespace bpds::solve {

using formats::Json;

Json to_json(const Count& count) {
  Json json = to_json(count.answer);
  if (count.answer.verdict == Verdict::kUnknown) {
    json.update({{"count", nullptr}, {"at_least", count.at_least}});
    return json;
  }
  json.update({{"count", count.schemes.size()}, {"schemes", Json::array()}});
  for (const auto& queries : count.schemes) {
    Json& trees = json["schemes"].emplace_back(Json::array());
    for (const Query& query : queries) trees.push_back(formats::tree_json(query));
  }
  return json;
}

Json to_json(const Answer& answer) {
  Json json{{"verdict", to_string(answer.verdict)}};
  json.update(formats::claim_json(answer.problem));
  json.update({{"engine", answer.engine},
               {"checked", answer.checked},
               {"seconds", formats::seconds_json(answer.seconds)}});
  if (answer.refutation) json["check_seconds"] = formats::seconds_json(answer.check_seconds);
  if (answer.is_unkept()) json["evidence_kept"] = false;
  if (!answer.derivation.empty()) json["derivation"] = answer.derivation;
  // Programs may count on this field for any problem that is not trivial.
  if (answer.nodes > 0 || answer.engine == "lemma" || answer.engine == "construction")
    json["nodes"] = answer.nodes;
  if (!answer.reason.empty()) json["reason"] = answer.reason;
  return json;
}

Json to_json(const RandomAnswer& answer) {
  const std::string reached = answer.scheme ? answer.scheme->error.most.get_str() : "1";
  Json json{{"verdict", to_string(answer.verdict)}};
  json.update(formats::claim_json(answer.problem));
  json.update({{"error", answer.asked ? answer.asked->get_str() : reached},
               {"errors", kErrorsNames.at(static_cast<int>(answer.kind))},
               {"engine", "z3"},
               {"checked", answer.verdict == Verdict::kExists && !answer.refuted_script},
               {"scheme_checked", answer.scheme.has_value()},
               {"seconds", answer.seconds}});
  if (!answer.asked)
    json.update({{"parameter", "error"},
                 {"lower", answer.verdict == Verdict::kExists ? reached : "0"},
                 {"upper", reached}});
  if (!answer.reason.empty()) json["reason"] = answer.reason;
  return json;
}

Json to_json(const Optimum& optimum) {
  Answer summary{optimum.problem, optimum.verdict, "trivial", optimum.verdict != Verdict::kUnknown,
                 optimum.seconds};
  summary.reason = optimum.reason;
  if (optimum.impossible) summary.derivation = optimum.impossible->derivation;
  for (const auto* side : {&optimum.possible, &optimum.impossible}) {
    if (!side->has_value()) continue;
    if ((*side)->engine != "trivial") summary.engine = (*side)->engine;
    summary.checked = summary.checked && (*side)->checked;
  }
  using formats::or_null;
  const std::string name(to_string(optimum.parameter));
  Json json = to_json(summary);
  json.erase("evidence_kept");
  if (optimum.impossible && optimum.impossible->is_unkept()) json["evidence_kept"] = false;
  json[name] = or_null(optimum.proved_end(optimum.parameter));
  json.update(
      {{"parameter", name}, {"lower", or_null(optimum.lower)}, {"upper", or_null(optimum.upper)}});
  return json;
}

}  // namespace bpds::solve
