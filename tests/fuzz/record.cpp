#include <cstdlib>
#include <string>

#include "check/search_check.hpp"
#include "harness.hpp"

/// The problem has a scheme, so accepting any record is a failure too.
void fuzz(std::string bytes) {
  StringStream record(std::move(bytes));
  bpds::check::check_search({5, 1, 3, 2}, false, *record, {});
  std::abort();
}
