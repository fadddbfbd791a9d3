#include "trusted/checker/lrat.hpp"

#include <stdexcept>
#include <string>

#include <doctest/doctest.h>

#include "trusted/util/errors.hpp"
#include "trusted/util/files.hpp"

namespace bpds::test {
namespace {

/// The reason for rejecting `proof`, or "accepted".
std::string outcome(std::string formula, std::string proof) {
  const FileHandle formula_file(fmemopen(formula.data(), formula.size(), "r"));
  const FileHandle proof_file(fmemopen(proof.data(), proof.size(), "r"));
  checker::ByteStream formula_stream = checker::ByteStream::of_text(formula_file.get(), "cnf");
  checker::ByteStream proof_stream = checker::ByteStream::of_text(proof_file.get(), "lrat");
  try {
    checker::check_lrat(formula_stream, proof_stream, {});
    return "accepted";
  } catch (const std::runtime_error& error) {
    return error.what();
  }
}

const std::string kSquare = "c all four clauses\np cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n";

}  // namespace

TEST_CASE("LRAT: unit propagation with deletions") {
  CHECK(outcome(kSquare, "5 1 0 1 2 0\n5 d 1 2 0\n6 0 5 3 4 0\n") == "accepted");
  CHECK(outcome(kSquare, "5 1 0 1 2 0\n5 d 3 0\n6 0 5 3 4 0\n") ==
        "lrat:3: hint 3 names no clause");
  CHECK(outcome(kSquare, "5 1 0 1 2 0\n") == "lrat:2: the proof ends without the empty clause");
  CHECK(outcome(kSquare, "5 0 1 2 0\n") == "lrat:1: hint 1 is neither unit nor falsified");
  CHECK(outcome(kSquare, "5 0 0\n") == "lrat:1: the hints lead to no conflict");
  CHECK(outcome(kSquare, "4 1 0 1 2 0\n") == "lrat:1: 4 is not free as a clause number");
  CHECK(outcome(kSquare, "5 1 0 1 2 0\n6 0 5 3 4") ==
        "lrat:2: the file ends in the middle of a line");
}

TEST_CASE("LRAT: RAT steps must cover every clause with the opposite literal") {
  // Variable 3 is defined as a copy of variable 1.
  const std::string definition = "5 3 -1 0 0\n6 -3 1 0 -5 0\n";
  CHECK(outcome(kSquare, definition + "7 3 0 5 1 2 0\n8 0 7 6 3 4 0\n") == "accepted");
  CHECK(outcome(kSquare, "5 1 0 -3 1 -4 2 0\n6 0 5 3 4 0\n") == "accepted");
  const std::string satisfiable = "p cnf 2 3\n1 2 0\n-1 2 0\n-1 -2 0\n";
  CHECK(outcome(satisfiable, "4 1 0 -2 1 0\n5 0 4 2 3 0\n") ==
        "lrat:1: the hints lead to no conflict, and as a RAT step they miss clause 3");
  CHECK(outcome(satisfiable, "4 1 0 -2 1 -3 0\n5 0 4 2 3 0\n") ==
        "lrat:1: the resolvent with clause 3 leads to no conflict");
}

TEST_CASE("LRAT: huge numbers and lying headers are refused") {
  CHECK(outcome(kSquare, "5 2000000000 0 0\n") ==
        "variable 2000000000 is past the limit of 100000000");
  CHECK(outcome(kSquare, "99999999999999999999999 0 0\n") == "lrat:1: a number is too large");
  CHECK(outcome("p cnf 1 999999999999\n1 0\n", "2 0 0\n") ==
        "cnf:3: there are fewer clauses than the header says");
  CHECK(outcome("p cnf 1 1\n1 0\n-1 0\n", "3 0 1 2 0\n") ==
        "cnf:3: there are more clauses than the header says");
}

}  // namespace bpds::test
