#include <algorithm>
#include <numeric>
#include <string>
#include <vector>

#include <fmt/core.h>
#include <fmt/format.h>

#include "bench.hpp"

namespace bpds::bench {
namespace {

struct SplitCost {
  double splitting = 0;
  std::vector<double> jobs;
};

SplitCost run_split(const std::string& flags, int jobs) {
  const test::Shell shell;
  SplitCost cost{
      run(shell, fmt::format("bpds split {} --jobs {} --out j", flags, jobs)).cpu_seconds, {}};
  for (int job = 0; job < jobs; ++job)
    cost.jobs.push_back(
        run(shell, fmt::format("exec bpds work j/job-{}.json --threads 1", job)).cpu_seconds);
  return cost;
}

}  // namespace

void splitting(const Baselines& /*baselines*/) {
  const std::string flags = test::flags_for({10, 2, 7, 3});
  const auto run_alone = [&] {
    return run(test::Shell(), "bpds solve --engine search --threads 1 --sat-exit-codes " + flags,
               20)
        .cpu_seconds;
  };
  // The speed of a shared machine drifts, so the one run is measured before and after the jobs.
  const double before = run_alone();
  const SplitCost few = run_split(flags, 64);
  const double alone = (before + run_alone()) / 2;
  fmt::print(
      "one run, with no record: {:.1f} s of CPU time\n\n"
      "| jobs | `split` | all jobs | jobs to one run | with `split` | longest job | its share | "
      "projected speed-up |\n| --- | --- | --- | --- | --- | --- | --- | --- |\n",
      alone);
  for (const SplitCost& cost : {few, run_split(flags, 1000)}) {
    const double total = std::accumulate(cost.jobs.begin(), cost.jobs.end(), 0.0);
    const double longest = std::ranges::max(cost.jobs);
    fmt::print("| {} | {:.2f} s | {:.1f} s | {:.2f} | {:.2f} | {:.2f} s | {:.1f}% | {:.0f} |\n",
               cost.jobs.size(), cost.splitting, total, total / alone,
               (cost.splitting + total) / alone, longest, 100 * longest / total, alone / longest);
  }
}

}  // namespace bpds::bench
