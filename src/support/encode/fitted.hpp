#pragma once

#include "trusted/problem/refutation.hpp"

namespace bpds::encode {

/// `formula` without the switches that do not apply to its problem, or that would not pay.
Formula fitted(Formula formula);

}  // namespace bpds::encode
