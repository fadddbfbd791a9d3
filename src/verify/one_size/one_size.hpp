#pragma once

#include <string>

#include "schemes/language/model.hpp"
#include "verify/one_size/program_check.hpp"

namespace bpds::verify {

/// Checks a model with these values of its parameters.
ModelReport check_source(const language::Source& source, const language::Settings& settings,
                         const ProgramCheck& how);

/// Checks every set twice: with the paper's storing algorithm, and with memories found without it.
ModelReport check_construction(const SchemeProgram& scheme, const std::string& name,
                               const ProgramCheck& how);

/// Whether that takes no more than a moment.
bool is_quick_to_check(const SchemeProgram& scheme);

/// Adds what the reading of a model has remarked on.
void add_notes(const language::Model& model, ModelReport& report);

/// For a valid model: says so of its storing algorithm too, if it has one.
void add_storing_verdict(const language::Model& model, ModelReport& report);

/// For example " k=3 n=2".
std::string label_of(const language::Settings& settings);

}  // namespace bpds::verify
