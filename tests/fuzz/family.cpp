#include <string>

#include "formats/text.hpp"
#include "harness.hpp"
#include "symbolic/failure_formula.hpp"
#include "util/time_slice.hpp"

/// Makes the formula for all values of the parameter k.
void fuzz(std::string bytes) {
  using namespace bpds;
  const TimeSlice slice({}, 1, false);
  const language::Model model({"input", formats::decode_text(std::move(bytes), "input")},
                              {{"k", 1}}, {false, {"k"}});
  symbolic::SymbolicScheme scheme = symbolic::run_symbolically(model, slice.stop());
  symbolic::failure_formula(scheme, slice.stop());
}
