#include <cstdlib>
#include <string>
#include <utility>

#include "harness.hpp"
#include "trusted/checker/search_check.hpp"

/// The problem has a scheme, so accepting any record is a failure too.
void fuzz_record(std::string bytes) {
  // Each bit of that scheme has at least two readers, as (4,1;2,2) is impossible.
  const int degree = bytes.size() % 2 == 0 ? 0 : 2;
  StringStream record(std::move(bytes));
  bpds::checker::Replay({.problem = {5, 1, 3, 2}, .degree = degree}, {}).check(*record);
  std::abort();
}
