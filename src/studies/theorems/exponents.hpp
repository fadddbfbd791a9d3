#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "trusted/formats/json.hpp"
#include "trusted/util/big_numbers.hpp"

namespace bpds::theorems {

/// Ends the source of a figure that we have not seen in its paper.
inline constexpr std::string_view kFromMemory = ", from memory";

/// An e with s = O(U^e) or s = Omega(U^e), for fixed n and q.
struct Exponent {
  Fraction value;
  std::string source;
};

/// The best that we found in print, which need not be the best there is.
struct PublishedExponents {
  Exponent lower;
  /// With a scheme that is written down.
  Exponent upper;
  /// A smaller one, by a random construction and up to logarithms.
  std::optional<Exponent> random;
};

/// The lower bound of Dhamapurkar, Pawar and Radhakrishnan for two adaptive probes, from capacity 5
/// on. We have seen only their abstract, and the proof may need an odd n. So an even capacity gets
/// the bound of the odd one below it.
Fraction girth_lower_exponent(const Big& capacity);

/// For any decoders, and for capacity >= 1 and probes >= 1.
PublishedExponents published_exponents(int capacity, int probes, bool adaptive);

formats::Json to_json(const Exponent& exponent);
formats::Json to_json(const PublishedExponents& published);

}  // namespace bpds::theorems
