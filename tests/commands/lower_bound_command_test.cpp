#include <string>
#include <tuple>

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "helpers/shell.hpp"

namespace bpds::test {

TEST_CASE("discover proves the known lower bounds on exponents, each with a certificate") {
  const Shell shell;
  for (const auto& [flags, exponent, is_tight] :
       {std::tuple("-n 2 -q 2 --adaptive --elements 4", "4/7", false),
        {"-n 3 -q 2 --adaptive", "2/3", true},
        {"-n 5 -q 2 --decoders three-table --elements 3", "3/4", false},
        {"-n 7 -q 2 --adaptive --elements 4", "4/5", false},
        {"-n 5 -q 3 --adaptive --elements 2", "2/5", false},
        {"-n 2 -q 3", "1/2", true},
        {"-n 2 -q 5 --elements 1", "1/4", false},
        {"-n 1 -q 32 --adaptive", "1/32", true},
        {"-n 1 -q 6 --decoders xor", "1", true},
        {"-n 3 -q 3 --decoders and", "1", true},
        {"-n 6 -q 3 --decoders majority --elements 3", "3/4", false},
        {"-n 1 -q 5 --decoders table:00000001", "1/3", true}}) {
    const std::string asked = flags;
    CAPTURE(asked);
    const auto found =
        shell("bpds discover --lower-bound --timeout 1h --json --certificate out " + asked).json();
    CHECK(found["exponent"] == exponent);
    CHECK(found["exhausted"] == true);
    CHECK(found["tight"] == is_tight);
    const auto checked = shell("bpds-check --json out").json();
    CHECK(checked["verified"][0] == found["theorem"]);
    CHECK(checked["exponent"] == exponent);
    CHECK(shell("bpds show out").says("Theorem."));
  }
}

TEST_CASE("a lower bound says what it has tried, and is the same on any number of threads") {
  const Shell shell;
  const std::string command = "bpds discover --lower-bound -q 2 --adaptive ";
  const Run open = shell(command + "-n 2 --elements 4 --threads 1 --certificate one");
  for (const char* words :
       {"s = Ω(U^(4/7)) for adaptive", "s = Ω(U^(1/2)), after", "decides no single size",
        "the best scheme that we know: 2/3", "may still be true", "up to 4 elements"})
    CHECK_MESSAGE(open.says(words), words);
  CHECK(shell(command + "-n 2 --elements 4 --threads 3 --certificate three && diff -r one three")
            .status == 0);
  CHECK(shell(command + "-n 3").says("it is tight"));

  const Run stopped = shell(command + "-n 4 --timeout 0.001 --json");
  CHECK(stopped.status == 0);
  CHECK(stopped.json()["exhausted"] == false);
  for (const auto& [flags, words] : {std::pair("", "-n is missing"),
                                     {"-n 33", "limit of 32"},
                                     {"-n 2 --parts 2", "has --elements"},
                                     {"-n 2 -o x.bpds", "has no model"}}) {
    const Run refused = shell(command + flags);
    CHECK(refused.status == 2);
    CHECK(refused.says(words));
  }
  CHECK(shell("bpds discover -n 2 -q 2 --elements 2").says("needs --lower-bound"));
  CHECK(shell("bpds solve -U 3 -n 1 -s 3 -q 1 --given one").says("no use for the lower bound"));
  CHECK(shell("bpds store one 1").says("is a lower bound, not a scheme"));
  CHECK(shell(command + "-n 3 --certificate one && bpds check one/earlier-1").says("4/7"));
}

TEST_CASE("the checkpoint of a lower bound keeps its proofs, and a damaged one is refused") {
  const Shell shell;
  const std::string command =
      "bpds discover --lower-bound -n 2 -q 2 --adaptive --checkpoint place --json ";
  CHECK(shell(command + "--elements 4").json()["exponent"] == "4/7");
  // One element alone proves nothing, so this is the saved proof.
  CHECK(shell(command + "--elements 1").json()["exponent"] == "4/7");
  CHECK(shell("sed -i 's|7/4|5/4|' place/lower-bound-*.json && " + command).status == 2);
}

TEST_CASE("show writes the proof of a lower bound, and the table and bounds quote exponents") {
  const Shell shell;
  REQUIRE(shell("bpds discover --lower-bound -n 3 -q 2 --adaptive --certificate all/out").status ==
          0);
  const Run text = shell("bpds show all/out");
  for (const char* words : {"s = Ω(U^(2/3))", "Assume that {A, B}", "U^2/s copies",
                            "free (else naming", "its members read", "Obstruction 3."})
    CHECK_MESSAGE(text.says(words), words);
  CHECK(shell("bpds show all/out --format latex | grep -c 'begin{tikzpicture}'").out == "3\n");
  CHECK(shell("bpds show all/out --format dot").says("Dashed red: must say no"));
  CHECK(shell("bpds show all/out --format bpds").status == 2);
  CHECK(shell("bpds show all/out --counterexample").status == 2);

  REQUIRE(shell("cp $SOURCE/proofs/exponents/any/adaptive-n3-q2.* all").status == 0);
  CHECK(shell("bpds report all -n 2,3 -q 2").says("1/2 .. 2/3  = 2/3"));
  const auto row = shell("bpds report all -n 3 -q 2 --json").json();
  CHECK(row["tight"] == true);
  CHECK(row["certified_lower_bound"]["source"] == "out/lower-bound.json");
  shell(R"(sed -i 's|"capacity": *3|"capacity": 2|' all/out/lower-bound.json)");
  for (const char* command : {"report all -n 2 -q 2", "show all/out", "check all/out"}) {
    const Run forged = shell(fmt::format("bpds {}", command));
    CHECK(forged.status == 1);
    CHECK_FALSE(forged.says("= 2/3"));
  }

  CHECK(shell("bpds bounds -U 2^40 -n 9 -q 3 --adaptive | grep 'exponents/lower'")
            .says("Omega(U^(2/5)); asymptotic"));
  CHECK(
      shell("bpds bounds -U 2^40 -n 2 -q 9 | grep 'link of q'").says("Omega(U^(1/8)); asymptotic"));
}

}  // namespace bpds::test
