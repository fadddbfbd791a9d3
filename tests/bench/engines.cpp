#include <string>

#include <fmt/format.h>

#include "bench.hpp"

namespace bpds::bench {

void search_speed(const Baselines& /*baselines*/) {
  constexpr int kPatienceSeconds = 20;
  const test::Shell shell;
  const auto command = [](const Problem& problem, const char* engine, int threads) {
    return fmt::format("bpds solve --engine {} --threads {} --sat-exit-codes {}", engine, threads,
                       test::flags_for(problem));
  };
  fmt::print("| refuting | search | CaDiCaL | ratio |\n| --- | --- | --- | --- |\n");
  for (const Problem& problem :
       {Problem{6, 2, 5, 2, true}, {7, 2, 6, 2, true}, {7, 2, 5, 3}, {10, 2, 9, 2}}) {
    const double own = median_run(shell, command(problem, "search", 1), 20).seconds;
    const test::Run solver =
        shell(fmt::format("{} --timeout {}", command(problem, "cadical", 1), kPatienceSeconds));
    fmt::print("| {0} | {1:.2f} s | {2}{3:.1f} s | {2}{4:.0f} |\n", to_string(problem), own,
               solver.status == 20 ? "" : "over ", solver.seconds, solver.seconds / own);
  }
  fmt::print(
      "\n| refuting | 1 thread | 2 threads | gain | the machine's best | record | its check | "
      "check "
      "to search |\n| --- | --- | --- | --- | --- | --- | --- | --- |\n");
  for (const Problem& problem : {Problem{13, 2, 10, 2, true},
                                 {12, 3, 11, 2, true},
                                 {15, 2, 11, 2, true},
                                 {14, 2, 11, 2, true},
                                 {10, 2, 7, 3}}) {
    const std::string alone = command(problem, "search", 1);
    const double one = median_run(shell, alone, 20).seconds;
    const double two = median_run(shell, command(problem, "search", 2), 20).seconds;
    // Two runs that share nothing show what a second core is worth on this machine.
    const double pair = run(shell, fmt::format("{0} & {0}; wait $!", alone), 20).seconds;
    const auto certified =
        run(shell, "rm -rf out; " + alone + " --json --certificate out", 20).json();
    const double check = certified["check_seconds"];
    fmt::print("| {} | {:.2f} s | {:.2f} s | {:.2f} | {:.2f} | {:.0f} MB | {:.2f} s | {:.2f} |\n",
               to_string(problem), one, two, one / two, 2 * one / pair,
               megabytes_in(shell.path("out")), check,
               check / (certified["seconds"].get<double>() - check));
  }
}

void lazy_sets(const Baselines& /*baselines*/) {
  const test::Shell shell;
  fmt::print(
      "| `--engine cadical` | all sets at once | lazy sets | ratio |\n| --- | --- | --- | --- |\n");
  for (const Problem& problem : {Problem{8, 3, 7, 2}, {8, 4, 7, 2}, {10, 4, 10, 2}}) {
    const std::string command = "bpds solve --engine cadical " + test::flags_for(problem);
    const double eager = run(shell, command + " --disable lazy-sets").seconds;
    const double lazy = run(shell, command).seconds;
    fmt::print("| {} | {:.2f} s | {:.2f} s | {:.1f} |\n", to_string(problem), eager, lazy,
               eager / lazy);
  }
}

void stopping(const Baselines& /*baselines*/) {
  const test::Shell shell;
  fmt::print(
      "| engine | instance | time past `--timeout 3` | memory |\n| --- | --- | --- | --- |\n");
  for (const char* engine : {"search", "cadical", "cms", "z3"}) {
    const bool is_search = engine == std::string("search");
    for (const Problem& problem :
         {Problem{30, 2, 12, 3}, is_search ? Problem{20, 2, 12, 2, true} : Problem{60, 2, 24, 3}}) {
      const test::Run requested = run(
          shell,
          fmt::format("bpds solve --timeout 3 --engine {} {}", engine, test::flags_for(problem)),
          3);
      fmt::print("| {} | {} | {:.2f} s | {:.0f} MB |\n", engine, to_string(problem),
                 requested.seconds - 3, requested.peak_megabytes);
    }
  }
}

}  // namespace bpds::bench
