// The linear schemes from which `solve`, `bounds` and `construct` choose: the models in
// models/linear/ and proofs/exponents/any/, the cube, and two families that answer yes if all their
// bits are set.
#include "schemes/linear/library.hpp"

#include <algorithm>
#include <numeric>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "schemes/linear/recognise.hpp"
#include "schemes/linear/sizes.hpp"
#include "support/problem/queries.hpp"
#include "support/util/embedded.hpp"
#include "support/util/integers.hpp"
#include "trusted/checker/scheme_check.hpp"

namespace bpds::linear {
namespace {

constexpr int kMostDigits = 10;

/// With a table for each form.
LinearScheme conjunction_of(LinearScheme scheme, int capacity) {
  std::vector<int> tables(scheme.forms.size());
  std::iota(tables.begin(), tables.end(), 0);
  for (const int form : tables) scheme.tables.push_back({fmt::format("T{}", form), {form}});
  scheme.query = conjunction_query(tables);
  scheme.capacity = capacity;
  return scheme;
}

Shipped digits(int count) {
  LinearScheme scheme;
  for (int digit = 0; digit < count; ++digit) {
    scheme.parts.push_back({std::string(1, static_cast<char>('a' + digit)), {digit}});
    scheme.forms.push_back({digit, {1}});
  }
  return {fmt::format("a table for each of {} digits", count),
          conjunction_of(std::move(scheme), 1)};
}

/// An element is a polynomial. Its forms are its leading coefficient, and its values at 0, 1, -1, 2
/// and so on. The differences of those points must be invertible.
Shipped polynomial(int capacity, int degree) {
  LinearScheme scheme;
  LinearScheme::Part& part =
      scheme.parts.emplace_back(LinearScheme::Part{"a", std::vector<int>(degree + 1)});
  std::iota(part.coordinates.begin(), part.coordinates.end(), 0);
  scheme.forms.push_back({0, std::vector<Int>(degree + 1)});
  scheme.forms[0].coefficients[degree] = 1;
  for (int index = 0; index < capacity * degree; ++index) {
    if (is_prime(index)) part.coprime_to *= index;
    std::vector<Int> powers{1};
    while (std::ssize(powers) <= degree)
      powers.push_back(powers.back() * (index % 2 == 1 ? (index + 1) / 2 : -index / 2));
    scheme.forms.push_back({0, std::move(powers)});
  }
  return {fmt::format("Blue's polynomials of degree {}", degree),
          conjunction_of(std::move(scheme), capacity)};
}

}  // namespace

LinearScheme scheme_for_all_k(language::Source source) {
  return recognise(language::Model(std::move(source), {{"k", 1}}, {.parameters = {"k"}}), {})
      .under_conditions(0);
}

const std::vector<Shipped>& shipped_schemes() {
  static const std::vector<Shipped> schemes = [] {
    std::vector<Shipped> all;
    for (int count = 2; count <= kMostDigits; ++count) all.push_back(digits(count));
    // With more members or a higher degree, the patterns take too long to list.
    for (const auto& [capacity, degree] : {std::pair(2, 1), {2, 2}, {2, 3}, {3, 1}})
      all.push_back(polynomial(capacity, degree));
    for (const auto& [path, text] : embedded_files()) {
      if (path.starts_with("models/linear/") || path.starts_with("proofs/exponents/") ||
          path == "models/cube.bpds")
        all.push_back(
            {std::string(path), scheme_for_all_k({std::string(path), std::string(text)})});
    }
    std::ranges::stable_sort(all, {}, [](const Shipped& each) { return each.scheme.forms.size(); });
    return all;
  }();
  return schemes;
}

bool serves(const LinearScheme& scheme, Int capacity, Int probes, bool adaptive) {
  return capacity <= scheme.capacity && checker::probes_of(scheme.query, adaptive) <= probes;
}

std::optional<std::pair<const Shipped*, Big>> smallest_shipped(const Big& universe, Int capacity,
                                                               Int probes, bool adaptive) {
  std::optional<std::pair<const Shipped*, Big>> best;
  for (const Shipped& each : shipped_schemes()) {
    if (!serves(each.scheme, capacity, probes, adaptive)) continue;
    if (Big space = space_for(each.scheme, universe); space < (best ? best->second : universe))
      best.emplace(&each, std::move(space));
  }
  return best;
}

std::optional<Shipped> fitted_to(const Problem& problem, const Shipped& family,
                                 const StopToken& stop) {
  const int capacity = std::max(problem.capacity, 1);
  if (problem.decoders != Decoders{} || problem.universe == 0 ||
      !serves(family.scheme, capacity, problem.probes, problem.adaptive))
    return std::nullopt;
  Layout layout = layout_for(family.scheme, problem.universe, stop);
  if (layout.space > problem.space) return std::nullopt;
  Shipped chosen = family;
  chosen.scheme.capacity = capacity;
  std::erase_if(chosen.scheme.rules, [&](const auto& rule) { return rule.members > capacity; });
  chosen.scheme.instance = {as_large(problem), std::move(layout.summands)};
  return chosen;
}

std::optional<Shipped> shipped_scheme_for(const Problem& problem, const StopToken& stop) {
  if (problem.decoders != Decoders{} || problem.universe < kLeastUniverse) return std::nullopt;
  for (const Shipped& each : shipped_schemes()) {
    if (auto chosen = fitted_to(problem, each, stop)) return chosen;
  }
  return std::nullopt;
}

}  // namespace bpds::linear
