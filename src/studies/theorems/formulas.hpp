#pragma once

#include "trusted/util/big_numbers.hpp"

/// The papers' bounds on the space, rounded up to whole bits. Callers see to the hypotheses.
namespace bpds::theorems {

/// Buhrman et al., Theorem 6: C(U,n) <= C(`choices`, i) for some i <= nq, where `choices` is 2s.
bool antichain_fits(const Big& universe, unsigned long capacity, unsigned long probes,
                    const Big& choices);

/// Blue, Theorem 3.1: the least M whose sets outnumber the values of q bits.
Big crowd_size(const Big& capacity, unsigned long probes);
/// Blue, section 3.2: (q! U / M)^(1/q).
Big easy_lower_bound(const Big& universe, const Big& capacity, unsigned long probes);
/// Blue, section 8.3: U^(1/q) (n - q) / (n - 1)^(1/q), for n >= q.
Big niceness_bound(const Big& universe, const Big& capacity, unsigned long probes);
/// Blue, Theorem 9.7: (2 U n / (119 lg U))^(1/2).
Big short_cycle_bound(const Big& universe, const Big& capacity);
/// Blue, Theorems 5.14 (for delta = 1/5) and 6.10 (1/3), with the constant of section 5.5.
Big expander_bound(const Big& universe, const Big& capacity, unsigned long inverse_delta);

}  // namespace bpds::theorems
