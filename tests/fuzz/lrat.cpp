#include "trusted/checker/lrat.hpp"

#include <cstdlib>
#include <string>
#include <utility>

#include "harness.hpp"

/// The formula is satisfiable, so accepting any proof is a failure too.
void fuzz_lrat(std::string bytes) {
  StringStream proof(std::move(bytes));
  bpds::checker::check_lrat({{1, 2}, {-1, 2}, {-1, -2}, {-2, 3}, {1, 3, 4}}, *proof, {});
  std::abort();
}
