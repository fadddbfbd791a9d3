#pragma once

#include <filesystem>
#include <memory>

#include "language/model.hpp"

namespace bpds::verify {

/// Whether a path is to be read as a .bpds model, going by its name or else by its first character.
bool is_model(const std::filesystem::path& path);

/// The scheme in a model, a scheme.json or a certificate's folder. Only a model takes `settings`.
/// Throws InputError.
std::unique_ptr<SchemeProgram> load_scheme(const std::filesystem::path& path,
                                           const language::Settings& settings);

}  // namespace bpds::verify
