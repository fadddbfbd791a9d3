// The arithmetic of the lemmas that count memories or drop bits, in exact integers.
// docs/trust/lemmas.md proves each one. All but `weights` hold for every decoder class, as a scheme
// of a class is a scheme of `any`, and as dropping elements and unread bits leaves the other
// queries as they were.
#include "trusted/checker/lemmas.hpp"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>

#include <fmt/format.h>

#include "trusted/checker/theta.hpp"
#include "trusted/problem/monotone.hpp"
#include "trusted/problem/sets.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::checker {
namespace {

/// A query accepts a whole number of blocks of 2^(s - q) memories. These are the fewest and the
/// most blocks that leave a memory for each set with its element, and for each set without.
std::pair<Big, Big> accepted_blocks(const Problem& normal) {
  require_few_terms(std::max(normal.capacity, normal.probes));
  const auto blocks_for = [&](int capacity) -> Big {
    return ((binomial_sum(normal.universe - 1, capacity) - 1) >> (normal.space - normal.probes)) +
           1;
  };
  return {blocks_for(normal.capacity - 1), (Big(1) << normal.probes) - blocks_for(normal.capacity)};
}

/// The same sizes, with queries that are conjunctions of exactly q literals. Where no class holds
/// just those, any non-adaptive query is allowed.
Problem with_conjunctions(Problem normal) {
  normal.adaptive = false;
  normal.decoders =
      normal.probes <= limits::kTableInputs ? conjunctions_of(normal.probes) : Decoders{};
  return normal;
}

bool stores_and_probes(const Problem& normal) { return normal.capacity > 0 && normal.probes > 0; }

}  // namespace

void require_few_terms(std::int64_t terms) {
  if (terms > limits::kCountingCapacity)
    throw TooLarge(fmt::format(
        "a lemma would add up binomials to {}, and they are counted up to a limit of {}", terms,
        limits::kCountingCapacity));
}

// From n = U / 2 on, half of all sets are stored. Below that, C(U, n) n^n (U - n)^(U - n) is the
// largest of the U + 1 terms of (n + (U - n))^U.
bool estimated_counting_refutes(const Problem& problem) {
  if (problem.capacity >= (problem.universe + 1) / 2) return problem.universe - 1 > problem.space;
  // Logarithms are rounded down to so many parts.
  constexpr unsigned long kParts = 256;
  Big bits = 0;
  for (const int size : {problem.capacity, problem.universe - problem.capacity}) {
    if (size > 0)
      bits += Big(size) * (ceil_log(power(problem.universe, kParts) / power(size, kParts) + 1) - 1);
  }
  return bits > (Big(problem.space) + ceil_log(Big(problem.universe) + 1)) * kParts;
}

bool counting_refutes(const Problem& problem) {
  if (sets_outnumber_memories(problem)) return true;
  if (problem.universe <= problem.space) return false;
  if (problem.capacity > limits::kCountingCapacity && estimated_counting_refutes(problem))
    return true;
  require_few_terms(problem.capacity);
  return false;
}

bool lacks_queries(const Problem& problem) {
  const auto widest = widest_query(problem);
  return problem.universe > 0 && (!widest || (*widest == 0 && problem.capacity > 0));
}

// For k members, N(U, k) >= (U / k)^k, and N(s, kq) <= (es / kq)^(kq) with e < 68 / 25.
bool estimated_dimension_refutes(const Problem& normal) {
  if (!stores_and_probes(normal)) return false;
  require_few_terms(normal.probes);
  const Big size = counted_size(normal);
  return normal.universe * power(25 * size * normal.probes, normal.probes) >
         size * power(68 * Big(normal.space), normal.probes);
}

bool dimension_refutes(const Problem& problem) {
  const Problem normal = normalised(problem);
  const auto degree =
      std::min<std::int64_t>(std::int64_t{normal.capacity} * normal.probes, normal.space);
  if (degree > limits::kCountingCapacity && estimated_dimension_refutes(normal)) return true;
  require_few_terms(std::max<std::int64_t>(degree, normal.capacity));
  return binomial_sum(normal.universe, normal.capacity) > binomial_sum(normal.space, degree);
}

// The bound is (2^s - R) C / (2^s - N) = C + C (N - R) / (2^s - N), for R uncovered memories,
// C = C(s, q) and N = C(s, 0) + ... + C(s, q - 1). So 2^s is needed only while it is not far above
// C N. Rounding the quotient toward 0 can only weaken the bound.
Big meshulam_bound(const Big& space, unsigned long probes, const Big& uncovered) {
  Big layer = binomial(space, probes);
  const Big below = binomial_sum(space, probes - 1);
  if (space > ceil_log(layer * below) + 1) return layer;
  return layer + layer * (below - uncovered) / ((Big(1) << space.get_ui()) - below);
}

