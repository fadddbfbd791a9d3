#pragma once

#include <memory>
#include <string>

#include "cli/command.hpp"
#include "constructions/construction.hpp"
#include "language/model.hpp"

namespace bpds::cli {

Flag set_flag();
/// -U, -n, -s, -q, --set and --seed, which size a construction.
Flags construction_flags();
/// A positional "scheme", with the flags that size it.
Flags scheme_source_flags();

/// --set, with -U, -n, -s and -q as short forms.
language::Settings one_setting(const Arguments& arguments);

/// Elements of a scheme, by their numbers or as tuples such as (0,1,2).
Elements read_elements(const Arguments& arguments, const std::string& key,
                       const SchemeProgram& scheme);

constructions::Built open_construction(const Arguments& arguments, const std::string& name,
                                       const StopToken& stop);

/// The model, scheme.json, certificate folder or construction that "scheme" names.
std::unique_ptr<SchemeProgram> open_scheme(const Arguments& arguments, const StopToken& stop);

}  // namespace bpds::cli
