#pragma once

#include <array>

#include "trusted/formats/json.hpp"
#include "trusted/problem/lower_bound.hpp"

namespace bpds::formats {

inline constexpr const char* kLowerBoundFormat = "bpds-lower-bound";
inline constexpr std::array kLowerBoundMethods{"counting", "link", "decoders"};

/// These check form and limits alone, and throw InputError.
LowerBound read_lower_bound(const Field& root);
calculus::DecoderProof read_decoder_proof(const Field& object);

}  // namespace bpds::formats
