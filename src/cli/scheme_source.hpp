#pragma once

#include <filesystem>
#include <memory>
#include <string>

#include "cli/command.hpp"
#include "constructions/construction.hpp"

namespace bpds::cli {

Flag set_flag();
/// -U, -n, -s, -q, --set and --seed, which size a construction.
Flags construction_flags();
/// A positional "scheme", with the flags that size it.
Flags scheme_source_flags();

/// Whether a path is to be read as a .bpds model, going by its name or else by its first character.
bool is_model(const std::filesystem::path& path);

constructions::Built open_construction(const Arguments& arguments, const std::string& name,
                                       const Budget& budget);

/// The model, scheme.json, certificate folder or construction that "scheme" names.
std::unique_ptr<Procedure> open_scheme(const Arguments& arguments, const Budget& budget);

}  // namespace bpds::cli
