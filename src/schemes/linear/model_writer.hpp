#pragma once

#include <string>
#include <vector>

#include "schemes/linear/short_proof.hpp"

namespace bpds::linear {

/// The lines of a model from `universe` to the end of the query, with these texts for the size of
/// each part and for the capacity.
std::string model_lines(const LinearScheme& scheme, const std::vector<std::string>& sizes,
                        const std::string& capacity);

/// A whole model, with a parameter for each part, that has the proof as its storing algorithm. Each
/// image of a rule under the symmetries is a case of its own.
std::string model_with(const ShortProof& proof, const LinearScheme& scheme);

}  // namespace bpds::linear
