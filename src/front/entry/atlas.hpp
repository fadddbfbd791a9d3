#pragma once

#include <string>

#include "trusted/problem/monotone.hpp"

namespace bpds::entry {

/// What the shipped atlas records about a question beyond `reached`, with the commands that confirm
/// it. Empty if it records no more. No verdict ever rests on this.
std::string atlas_hint(const Question& question, const Conclusion& reached);

}  // namespace bpds::entry
