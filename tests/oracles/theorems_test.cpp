#include <algorithm>
#include <string>
#include <string_view>
#include <utility>

#include <doctest/doctest.h>

#include "helpers/known_values.hpp"
#include "helpers/shell.hpp"
#include "schemes/constructions/construction.hpp"
#include "studies/theorems/blue_tables.hpp"
#include "studies/theorems/bounds.hpp"
#include "studies/theorems/claims.hpp"
#include "studies/theorems/small_graphs.hpp"

namespace bpds::test {

using theorems::Outcome;

TEST_CASE("every claim holds in its default range, and every erratum has a counterexample") {
  for (const auto& claim : theorems::claims()) {
    // Its larger sizes take minutes. Another test has the next ones, and .ci/run proves them all.
    const Outcome outcome = theorems::prove(claim, {{}, claim.name == "two-probes" ? -4 : 0});
    INFO(claim.name, ": ", outcome.evidence);
    CHECK((claim.is_erratum ? outcome.status == Outcome::kRefuted
                            : outcome.status <= Outcome::kVacuous));
    CHECK((outcome.status == Outcome::kVacuous) == (outcome.cases == 0));
    CHECK((outcome.cases == 0) == (claim.name == "blue-8.5" || claim.name == "blue-9.7"));
    if (claim.name == "blue-5.11" || claim.name == "blue-6.9")
      CHECK(outcome.range.ends_with("n = 3 with U <= 5; any s"));
    if (claim.name == "kopparty-9") CHECK(outcome.range.starts_with("n <= 4;"));
  }
}

TEST_CASE("a deliberately too strong version of every claim is refuted") {
  for (const auto& claim : theorems::claims()) {
    if (claim.is_erratum) continue;
    const Outcome outcome = theorems::prove(claim, {{}, 0, true});
    INFO(claim.name, ": ", outcome.evidence);
    CHECK(outcome.status == Outcome::kRefuted);
  }
}

TEST_CASE("prove keeps certificates, and reports a time limit as unknown") {
  const Shell shell;
  CHECK(shell("bpds prove adaptivity-saves --json --certificate out").json()["status"] == "proved");
  CHECK(shell("bpds-check out/adaptivity-saves/* --json").lines().size() == 10);
  CHECK(shell("bpds prove one-probe --stronger").status == 1);
  const Run requested = shell("bpds prove two-probes --widen 9 --timeout 0.2 --json");
  CHECK(requested.status == 3);
  CHECK(requested.json()["status"] == "unknown");
}

TEST_CASE("prove names the theorem in Coq, and never for a strengthening or an erratum") {
  const Shell shell;
  const auto proved = shell("bpds prove blue-9.7 --json").json();
  CHECK(proved["status"] == "vacuous-in-range");
  CHECK(proved["coq"]["theorem"] == "DenseSubgraphs.blue_9_7");
  CHECK(proved["coq"]["command"] == "proofs/coq/check.sh");
  CHECK(proved["coq"]["differs"].get<std::string>().starts_with("adds U >= 2 and n <= U"));
  CHECK(shell("bpds prove blue-8.5 --list")
            .says("unlike the paper's statement, that one adds n <= U"));
  CHECK(shell("bpds prove rrr-6 --list | grep 'Coq: ThreeTables.rrr_6, which proofs/'").status ==
        0);
  CHECK(shell("bpds prove one-probe --stronger --json").json()["coq"].is_null());
  CHECK(shell("bpds prove rrr-6-as-printed --list --json").json()["coq"].is_null());
}

TEST_CASE("small graphs are counted as loopless multigraphs are") {
  // An element with two bits is an edge. OEIS A050535 counts 1, 3, 8, 23 and 66.
  CHECK(theorems::small_graphs(2, 5, {0, 0}, {}).size() == 1 + 3 + 8 + 23 + 66);
}

TEST_CASE("the published bounds enclose the known exact values") {
  for (const Problem& known : known_optima()) {
    if (known.decoders != Decoders{}) continue;
    const auto bounds_at = [&](int universe) {
      return theorems::published_bounds(
          {universe, known.capacity, static_cast<unsigned long>(known.probes), known.adaptive});
    };
    INFO(to_string(known));
    CHECK(theorems::best_bound(bounds_at(known.universe), true) <= known.space);
    CHECK(theorems::best_bound(bounds_at(known.universe + 1), false) > known.space);
  }
}

TEST_CASE("bounds are exact past 64 bits, and agree with the constructions") {
  const auto space_by = [](const theorems::BoundQuestion& question, std::string_view source) {
    const auto bounds = theorems::published_bounds(question);
    const auto found = std::ranges::find_if(
        bounds, [&](const auto& bound) { return bound.source.ends_with(source) && bound.space; });
    return found == bounds.end() ? "none" : found->space->get_str();
  };
  const Big huge = Big(1) << 72;
  CHECK(space_by({huge, 2, 2, true}, "Theorem 2") == "844424930131968");
  CHECK(space_by({huge + 1, 2, 2, false}, "Theorem 7.2") == "4722366482869645213697");
  CHECK(space_by({huge, 2, 2, true}, "Theorem 7.2") == "none");
  CHECK(space_by({huge, 1, 2, false}, "Theorem 7.2") == "none");
  for (const auto& [name, source] : {std::pair("ranked-blocks", "Theorem 1"),
                                     {"polynomial", "Theorem 2.3"},
                                     {"two-probe-blocks", "Theorem 2"}}) {
    const auto built =
        construct(*std::ranges::find(constructions::catalogue(), name, &constructions::Entry::name),
                  {1 << 30, 2, {}});
    CHECK(space_by({1 << 30, 2, 3, true}, source) == std::to_string(built->map.space()));
  }
  CHECK(Shell()("bpds bounds -U 2^72 -n 3 -q 5").says("asymptotic, with no constant"));
}

TEST_CASE("Blue's tables are regenerated, and none of the 897 entries differs") {
  int entries = 0;
  for (int number = 1; number <= theorems::kBlueTables; ++number) {
    for (const auto& row : theorems::blue_table(number).rows) {
      for (const theorems::TableEntry& entry : row.second) {
        ++entries;
        CHECK_MESSAGE(entry.computed == entry.printed, "table ", number, " row ", row.first);
      }
    }
  }
  CHECK(entries == 897);
}

}  // namespace bpds::test
