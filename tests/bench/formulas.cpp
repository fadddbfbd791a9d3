#include <algorithm>
#include <atomic>
#include <map>
#include <set>
#include <stdexcept>
#include <string>
#include <vector>

#include <fmt/format.h>

#include "bench.hpp"
#include "helpers/known_values.hpp"
#include "trusted/util/parallel.hpp"

namespace bpds::bench {
namespace {

constexpr int kPatienceSeconds = 5;

test::Run solve_within(int seconds, const Problem& problem, const std::string& flags) {
  return test::Shell()(fmt::format("bpds solve --sat-exit-codes --timeout {} {} {}", seconds,
                                   test::flags_for(problem), flags));
}

bool has_verdict(const test::Run& run) { return run.status == 10 || run.status == 20; }

std::string time_within(int seconds, const Problem& problem, const std::string& flags) {
  const test::Run solved = solve_within(seconds, problem, flags);
  return time_or_dash(solved, has_verdict(solved));
}

std::string textbook_time(const Baselines& baselines, const Problem& problem,
                          const std::string& engine) {
  const std::map<std::string, std::string> programs{
      {"cadical", "cadical -q"}, {"cms", "cryptominisat5 --verb 0"}, {"z3", "z3 -dimacs"}};
  const test::Shell shell;
  run(shell, fmt::format("python3 '{}/textbook_cnf.py' {} {} {} {} {} > f.cnf",
                         baselines.folder->string(), problem.adaptive ? "adaptive" : "nonadaptive",
                         problem.universe, problem.capacity, problem.space, problem.probes));
  const test::Run solved =
      shell(fmt::format("timeout {} {} f.cnf", kPatienceSeconds, programs.at(engine)));
  return time_or_dash(solved, solved.says("SATISFIABLE"));
}

/// The most bits up to which CaDiCaL confirms a row's schemes, or its refutations, or 0.
int confirmed_space(const std::vector<Problem>& row, Verdict verdict, std::atomic<int>& confirmed) {
  int space = 0;
  for (const Problem& problem : row) {
    const test::Run solved =
        solve_within(kPatienceSeconds, problem, "--engine cadical --threads 1");
    if (!has_verdict(solved)) break;
    if ((solved.status == 10) != (verdict == Verdict::kExists))
      throw std::runtime_error("CaDiCaL contradicts the atlas on " + to_string(problem));
    ++confirmed;
    space = problem.space;
  }
  return space;
}

}  // namespace

void engines_side_by_side(const Baselines& baselines) {
  fmt::print(
      "| instance | engine | encoding 2 | encoding 1 | textbook CNF |\n| --- | --- | --- | --- | "
      "--- |\n");
  // A baseline that has failed is not run on the larger instances of its family.
  std::set<std::string> failed;
  const auto baseline = [&](const std::string& name, const auto& measure) -> std::string {
    if (failed.contains(name)) return "not run";
    std::string time = measure();
    if (time == "-") failed.insert(name);
    return time;
  };
  for (const Problem& problem : {Problem{4, 2, 3, 2},
                                 {5, 2, 4, 2},
                                 {12, 2, 11, 2},
                                 {7, 2, 5, 3},
                                 {5, 2, 4, 2, true},
                                 {6, 2, 5, 2, true},
                                 {7, 2, 6, 2, true},
                                 {9, 2, 8, 2, true}}) {
    for (const std::string engine : {"cadical", "cms", "z3"}) {
      if (engine == "z3" && problem.adaptive && problem.space > 5) continue;
      const std::string flags = "--engine " + engine + (engine == "z3" ? "" : " --certificate out");
      const std::string family = engine + (problem.adaptive ? " adaptive" : "");
      fmt::print("| {} | {} | {} |", to_string(problem), engine,
                 time_within(engine == "z3" ? 30 : 300, problem, flags));
      fmt::print(" {} |", baseline(family, [&] {
                   return time_within(kPatienceSeconds, problem, flags + " --encoding 1");
                 }));
      fmt::print(" {} |\n", baseline("textbook " + family, [&] {
                   return baselines.folder ? textbook_time(baselines, problem, engine) : "not run";
                 }));
    }
  }
}

void encoding_speed(const Baselines& /*baselines*/) {
  fmt::print("| `--disable` | adaptive (6,2;5,2) |\n| --- | --- |\n");
  for (const std::string names : {"", "memory-table", "room", "room,memory-table", "lemma-clauses",
                                  "idle-slots", "tree-order"}) {
    fmt::print(
        "| {} | {} |\n", names,
        time_within(2 * kPatienceSeconds, {6, 2, 5, 2, true},
                    "--engine cadical --threads 1" + (names.empty() ? "" : " --disable " + names)));
  }
  fmt::print("\n| instance | flags | time |\n| --- | --- | --- |\n");
  const auto print_row = [](const Problem& problem, const std::string& flags) {
    fmt::print("| {} | `{}` | {} |\n", to_string(problem), flags, time_within(30, problem, flags));
  };
  for (const char* flags : {"--engine cadical", "--engine cadical --disable cubes"})
    print_row({7, 2, 6, 2, true}, flags);
  for (const char* flags :
       {"--engine cadical --threads 1", "--engine cadical --threads 1 --disable rotations"})
    print_row({9, 2, 8, 2, true}, flags);
}

void second_witness(const Baselines& /*baselines*/) {
  std::map<std::string, std::map<Verdict, std::vector<Problem>>> rows;
  int ends = 0;
  for (const auto& [problem, verdict] : test::atlas_ends()) {
    const std::string name =
        fmt::format("{} | {} | {} | {}", problem.adaptive ? "adaptive" : "non-adaptive",
                    to_string(problem.decoders), problem.capacity, problem.probes);
    rows[name][verdict].push_back(problem);
    ++ends;
  }
  fmt::print(
      "| model | class | n | q | schemes up to s | refutations up to s |\n| --- | --- | --- | --- "
      "| --- | --- |\n");
  const std::vector<decltype(rows)::value_type> listed(rows.begin(), rows.end());
  std::vector<std::string> lines(listed.size());
  std::atomic<std::size_t> next = 0;
  std::atomic<int> confirmed = 0;
  in_parallel(2, {}, [&](int /*thread*/) {
    for (std::size_t at = next++; at < listed.size(); at = next++) {
      auto row = listed[at].second;
      lines[at] =
          fmt::format("| {} | {} | {} |\n", listed[at].first,
                      confirmed_space(row[Verdict::kExists], Verdict::kExists, confirmed),
                      confirmed_space(row[Verdict::kImpossible], Verdict::kImpossible, confirmed));
    }
  });
  for (const std::string& line : lines) fmt::print("{}", line);
  fmt::print("\n{} of {} ends are confirmed, and none is contradicted\n", confirmed.load(), ends);
}

}  // namespace bpds::bench
