// A program written against release 0.3.0. It uses every name that this release added to the
// header, and is never changed: it must go on compiling and passing.
#include <cstdlib>
#include <iostream>

#include <bpds/bpds.hpp>

namespace api = bpds::api;

namespace {

void require(bool holds, const std::string& what) {
  if (holds) return;
  std::cerr << "failed: " << what << '\n';
  std::exit(1);
}

void use_schemes() {
  const api::Scheme scheme{{2, 2, 2, 1}, {{{{0, 0, 1}}, 2}, {{{1, 1, 0}}, 2}}, {}};
  require(api::examine_scheme(scheme).report.status == bpds::Status::kValid, "decision trees");
  require(api::store(scheme, {0}) == api::Memory{true, true}, "a memory");
  require(api::picture(scheme).find("<svg") != std::string::npos, "a picture");
  const api::ModelReport model = api::examine_text(api::model_text(scheme));
  require(model.report.status == bpds::Status::kValid && model.notes.empty() && model.is_model,
          model.report.reason);
  require(
      api::examine_text("10\n01\n00\n", {.transpose = true}).report.status == bpds::Status::kValid,
      "a matrix");
  require(api::complete_text("universe 2\ncapacity 2\nprobes 1 nonadaptive\ntable A[2]\nhole a in "
                             "0..1\nquery x: A[a * x]\n")
                  .holes.at("a")
                  .at(0) == 1,
          "a hole");
}

void use_grids() {
  const auto cells = api::run_grid({.capacities = {1}, .spaces = {3}, .probes = {2}}, "table");
  require(cells.at(0).parameter == bpds::Parameter::kUniverse &&
              api::grid_table(cells) != api::grid_table(cells, true),
          "a table");
  require(api::solve({6, 1, 3, 2}, {.given = {"table"}}).verdict == bpds::Verdict::kImpossible,
          "a given grid");
}

void discover_and_prove() {
  int better = 0;
  const api::DiscoverQuestion question{.capacity = 1,
                                       .probes = 2,
                                       .adaptive = false,
                                       .decoders = "any",
                                       .dimension = 2,
                                       .directions = 2,
                                       .parts = 2};
  const api::Discovery found =
      api::discover(question, {}, [&](const api::Discovered& /*each*/) { ++better; });
  const api::Discovered& best = found.best.value();
  require(better > 0 && best.exponent == "1/2" && best.constant == 2 && !best.model.empty() &&
              !best.theorem.empty(),
          found.reason);
  const api::Exponent& lower = found.lower_bound;
  require(lower.value == "1/2" && !found.published.source.empty() &&
              (found.exhausted || found.spaces.empty()),
          lower.source);
  require(api::prove("two-probes-all-sizes").coq.has_value(), "a theorem in Coq");
}

}  // namespace

int main() try {
  use_schemes();
  use_grids();
  discover_and_prove();
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
