// usage: bpds-bench [--baselines DIR] [NAME...]
// Prints Markdown tables. Every ratio is between runs made by this one process.
#include <algorithm>
#include <cstdio>
#include <filesystem>
#include <map>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include <fmt/format.h>

#include "bench.hpp"

namespace bpds::bench {

test::Run run(const test::Shell& shell, const std::string& command, int status) {
  test::Run result = shell(command);
  if (result.status != status)
    throw std::runtime_error(
        fmt::format("{} ended with {}: {}{}", command, result.status, result.out, result.err));
  return result;
}

test::Run median_run(const test::Shell& shell, const std::string& command, int status) {
  std::vector runs{run(shell, command, status), run(shell, command, status),
                   run(shell, command, status)};
  std::ranges::sort(runs, {}, &test::Run::seconds);
  return runs[1];
}

bool build_baseline(const test::Shell& shell, const Baselines& baselines, const std::string& name) {
  const auto source = baselines.folder.value_or("") / name;
  if (!baselines.folder || !std::filesystem::exists(source)) return false;
  run(shell, fmt::format("c++ -O2 -std=c++20 '{}' -lcadical -o baseline", source.string()));
  return true;
}

std::string until_it_prints(const std::string& command, const std::string& text) {
  return fmt::format(
      ": >log; stdbuf -oL {0} >log 2>&1 & until grep -q '{1}' log || ! kill -0 $!; do sleep 0.02; "
      "done\n"
      "kill -KILL $!; wait; grep -q '{1}' log",
      command, text);
}

std::string time_or_dash(const test::Run& run, bool answered) {
  return answered ? fmt::format("{:.2f} s", run.seconds) : "-";
}

namespace {

void run_all(std::span<char*> words) {
  const std::map<std::string, void (*)(const Baselines&)> benchmarks{
      {"search", search_speed},
      {"encoding", encoding_speed},
      {"certificates", certificate_cost},
      {"values", known_values},
      {"verified", verified_checker},
      {"stopping", stopping},
      {"models", model_checking},
      {"lazy", lazy_sets},
      {"split", splitting},
      {"schemes", large_schemes},
      {"engines", engines_side_by_side},
      {"growth", growth},
      {"intervals", any_size},
      {"witness", second_witness},
      {"linear", linear_schemes},
      {"discover", discovering},
      {"lower", lower_bounds},
      {"scaling", scaling}};
  Baselines baselines;
  if (words.size() >= 2 && words[0] == std::string("--baselines")) {
    baselines.folder = std::filesystem::absolute(words[1]);
    words = words.subspan(2);
  }
  for (const std::string name : words) {
    if (!benchmarks.contains(name)) throw std::runtime_error("there is no benchmark named " + name);
  }
  for (const auto& [name, benchmark] : benchmarks) {
    if (!words.empty() && std::ranges::count(words, name) == 0) continue;
    fmt::print("\n## {}\n\n", name);
    benchmark(baselines);
  }
}

}  // namespace
}  // namespace bpds::bench

int main(int count, char** words) {
  try {
    std::setvbuf(stdout, nullptr, _IOLBF, 0);
    bpds::bench::run_all(std::span(words, count).subspan(1));
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "error: %s\n", error.what());
    return 1;
  }
}
