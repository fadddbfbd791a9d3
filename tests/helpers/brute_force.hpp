#pragma once

#include <vector>

#include "trusted/problem/problem.hpp"

namespace bpds::test {

/// Whether a scheme exists, straight from the definitions, for at most 4 bits. It tests every
/// function of the memory for being a query, and uses no symmetry of the bits.
bool exists_by_brute_force(const Problem& problem);

/// The schemes up to the symmetries of their class, by applying each of those to each scheme. For
/// at most 4 bits, and a capacity of at least 1.
int count_by_brute_force(const Problem& problem);

/// Each decoder class, with several truth tables.
std::vector<Decoders> sample_classes();

/// Every problem of a class with U <= 4, n <= 3, s <= 3 and q <= 3 in both models. That includes
/// zeros, n > U and q > s.
std::vector<Problem> tiny_problems(const Decoders& decoders);

}  // namespace bpds::test
