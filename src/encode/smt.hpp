#pragma once

#include <functional>
#include <string>
#include <vector>

#include "core/query.hpp"
#include "encode/dimacs.hpp"

namespace bpds::encode {

/// The declarations and assertions of a bit-vector formula for "a scheme exists", in SMT-LIB 2.
void write_smt_assertions(const Problem& problem, const Switches& switches, const TextSink& out);

/// The same as a whole script, which prints a model if there is one.
void write_smt_script(const Problem& problem, const Switches& switches, const TextSink& out);

/// Gives a named constant's bits, lowest first. A constant that a model leaves free may have none.
using SmtModel = std::function<std::vector<bool>(const std::string& name)>;

/// Throws InputError if the model gives a slot no address.
std::vector<Query> queries_from_smt(const Problem& problem, const SmtModel& model);

}  // namespace bpds::encode
