#include <cmath>
#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <random>
#include <string>
#include <vector>

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "helpers/shell.hpp"
#include "solve/engines/exhaustive/chain.hpp"
#include "solve/engines/exhaustive/order.hpp"
#include "solve/engines/exhaustive/search.hpp"
#include "solve/engines/exhaustive/subproblems.hpp"
#include "solve/run.hpp"
#include "studies/cluster/results.hpp"
#include "support/formats/json_values.hpp"
#include "support/schedule/time_slice.hpp"
#include "support/storage/digest.hpp"
#include "support/util/writing.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::test {
namespace {

std::map<int, std::string> joined_records(const Problem& problem, int count, int threads,
                                          const Switches& switches = {}) {
  const Shell shell;
  const EngineOptions options{switches, {}, threads, 1, {}, shell.path("")};
  // A plan depends on the premises that are found in time, so each problem is planned once.
  static std::map<std::string, Derivation> plans;
  const std::string name = to_string(problem) + formats::switches_json(switches).dump();
  if (!plans.contains(name))
    plans[name] = solve::Run({solve::Engine::kSearch, switches}).plan(problem, 1);
  Derivation& steps = plans[name];
  std::uint64_t nodes = 0;
  const auto subproblems = exhaustive::cut_into_subproblems(steps, 0, count, options).subproblems;
  std::vector<std::filesystem::path> paths;
  while (paths.size() < subproblems.size())
    paths.push_back(shell.path(std::to_string(paths.size())));
  CHECK_FALSE(exhaustive::search_subproblems(steps, subproblems, paths, options, nodes).queries);
  std::map<int, std::string> records;
  for (std::size_t index = 0; index < subproblems.size(); ++index)
    records[subproblems[index].step] += read_bytes(paths[index]);
  CHECK(std::ssize(subproblems) >= count / 4);
  return records;
}

/// A record of version 2, with each starved leaf as a plain one. Both name the same position.
std::string with_plain_leaves(const std::string& record, int space) {
  std::string plain;
  for (std::size_t at = 0; at < record.size();) {
    const std::size_t start = at;
    while ((record[at++] & 128) != 0) {
    }
    const int kind = record[start] & 3;
    if (kind == 0 && record[start] != 0) at += space;
    plain += record.substr(start, at - start);
    if (kind != 3) continue;
    --plain[plain.size() - (at - start)];
    ++at;
  }
  return plain;
}

const std::string kSplit = "bpds split -U 12 -n 2 -s 9 -q 2 --adaptive --jobs 6 --out ";

}  // namespace

TEST_CASE("the pieces of a search join to the record of one run") {
  for (const Problem& problem : {Problem{10, 2, 8, 2, true},
                                 {9, 2, 6, 3},
                                 {11, 2, 9, 2, true, parse_decoders("three-table")}}) {
    const auto whole = joined_records(problem, 1, 1);
    CHECK(joined_records(problem, problem.decoders == Decoders{} ? 16 : 3, 1) == whole);
    CHECK(joined_records(problem, 5, 3) == whole);
  }
}

TEST_CASE("the order of the search is the one that stored jobs and checkpoints rely on") {
  // If this fails, the change belongs in a new order, and this one must stay as it is.
  CHECK(exhaustive::kOrderVersion == 2);
  Switches first;
  first.degree = false;
  CHECK(storage::digest(joined_records({10, 2, 8, 2, true}, 1, 1, first).rbegin()->second) ==
        "5a77aa42d9cdb9f9c354026200ef226b");
  Switches direct;
  direct.peeling = false;
  CHECK(storage::digest(with_plain_leaves(
            joined_records({11, 2, 9, 2, true}, 1, 1, direct).rbegin()->second, 9)) ==
        "954bbe8fda63a00d7c7ecb030e6f4881");
}

