// Blue, section 2. An element is a polynomial of degree d, and owns the bits of q points on its
// graph. Another element shares at most d of them, so if nd < q, no n others cover them all.
#include "schemes/constructions/polynomials.hpp"

#include <cmath>
#include <memory>
#include <optional>
#include <vector>

#include <fmt/format.h>

#include "schemes/constructions/entries.hpp"
#include "support/util/integers.hpp"

namespace bpds::constructions {

PolynomialScheme::PolynomialScheme(const Request& request, Int points, Int sets_of)
    : points_(points),
      prime_(next_prime(floor_root(request.universe, ceil_div(points, sets_of)) + 1)) {
  paper_space = {"q p, for the least prime p > U^(1/ceil(q/n))",
                 static_cast<double>(points * prime_)};
  paper_probes = {"q", static_cast<double>(points)};
  if (prime_ < points) {
    remark = fmt::format("the paper's p = {} has fewer than q points, so p = {} is used", prime_,
                         next_prime(points));
    prime_ = next_prime(points);
  }
  map.add("Point", {points, prime_});
  probes = points;
}

PolynomialScheme::PolynomialScheme(Int points, Int prime) : points_(points), prime_(prime) {
  map.add("Point", {points, prime});
  probes = points;
}

Int PolynomialScheme::address(Int element, Int index) const {
  std::vector<Int> digits;
  for (; element > 0; element /= prime_) digits.push_back(element % prime_);
  Int value = 0;
  for (auto digit = digits.rbegin(); digit != digits.rend(); ++digit)
    value = (value * (index + 1) + *digit) % prime_;
  return index * prime_ + value;
}

bool PolynomialScheme::answer(Int element, Prober& prober) const {
  for (Int index = 0; index < points_; ++index) {
    if (!prober.bit(address(element, index))) return false;
  }
  return true;
}

std::optional<SparseMemory> PolynomialScheme::store(const Elements& set) const {
  SparseMemory memory;
  for (const Int element : set) {
    for (Int index = 0; index < points_; ++index) memory.set(address(element, index));
  }
  return memory;
}

Built polynomials_with(Int points, Int prime) {
  return std::make_unique<PolynomialScheme>(points, prime);
}

Entry polynomial() {
  const auto build = [](const Request& request) -> Built {
    return std::make_unique<PolynomialScheme>(request, request.values.at("q"), request.capacity);
  };
  return {.name = "polynomial",
          .source = "Blue, section 2",
          .summary = "q points on a polynomial",
          .is_explicit = true,
          .parameters =
              {{.name = "q", .preset = 3, .least = 1, .most = 10'000, .meaning = "the probes"}},
          .build = build};
}

Entry square_root() {
  const auto build = [](const Request& request) -> Built {
    auto scheme = std::make_unique<PolynomialScheme>(request, 3, 2);
    scheme->paper_space = {"O(U^(1/2))", std::sqrt(Sizes(request).m)};
    scheme->paper_probes = {"3", 3};
    scheme->remark.clear();
    return scheme;
  };
  return {.name = "square-root",
          .source = "Buhrman et al., section 5",
          .summary = "three probes: three points on a line",
          .is_explicit = true,
          .most_capacity = 2,
          .use = Entry::kByHand,
          .build = build};
}

}  // namespace bpds::constructions
