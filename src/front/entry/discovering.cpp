#include "front/entry/discovering.hpp"

#include <functional>
#include <utility>
#include <vector>

#include "support/formats/json_values.hpp"
#include "support/schedule/timings.hpp"
#include "trusted/checker/linear_check.hpp"

namespace bpds::entry {
namespace {

theorems::PublishedExponents published_for(const discover::Question& question) {
  return theorems::published_exponents(question.capacity, question.probes, question.adaptive);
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

}  // namespace bpds::entry