TEST_CASE("a search resumes from its checkpoint, and writes the same certificate") {
  const Shell shell;
  const Problem problem{15, 2, 11, 2, true};
  make_folder(shell.path("place"));
  const auto search = [&](const std::string& folder,
                          const std::optional<std::filesystem::path>& place, double seconds,
                          std::uint64_t& nodes) {
    make_folder(shell.path(folder));
    const RefutationStep step = exhaustive::search_step(problem, {}, 13);
    exhaustive::Search one(
        std::make_shared<exhaustive::ChainStep>(problem, step, Switches(), StopToken()), step,
        {{}, {}, 1, 0, shell.path(folder), place}, nullptr);
    return !one.run(TimeSlice({}, seconds).stop(), nodes).queries;
  };
  std::uint64_t calm_nodes = 0;
  REQUIRE(search("calm", shell.path(""), HUGE_VAL, calm_nodes));
  int stops = 0;
  for (bool is_done = false; !is_done && stops < 1000;) {
    try {
      std::uint64_t nodes = 0;
      is_done = search("resumed", shell.path("place"), 0.01 * (1 + stops), nodes);
      CHECK(nodes < calm_nodes);
    } catch (const Stopped&) {
      // A kill between two saves leaves bytes that the state does not count.
      if (++stops == 2) shell("for record in place/*.bin; do echo stray >> $record; done");
    }
  }
  CHECK(stops >= 3);
  CHECK(shell("diff -r calm resumed").status == 0);
}

TEST_CASE("solve keeps its place when it is stopped, and starts again if that is damaged") {
  const Shell shell;
  // The search would take many minutes, so only a forged checkpoint could end it.
  const std::string command =
      "bpds solve -U 14 -n 2 -s 11 -q 2 --adaptive --disable pinned-bits,degree --checkpoint long "
      "--timeout 2";
  CHECK(shell(command).status == 3);
  REQUIRE(shell("sed -i 's/\"finished\":false/\"finished\":true/' long/*.json").status == 0);
  const Run again = shell(command);
  CHECK(again.status == 3);
  CHECK(again.says("this search starts again"));
  CHECK(shell("grep '\"finished\":true' long/damaged/*.json").status == 0);
  CHECK(shell(command + " --disable flips").says("its checkpoint in long stays"));
}

TEST_CASE("pieces that are stopped again and again go on where they were") {
  const Shell shell;
  const Problem problem{11, 2, 9, 2, true};
  // Peeling would end this search too soon for three stops.
  Switches direct;
  direct.peeling = false;
  Derivation steps = solve::Run({solve::Engine::kSearch, direct}).plan(problem, 1);
  std::uint64_t nodes = 0;
  const auto subproblems =
      exhaustive::cut_into_subproblems(steps, 0, 4, {direct, {}, 1, 0, {}, {}}).subproblems;
  std::vector<std::filesystem::path> paths;
  while (paths.size() < subproblems.size())
    paths.push_back(shell.path(std::to_string(paths.size())));
  int stops = 0;
  for (bool is_done = false; !is_done && stops < 1000;) {
    const TimeSlice slice({}, 0.01 * (1 + stops));
    const EngineOptions options{direct, slice.stop(), 1, 0, {}, shell.path("")};
    try {
      is_done = !exhaustive::search_subproblems(steps, subproblems, paths, options, nodes).queries;
    } catch (const Undecided&) {
      ++stops;
    }
  }
  REQUIRE((stops >= 3 && stops < 1000));
  std::map<int, std::string> records;
  for (std::size_t index = 0; index < subproblems.size(); ++index)
    records[subproblems[index].step] += read_bytes(paths[index]);
  CHECK(records == joined_records(problem, 1, 1, direct));
}

TEST_CASE("a job and a check that outlast their time limit end, when run often enough") {
  const Shell shell;
  const auto stops_of = [&](const std::string& job) {
    // The limit grows slowly, so that a slow machine gets past the start of the program too.
    const Run run =
        shell(fmt::format("for ((stops = 0; stops < 200; stops++)); do bpds work {} --threads 1 "
                          "--timeout $((150 + 5 * stops))ms >&2 && break; done; echo $stops",
                          job));
    return std::stoi(run.out);
  };
  REQUIRE(shell("bpds split -U 11 -n 2 -s 9 -q 2 --adaptive --jobs 1 --out j").status == 0);
  CHECK(stops_of("j/job-0.json") < 200);
  REQUIRE(
      shell("bpds merge j --no-check --certificate out; bpds split --check out --jobs 1 --out c")
          .status == 0);
  CHECK(stops_of("c/job-0.json") < 200);
  CHECK(shell("bpds merge c").says("verified: no adaptive scheme exists for U = 11"));
  CHECK(shell("find j c -name checkpoints").out.empty());
}

