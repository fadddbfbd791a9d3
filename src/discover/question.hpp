#pragma once

#include "support/util/limits.hpp"
#include "trusted/problem/decoders.hpp"

namespace bpds::discover {

/// The least exponent is sought among the linear schemes within these bounds.
struct Question {
  int capacity = 0;
  int probes = 0;
  bool adaptive = false;
  Decoders decoders = {};
  /// The most of any part.
  int dimension = limits::kDiscoverDirections - 1;
  int directions = limits::kDiscoverDirections;
  int parts = limits::kDiscoverParts;
};

/// One of `count` shares of the candidates, counted from 0. Together they hold all.
struct Share {
  int index = 0;
  int count = 1;
};

}  // namespace bpds::discover
