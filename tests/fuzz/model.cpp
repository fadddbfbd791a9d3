#include "schemes/language/model.hpp"

#include <string>
#include <utility>

#include "harness.hpp"
#include "schemes/language/model_writer.hpp"
#include "schemes/program/unfold.hpp"
#include "trusted/formats/text.hpp"

/// One run of a query stands for all, as a model within the limits may take long to unfold.
void fuzz_model(std::string bytes) {
  using namespace bpds;
  const language::Model model({"input", formats::decode_text(std::move(bytes), "input")}, {},
                              {true});
  if (model.universe > 0) run_query(model, model.universe - 1, {});
  const language::Model filled({"filled", language::filled_text(model)}, {});
}
