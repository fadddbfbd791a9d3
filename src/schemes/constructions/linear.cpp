// The shipped linear scheme with the least space, as a construction.
#include <memory>
#include <optional>
#include <utility>

#include <fmt/format.h>

#include "schemes/constructions/entries.hpp"
#include "schemes/linear/library.hpp"
#include "schemes/linear/linear_program.hpp"
#include "schemes/linear/prover.hpp"
#include "schemes/linear/sizes.hpp"
#include "trusted/checker/linear_check.hpp"
#include "trusted/checker/scheme_check.hpp"

namespace bpds::constructions {
namespace {

class Linear : public Construction {
 public:
  explicit Linear(LinearScheme scheme) : program_(std::move(scheme)) {
    static_cast<SchemeProgram&>(*this) = program_;
  }
  bool answer(Int element, Prober& prober) const override {
    return program_.answer(element, prober);
  }
  [[nodiscard]] std::optional<SparseMemory> store(const Elements& set) const override {
    return program_.store(set);
  }

 private:
  linear::LinearProgram program_;
};

Built smallest_linear(const Request& request, bool adaptive) {
  const auto best = linear::smallest_shipped(to_big(request.universe),
                                             {.capacity = static_cast<int>(request.capacity),
                                              .probes = static_cast<int>(request.values.at("q")),
                                              .adaptive = adaptive});
  if (!best) {
    Built plain = bit_vector().build(request);
    plain->remark = "no linear scheme that comes with bpds is smaller than the bit vector here";
    return plain;
  }
  linear::Shipped family = *best->first;
  LinearScheme& scheme = family.scheme;
  scheme.capacity = static_cast<int>(request.capacity);
  const int probes = checker::probes_of(scheme.query, adaptive);
  linear::Layout layout = linear::layout_for(scheme, request.universe);
  scheme.instance = {{request.universe, request.capacity, layout.space, probes, adaptive},
                     std::move(layout.summands)};
  linear::add_rules(family, 1, request.stop);
  linear::confirm(scheme, request.stop);
  auto built = std::make_unique<Linear>(scheme);
  built->origin = "its theorem";
  built->paper_space = {checker::space_formula(scheme) + ", summed over the copies",
                        static_cast<double>(layout.space)};
  built->paper_probes = {"q", static_cast<double>(probes)};
  built->remark = fmt::format("from {}; the checker accepts: {}", best->first->name,
                              checker::theorem_of(scheme));
  return built;
}

}  // namespace

Entry linear_nonadaptive() {
  const auto build = [](const Request& request) -> Built {
    return smallest_linear(request, false);
  };
  return {.name = "linear",
          .source = "bpds discover, and others",
          .summary = "the smallest of the linear schemes that come with bpds",
          .is_explicit = true,
          .most_capacity = limits::kLinearCapacity,
          .parameters =
              {{.name = "q", .preset = 3, .least = 1, .most = 64, .meaning = "the most probes"}},
          .use = Entry::kByHand,
          .build = build};
}

Entry linear_adaptive() {
  const auto build = [](const Request& request) -> Built { return smallest_linear(request, true); };
  return {.name = "linear-adaptive",
          .source = "bpds discover, and others",
          .summary = "the same, with adaptive probes",
          .is_explicit = true,
          .most_capacity = limits::kLinearCapacity,
          .parameters =
              {{.name = "q", .preset = 3, .least = 1, .most = 64, .meaning = "the most probes"}},
          .use = Entry::kByHand,
          .build = build};
}

}  // namespace bpds::constructions
