#pragma once

#include "trusted/problem/problem.hpp"
#include "trusted/util/big_numbers.hpp"

/// The lemmas of docs/trust/query-lemmas.md.
namespace bpds::checker {

/// Each of these says whether its lemma refutes the problem outright.
bool two_probes_refute(const Problem& problem);
bool parities_refute(const Problem& problem);
bool link_refutes(const Problem& problem);
bool own_subsets_refute(const Problem& problem);
bool forcing_refutes(const Problem& problem);

/// The link lemma has a constant of about 3^(2^(q - 2)), and is of no use long before this.
inline constexpr int kMostLinkWidth = 8;
/// The bound on U for n >= 2, if each query reads at most `width` bits, from 3 to the space.
Big link_bound(const Big& space, int width);
/// The bound on U for n >= 3 and two adaptive probes.
Big forcing_bound(const Big& space);

/// The elements that probe the busiest bit (first, if adaptive), as a problem on the other bits
/// with one probe less. For a normalised problem with q >= 1.
Problem at_busiest_bit(const Problem& normal);
/// Whether the problem is impossible by splitting on a bit, if those two are.
bool splitting_refutes(const Problem& problem, const Problem& at_zero, const Problem& at_one);

}  // namespace bpds::checker
