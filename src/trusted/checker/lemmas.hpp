#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "trusted/problem/refutation.hpp"
#include "trusted/util/big_numbers.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::checker {

/// The lemmas of docs/trust/lemmas.md. Those that count throw TooLarge past the limit on their
/// terms, by this function.
void require_few_terms(std::int64_t terms);

/// Each of these says whether its lemma refutes the problem outright.
bool counting_refutes(const Problem& problem);
/// The class has no query that fits, or only constants although some element must be stored.
bool lacks_queries(const Problem& problem);
bool dimension_refutes(const Problem& problem);
bool meshulam_refutes(const Problem& problem);
bool divisibility_refutes(const Problem& problem);
bool weights_refute(const Problem& problem);
bool bollobas_refutes(const Problem& problem);
bool theta_refutes(const Problem& problem, std::span<const Square> squares, const StopToken& stop);

/// Each of these gives a problem that has a scheme if `problem` has one, or nothing if its lemma
/// does not apply.
std::optional<Problem> after_restriction(const Problem& problem, int bits);
std::optional<Problem> after_one_element(const Problem& problem);
std::optional<Problem> after_conjunctions(const Problem& problem);

/// The same, for a scheme in which some query pins a bit, or some bit has at most so many readers.
std::optional<Problem> after_pinned_bit(const Problem& problem);
std::optional<Problem> after_few_readers(const Problem& problem, int readers);

/// Whether a scheme for `problem` would give one for `refuted`, by monotonicity.
bool contradicts(const Problem& refuted, const Problem& problem);

/// Meshulam's bound on the number of subcubes with q fixed bits, for 1 <= q <= s, if each has a
/// memory of its own and `uncovered` memories lie in none.
Big meshulam_bound(const Big& space, unsigned long probes, const Big& uncovered = 1);
/// Two lemmas past the limit on their terms. The second is for a normalised problem.
bool estimated_counting_refutes(const Problem& problem);
bool estimated_dimension_refutes(const Problem& normal);
/// The size of the sets that the `bollobas` lemma counts, for a normalised problem with q >= 1.
int counted_size(const Problem& normal);
/// The bound on U for cover-free families, for a normalised problem with n >= 2 and q >= 1.
Big cover_free_bound(const Problem& normal);

}  // namespace bpds::checker
