#include <algorithm>
#include <string>
#include <string_view>
#include <utility>

#include <doctest/doctest.h>

#include "constructions/construction.hpp"
#include "support/known_values.hpp"
#include "support/shell.hpp"
#include "theory/blue_tables.hpp"
#include "theory/bounds.hpp"
#include "theory/claims.hpp"
#include "theory/small_graphs.hpp"

namespace bpds::test {

using theory::Outcome;

TEST_CASE("every claim holds in its default range, and every erratum has a counterexample") {
  for (const auto& claim : theory::claims()) {
    // Its proofs for U = 9 and 10 are made in the benchmark.
    if (claim.name == "two-probes") continue;
    const Outcome outcome = theory::prove(claim, {});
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
  for (const auto& claim : theory::claims()) {
    if (claim.is_erratum) continue;
    const Outcome outcome = theory::prove(claim, {{}, 0, true});
    INFO(claim.name, ": ", outcome.evidence);
    CHECK(outcome.status == Outcome::kRefuted);
  }
}

TEST_CASE("prove keeps certificates, and reports a time limit as unknown") {
  const Shell shell;
  CHECK(shell("bpds prove adaptivity-saves --json --certificate out").json()["status"] == "proved");
  CHECK(shell("bpds-check out/adaptivity-saves/* --json").lines().size() == 10);
  CHECK(shell("bpds prove one-probe --stronger").status == 1);
  const Run stopped = shell("bpds prove two-probes --widen 9 --timeout 0.2 --json");
  CHECK(stopped.status == 3);
  CHECK(stopped.json()["status"] == "unknown");
}

TEST_CASE("small graphs are counted as loopless multigraphs are") {
  // An element with two bits is an edge. OEIS A050535 counts 1, 3, 8, 23 and 66.
  CHECK(theory::small_graphs(2, 5, {0, 0}, {}).size() == 1 + 3 + 8 + 23 + 66);
}

TEST_CASE("the published bounds enclose the known exact values") {
  for (const Problem& known : known_optima()) {
    if (known.decoders != Decoders{}) continue;
    const auto bounds_at = [&](int universe) {
      return theory::published_bounds(
          {universe, known.capacity, static_cast<unsigned long>(known.probes), known.adaptive});
    };
    INFO(to_string(known));
    CHECK(theory::best_bound(bounds_at(known.universe), true) <= known.space);
    CHECK(theory::best_bound(bounds_at(known.universe + 1), false) > known.space);
  }
}

TEST_CASE("bounds are exact past 64 bits, and agree with the constructions") {
  const auto space_by = [](const theory::BoundQuestion& question, std::string_view source) {
    const auto bounds = theory::published_bounds(question);
    const auto found = std::ranges::find_if(
        bounds, [&](const auto& bound) { return bound.source.ends_with(source) && bound.space; });
    return found == bounds.end() ? "none" : found->space->get_str();
  };
  const theory::Big huge = theory::Big(1) << 72;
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
  for (int number = 1; number <= theory::kBlueTables; ++number) {
    for (const auto& row : theory::blue_table(number).rows) {
      for (const theory::TableEntry& entry : row.second) {
        ++entries;
        CHECK_MESSAGE(entry.computed == entry.printed, "table ", number, " row ", row.first);
      }
    }
  }
  CHECK(entries == 897);
}

}  // namespace bpds::test
