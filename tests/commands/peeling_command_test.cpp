#include <string>

#include <doctest/doctest.h>

#include "helpers/shell.hpp"

namespace bpds::test {

TEST_CASE("solve peels by a plan that it shows, which a checkpoint and jobs keep") {
  const Shell shell;
  const std::string problem = " -U 13 -n 2 -s 10 -q 2 --adaptive ";
  const std::string solve = "bpds solve --engine search --sat-exit-codes" + problem;
  const Run whole = shell(solve + "-v --certificate out");
  CHECK(whole.status == 20);
  CHECK(whole.says("search adaptive (13,2;10,2): peels by the plan "));
  const auto file = formats::Json::parse(shell.read("out/refutation.json"));
  CHECK(file["version"] == 5);
  CHECK(file["steps"].back()["search_version"] == 3);
  CHECK(shell("bpds-check --plain out").status == 0);
  CHECK(shell(solve + "--stream-check --json").json()["checked"] == true);

  // Another seed goes on with the plan that was begun.
  const Run resumed =
      shell("for seed in $(seq 200); do " + solve +
            "--threads 1 --seed $seed --timeout $((seed * 80))ms --checkpoint place "
            "--certificate again && continue; [ $? = 3 ] || break; done; ls place");
  CHECK_FALSE(resumed.says("starts again"));
  CHECK(shell("bpds-check again && ls place/adaptive-U13*-d2-p*.json | wc -l")
            .out.ends_with("\n1\n"));

  CHECK(shell("bpds split --jobs 5 --out jobs" + problem +
              "&& grep -q '\"plan\"' jobs/job-0.json && "
              "bpds work jobs/job-*.json && bpds merge jobs --sat-exit-codes")
            .status == 20);

  const Run direct =
      shell("bpds solve -U 11 -n 2 -s 9 -q 2 --adaptive --engine search -v --disable peeling");
  CHECK(direct.says("impossible"));
  CHECK_FALSE(direct.says("peels"));
}

}  // namespace bpds::test
