// The exponents of the literature. docs/reference/bibliography.md has the sources. A scheme also
// serves fewer members and more probes, and a tree of depth 2 can be read with three non-adaptive
// probes.
#include "studies/theorems/exponents.hpp"

#include <algorithm>
#include <bit>
#include <string>
#include <vector>

#include "support/util/big_functions.hpp"
#include "support/util/integers.hpp"

namespace bpds::theorems {
namespace {

constexpr const char* kGirth = "Dhamapurkar, Pawar and Radhakrishnan";
constexpr const char* kRecursive = "Lewenstein, Munro, Nicholson and Raman";
constexpr const char* kThreeAuthors = "Radhakrishnan, Shah and Shannigrahi";

Exponent lower_exponent(int n, int q, bool adaptive) {
  std::vector<Exponent> all{{fraction(1, q), "the counting bound"}};
  if (!adaptive && q == 2 && n >= 2)
    all.push_back({1, "Buhrman, Miltersen, Radhakrishnan and Venkatesh"});
  if (!adaptive && q == 3 && n >= 2) all.push_back({fraction(1, 2), kThreeAuthors});
  if (adaptive && q == 2) {
    if (n >= 2) all.push_back({fraction(4, 7), kThreeAuthors});
    if (n >= 3) all.push_back({fraction(2, 3), "Kesh"});
    if (n >= 5) all.push_back({fraction(3, 4), "Baig and Kesh"});
    if (n >= 5) all.push_back({girth_lower_exponent(n), kGirth});
  }
  return std::ranges::max(all, {}, &Exponent::value);
}

Exponent two_adaptive_probes(int n) {
  if (n <= 3) return {fraction(2, 3), n <= 2 ? "Radhakrishnan, Raman and Rao" : "Nicholson"};
  return {1 - fraction(1, n % 3 == 0 ? n - 1 : n), kGirth};
}

void add_adaptive(int n, int q, std::vector<Exponent>& all) {
  if (q >= 3 && n <= 2) all.push_back({fraction(2, 5), kRecursive});
  // We have seen only the abstract of that paper, which does not give these two formulas.
  const std::string recalled = kRecursive + std::string(kFromMemory);
  const int lg = std::bit_width(static_cast<unsigned>(n)) - 1;
  if (q >= 4 && n == 2) all.push_back({1 / (q - Fraction(1, power(Big(2), q - 2))), recalled});
  if (n >= 3 && q > 2 * lg && q >= 4)
    all.push_back({1 / (q - std::min<Fraction>(2 * lg, n - fraction(3, 2))), recalled});
  if (ceil_log(Int{n} + 1) < q)
    all.push_back({fraction(1, 2), "Radhakrishnan, Raman and Rao, Theorem 1"});
  if (q >= 3 && n <= 5) all.push_back({fraction(2, 3), "Radhakrishnan, Raman and Rao, Theorem 3"});
}

}  // namespace

Fraction girth_lower_exponent(const Big& capacity) {
  const Big odd = capacity % 2 == 1 ? capacity : Big(capacity - 1);
  return 1 - fraction(2, odd + 3);
}

PublishedExponents published_exponents(int capacity, int probes, bool adaptive) {
  const int n = capacity;
  const int q = probes;
  std::vector<Exponent> all{{1, "the bit vector"},
                            {fraction(1, to_big(ceil_div(Int{q}, n))), "Blue, Theorem 2.3"}};
  if (q >= (adaptive ? 2 : 3)) all.push_back(two_adaptive_probes(n));
  if (adaptive) add_adaptive(n, q, all);
  if (q >= 4 && n <= 5) all.push_back({fraction(2, 3), "Baig's thesis"});
  PublishedExponents published{
      lower_exponent(n, q, adaptive), std::ranges::min(all, {}, &Exponent::value), {}};
  const auto add_random = [&](const Exponent& random) {
    if (random.value < published.random.value_or(published.upper).value) published.random = random;
  };
  if (const int odd = q % 2 == 1 ? q : q - 1; odd >= (adaptive ? 3 : 5))
    add_random({fraction(2, adaptive ? odd + 1 : odd - 1), "Garg and Radhakrishnan"});
  if (const Fraction loss = Fraction(Big(n - 1) * (q - 1)) / power(Big(2), q - 1);
      adaptive && q >= 3 && loss <= 1)
    add_random({1 / (q - loss), kThreeAuthors + std::string(kFromMemory)});
  if (q >= 4) add_random({fraction(2, 3), "Alon and Feige" + std::string(kFromMemory)});
  return published;
}

formats::Json to_json(const Exponent& exponent) {
  return {{"exponent", exponent.value.get_str()}, {"source", exponent.source}};
}

formats::Json to_json(const PublishedExponents& published) {
  return {{"lower_bound", to_json(published.lower)},
          {"published", to_json(published.upper)},
          {"published_random", published.random ? to_json(*published.random) : formats::Json()}};
}

}  // namespace bpds::theorems
