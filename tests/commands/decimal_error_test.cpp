#include <string>
#include <utility>

#include <doctest/doctest.h>

#include "helpers/shell.hpp"

namespace bpds::test {

TEST_CASE("a decimal error is exact, and a note names the fraction near it") {
  const Shell shell;
  const Run run = shell("bpds solve -U 3 -n 1 -s 2 -q 1 --error 0.3333 --json");
  CHECK(run.json()["verdict"] == "impossible");
  CHECK(run.says("0.3333 is taken exactly, and is just below 1/3"));
  const std::string bounds = "bpds bounds -U 100 -n 2 -q 1 --error ";
  for (const auto& [error, note] : {std::pair("33%", "below 1/3"),
                                    {"0.1667", "above 1/6"},
                                    {"0.33333333333333331", "below 1/3"}}) {
    const Run noted = shell(bounds + error);
    CHECK_MESSAGE(noted.says(note), noted.err);
  }
  for (const char* error : {"0.25", "0.3", "0.26", "0.001", "0.123", "33/100"})
    CHECK_MESSAGE(shell(bounds + error).err.empty(), error);
}

}  // namespace bpds::test
