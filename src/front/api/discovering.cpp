// The library's `discover`: translations between its types and the inner ones.
#include "front/entry/discovering.hpp"

#include <functional>

#include "front/api/bridge.hpp"
#include "trusted/checker/linear_check.hpp"
#include "trusted/checker/lower_bound_check.hpp"

namespace bpds::api {
namespace {

Discovered outward_found(const bpds::discover::Found& found) {
  return {found.growth.exponent().get_str(), found.growth.constant, found.model,
          checker::theorem_of(found.scheme)};
}

ProvedBound outward_bound(const LowerBound& bound) {
  return {bound.exponent.get_str(), checker::theorem_of(bound)};
}

Exponent outward_exponent(const theorems::Exponent& exponent) {
  return {exponent.value.get_str(), exponent.source};
}

}  // namespace

Discovery discover(const DiscoverQuestion& question, const Options& options,
                   const std::function<void(const Discovered&)>& on_better) {
  return supervised(options, [&](const entry::Options& inner) {
    const Decoders decoders = parse_decoders(question.decoders);
    discover::Question asked{question.capacity, question.probes,
                             question.adaptive || is_always_adaptive(decoders), decoders};
    asked.dimension = question.dimension.value_or(asked.dimension);
    asked.directions = question.directions.value_or(asked.directions);
    asked.parts = question.parts.value_or(asked.parts);
    const auto published = entry::discover(asked, inner, [&](const bpds::discover::Found& found) {
      if (on_better) on_better(outward_found(found));
    });
    published.require_written();
    const entry::Discovered& result = published.result;
    Discovery outer{{},
                    result.exhausted,
                    {},
                    result.reason,
                    outward_exponent(result.published.lower),
                    outward_exponent(result.published.upper)};
    if (result.best) outer.best = outward_found(*result.best);
    for (const bpds::discover::Exhausted& each : result.spaces)
      outer.spaces[each.space] = each.parts;
    return outer;
  });
}

LowerBoundDiscovery discover_lower_bound(const LowerBoundQuestion& question, const Options& options,
                                         const std::function<void(const ProvedBound&)>& on_better) {
  return supervised(options, [&](const entry::Options& inner) {
    const Decoders decoders = parse_decoders(question.decoders);
    const auto published =
        entry::discover_lower_bound({0, question.capacity, 0, question.probes,
                                     question.adaptive || is_always_adaptive(decoders), decoders},
                                    question.elements, inner, [&](const LowerBound& bound) {
                                      if (on_better) on_better(outward_bound(bound));
                                    });
    const entry::DiscoveredBound& result = published.require_written();
    return LowerBoundDiscovery{
        outward_bound(result.bound),
        result.is_tight(),
        result.scheme ? std::optional(outward_exponent(*result.scheme)) : std::nullopt,
        outward_exponent(result.published),
        result.exhausted,
        result.reason};
  });
}

}  // namespace bpds::api
