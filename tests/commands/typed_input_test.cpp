#include <string>
#include <string_view>

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "helpers/shell.hpp"

namespace bpds::test {
namespace {

void check_refused(const Shell& shell, const std::string& command, std::string_view message) {
  const Run run = shell(command);
  INFO(command, ": ", run.out, run.err);
  CHECK(run.status == 2);
  CHECK(run.says(message));
}

}  // namespace

TEST_CASE("a list that the shell has cut, or a number with commas, is never misread in silence") {
  const Shell shell;
  REQUIRE(shell("cp -r $SOURCE/tests/released/a4acbc4/certificates/scheme nine").status == 0);
  check_refused(shell, "bpds query nine --stored 1, 2 2", "'1,' has a trailing comma");
  check_refused(shell, "bpds query nine --stored 1 ,2 2", "leading comma");
  check_refused(shell, "bpds query nine --stored {1 2} 2", "brace");
  check_refused(shell, "bpds check square-root.bpds --set U=4, 9", "trailing comma");
  CHECK(shell("bpds query nine --stored {1,2} 2").out.starts_with("stored: {1}\n2: no"));
  CHECK(shell("bpds query nine --stored '{1, 2}' 2").out.starts_with("stored: {1, 2}\n2: yes"));
  CHECK(shell("bpds store nine 1, 2 --json").json()["set"] == formats::Json{1, 2});
  for (const char* command :
       {"store two-probe-blocks -U 27000 1,000", "check square-root.bpds --set U=1,000",
        "grid -U 10,000 -n 1 -s 2 -q 1", "query bit-vector -U 5000 --bits ones:1,050 1",
        "show bit-vector -U 5000 --element '1 000'"})
    check_refused(shell, fmt::format("bpds {}", command), "thousands separator");
  check_refused(shell, "bpds solve -U 1,000 -n 1 -s 2 -q 1", "leave out the commas");
  const Run noted = shell("bpds store two-probe-blocks -U 27000 1,500 --json");
  CHECK(noted.json()["set"] == formats::Json{1, 500});
  CHECK(noted.says("1,500 is read as a list"));
  CHECK(shell("bpds store bit-vector -U 100 007,008 --json").json()["set"] == formats::Json{7, 8});
}

TEST_CASE("a caret between bits points to xor, and real powers stay") {
  const Shell shell;
  const auto model_with = [&](const std::string& query) {
    shell.write("m.bpds",
                "universe 1\ncapacity 0\nprobes 6 adaptive\ntable A[2], W[2] of 2 bits\ndefine "
                "at(i): A[i]\ndefine mix(a, b): a ^ b\nquery x: " +
                    query + "\n");
    return "bpds check m.bpds";
  };
  for (const char* query : {"A[0] ^ A[1]", "A[0] ^ 1", "1 ^ A[0]", "at(0) ^ at(1)",
                            "mix(A[0], A[1])", "let a = A[0] in a ^ (x % 2)", "(not A[0]) ^ A[1]",
                            "W[0] ^ W[1] = 1", "A[bit(x, 0) ^ bit(x, 1)]"})
    check_refused(shell, model_with(query), "write xor");
  for (const char* query :
       {"2 ^ A[0] = 2", "(A[0] + A[1]) ^ 2 = 4", "A[0] ** A[1]", "A[0] ^ 2", "A[mix(x, 3)]"})
    CHECK_MESSAGE(shell(model_with(query)).status == 0, query);
  check_refused(shell, model_with("A[0]\nstore {1,000}: 0"), "thousands separator");
}

TEST_CASE("a flag is never taken for the value of the flag before it") {
  const Shell shell;
  check_refused(shell, "bpds solve -U 2 -n 1 -s 2 -q 1 --certificate --json",
                "--certificate needs a value");
  check_refused(shell, "bpds encode -U 2 -n 1 -s 2 -o -q 1", "-o needs a value");
  check_refused(shell, "bpds grid -U 2 -n 1 -s 2 -q 1 --out --both", "--out needs a value");
  check_refused(shell, "bpds-check --cnf --json --lrat p", "--cnf needs a file");
  CHECK(shell("ls -A").out.empty());
}

TEST_CASE("an output's extension picks its format, or is refused") {
  const Shell shell;
  const std::string encode = "bpds encode -U 2 -n 1 -s 2 -q 1 -o ";
  CHECK(shell(encode + "x.SMT2 && cat x.SMT2").says("(check-sat)"));
  CHECK(shell(encode + "x.qdimacs && cat x.qdimacs").says("\na "));
  CHECK(shell(encode + "x.out && cat x.out").says("p cnf"));
  check_refused(shell, encode + "x.cnf.gz", "writes no .gz file");
  check_refused(shell, "bpds show bit-vector -U 2 -o x.docx", "writes no .docx file");
  check_refused(shell, "bpds show bit-vector -U 2 -o x.jpg", "writes no .jpg file");
  CHECK(shell("ls x.jpg x.docx x.cnf.gz").out.empty());
}

TEST_CASE("numbers, times, sizes and flags are read as people type them") {
  const Shell shell;
  for (const auto& [typed, value] : {std::pair("2^3", 8),
                                     {"2**3", 8},
                                     {"1e3", 1000},
                                     {"2.5E3", 2500},
                                     {"1_000", 1000},
                                     {"2^10-1", 1023},
                                     {"+7", 7}}) {
    CHECK(
        shell(fmt::format("bpds solve -U '{}' -n 2 -s 2 -q 1 --json", typed)).json()["universe"] ==
        value);
    CHECK(shell(fmt::format("bpds construct bit-vector -n 1 -U '{}' --json", typed))
              .json()["universe"] == value);
    CHECK(
        shell(fmt::format("bpds bounds -U '{}' -n 1 -q 1 --json", typed)).lines().back()["kind"] ==
        "upper");
  }
  for (const char* typed : {"1.000", "1.2345e3", "2^", "2^9999", "1e-3"})
    check_refused(shell, fmt::format("bpds solve -U '{}' -n 2 -s 2 -q 1", typed), "whole number");
  for (const auto& [typed, seconds] : {std::pair("5m", 300.0),
                                       {"90s", 90},
                                       {"500ms", 0.5},
                                       {"1.5h", 5400},
                                       {"1h30m", 5400},
                                       {"1:30:00", 5400},
                                       {"1-00:00:01", 86401},
                                       {"2 min", 120},
                                       {"1e2", 100}}) {
    const Run run =
        shell(fmt::format("rm -rf j; bpds split -U 2,3 -n 1 -s 2 -q 1 --jobs 1 --out j --timeout "
                          "'{}' --memory 1.5G >&2; cat j/plan.json",
                          typed));
    CHECK(run.json()["work"]["timeout"] == seconds);
    CHECK(run.json()["work"]["memory"] == 1536);
  }
  for (const char* range : {"4–6", "4-6", "4…6", "2^2–6"}) {
    CHECK(shell(fmt::format("bpds grid -U 2 -n 1 -s {} -q 1 --json", range)).lines().size() == 3);
    check_refused(shell, fmt::format("bpds solve -U 2 -n 1 -s {} -q 1", range),
                  "'bpds grid' takes ranges");
  }
  CHECK(shell("bpds solve -U 3 -n 1 -s 2 -q 1 --error 50% --json").json()["error"] == "1/2");
  CHECK(shell("bpds solve –U 2 -n 1 -s 2 -q 1 —adaptive --json").json()["adaptive"] == true);
  for (const char* command : {"solve -s 2", "grid -s 2", "encode -s 2", "bounds"}) {
    CHECK(shell(fmt::format("bpds {} -U 2 -n 1 -q 1 --non-adaptive", command)).status == 0);
    check_refused(shell, fmt::format("bpds {} -U 2 -n 1 -q 1 --nonadaptive --adaptive", command),
                  "contradicts");
  }
  CHECK(shell("bpds solve --not-adaptive").says("did you mean '--non"));
}

}  // namespace bpds::test
