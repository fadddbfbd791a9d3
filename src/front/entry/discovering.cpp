#include "front/entry/discovering.hpp"

#include <functional>
#include <utility>
#include <vector>

#include "schemes/linear/library.hpp"
#include "support/formats/json_values.hpp"
#include "support/schedule/timings.hpp"
#include "trusted/checker/linear_check.hpp"
#include "trusted/checker/lower_bound_check.hpp"

namespace bpds::entry {
namespace {

theorems::PublishedExponents published_for(const discover::Question& question) {
  return theorems::published_exponents(question.capacity, question.probes, question.adaptive);
}

/// The shipped schemes take a moment to read, so they are left alone if a paper's reaches `enough`.
std::optional<theorems::Exponent> known_scheme(const Problem& kind, const Fraction& enough) {
  std::optional<theorems::Exponent> best;
  if (kind.decoders == Decoders{})
    best = theorems::published_exponents(kind.capacity, kind.probes, kind.adaptive).upper;
  if (best && best->value <= enough) return best;
  for (const auto& [name, scheme] : linear::shipped_schemes(kind.decoders)) {
    if (!linear::serves(scheme, kind)) continue;
    const Fraction exponent = discover::growth_of(scheme, name).exponent();
    if (!best || exponent < best->value) best = {exponent, name};
  }
  return best;
}

}  // namespace

Discovered::Discovered(discover::Discovery discovery)
    : Discovery(std::move(discovery)), published(published_for(question)) {}

Published<Discovered> discover(const discover::Question& question, const Options& options,
                               const std::function<void(const discover::Found&)>& on_better) {
  discover::require_within_limits(question);
  const Prepared prepared(options);

  return {Discovered(discover::discover(
              question, {.stop = options.stop,
                         .seconds = options.seconds ? HUGE_VAL : schedule::kDiscoverSeconds,
                         .threads = options.threads,
                         .seed = options.seed,
                         .checkpoint = options.checkpoint,
                         .lower_bound = published_for(question).lower.value,
                         .on_better = on_better})),
          options.certificate};
}

Published<Discovered> join_discoveries(const discover::Question& question,
                                       const std::vector<discover::Record>& shares,
                                       const Options& options) {
  return {Discovered(discover::join(question, shares,
                                    {.stop = options.stop,
                                     .threads = options.threads,
                                     .lower_bound = published_for(question).lower.value})),
          options.certificate};
}

formats::Json to_json(const Discovered& discovered) {
  using formats::Json;
  const auto& best = discovered.best;
  Json json = discover::question_json(discovered.question);
  json["exponent"] = best ? Json(best->growth.exponent().get_str()) : Json();
  json["constant"] = best ? Json(best->growth.constant) : Json();
  json["model"] = best ? Json(best->model) : Json();
  json["theorem"] = best ? Json(checker::theorem_of(best->scheme)) : Json();
  json["exhausted"] = discovered.exhausted;
  json["spaces"] = Json::array();
  for (const auto& [space, parts, is_whole] : discovered.spaces)
    json["spaces"].push_back({{"space", space}, {"parts", parts}, {"whole", is_whole}});
  json["reason"] = discovered.reason;
  json.update(to_json(discovered.published));
  json["seconds"] = formats::seconds_json(discovered.seconds);
  return json;
}

DiscoveredBound::DiscoveredBound(discover::LowerDiscovery discovery)
    : LowerDiscovery(std::move(discovery)),
      scheme(known_scheme(bound.kind, bound.exponent)),
      published(
          theorems::published_exponents(bound.kind.capacity, bound.kind.probes, bound.kind.adaptive)
              .lower) {}

Published<DiscoveredBound> discover_lower_bound(
    const Problem& kind, std::optional<int> most_elements, const Options& options,
    const std::function<void(const LowerBound&)>& on_better) {
  const int elements = most_elements.value_or(limits::kSearchedElements);
  discover::require_within_limits(kind, elements);
  const Prepared prepared(options);
  const auto is_met = [](const Problem& asked, const Fraction& exponent) {
    const auto scheme = known_scheme(asked, exponent);
    return scheme && scheme->value <= exponent;
  };
  return {DiscoveredBound(discover::discover_lower_bound(
              kind, {.stop = options.stop,
                     .seconds = options.seconds ? HUGE_VAL : schedule::kDiscoverSeconds,
                     .threads = options.threads,
                     .most_elements = elements,
                     .checkpoint = options.checkpoint,
                     .is_met = is_met,
                     .on_better = on_better})),
          options.certificate};
}

formats::Json to_json(const DiscoveredBound& discovered) {
  using formats::Json;
  Json json = formats::kind_json(discovered.bound.kind);
  json["exponent"] = discovered.bound.exponent.get_str();
  json["theorem"] = checker::theorem_of(discovered.bound);
  json["tight"] = discovered.is_tight();
  json["scheme"] = discovered.scheme ? to_json(*discovered.scheme) : Json();
  json["published"] = to_json(discovered.published);
  json["exhausted"] = discovered.exhausted;
  json["tried"] = Json::array();
  for (const auto& [kind, decoder, elements] : discovered.tried)
    json["tried"].push_back({{"capacity", kind.capacity},
                             {"probes", kind.probes},
                             {"decoder", decoder},
                             {"elements", elements}});
  json["reason"] = discovered.reason;
  json["seconds"] = formats::seconds_json(discovered.seconds);
  return json;
}

}  // namespace bpds::entry
