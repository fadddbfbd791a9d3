// The theta lemma (docs/trust/lemmas.md). Each element has the memory of its singleton, and q bits
// on which that differs from all other such memories. A sum of squares over all elements multiplies
// out to a sum over the pairs of elements, and is not negative. If each pair of different elements
// adds at most -b, and each element with itself adds a, then U a >= U (U - 1) b.
#include "trusted/checker/theta.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include <fmt/format.h>

#include "trusted/problem/sets.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::checker {
namespace {

/// A set of bits, by how many of them are on both paths of a pair, on only the first, on only the
/// second, and on neither.
using Counts = std::array<int, 4>;

std::vector<Counts> subsets_of(const Counts& all) {
  std::vector<Counts> subsets{{}};
  for (std::size_t part = 0; part < all.size(); ++part) {
    for (std::size_t at = 0; at < subsets.size(); ++at) {
      Counts larger = subsets[at];
      if (++larger[part] <= all[part]) subsets.push_back(larger);
    }
  }
  return subsets;
}

/// The number of ways to pick `taken` of `total` things in order.
std::int64_t falling(int total, int taken) {
  return taken == 0 ? 1 : total <= 0 ? 0 : total * falling(total - 1, taken - 1);
}

std::int64_t choose(int total, int taken) { return falling(total, taken) / falling(taken, taken); }

/// The sum of (-1)^|D and T| over all sets T of `size` out of `total` bits, of which D has
/// `differing`.
std::int64_t krawtchouk(int total, int differing, int size) {
  std::int64_t sum = 0;
  for (int shared = 0; shared <= size; ++shared)
    sum += (shared % 2 == 0 ? 1 : -1) * choose(differing, shared) *
           choose(total - differing, size - shared);
  return sum;
}

/// The sum of the two paths' signs, multiplied, over all lists of so many disjoint pairs of `bits`.
/// A pair counts only if each path has one of its bits: the same one, or different ones.
std::int64_t sum_of_signs(const Counts& bits, int pairs) {
  std::int64_t sum = 0;
  for (int crossed = 0; crossed <= pairs; ++crossed)
    sum += (crossed % 2 == 0 ? 1 : -1) * choose(pairs, crossed) *
           falling(bits[0], pairs - crossed) * falling(bits[3], pairs - crossed) *
           falling(bits[1], crossed) * falling(bits[2], crossed);
  return sum;
}

/// What one set T adds for a pair whose memories are equal.
Big value_at(const Counts& all, const Counts& inside, std::span<const Square> squares) {
  const Counts outside{all[0] - inside[0], all[1] - inside[1], all[2] - inside[2],
                       all[3] - inside[3]};
  Big sum = 0;
  for (const Square& square : squares) {
    if (square.size != inside[0] + inside[1] + inside[2] + inside[3]) continue;
    sum += to_big(sum_of_signs(inside, square.pairs_inside)) *
           to_big(sum_of_signs(outside, square.pairs_outside)) *
           square.coefficients[inside[0] + inside[1]] * square.coefficients[inside[0] + inside[2]];
  }
  return sum;
}

void require_form(int space, int probes, std::span<const Square> squares) {
  if (space > limits::kThetaSpace || squares.size() > limits::kThetaSquares)
    throw TooLarge(fmt::format("the theta lemma has limits of {} bits and {} squares",
                               limits::kThetaSpace, limits::kThetaSquares));
  for (const Square& square : squares) {
    if (std::ssize(square.coefficients) != probes + 1 || square.pairs_inside > space / 2 ||
        square.pairs_outside > space / 2)
      throw InvalidEvidence(
          "a square needs q + 1 coefficients, and no more pairs than the bits make");
  }
}

}  // namespace

std::vector<Big> pair_values(int space, int probes, std::span<const Square> squares,
                             const StopToken& stop) {
  require_form(space, probes, squares);
  std::vector<Big> values;
  for (int shared = probes; shared >= std::max(2 * probes - space, 0); --shared) {
    const Counts all{shared, probes - shared, probes - shared, space - 2 * probes + shared};
    // Two memories differ on both paths. Swapping the two elements leaves the value as it is.
    std::vector<Counts> differences = subsets_of(all);
    std::erase_if(differences, [&](const Counts& bits) {
      const bool is_itself = shared == probes && bits == Counts{};
      return (bits[0] + bits[1] == 0 || bits[1] > bits[2]) && !is_itself;
    });
    const std::size_t first = values.size();
    values.resize(first + differences.size());
    for (const Counts& inside : subsets_of(all)) {
      stop.throw_if_requested();
      const Big value = value_at(all, inside, squares);
      for (std::size_t at = 0; value != 0 && at < differences.size(); ++at) {
        std::int64_t sign = 1;
        for (std::size_t part = 0; part < all.size(); ++part)
          sign *= krawtchouk(all[part], differences[at][part], inside[part]);
        values[first + at] += value * to_big(sign);
      }
    }
  }
  return values;
}

std::optional<Big> theta_bound(int space, int probes, std::span<const Square> squares,
                               const StopToken& stop) {
  const std::vector<Big> values = pair_values(space, probes, squares, stop);
  const Big& largest = *std::max_element(values.begin() + 1, values.end());
  if (largest >= 0) return std::nullopt;
  return Big(1 + values[0] / -largest);
}

}  // namespace bpds::checker