TEST_CASE("a check that is stopped goes on from its checkpoint, for that very record only") {
  const Shell shell;
  REQUIRE(shell("bpds solve -U 11 -n 2 -s 9 -q 2 --adaptive --disable peeling --certificate out")
              .status == 0);
  const std::string check = "bpds check out --threads 1 --checkpoint place";
  CHECK(shell(check + " --timeout 20ms").status == 3);
  const Run run = shell("for ((stops = 0; stops < 200; stops++)); do " + check +
                        " --timeout $((100 + 5 * stops))ms && exit; done; exit 9");
  CHECK(run.status == 0);
  CHECK(run.says("verified: no adaptive scheme exists for U = 11"));
  CHECK(shell("truncate -s -9 out/search-9.bin; " + check).status == 1);
}

TEST_CASE("a streamed check gives a checked verdict, and leaves no evidence") {
  const Shell shell;
  const std::string command = "TMPDIR=. bpds solve -U 10 -n 2 -s 8 -q 2 --adaptive --stream-check";
  const auto answer = shell(command + " --json").json();
  CHECK(answer["verdict"] == "impossible");
  CHECK(answer["checked"] == true);
  CHECK(answer["evidence_kept"] == false);
  CHECK(shell(command + " --threads 3").says("evidence was not kept"));
  CHECK(shell("bpds solve -n 2 -s 6 -q 3 --stream-check").says("the largest U is 8"));
  CHECK(shell("ls -A").out.empty());
  CHECK(shell(command + " --certificate out").status == 2);
}

TEST_CASE("a search that would outlast its time limit says so early") {
  const Run run = Shell()(
      "bpds solve -U 14 -n 2 -s 9 -q 3 --engine search --disable degree,pinned-bits --timeout 6");
  CHECK(run.status == 3);
  CHECK(run.says("would take about"));
}

TEST_CASE("jobs run twice and out of order merge to a checked refutation") {
  const Shell shell;
  REQUIRE(shell(kSplit + "'the jobs'").status == 0);
  REQUIRE(
      shell("tac 'the jobs/jobs.txt' | parallel --will-cite -j2 && bpds work 'the jobs/job-2.json'")
          .status == 0);
  const auto answer = shell("bpds merge 'the jobs' --certificate out --json").json();
  CHECK(answer["verdict"] == "impossible");
  CHECK(answer["checked"] == true);
  CHECK(shell("bpds-check out").says("no adaptive scheme exists for U = 12, n = 2, s = 9"));
  CHECK(shell(kSplit + "'the jobs'").status == 0);
  CHECK(shell(kSplit + "'the jobs' --disable flips").says("holds the jobs of another split"));
}

TEST_CASE("merge names missing, foreign and damaged jobs, and stays unknown") {
  const Shell shell;
  REQUIRE(shell(kSplit + "j && " + kSplit +
                "other --seed 1 && bpds work j/job-[0-4].json other/job-1.json")
              .status == 0);
  const Run missing = shell("bpds merge j");
  CHECK(missing.status == 3);
  CHECK(missing.says("missing: jobs 5"));
  shell(
      "rm -r j/results/job-[13]; cp -r other/results/job-1 j/results; cp -r j/results/job-0 "
      "j/results/job-3; truncate -s -1 $(ls j/results/job-4/*.bin | head -1)");
  const Run run = shell("bpds merge j --json");
  CHECK(run.status == 1);
  CHECK(run.json()["verdict"] == "unknown");
  CHECK(run.json()["missing"] == formats::Json{5});
  CHECK(run.json()["foreign"] == formats::Json{1, 3});
  CHECK(run.json()["damaged"] == formats::Json{4});
  CHECK(run.says("sbatch --array=1,3-5 j/slurm.sh"));
  CHECK(shell("bpds work j/job-*.json && bpds merge j --sat-exit-codes").status == 20);
  CHECK(shell("sed -i 's/\"universe\":12/\"universe\":13/' j/job-0.json; bpds work j/job-0.json")
            .says("does not match its seal"));
}

