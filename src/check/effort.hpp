#pragma once

#include "core/budget.hpp"

namespace bpds::check {

/// How a check is carried out.
struct Effort {
  Budget budget = {};
  int threads = 1;
  /// With several parts, this one leaves the rest of the evidence to the others. What it reports
  /// then holds only once every part has passed on the same files.
  int part = 0;
  int parts = 1;
};

}  // namespace bpds::check
