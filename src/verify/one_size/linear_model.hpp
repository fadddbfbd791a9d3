#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "schemes/language/model.hpp"
#include "schemes/linear/recognise.hpp"
#include "verify/one_size/program_check.hpp"

namespace bpds::verify {

/// Proves a model of one size as a linear scheme, if that is how it is best checked. Otherwise it
/// returns why not, or "" if the question never arose. A case without a memory gives `how` a hint.
std::optional<std::string> check_as_linear(const language::Model& model,
                                           const language::Settings& settings, ProgramCheck& how,
                                           ModelReport& report);

/// What it means that find_rules has returned this pattern.
std::string describe_failure(const linear::Recognised& model, const std::string& pattern);

/// Members with this pattern, at these values of the parameters, if a short search finds some in a
/// universe that can be listed. Throws InputError if the values give no sizes.
std::optional<Set> set_with(const LinearScheme& scheme, const std::string& pattern,
                            const language::Settings& values);

/// Has the checker confirm a scheme's rules, says so in `report`, and writes the certificate.
void accept_linear(const LinearScheme& scheme, const std::optional<std::filesystem::path>& folder,
                   const StopToken& stop, ModelReport& report);

}  // namespace bpds::verify
