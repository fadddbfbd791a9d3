#pragma once

#include "trusted/formats/json.hpp"
#include "trusted/problem/lower_bound.hpp"

namespace bpds::formats {

Json decoder_proof_json(const calculus::DecoderProof& proof);
/// The content of lower-bound.json.
Json lower_bound_json(const LowerBound& bound);

}  // namespace bpds::formats
