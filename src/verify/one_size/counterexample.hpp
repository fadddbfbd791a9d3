#pragma once

#include <optional>

#include "schemes/program/scheme_program.hpp"
#include "trusted/util/stop_token.hpp"
#include "verify/one_size/model_report.hpp"

/// Writes what is known of a failing set into a report, in the scheme's own names.
namespace bpds::verify {

void add_query(const SchemeProgram& program, const Query& query, int element, const Set& set,
               ModelReport& report);

/// `set` has no memory, as the queries of `conflict` cannot all answer rightly.
void add_conflict(const SchemeProgram& program, const Queries& queries, const Set& set,
                  const Set& conflict, const StopToken& stop, ModelReport& report);

/// `failure` is a smallest set without a memory, if there is any.
void add_largest_capacity(const SchemeProgram& program, const std::optional<Set>& failure,
                          ModelReport& report);

/// Searches for all kinds of counterexample. A stop or a limit leaves the list marked as
/// incomplete.
void add_kinds(const SchemeProgram& program, const Queries& queries, int capacity,
               const StopToken& stop, ModelReport& report);

}  // namespace bpds::verify
