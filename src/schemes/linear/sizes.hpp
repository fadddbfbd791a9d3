#pragma once

#include <vector>

#include "schemes/language/model.hpp"
#include "trusted/problem/linear_scheme.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::linear {

/// Summands that hold so many elements in few bits, with a bit for each element that is left, if
/// the class has such a query.
struct Layout {
  std::vector<std::vector<Int>> summands;
  Int space;
};

/// For 1 <= universe <= limits::kModelSize. The space is small, but need not be the least.
Layout layout_for(const LinearScheme& scheme, Int universe, const Decoders& decoders = {},
                  const StopToken& stop = {});

/// Whether that may take at most `space` bits. This is far quicker to tell.
bool may_fit(const LinearScheme& scheme, Int universe, Int space);

/// The space of the layout, or past its limit, of one summand whose sizes are rounded up.
Big space_for(const LinearScheme& scheme, const Big& universe, const Decoders& decoders = {});

/// The sizes that `settings` gives, by their own names or else through their formulas. Throws
/// InputError.
std::vector<Int> sizes_from(const LinearScheme& scheme, const language::Settings& settings);

}  // namespace bpds::linear
