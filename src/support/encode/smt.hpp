#pragma once

#include <functional>
#include <string>
#include <vector>

#include "support/encode/dimacs.hpp"
#include "trusted/problem/query.hpp"

namespace bpds::encode {

/// The declarations and assertions of a bit-vector formula for "a scheme exists", in SMT-LIB 2.
void write_smt_assertions(const Formula& formula, const TextSink& out);

/// The same as a whole script, which prints an assignment if there is one.
void write_smt_script(const Formula& formula, const TextSink& out);

/// Gives a named constant's bits, lowest first. A constant that an assignment leaves free may have
/// none.
using SmtAssignment = std::function<std::vector<bool>(const std::string& name)>;

/// Throws InputError as query_from does.
Queries queries_from_smt(const Problem& problem, const SmtAssignment& assignment);

}  // namespace bpds::encode
