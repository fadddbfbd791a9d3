#pragma once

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

constructions::Built open_construction(const Arguments& arguments, const std::string& name,
                                       const StopToken& stop);

/// The model, scheme.json, certificate folder or construction that "scheme" names.
std::unique_ptr<SchemeProgram> open_scheme(const Arguments& arguments, const StopToken& stop);

}  // namespace bpds::cli
