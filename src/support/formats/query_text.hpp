#pragma once

#include <functional>
#include <string>

#include "trusted/problem/query.hpp"

namespace bpds::formats {

using BitNamer = std::function<std::string(int address)>;

/// M[0], M[1], ...
std::string plain_bit_name(int address);

/// A query as an expression, such as "if M[4] then not M[6] else M[1]".
std::string query_text(const Query& query, const BitNamer& name_of = plain_bit_name);

/// The same, or only its size if that is too large to read.
std::string short_query_text(const Query& query, const BitNamer& name_of = plain_bit_name);

}  // namespace bpds::formats
