#include "studies/theorems/claims.hpp"

#include <array>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <fmt/format.h>

#include "studies/theorems/checks.hpp"
#include "support/util/embedded.hpp"
#include "support/util/suggest.hpp"
#include "trusted/formats/json.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/timing.hpp"

namespace bpds::theorems {
namespace {

const std::map<std::string_view, Outcome (*)(const ProveOptions&)> kChecks{
    {"one-probe", one_probe},
    {"two-probes", two_probes},
    {"two-probes-all-sizes", two_probes_all_sizes},
    {"rrr-2-all-sizes", two_probe_blocks_all_sizes},
    {"cube-all-sizes", cube_all_sizes},
    {"adaptivity-saves", adaptivity_saves},
    {"counting", counting_bound},
    {"buhrman-6", antichain_bound},
    {"blue-3.1", crowd_bound},
    {"blue-3.1-as-printed", crowd_bound_as_printed},
    {"blue-8.3", niceness},
    {"blue-8.5", three_probe_bound},
    {"blue-8.6", nice_graph_bound},
    {"blue-8.6-step", nice_graph_step},
    {"blue-5.9", greedy_colours_all},
    {"blue-5.11", greedy_colours_small_sets},
    {"blue-6.6", counting_condition},
    {"blue-6.9", matching_colours},
    {"blue-9.1", short_cycle},
    {"blue-9.3", dense_small_set},
    {"blue-9.4", denser_set},
    {"blue-9.7", heavy_bits_steps},
    {"rrr-5", restricted_pairs_bound},
    {"rrr-6", restricted_triples_bound},
    {"rrr-6-as-printed", restricted_triples_as_printed},
    {"rrr-restrictions", restrictions_equivalent},
    {"rrr-r2-as-printed", restrictions_as_printed},
    {"kopparty-families", independent_families},
    {"kopparty-9", perfect_hash},
    {"kopparty-10", few_collisions},
    {"kopparty-11", bucket_squares},
    {"buhrman-11", no_false_positives},
    {"buhrman-3.6", intersection_colours},
    {"buhrman-3.9", expansion_intersects},
    {"buhrman-4.2", probes_cover_free},
    {"buhrman-4.3", memories_cover_free},
};

std::vector<Claim> read_claims() {
  const std::string path = "proofs/claims.json";
  const formats::Json json = formats::parse_json(embedded_files().at(path), path);
  std::vector<Claim> all;
  for (const formats::Field& entry : formats::Field(json, path).items()) {
    const bool is_erratum = entry.has("erratum");
    const auto text_if_any = [&](const char* key) {
      return entry.has(key) ? std::optional(entry[key].text()) : std::nullopt;
    };
    all.push_back({entry["claim"].text(), entry["source"].text(), entry["statement"].text(),
                   entry["checked"].text(), entry["trusted"].text(),
                   is_erratum ? "" : entry["stronger"].text(), is_erratum, text_if_any("coq"),
                   text_if_any("differs")});
  }
  return all;
}

}  // namespace

const std::vector<Claim>& claims() {
  static const std::vector<Claim> all = read_claims();
  return all;
}

const Claim& claim_named(const std::string& name) {
  std::vector<std::string> names;
  for (const Claim& claim : claims()) {
    if (claim.name == name) return claim;
    names.push_back(claim.name);
  }
  throw InputError(fmt::format("there is no claim named '{}'{}; 'bpds prove --list' names them",
                               name, suggestion(name, names)));
}

std::string_view to_string(Outcome::Status status) {
  return std::array{"proved", "verified-in-range", "vacuous-in-range", "refuted", "unknown"}.at(
      status);
}

Outcome prove(const Claim& claim, ProveOptions asked) {
  const auto start = Clock::now();
  if (asked.options.certificate) *asked.options.certificate /= claim.name;
  asked.options.stop.progress().begin_stage(claim.name);
  Outcome outcome;
  try {
    if (const auto failure =
            solve::failure_of(asked.options.stop, [&] { outcome = kChecks.at(claim.name)(asked); }))
      outcome = {Outcome::kUnknown, "none", *failure};
  } catch (const Counterexample& counterexample) {
    outcome = {Outcome::kRefuted, "up to the first counterexample", counterexample.what(), 1};
  }
  if (outcome.status == Outcome::kVerifiedInRange && outcome.cases == 0)
    outcome.status = Outcome::kVacuous;
  outcome.seconds = seconds_since(start);
  return outcome;
}

}  // namespace bpds::theorems
