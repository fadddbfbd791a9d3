#include <algorithm>
#include <array>
#include <bit>
#include <numeric>
#include <string>
#include <vector>

#include <fmt/format.h>

#include "bench.hpp"

namespace bpds::bench {

namespace {

/// The least truth table of each class, under permuting and negating the bits, that reads all four.
std::string four_bit_decoders() {
  std::string list;
  std::vector<bool> is_seen(1 << 16);
  for (unsigned table = 0; table < is_seen.size(); ++table) {
    if (is_seen[table]) continue;
    bool reads_all = true;
    std::array order{0, 1, 2, 3};
    do {
      for (unsigned negated = 0; negated < 16; ++negated) {
        unsigned image = 0;
        for (unsigned row = 0; row < 16; ++row) {
          unsigned from = negated;
          for (int bit = 0; bit < 4; ++bit) from ^= (row >> bit & 1) << order[bit];
          image |= (table >> from & 1) << row;
        }
        is_seen[image] = true;
        reads_all &= (image & 0xff) != image >> 8;
      }
    } while (std::ranges::next_permutation(order).found);
    if (reads_all) list += fmt::format(" 4:{:04x}", table);
  }
  return list;
}

}  // namespace

void discovering(const Baselines& baselines) {
  const test::Shell shell;
  const bool has_baseline = build_baseline(shell, baselines, "linear_search.cpp");
  fmt::print("| search, on one thread | bpds | baseline | speed-up |\n| --- | --- | --- | --- |\n");
  const auto row = [&](const char* task, const std::string& own, const std::string& theirs) {
    const double seconds = median_run(shell, own).seconds;
    const double baseline = has_baseline ? run(shell, theirs).seconds : 0;
    fmt::print(
        "| {} | {:.2f} s | {} |\n", task, seconds,
        has_baseline ? fmt::format("{:.0f} s | {:.0f}", baseline, baseline / seconds) : "- | -");
  };
  const std::string discover = "bpds discover --threads 1 --timeout 1h ";
  const std::string each = "for each in" + four_bit_decoders() + "; do ./baseline ";
  row("non-adaptive, n = 2, q = 4: exhausting all decoders, with digits and planes",
      discover + "-n 2 -q 4 --directions 3", each + "2 $each 2 3600; done");
  row("the same for n = 4, with digits", discover + "-n 4 -q 4 --dimension 1",
      each + "4 $each 1 3600; done");
  const std::string trees = discover + "-q 3 --adaptive --dimension 1 -n ";
  row("adaptive, n = 2, q = 3, with digits: reaching 2/5",
      until_it_prints(trees + "2", "exponent 2/5"),
      until_it_prints("./baseline 2 a3 1 3600", "0.4000"));
  row("the same: exhausting them", trees + "2", "./baseline 2 a3 1 3600");
  row("adaptive, n = 4, q = 3, with digits: reaching 3/5",
      until_it_prints(trees + "4", "exponent 3/5"),
      until_it_prints("./baseline 4 a3 1 3600", "0.6000"));
}

void linear_schemes(const Baselines& baselines) {
  const test::Shell shell;
  const std::string prove =
      "bpds check linear/three-fifths --for-all k --set n=5 --certificate out --threads ";
  const double proving = median_run(shell, prove + "1").seconds;
  const double checking = median_run(shell, "bpds-check out").seconds;
  fmt::print("| three-fifths for n = 5 | time | ratio to one thread |\n| --- | --- | --- |\n");
  const auto row = [&](const char* task, double seconds) {
    fmt::print("| {} | {:.2f} s | {:.2f} |\n", task, seconds, seconds / proving);
  };
  row("proving, checking and writing, on one thread", proving);
  row("the same on two threads", median_run(shell, prove + "2").seconds);
  row("`bpds-check`", checking);
  if (!build_baseline(shell, baselines, "linear_search.cpp")) return;
  row("the baseline, which writes no certificate",
      run(shell, "./baseline 5 a3 1 1000 xx...x. x.x.... x...x.x .xxxxxx").seconds);
}

}  // namespace bpds::bench
