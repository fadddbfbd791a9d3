#pragma once

#include <optional>
#include <string>

#include "support/formats/query_text.hpp"

namespace bpds::formats {

/// Such as "all four bits are equal", if the answer depends only on how many of the bits from 0 to
/// `bits` - 1 are set.
std::optional<std::string> decoder_name(const Query& query, int bits);

/// The shortest formula in and, or, xor and not that a search finds. For more than six bits, the
/// query's own tree.
std::string shortest_formula(const Query& query, const BitNamer& name_of = plain_bit_name);

}  // namespace bpds::formats
