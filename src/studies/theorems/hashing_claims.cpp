// Kopparty's notes, sections 4 and 5.
#include <algorithm>
#include <bit>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "studies/theorems/checks.hpp"
#include "support/util/big_functions.hpp"
#include "support/util/finite_field.hpp"
#include "support/util/integers.hpp"

namespace bpds::theorems {
namespace {

/// Equally likely functions, each as its values at 0, 1, ...
struct HashFamily {
  std::string name;
  Int range;
  std::vector<std::vector<Int>> functions = {};

  [[nodiscard]] int domain() const { return static_cast<int>(functions[0].size()); }
};

/// Examples 6 and 7: the polynomials of degree below k, in a finite field.
/// A smaller `range` keeps the low bits, as in the remark after them.
HashFamily polynomials(Int size, int k, Int range) {
  const FiniteField field = FiniteField::of_size(size).value();
  HashFamily family{fmt::format("polynomials of degree < {} over the field of {}, into {} values",
                                k, size, range),
                    range};
  for (Int code = 0; code < checked_power(size, k); ++code) {
    for (std::vector<Int>& values = family.functions.emplace_back(); std::ssize(values) < size;) {
      Int value = 0;
      for (Int rest = code, term = 0; term < k; rest /= size, ++term) {
        value = field.add(field.multiply(value, std::ssize(values)), rest % size);
      }
      values.push_back(value % range);
    }
  }
  return family;
}

/// Example 5.
HashFamily subset_parities(int bits) {
  HashFamily family{fmt::format("the parities of {} bits", bits), 2};
  for (unsigned seed = 0; seed < 1U << bits; ++seed) {
    auto& values = family.functions.emplace_back();
    for (unsigned subset = 1; subset < 1U << bits; ++subset)
      values.push_back(std::popcount(seed & subset) % 2);
  }
  return family;
}

void require_independent(const HashFamily& family, int k, const StopToken& stop) {
  for (Set points; next_set(points, family.domain(), k);) {
    stop.throw_if_requested();
    std::vector<Int> counts(checked_power(family.range, std::ssize(points)));
    for (const auto& values : family.functions) {
      Int outcome = 0;
      for (const int point : points) outcome = outcome * family.range + values[point];
      ++counts[outcome];
    }
    if (std::ranges::min(counts) != std::ranges::max(counts))
      throw Counterexample(
          fmt::format("{} are not independent at {}", family.name, bpds::to_string(points)));
  }
}

/// Tests the fewest colliding pairs that a pairwise independent family achieves on each set.
/// A range as large as the field is left out, as x itself is then one-to-one.
Outcome test_collisions(const ProveOptions& asked, int least_degree,
                        const std::function<int(Int range)>& capacity_for,
                        const std::function<bool(Int size, Int pairs)>& passes) {
  const int most_degree = least_degree + asked.widen;
  Int sets = 0;
  Int cases = 0;
  int most_keys = 0;
  for (Int size = 2; size <= 1 << most_degree; size *= 2) {
    for (Int range = 2; range < size; range *= 2) {
      const HashFamily family = polynomials(size, 2, range);
      for (Set set; next_set(set, family.domain(), capacity_for(range)); ++sets) {
        asked.options.stop.throw_if_requested();
        cases += set.size() > 1 ? 1 : 0;
        most_keys = std::max(most_keys, static_cast<int>(set.size()));
        const bool found =
            std::ranges::any_of(family.functions, [&](const std::vector<Int>& values) {
              std::vector<Int> load(range);
              Int pairs = 0;
              for (const int key : set) pairs += load[values[key]]++;
              return passes(std::ssize(set), pairs);
            });
        if (!found)
          throw Counterexample(
              fmt::format("the set {} under {}", bpds::to_string(set), family.name));
      }
    }
  }
  return {Outcome::kVerifiedInRange,
          fmt::format("n <= {}; ax + b in binary fields of up to {} elements, into fewer values",
                      most_keys, 1 << most_degree),
          fmt::format("exhaustion: {} sets", sets), cases};
}

/// Visits every list of bucket sizes, largest first, that extends `sizes` by `left` keys.
void visit_partitions(std::vector<Int>& sizes, Int left, const std::function<void()>& visit) {
  if (left == 0) return visit();
  for (Int size = std::min(left, sizes.empty() ? left : sizes.back()); size > 0; --size) {
    sizes.push_back(size);
    visit_partitions(sizes, left - size, visit);
    sizes.pop_back();
  }
}

}  // namespace

Outcome independent_families(const ProveOptions& asked) {
  const int extra = asked.stronger ? 1 : 0;
  const int most_size = 16 + asked.widen;
  int families = 0;
  for (int bits = 1; bits <= 6; ++bits, ++families)
    require_independent(subset_parities(bits), 2 + extra, asked.options.stop);
  for (Int size = 2; size <= most_size; ++size) {
    const bool is_binary = std::has_single_bit(static_cast<std::uint64_t>(size));
    for (int k = 2; k <= (size > 8 ? 3 : 4) && (is_binary || is_prime(size)); ++k) {
      for (Int range = size; range >= (is_binary ? 2 : size); range /= 2, ++families)
        require_independent(polynomials(size, k, range), k + extra, asked.options.stop);
    }
  }
  return {Outcome::kVerifiedInRange,
          fmt::format(
              "t <= 6; prime and binary fields of up to {} elements; k <= 3, or 4 up to 8 elements",
              most_size),
          fmt::format("exhaustion: every outcome of {} families is equally likely", families),
          families};
}

Outcome perfect_hash(const ProveOptions& asked) {
  return test_collisions(
      asked, 5,
      [&](Int range) { return static_cast<int>(asked.stronger ? range : floor_root(range, 2)); },
      [](Int /*size*/, Int pairs) { return pairs == 0; });
}

Outcome few_collisions(const ProveOptions& asked) {
  return test_collisions(
      asked, 4, [&](Int range) { return static_cast<int>(asked.stronger ? 2 * range : range); },
      [](Int size, Int pairs) { return 2 * pairs < size; });
}

Outcome bucket_squares(const ProveOptions& asked) {
  const int most = 40 + asked.widen;
  Int cases = 0;
  std::vector<Int> sizes;
  for (Int keys = 1; keys <= most; ++keys) {
    visit_partitions(sizes, keys, [&] {
      asked.options.stop.throw_if_requested();
      Int pairs = 0;
      Int squares = 0;
      for (const Int size : sizes) {
        pairs += size * (size - 1) / 2;
        squares += size * size;
      }
      if (2 * pairs > keys) return;
      ++cases;
      if (squares > 2 * keys - (asked.stronger ? 1 : 0))
        throw Counterexample(fmt::format("buckets of the sizes {}", fmt::join(sizes, ", ")));
    });
  }
  // For each n, the list of n ones has no collision.
  return {Outcome::kVerifiedInRange, fmt::format("n <= {}", most),
          fmt::format("exhaustion: {} lists of bucket sizes", cases), cases - most};
}

}  // namespace bpds::theorems
