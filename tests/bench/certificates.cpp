#include <filesystem>
#include <stdexcept>
#include <string>
#include <string_view>

#include <fmt/format.h>

#include "bench.hpp"
#include "helpers/known_values.hpp"

namespace bpds::bench {

double megabytes_in(const std::filesystem::path& folder) {
  double bytes = 0;
  for (const auto& entry : std::filesystem::directory_iterator(folder))
    bytes += static_cast<double>(entry.file_size());
  return bytes / 1e6;
}

namespace {

void print_cost(const Problem& problem, std::string_view engine) {
  const test::Shell shell;
  const std::string command = fmt::format("bpds solve --json --sat-exit-codes --engine {} {}",
                                          engine, test::flags_for(problem));
  const auto repeat = engine == "search" ? median_run : run;
  const double plain = repeat(shell, command, 20).json()["seconds"];
  const auto certified = repeat(shell, command + " --certificate out", 20).json();
  const double recorded =
      certified["seconds"].get<double>() - certified["check_seconds"].get<double>();
  fmt::print("| {} | {} | {:.2f} s | {:.2f} s | {:.1f} MB | {:.2f} s |\n", to_string(problem),
             engine, plain, recorded, megabytes_in(shell.path("out")),
             run(shell, "bpds-check out").seconds);
}

}  // namespace

void certificate_cost(const Baselines& /*baselines*/) {
  fmt::print(
      "| instance | engine | solving | solving with evidence | size | `bpds-check` |\n| --- | --- "
      "| --- | --- | --- | --- |\n");
  print_cost({11, 2, 9, 2, true}, "search");
  for (const char* engine : {"cms", "cadical"}) print_cost({12, 2, 11, 2}, engine);
}

void verified_checker(const Baselines& /*baselines*/) {
  const test::Shell shell;
  run(shell, "$SOURCE/proofs/coq/build.sh");
  fmt::print("| flags | size | `bpds-check` | verified checker |\n| --- | --- | --- | --- |\n");
  for (const char* flags :
       {"-n 2 -s 8 -q 2 --adaptive", "-n 2 -s 6 -q 3", "-n 2 -s 9 -q 2 --adaptive",
        "-n 2 -s 10 -q 10 --decoders and", "-U 1000000 -n 5 -s 30000 -q 3"}) {
    run(shell, fmt::format("rm -rf out; bpds solve {} --certificate out", flags));
    fmt::print("| `{}` | {:.2f} MB | {:.2f} s | {:.1f} s |\n", flags,
               megabytes_in(shell.path("out")), run(shell, "bpds-check out").seconds,
               run(shell, "$SOURCE/build-verified/bpds-verified out").seconds);
  }
}

void known_values(const Baselines& /*baselines*/) {
  fmt::print(
      "| optimum, confirmed by its certificate | solving and checking | size |\n| --- | --- | --- "
      "|\n");
  for (const Problem& known : test::known_optima()) {
    if (!test::is_slow(known)) continue;
    const test::Shell shell;
    const std::string flags = test::flags_for(known);
    const test::Run solved =
        run(shell, "bpds solve --json --certificate out " + flags.substr(flags.find("-n")));
    if (solved.json()["lower"] != known.universe || solved.json()["checked"] != true)
      throw std::runtime_error("wrong value: " + solved.out);
    fmt::print("| {} | {:.1f} s | {:.1f} MB |\n", to_string(known), solved.seconds,
               megabytes_in(shell.path("out")));
  }
}

}  // namespace bpds::bench
