// A large model that is linear needs no list of sets: its case analysis holds at every size. Small
// models keep the ordinary check and its certificate, which needs no trust in the recognition.
#include "verify/one_size/linear_model.hpp"

#include <algorithm>
#include <filesystem>
#include <optional>
#include <string>
#include <utility>

#include <fmt/format.h>

#include "schemes/linear/patterns.hpp"
#include "schemes/linear/prover.hpp"
#include "schemes/linear/recognise.hpp"
#include "schemes/linear/sizes.hpp"
#include "schemes/program/unfold.hpp"
#include "support/problem/listing.hpp"
#include "support/util/counted.hpp"
#include "support/util/limits.hpp"
#include "trusted/checker/paths.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::verify {
namespace {

/// Past this, unfolding every query would take longer than the proof.
constexpr Int kMostMeasuredElements = 200'000;

/// Numbers can hide a linear model, as when 2 divides a size of 10. A free parameter does not.
linear::Recognised recognise_at(const language::Model& model, const language::Settings& settings,
                                const StopToken& stop) {
  try {
    return linear::recognise(model, stop);
  } catch (const Undecided&) {
    for (const auto& [name, value] : model.parameters()) {
      language::Settings given = settings;
      given[name] = value;
      try {
        if (value > 1)
          return linear::recognise({model.source(), given, {.parameters = {name}}}, stop);
      } catch (const Undecided&) {
        stop.throw_if_requested();
      } catch (const InputError&) {
        continue;
      }
    }
    throw;
  }
}

/// Whether the checker accepts a case analysis for all sets of fewer members than that.
bool serves_fewer(linear::Recognised model, Int members, const ProgramCheck& how) {
  model.scheme.capacity = static_cast<int>(members) - 1;
  if (members < 2 || linear::find_rules(model, how.threads, how.stop)) return false;
  linear::confirm(model.scheme, how.stop);
  return true;
}

}  // namespace

std::string describe_failure(const linear::Recognised& model, const std::string& pattern) {
  return fmt::format("the case '{}' {}", pattern,
                     model.storing ? "may not be stored rightly" : "has no memory");
}

std::optional<Set> set_with(const LinearScheme& scheme, const std::string& pattern,
                            const language::Settings& values) {
  const std::vector<Int> sizes = linear::sizes_from(scheme, values);
  if (scheme.universe_at(to_big(sizes)) > limits::kSchemeUniverse) return std::nullopt;
  const auto members = linear::members_with(scheme, pattern, sizes);
  if (!members) return std::nullopt;
  Set set;
  for (const auto& member : *members)
    set.push_back(static_cast<int>(position_of(member, linear::shape_of(scheme, sizes))));
  std::ranges::sort(set);
  return set;
}

void accept_linear(const LinearScheme& scheme, const std::optional<std::filesystem::path>& folder,
                   const StopToken& stop, ModelReport& report) {
  linear::confirm(scheme, stop);
  checker::report_linear_scheme(scheme, report);
  // What is verified of the model reads the same, whatever the method.
  report.details.push_back("its case analysis shows more: " + report.verified.back());
  report.verified.pop_back();
  report.method = "linear";
  std::size_t cases = 0;
  for (const LinearScheme::Rule& rule : scheme.rules) cases += rule.cases.size();
  report.details.push_back(
      fmt::format("the model is a linear scheme, and the checker accepts its {} under {}",
                  counted(cases, "case"), counted(scheme.rules.size(), "rule")));
  if (folder) write_certificate({.linear_scheme = &scheme}, *folder, report);
}

std::optional<std::string> check_as_linear(const language::Model& model,
                                           const language::Settings& settings, ProgramCheck& how,
                                           ModelReport& report) {
  const bool is_small = how.certificate ? !excess_of([&] { require_memories_fit(claim_of(model)); })
                                        : has_few_sets(model);
  if (is_small || model.error || model.lists_memories() || how.method != Method::kAuto ||
      how.all_counterexamples || how.largest_capacity || how.suspect)
    return "";
  LinearScheme scheme;
  try {
    linear::Recognised recognised = recognise_at(model, settings, how.stop);
    if (const auto pattern = linear::find_rules(recognised, how.threads, how.stop)) {
      try {
        const auto set = set_with(recognised.scheme, *pattern, model.parameters());
        if (set && serves_fewer(recognised, std::ssize(*set), how)) how.hint = set;
      } catch (const std::runtime_error&) {
        // The hint only saves time.
        how.stop.throw_if_requested();
      }
      return "it is linear, but " + describe_failure(recognised, *pattern);
    }
    scheme = std::move(recognised.scheme);
    scheme.instance = {
        {model.universe, model.capacity, model.map.space(), model.probes, model.adaptive},
        {linear::sizes_from(scheme, model.parameters())}};
  } catch (const Undecided& error) {
    how.stop.throw_if_requested();
    return std::string("there is no proof as a linear scheme: ") + error.what();
  } catch (const InputError&) {
    return "the sizes of its parts are no polynomials";
  }
  report.coordinates = model.coordinates;
  // The proof knows no overflow, and the last element is the likeliest to meet one.
  unfold(model, model.universe - 1, how.stop);
  report.sizes_done = scheme.capacity;
  if (model.universe <= kMostMeasuredElements && !excess_of([&] { claim_of(model); }))
    measure_program(model, how.stop, report);
  accept_linear(scheme, how.certificate, how.stop, report);
  return std::nullopt;
}

}  // namespace bpds::verify
