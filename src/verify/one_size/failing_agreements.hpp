#pragma once

#include "schemes/language/model.hpp"
#include "verify/one_size/model_report.hpp"

namespace bpds::verify {

/// For a report with a counterexample. If the model is linear, it adds for which agreements among
/// so many members it fails, and from which sizes on.
void add_failing_agreements(const language::Model& model, const language::Settings& settings,
                            const StopToken& stop, ModelReport& report);

}  // namespace bpds::verify
