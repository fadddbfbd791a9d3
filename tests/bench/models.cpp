#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "bench.hpp"
#include "schemes/language/model.hpp"
#include "schemes/program/unfold.hpp"
#include "support/backends/memory_sat.hpp"
#include "trusted/util/timing.hpp"

namespace bpds::bench {

void model_checking(const Baselines& /*baselines*/) {
  const std::string path = BPDS_SOURCE_DIR "/models/two-probe-blocks.bpds";
  const test::Run checked =
      median_run(test::Shell(), fmt::format("bpds check '{}' --set b=10 --method plain", path));

  const auto model = language::read_model(path, {{"b", 10}});
  const Problem claim = claim_of(*model);
  backends::MemorySat sat(unfold_all(*model, {}), claim.space, {});
  const auto start = Clock::now();
  Set set;
  do {
    if (!sat.find(set)) throw std::runtime_error("no memory for " + to_string(set));
  } while (next_set(set, claim.universe, claim.capacity));
  const double baseline = seconds_since(start);

  fmt::print(
      "| scheme | one incremental SAT call a set | `check` | ratio | memory |\n| --- | --- | --- | "
      "--- | --- |\n");
  fmt::print("| {} | {:.1f} s | {:.2f} s | {:.0f} | {:.0f} MB |\n", to_string(claim), baseline,
             checked.seconds, baseline / checked.seconds, checked.peak_megabytes);

  fmt::print("\n| `bpds` | time | plain method |\n| --- | --- | --- |\n");
  for (const auto& [command, status] : std::vector<std::pair<std::string, int>>{
           {"check cube --set k=7 --method orbits", 0},
           {"check cube --set k=30 --method orbits", 0},
           {"check cube --set k=30,n=4", 1},
           {"check slip.bpds --set k=7", 1},
           {"check slip.bpds --set k=8", 1},
           {"check five-digits --set k=6 --method orbits", 0},
           {"check girth-plane --set p=5,k=6", 0},
           {"check drafts/girth-affine-plane", 1},
           {"check drafts/girth-affine-plane --set p=7,k=25", 1},
           {"check drafts/girth-eight", 1},
           {"check drafts/girth-eight --set q=5,k=16", 1},
           {"check cube --for-all k", 0},
           {"complete drafts/shifts.bpds", 0}}) {
    const test::Shell shell;
    // An invalid model, whose symmetries are costly: neither sum holds digit 2.
    run(shell, "sed 's/d(x, g + 2)/d(x, 3)/' $SOURCE/models/five-digits.bpds >slip.bpds");
    fmt::print("| `{}` | {:.2f} s | {} |\n", command, run(shell, "bpds " + command, status).seconds,
               command.starts_with("check cube --set k=7")
                   ? time_or_dash(run(shell, "bpds check cube --set k=7 --method plain"), true)
                   : "");
  }
}

}  // namespace bpds::bench
