// The library's constructions, bounds and claims: translations between its types and the inner
// ones.
#include <algorithm>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include <fmt/format.h>

#include "front/api/bridge.hpp"
#include "front/entry/input.hpp"
#include "schemes/constructions/construction.hpp"
#include "studies/theorems/bounds.hpp"
#include "studies/theorems/claims.hpp"
#include "support/util/limits.hpp"
#include "verify/one_size/one_size.hpp"
#include "verify/one_size/stored_scheme.hpp"

namespace bpds::api {

struct Construction::Built {
  std::string name;
  constructions::Built scheme;
};

namespace {

Big bounded_number(const std::string& name, const std::string& digits) {
  Big value;
  if (value.set_str(digits, 10) != 0 || value < 1 || value > Big(1) << limits::kBoundsBits)
    throw Error(
        fmt::format("{}: expected a decimal number from 1 to 2^{}", name, limits::kBoundsBits));
  return value;
}

}  // namespace

std::vector<std::string> construction_names() { return constructions::names(); }

Construction::Construction(const std::string& name, std::int64_t universe, std::int64_t capacity,
                           const std::map<std::string, std::int64_t>& parameters,
                           const Options& options, const std::optional<std::string>& error)
    : built_(supervised(options, [&](const bpds::solve::Options& inner) {
        const constructions::Request request{
            universe,   capacity,
            parameters, inner.seed,
            inner.stop, error ? std::optional(entry::probability_from(*error)) : std::nullopt};
        return std::make_shared<const Built>(
            Built{name, construct(constructions::entry_named(name), request)});
      })) {}

std::int64_t Construction::space() const { return built_->scheme->map.space(); }
std::int64_t Construction::probes() const { return built_->scheme->probes; }
bool Construction::adaptive() const { return built_->scheme->adaptive; }

Runs Construction::store(const std::set<std::int64_t>& set) const {
  const SchemeProgram& scheme = *built_->scheme;
  return with_public_errors([&] {
    return verify::memory_for(scheme, entry::storable_set(scheme, {set.begin(), set.end()}), {})
        .runs();
  });
}

bool Construction::query(std::int64_t element, const Runs& memory, std::uint64_t coins) const {
  const SchemeProgram& scheme = *built_->scheme;
  try {
    entry::require_elements(scheme, {element});
  } catch (const InputError& error) {
    throw Error(error.what());
  }
  SparseMemory bits;
  for (const auto& [first, end] : memory) bits.fill(first, end, true);
  return run_query(scheme, element, bits, static_cast<Int>(coins % scheme.coins(element))).answer;
}

Report Construction::check(const Options& options) const {
  return supervised(options, [&](const bpds::solve::Options& inner) {
    return outward(verify::check_construction(
        *built_->scheme, built_->name, {.stop = inner.stop, .certificate = inner.certificate}));
  });
}

std::vector<Bound> bounds(const BoundsQuestion& question) {
  return with_public_errors([&] {
    if (question.probes < 1 || question.probes > limits::kBoundsProbes)
      throw Error(fmt::format("probes: expected a number from 1 to {}", limits::kBoundsProbes));
    theorems::BoundQuestion inner{bounded_number("universe", question.universe),
                                  bounded_number("capacity", question.capacity),
                                  static_cast<unsigned long>(question.probes), question.adaptive};
    if (question.error)
      inner.error = ErrorBound{entry::probability_from(question.error->most),
                               inward_errors(question.error->errors)};
    inner.decoders = parse_decoders(question.decoders);
    std::vector<Bound> outer;
    for (const theorems::Bound& bound : theorems::published_bounds(inner))
      outer.push_back({bound.is_lower,
                       bound.space ? std::optional(bound.space->get_str()) : std::nullopt,
                       bound.is_best, bound.source, bound.formula, bound.note});
    return outer;
  });
}

std::vector<std::string> claim_names() {
  std::vector<std::string> names(theorems::claims().size());
  std::ranges::transform(theorems::claims(), names.begin(), &theorems::Claim::name);
  return names;
}

Proof prove(const std::string& claim, const Options& options) {
  return supervised(options, [&](bpds::solve::Options inner) {
    inner.checkpoint.reset();
    const theorems::Claim& named = theorems::claim_named(claim);
    const theorems::Outcome outcome = theorems::prove(named, {inner});
    return Proof{named.statement, std::string(to_string(outcome.status)),
                 outcome.range,   outcome.evidence,
                 outcome.cases,   named.coq};
  });
}

}  // namespace bpds::api
