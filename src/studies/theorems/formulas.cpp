#include "studies/theorems/formulas.hpp"

#include "support/util/big_functions.hpp"

namespace bpds::theorems {

bool antichain_fits(const Big& universe, unsigned long capacity, unsigned long probes,
                    const Big& choices) {
  const Big middle = choices / 2;
  return binomial(universe, capacity) <=
         binomial(choices, middle < capacity * probes ? middle.get_ui() : capacity * probes);
}

Big crowd_size(const Big& capacity, unsigned long probes) {
  // q + 1 elements already have enough sets, so a larger capacity changes nothing.
  const unsigned long useful = capacity > probes ? probes + 1 : capacity.get_ui();
  return least_where(
      [&](const Big& crowd) { return binomial_sum(crowd, useful) > Big(1) << probes; });
}

Big easy_lower_bound(const Big& universe, const Big& capacity, unsigned long probes) {
  return ceil_root(fraction(factorial(probes) * universe, crowd_size(capacity, probes)), probes);
}

Big niceness_bound(const Big& universe, const Big& capacity, unsigned long probes) {
  return ceil_root(fraction(universe * power(Big(capacity - probes), probes), capacity - 1),
                   probes);
}

Big short_cycle_bound(const Big& universe, const Big& capacity) {
  return ceil_root(Fraction(2 * universe * capacity) / (119 * log_from_above(universe)), 2);
}

// With delta = 1/k the bound is (6 - 2/k)^(1 + 1/k) e^(8 - 1/k) n^(1/(k+1)) U^(k/(k+1)).
Big expander_bound(const Big& universe, const Big& capacity, unsigned long inverse_delta) {
  const unsigned long k = inverse_delta;
  const Fraction constant =
      power(fraction(6 * k - 2, k), k + 1) * power(euler_from_above(), 8 * k - 1);
  return ceil_root(power(constant, k + 1) * power(capacity, k) * power(universe, k * k),
                   k * (k + 1));
}

}  // namespace bpds::theorems
