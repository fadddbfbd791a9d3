#include <cmath>
#include <string>
#include <string_view>
#include <vector>

#include <fmt/core.h>
#include <fmt/format.h>

#include "bench.hpp"

namespace bpds::bench {
namespace {

const char* model_name(const Problem& problem) {
  return problem.adaptive ? "adaptive" : "nonadaptive";
}

/// The time that the baseline prints for its search, without its set-up.
double baseline_seconds(const test::Shell& shell, const Baselines& baselines,
                        const Problem& problem) {
  if (!baselines.folder) return NAN;
  const std::string line =
      run(shell,
          fmt::format(
              "g++ -std=c++20 -O3 -march=native -DS={0} '{1}/orbital_search.cpp' -o baseline && "
              "./baseline {2} {3} {4} {5} {5}",
              problem.space, baselines.folder->string(), model_name(problem), problem.capacity,
              problem.probes, problem.universe))
          .out;
  return std::stod(line.substr(line.rfind(' ')));
}

}  // namespace

void search_speed(const Baselines& baselines) {
  const test::Shell shell;
  fmt::print(
      "| instance | baseline | 1 thread | 2 threads | ratio to baseline | 2 threads to 1 | the "
      "machine's best | memory "
      "|\n| --- | --- | --- | --- | --- | --- | --- | --- |\n");
  const std::vector<Problem> problems{
      {12, 2, 9, 2, true}, {11, 2, 9, 2, true}, {11, 2, 7, 3}, {10, 2, 7, 3}};
  double log_ratios = 0;
  for (const Problem& problem : problems) {
    const std::string command =
        "bpds solve --engine search --sat-exit-codes " + test::flags_for(problem);
    const double baseline = baseline_seconds(shell, baselines, problem);
    const test::Run one = median_run(shell, command + " --threads 1", 20);
    const test::Run two = median_run(shell, command + " --threads 2", 20);
    // Two runs that share nothing show what a second core is worth on this machine.
    const test::Run pair =
        median_run(shell, fmt::format("{0} --threads 1 & {0} --threads 1; wait $!", command), 20);
    log_ratios += std::log(baseline / two.seconds);
    fmt::print("| {} | {:.1f} s | {:.2f} s | {:.2f} s | {:.0f} | {:.2f} | {:.2f} | {:.0f} MB |\n",
               to_string(problem), baseline, one.seconds, two.seconds, baseline / two.seconds,
               one.seconds / two.seconds, 2 * one.seconds / pair.seconds, two.peak_megabytes);
  }
  fmt::print("\ngeometric mean of the ratios: {:.0f}\n",
             std::exp(log_ratios / static_cast<double>(problems.size())));
}

void encoding_speed(const Baselines& baselines) {
  const test::Shell shell;
  const Problem problem{5, 2, 4, 2};
  const std::string flags = test::flags_for(problem);
  const double ours =
      median_run(shell, "bpds solve --engine cadical --sat-exit-codes " + flags, 20).seconds;
  fmt::print(
      "| {} under CaDiCaL | time | ratio |\n| --- | --- | --- |\n| `--engine cadical` | {:.3f} s | "
      "1 |\n",
      to_string(problem), ours);
  const auto compare = [&](std::string_view name, const std::string& writer) {
    run(shell, writer + " > formula.cnf");
    const double seconds = run(shell, "cadical -q formula.cnf", 20).seconds;
    fmt::print("| {} | {:.1f} s | {:.0f} |\n", name, seconds, seconds / ours);
  };
  compare("`encode --plain`", "bpds encode --plain " + flags);
  if (baselines.folder)
    compare("textbook CNF", fmt::format("python3 '{}/textbook_cnf.py' nonadaptive 5 2 4 2",
                                        baselines.folder->string()));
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