TEST_CASE("merge rejects well-sealed results that do not cover the instance") {
  const Shell shell;
  REQUIRE(shell(kSplit + "j && bpds work j/job-*.json").status == 0);
  const cluster::Plan plan = cluster::read_plan(shell.path("j"));
  for (int number = 0; number < plan.jobs; ++number) {
    const cluster::Plan job = cluster::read_job(shell.path(fmt::format("j/job-{}.json", number)));
    const auto content = cluster::read_result(shell.path("j"), plan.id, number).content;
    const auto subproblem =
        cluster::result_folder(shell.path("j"), number) /
        cluster::subproblem_file(
            std::get<cluster::InstanceWork>(job.work).subproblems.rbegin()->first);
    const std::string record = read_bytes(subproblem);
    for (const std::string& bytes : {std::string(), record}) {
      write_file(subproblem, bytes);
      cluster::write_result(shell.path("j"), job, content);
      if (bytes.empty()) CHECK(shell("bpds merge j --sat-exit-codes").status == 1);
    }
  }
  CHECK(shell("bpds merge j --sat-exit-codes").status == 20);
}

TEST_CASE("a split instance that has a scheme, or is trivial, gets its verdict") {
  const Shell shell;
  CHECK(shell("bpds split -U 9 -n 2 -s 8 -q 2 --adaptive --jobs 5 --out a && bpds work a/job-* && "
              "bpds merge a --sat-exit-codes")
            .status == 10);
  CHECK(shell("bpds-check a/certificate").status == 0);
  CHECK(shell("bpds split -U 900 -n 2 -s 8 -q 2 --jobs 2 --out b && bpds work b/job-* && bpds "
              "merge b --sat-exit-codes")
            .status == 20);
}

TEST_CASE("a split grid gives the table of one run") {
  const Shell shell;
  for (const std::string flags : {"-U 3..9 -n 1..2 -s 3..6 -q 2 --both", "-n 1..2 -s 3..6 -q 2"}) {
    REQUIRE(shell(fmt::format("rm -rf j g; bpds grid {0} --out g && bpds split {0} --jobs 3 --out "
                              "j && bpds work j/job-[02].json",
                              flags))
                .status == 0);
    CHECK(shell("bpds merge j --no-check").says("missing: jobs 1"));
    CHECK(shell("bpds work j/job-1.json && bpds merge j && bpds-check j/grid").status == 0);
    CHECK(shell("bpds report j/grid --format csv").out == shell("bpds report g --format csv").out);
  }
}

TEST_CASE("a split check accepts what the whole check accepts, and nothing else") {
  const Shell shell;
  REQUIRE(shell(kSplit + "j && bpds work j/job-*.json").status == 0);
  const Run joined = shell("bpds merge j --no-check --certificate out --json");
  CHECK(joined.json()["verdict"] == "unknown");
  const std::string split_check =
      "rm -rf c; bpds split --check out --jobs 5 --out c; bpds work c/job-*.json; bpds merge c";
  CHECK(shell(split_check).says("verified: no adaptive scheme exists for U = 12"));
  CHECK(shell("rm -r c/results/job-3; bpds merge c").status == 3);

  const std::string record = shell.read("out/search-9.bin");
  std::mt19937 random(7);
  int rejected = 0;
  for (int round = 0; round < 6; ++round) {
    std::string changed = record;
    changed.erase(random() % (record.size() - 64), round == 0 ? record.size() : 1 + random() % 40);
    shell.write("out/search-9.bin", changed);
    if (round == 0) CHECK(shell("bpds merge c").says("has changed since its check was split"));
    const int whole = shell("bpds check out --threads 1").status;
    CHECK(shell(split_check).status == whole);
    rejected += whole;
  }
  CHECK(rejected >= 4);
  CHECK(shell("rm -r c; echo x > out/damaged; bpds split --check out --jobs 2 --out c; echo xx > "
              "out/damaged; bpds work c/job-0.json")
            .says("has changed"));
}

}  // namespace bpds::test
