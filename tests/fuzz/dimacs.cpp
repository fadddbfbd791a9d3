#include <string>
#include <utility>

#include "harness.hpp"
#include "trusted/checker/dimacs_reader.hpp"

void fuzz_dimacs(std::string bytes) {
  StringStream stream(std::move(bytes));
  bpds::checker::DimacsReader reader(*stream);
  while (reader.next()) {
  }
}
