#include <string>

#include "harness.hpp"
#include "support/encode/decode.hpp"
#include "trusted/checker/scheme_check.hpp"

// NOLINTNEXTLINE(performance-unnecessary-value-param): the signature is the harness's
void fuzz_solver_model(std::string bytes) {
  using namespace bpds;
  for (const char* decoders : {"threshold", "any", "table:0110"}) {
    const Problem problem{2, 1, 3, 2, false, parse_decoders(decoders)};
    checker::find_query_flaw(problem, encode::decode_assignment(problem, bytes, "input").queries);
  }
}
