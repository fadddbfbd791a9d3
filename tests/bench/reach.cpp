#include <algorithm>
#include <string>
#include <vector>

#include <fmt/format.h>

#include "bench.hpp"

namespace bpds::bench {

void large_schemes(const Baselines& /*baselines*/) {
  const auto print_row = [](Problem problem, const std::vector<int>& universes) {
    fmt::print("| {}, n = {}, q = {} |", problem.adaptive ? "adaptive" : "non-adaptive",
               problem.capacity, problem.probes);
    for (const int universe : universes) {
      problem.universe = universe;
      const test::Run run =
          test::Shell()("bpds solve --timeout 30 --sat-exit-codes " + test::flags_for(problem));
      fmt::print(" {} in {}: {};", universe, problem.space++, time_or_dash(run, run.status == 10));
    }
    fmt::print(" |\n");
  };
  fmt::print("| model | U in s bits: time through `auto` |\n| --- | --- |\n");
  print_row({0, 2, 10, 2, true}, {12, 13, 15, 16, 17});
  print_row({0, 2, 8, 3}, {10, 12, 15, 17, 19});
  print_row({0, 2, 6, 3, true}, {8, 10, 12, 14});
  print_row({0, 2, 6, 4}, {8, 10, 12});
  print_row({0, 3, 33, 2, true}, {36});
  print_row({0, 2, 15, 17, false, {Decoders::Kind::kAnd}}, {42, 48, 68});
  print_row({0, 2, 18, 23, false, {Decoders::Kind::kAnd}}, {69, 76, 90, 120, 176, 253});
}

void any_size(const Baselines& /*baselines*/) {
  std::vector<double> times;
  fmt::print(
      "| model | q | n = 1 | n = 2 | n = 3 | n = 4 | n = 5 |\n| --- | --- | --- | --- | --- | --- "
      "| --- |\n");
  for (const char* model : {"non-adaptive", "adaptive"}) {
    for (int probes = 2; probes <= 4; ++probes) {
      fmt::print("| {} | {} |", model, probes);
      for (int capacity = 1; capacity <= 5; ++capacity) {
        const test::Run run = test::Shell()(
            fmt::format("bpds solve -U 10^6 -n {} -q {} --{} --threads 1 --json --certificate out",
                        capacity, probes, model));
        fmt::print(" {}..{}, {:.2f} s |", run.json()["lower"].dump(), run.json()["upper"].dump(),
                   times.emplace_back(run.seconds));
      }
      fmt::print("\n");
    }
  }
  std::ranges::sort(times);
  fmt::print("\nThe median is {:.2f} s, and the longest {:.2f} s.\n", (times[14] + times[15]) / 2,
             times.back());
}

void growth(const Baselines& /*baselines*/) {
  fmt::print("| refuting | nodes | time |\n| --- | --- | --- |\n");
  for (const Problem& problem : {Problem{8, 2, 7, 2, true},
                                 {10, 2, 8, 2, true},
                                 {11, 2, 9, 2, true},
                                 {13, 2, 10, 2, true},
                                 {7, 2, 5, 3},
                                 {9, 2, 6, 3},
                                 {10, 2, 7, 3}}) {
    const auto answer =
        run(test::Shell(),
            "bpds solve --engine search --json --sat-exit-codes " + test::flags_for(problem), 20)
            .json();
    fmt::print("| {} | {} | {:.3f} s |\n", to_string(problem), answer.value("nodes", 0L),
               answer["seconds"].get<double>());
  }
}

}  // namespace bpds::bench
