#pragma once

#include <string>
#include <vector>

#include "schemes/program/scheme_program.hpp"
#include "trusted/problem/query.hpp"
#include "trusted/problem/sets.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::verify {

/// Why the queries of `conflict` cannot all answer as `set` demands, as the lines of a proof. It is
/// empty if no proof of a readable length is found.
std::vector<std::string> reason_for(const SchemeProgram& program, const Queries& queries,
                                    const Set& set, const Set& conflict, const StopToken& stop);

}  // namespace bpds::verify
