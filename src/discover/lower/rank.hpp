#pragma once

#include "trusted/problem/lower_bound.hpp"

namespace bpds::calculus {

/// By the polynomial of least degree that it finds. That is at worst the number of tables.
DecoderProof proof_by_rank(const Decoder& decoder);

}  // namespace bpds::calculus
