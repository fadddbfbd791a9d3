#include "support/formats/lower_bound_writer.hpp"

#include <optional>
#include <string>
#include <variant>

#include "trusted/formats/lower_bound_file.hpp"

namespace bpds::calculus {
namespace {

using formats::Json;

template <typename List, typename Write>
Json json_of_each(const List& list, Write write) {
  Json json = Json::array();
  for (const auto& item : list) json.push_back(write(item));
  return json;
}

std::string letters_of(const Values& values) {
  std::string letters;
  for (int cell = 0; values.cells >> cell != 0; ++cell)
    letters += !has(values.cells, cell) ? '-' : has(values.ones, cell) ? '1' : '0';
  return letters;
}

Json demand_json(const Demand& demand) {
  return {{"members", demand.members}, {"excluded", json_of_each(demand.excluded, letters_of)}};
}

Json count_json(const Count& count) {
  return {{"U", count.universe}, {"s", count.space}, {"C", count.constant}};
}

Json description_json(const Description& description) {
  return json_of_each(description, [](const Naming& naming) {
    return Json{{naming.is_element ? "element" : "cell", naming.number}};
  });
}

Json with_citation(Json step, const std::optional<Citation>& by) {
  if (!by) return step;
  step["by"] = {{"claim", by->claim}};
  if (by->renaming)
    step["by"].update(
        {{"tables", by->renaming->tables}, {"negated", numbers_in(by->renaming->negated)}});
  return step;
}

Json with_gadget(Json step, const Gadget& gadget) {
  step["members"] = numbers_in(gadget.members);
  step["outsiders"] = numbers_in(gadget.outsiders);
  step["uses"] = json_of_each(gadget.uses, [](const Use& use) {
    return use.element ? Json{{"hypothesis", use.demand}, {"element", *use.element}}
                       : Json{{"twin", use.demand}};
  });
  return step;
}

Json steps_json(const Steps& steps);

Json rule_json(const Extend& step) {
  return with_citation({{"rule", "extend"},
                        {"element", step.element},
                        {"tables", numbers_in(step.tables)},
                        {"count", count_json(step.count)}},
                       step.by);
}

Json rule_json(const Double& step) {
  return {{"rule", "double"},
          {"shared", numbers_in(step.shared)},
          {"kept", numbers_in(step.kept)},
          {"range", description_json(step.range)},
          {"completions", description_json(step.completions)},
          {"count", count_json(step.count)}};
}

Json rule_json(const Suppose& step) {
  return {{"rule", "suppose"},
          {"cells", numbers_in(step.cells)},
          {"element", step.element},
          {"steps", steps_json(step.steps)}};
}

Json rule_json(const Twin& step) {
  Json json = with_gadget({{"rule", "twin"}, {"shared", numbers_in(step.shared)}}, step.gadget);
  json["demand"] = demand_json(step.demand);
  return json;
}

Json rule_json(const TooFew& step) {
  return {{"rule", "too-few"},
          {"description", description_json(step.description)},
          {"count", count_json(step.count)}};
}

Json rule_json(const Conclude& step) {
  Json json = with_gadget({{"rule", "conclude"}}, step.gadget);
  if (step.by) json["element"] = step.element;
  return with_citation(json, step.by);
}

Json steps_json(const Steps& steps) {
  return json_of_each(steps, [](const Step& step) {
    return std::visit([](const auto& rule) { return rule_json(rule); }, step.rule);
  });
}

Json own_claim_json(const Claim& claim) {
  return {{"own", json_of_each(claim.hypotheses.own, numbers_in)},
          {"demands", json_of_each(claim.hypotheses.demands, demand_json)},
          {"steps", steps_json(claim.steps)}};
}

}  // namespace
}  // namespace bpds::calculus

namespace bpds::formats {

Json decoder_proof_json(const calculus::DecoderProof& proof) {
  Json json{{"decoder", proof.decoder}, {"power", proof.power.get_str()}};
  if (const auto& rank = proof.rank) {
    json["rank"] = {
        {"prime", rank->prime},
        {"terms", calculus::json_of_each(rank->terms, [](const auto& term) {
           return Json{{"tables", calculus::numbers_in(term.first)}, {"coefficient", term.second}};
         })}};
  } else {
    json["claims"] = calculus::json_of_each(proof.claims, calculus::own_claim_json);
  }
  return json;
}

Json lower_bound_json(const LowerBound& bound) {
  Json json{{"format", kLowerBoundFormat}, {"version", 1}};
  json.update(kind_json(bound.kind));
  json["exponent"] = bound.exponent.get_str();
  json["splits"] = bound.splits;
  json["method"] = kLowerBoundMethods.at(static_cast<int>(bound.method));
  json["proofs"] = calculus::json_of_each(bound.decoders, decoder_proof_json);
  return json;
}

}  // namespace bpds::formats
