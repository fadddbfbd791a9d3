// Schemes that take a vote among an element's bits in an expander: Blue, sections 5 and 6, and
// Buhrman et al., Theorem 7.1. colouring.cpp stores the sets.
#include "schemes/constructions/expanders.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <string>
#include <utility>

#include <fmt/format.h>

#include "schemes/constructions/entries.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::constructions {
namespace {

/// Blue's Lemma 5.13 with its constant, for an expansion of 3 - delta.
Formula blue_space(const Request& request, double delta, std::string text) {
  const Sizes sizes(request);
  const double constant = std::pow(6 - 2 * delta, 1 + delta) * std::exp(8 - delta);
  return {std::move(text),
          constant * std::pow(sizes.n, delta / (1 + delta)) * std::pow(sizes.m, 1 / (1 + delta))};
}

}  // namespace

ExpanderScheme::ExpanderScheme(const Request& request, Shape shape, Colouring colouring)
    : least_(shape.least), colouring_(std::move(colouring)) {
  const int largest = static_cast<int>(2 * request.capacity);
  graph_ = sample_expander(static_cast<int>(std::min<Int>(request.universe, limits::kParameter)),
                           static_cast<int>(request.values.at("s")), shape.degree,
                           expansion_by(shape.numerator, shape.denominator, shape.strict, largest),
                           request.seed, request.stop);
  map.add("Cell", {graph_.space});
  probes = shape.degree;
  paper_probes = {std::to_string(shape.degree), static_cast<double>(shape.degree)};
  remark = fmt::format("sampled with seed {}; verified: every k <= {} elements read {} {}k/{} bits",
                       request.seed, largest, shape.strict ? "more than" : "at least",
                       shape.numerator, shape.denominator);
}

bool ExpanderScheme::answer(Int element, Prober& prober) const {
  return std::ranges::count_if(graph_.neighbours[element],
                               [&](int bit) { return prober.bit(bit); }) >= least_;
}

std::optional<SparseMemory> ExpanderScheme::store(const Elements& set) const {
  const Set members(set.begin(), set.end());
  const auto memory = colouring_(graph_, members);
  if (!memory) throw InvalidEvidence("the paper's colouring gets stuck on " + to_string(members));
  return SparseMemory(*memory);
}

Entry expander_greedy() {
  const auto build = [](const Request& request) -> Built {
    auto scheme = std::make_unique<ExpanderScheme>(
        request, ExpanderScheme::Shape{4, 3, 14, 5, true}, colour_greedily);
    scheme->paper_space = blue_space(request, 1.0 / 5, "(28/5)^(6/5) e^(39/5) n^(1/6) U^(5/6)");
    return scheme;
  };
  return {.name = "expander-greedy",
          .source = "Blue, section 5",
          .summary = "four probes of a 14/5 expander, coloured greedily",
          .is_explicit = false,
          .most_capacity = 8,
          .parameters = {space_parameter()},
          .use = Entry::kByHand,
          .build = build};
}

Entry expander_matching() {
  const auto build = [](const Request& request) -> Built {
    auto scheme = std::make_unique<ExpanderScheme>(request, ExpanderScheme::Shape{4, 3, 8, 3, true},
                                                   colour_with_matchings);
    scheme->paper_space = blue_space(request, 1.0 / 3, "(16/3)^(4/3) e^(23/3) n^(1/4) U^(3/4)");
    return scheme;
  };
  return {.name = "expander-matching",
          .source = "Blue, section 6",
          .summary = "four probes of an 8/3 expander, coloured with matchings",
          .is_explicit = false,
          .most_capacity = 8,
          .parameters = {space_parameter()},
          .use = Entry::kByHand,
          .build = build};
}

// With d = 2t + 1 and an error of t/d, Definition 3.8 asks for d - t/2 bits for each element.
Entry majority() {
  const auto build = [](const Request& request) -> Built {
    const int t = static_cast<int>(request.values.at("t"));
    auto scheme = std::make_unique<ExpanderScheme>(
        request, ExpanderScheme::Shape{2 * t + 1, t + 1, 3 * t + 2, 2, false},
        [t](const Graph& graph, const Set& members) {
          return colour_in_layers(graph, members, t);
        });
    const Sizes sizes(request);
    scheme->paper_space = {"O(n t U^(2/(t+1)))", sizes.n * t * std::pow(sizes.m, 2.0 / (t + 1))};
    scheme->paper_probes.text = "2t + 1";
    return scheme;
  };
  return {.name = "majority",
          .source = "Buhrman et al., Theorem 7.1",
          .summary = "the majority of 2t + 1 probes of an expander",
          .is_explicit = false,
          .most_capacity = 8,
          .parameters =
              {{.name = "t", .preset = 1, .least = 1, .most = 7, .meaning = "sets the probes"},
               space_parameter()},
          .use = Entry::kByHand,
          .build = build};
}

}  // namespace bpds::constructions
