#pragma once

#include <string>
#include <vector>

namespace bpds {

/// " (did you mean 'solve'?)" if one of `known` is close to `typed`, and otherwise nothing.
std::string suggestion(const std::string& typed, const std::vector<std::string>& known);

}  // namespace bpds
