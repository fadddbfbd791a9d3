// Reads a term as a number in mixed radix whose places are digits, or remainders of their sums.
// Each weight exceeds all that the lower places can add up to, so the number determines every
// place.
#include "schemes/linear/places.hpp"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "trusted/util/limits.hpp"

namespace bpds::linear {
namespace {

using symbolic::Term;
using symbolic::Terms;

Term fixed_part(Term term, const Terms& terms) {
  for (const int atom : terms.varying_atoms(term))
    term = term - term.weight_of(atom) * Term({atom}, 1);
  return term;
}

/// `value` modulo `size` as a form in digits of that size, if it is one.
std::optional<Place> place_of(const Term& value, const Term& size, const Terms& terms) {
  Place place{1, size, {}, fixed_part(value, terms)};
  for (const int atom : terms.varying_atoms(value)) {
    const auto times = value.weight_of(atom).divided_by(size).second.constant();
    const auto& residue = terms.residue_of(atom);
    const auto digit = terms.digit_of(atom);
    if (!times || !terms.is_fixed(value.weight_of(atom))) return std::nullopt;
    if (*times == 0) continue;
    const auto inner = digit && terms.radices()[*digit] == size ? Place{1, size, {{*digit, 1}}}
                       : residue && residue->modulus == size ? place_of(residue->value, size, terms)
                                                             : std::nullopt;
    if (!inner) return std::nullopt;
    place.offset = place.offset + Term({}, *times) * inner->offset;
    for (const auto& [position, coefficient] : inner->form) {
      Big sum = to_big(place.form[position]) + *times * to_big(coefficient);
      if (const auto modulus = size.constant()) {
        sum %= *modulus;
        if (2 * abs(sum) > *modulus) sum -= sgn(sum) * *modulus;
      }
      if (abs(sum) > limits::kLinearCoefficient) return std::nullopt;
      place.form[position] = sum.get_si();
    }
  }
  std::erase_if(place.form, [](const auto& each) { return each.second == 0; });
  return place;
}

}  // namespace

std::optional<MixedRadix> in_mixed_radix(const Term& term, const Terms& terms) {
  MixedRadix number{{}, fixed_part(term, terms)};
  std::vector<Place> places;
  for (const int atom : terms.varying_atoms(term)) {
    const auto digit = terms.digit_of(atom);
    const auto& residue = terms.residue_of(atom);
    const Term weight = term.weight_of(atom);
    if ((!digit && !residue) || !terms.is_fixed(weight)) return std::nullopt;
    const Term& size = digit ? terms.radices()[*digit] : residue->modulus;
    if (size == 1) continue;
    auto place = place_of({{atom}, 1}, size, terms);
    if (!place) return std::nullopt;
    place->weight = weight;
    // A constant remainder keeps its own name, as its value need not be a polynomial.
    if (place->form.empty()) number.fixed = number.fixed + weight * Term({atom}, 1);
    if (!place->form.empty()) places.push_back(std::move(*place));
  }
  const auto magnitude = [&](const Place& place) {
    return terms.is_at_least(place.weight, 0) ? place.weight : 0 - place.weight;
  };
  for (Term reach; !places.empty();) {
    const auto lowest = std::ranges::find_if(places, [&](const Place& place) {
      return terms.is_at_least(magnitude(place) - reach, 1) &&
             std::ranges::all_of(places, [&](const Place& other) {
               return terms.is_at_least(magnitude(other) - magnitude(place), 0);
             });
    });
    if (lowest == places.end()) return std::nullopt;
    reach = reach + magnitude(*lowest) * (lowest->size - 1);
    number.places.insert(number.places.begin(), *lowest);
    places.erase(lowest);
  }
  return number;
}

}  // namespace bpds::linear
