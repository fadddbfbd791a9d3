#include <string>
#include <utility>

#include "harness.hpp"
#include "schemes/symbolic/failure_formula.hpp"
#include "support/schedule/time_slice.hpp"
#include "trusted/formats/text.hpp"

/// Makes the formula for all values of the parameter k.
void fuzz_all_sizes(std::string bytes) {
  using namespace bpds;
  const TimeSlice slice({}, 1);
  const language::Model model({"input", formats::decode_text(std::move(bytes), "input")},
                              {{"k", 1}}, {false, {"k"}});
  symbolic::SymbolicScheme scheme = symbolic::run_symbolically(model, slice.stop());
  symbolic::failure_formula(scheme, slice.stop());
}
