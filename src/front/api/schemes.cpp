// What the library does with a Scheme: store a set, write a model, and draw a picture.
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "front/api/bridge.hpp"
#include "front/entry/input.hpp"
#include "schemes/language/model_writer.hpp"
#include "schemes/program/unfold.hpp"
#include "studies/report/edge_view.hpp"
#include "verify/one_size/stored_scheme.hpp"

namespace bpds::api {

Memory store(const Scheme& scheme, const std::set<int>& set, const Options& options) {
  const auto listed = scheme.memories.find({set.begin(), set.end()});
  if (listed != scheme.memories.end()) return listed->second;
  return supervised(options, [&](const entry::Options& inner) {
    const verify::StoredScheme program(inward(scheme));
    const Elements elements = entry::storable_set(program, {set.begin(), set.end()});
    return verify::memory_for(program, elements, inner.stop).dense(scheme.problem.space);
  });
}

std::string model_text(const Scheme& scheme) {
  return with_public_errors([&] {
    const bpds::Scheme inner = inward(scheme);
    return language::model_text(inner.claim, inner.queries);
  });
}

std::string picture(const Scheme& scheme) {
  return with_public_errors([&] {
    const verify::StoredScheme program(inward(scheme));
    report::SchemeView view{claim_text(program), program.map, {}};
    for (bpds::Query& query : unfold_all(program, {}))
      view.queries.emplace(view.queries.size(), std::move(query));
    return report::to_image(
        report::has_edge_view(view) ? report::to_edge_view(view) : report::to_picture(view), "svg");
  });
}

}  // namespace bpds::api
