#include <string>

#include "check/dimacs_reader.hpp"
#include "harness.hpp"

void fuzz(std::string bytes) {
  StringStream stream(std::move(bytes));
  bpds::check::DimacsReader reader(*stream);
  while (reader.next()) {
  }
}