bool meshulam_refutes(const Problem& problem) {
  const Problem normal = normalised(problem);
  require_few_terms(normal.probes);
  return stores_and_probes(normal) && normal.universe > meshulam_bound(normal.space, normal.probes);
}

int counted_size(const Problem& normal) {
  return std::min(normal.capacity, normal.space / normal.probes);
}

bool bollobas_refutes(const Problem& problem) {
  const Problem normal = normalised(problem);
  if (!stores_and_probes(normal)) return false;
  const int size = counted_size(normal);
  const int fixed = size * normal.probes;
  require_few_terms(fixed);
  return binomial(normal.universe, size) >
         meshulam_bound(normal.space, fixed, binomial_sum(normal.universe, size - 1));
}

bool theta_refutes(const Problem& problem, std::span<const Square> squares, const StopToken& stop) {
  const Problem normal = normalised(problem);
  if (!stores_and_probes(normal)) return false;
  const auto bound = theta_bound(normal.space, normal.probes, squares, stop);
  return bound && normal.universe > *bound;
}

// The weight r(2t) is above r(2t - 1), so only odd widths can be the lightest. From one t to
// the next, 1 / r(2t - 1) = C(s, t) / C(2t - 1, t) changes by the factor (s - t) / (4t + 2).
Big cover_free_bound(const Problem& normal) {
  const auto is_last = [&](std::int64_t half) {
    return 2 * half + 1 > normal.probes || normal.space - half <= 2 * (2 * half + 1);
  };
  std::int64_t half = 1;
  while (!is_last(half)) require_few_terms(++half);
  return binomial(normal.space, half) / binomial(to_big(2 * half - 1), half);
}

bool weights_refute(const Problem& problem) {
  const Problem normal = normalised(problem);
  return normal.decoders.kind == Decoders::Kind::kAnd && normal.capacity >= 2 &&
         normal.probes > 0 && normal.universe > cover_free_bound(normal);
}

bool divisibility_refutes(const Problem& problem) {
  const Problem normal = normalised(problem);
  if (!stores_and_probes(normal)) return false;
  const auto [fewest, most] = accepted_blocks(normal);
  return fewest > most;
}

std::optional<Problem> after_restriction(const Problem& problem, int bits) {
  if (bits > limits::kDroppedBits)
    throw TooLarge(fmt::format("a restriction drops {} bits, and the limit is {}", bits,
                               limits::kDroppedBits));
  const auto widest = widest_query(problem);
  if (problem.space < bits || !widest) return std::nullopt;
  Problem smaller = problem;
  for (; smaller.space > problem.space - bits; --smaller.space) {
    const std::int64_t reads = std::int64_t{smaller.universe} * std::min(*widest, smaller.space);
    smaller.universe -= static_cast<int>(reads / smaller.space);
  }
  return smaller;
}

std::optional<Problem> after_one_element(const Problem& problem) {
  const Problem normal = normalised(problem);
  if (!stores_and_probes(normal)) return std::nullopt;
  return with_conjunctions(with_value(normal, Parameter::kCapacity, 1));
}

std::optional<Problem> after_conjunctions(const Problem& problem) {
  const Problem normal = normalised(problem);
  if (!stores_and_probes(normal) || accepted_blocks(normal).second > 1) return std::nullopt;
  return with_conjunctions(normal);
}

std::optional<Problem> after_pinned_bit(const Problem& problem) {
  return problem.decoders == Decoders{} ? after_few_readers(problem, 1) : std::nullopt;
}

// With capacity 0 a search takes one query for all elements, so it cannot count readers.
std::optional<Problem> after_few_readers(const Problem& problem, int readers) {
  if (problem.space == 0 || problem.capacity == 0 || readers > problem.universe)
    return std::nullopt;
  Problem smaller = problem;
  smaller.universe -= readers;
  smaller.space -= 1;
  return smaller;
}

bool contradicts(const Problem& refuted, const Problem& problem) {
  Problem needed = normalised(problem);
  // Every class lies within `any`.
  if (refuted.decoders == Decoders{}) needed.decoders = {};
  return is_no_harder(normalised(refuted), needed);
}

}  // namespace bpds::checker
