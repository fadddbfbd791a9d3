#include "trusted/problem/linear_scheme.hpp"

#include <algorithm>
#include <optional>
#include <vector>

#include "trusted/problem/lattice.hpp"
#include "trusted/util/limits.hpp"

namespace bpds {
namespace {

Big monomial_at(const std::vector<int>& powers, const std::vector<Big>& sizes) {
  Big product = 1;
  for (std::size_t part = 0; part < powers.size(); ++part)
    product *= power(sizes[part], powers[part]);
  return product;
}

}  // namespace

std::optional<Problem> LargeProblem::as_problem() const {
  if (std::max({universe, capacity, space, probes}) > limits::kParameter) return std::nullopt;
  return Problem{static_cast<int>(universe),
                 static_cast<int>(capacity),
                 static_cast<int>(space),
                 static_cast<int>(probes),
                 adaptive,
                 decoders};
}

std::vector<int> LinearScheme::Table::known() const {
  std::vector<int> all = address;
  all.insert(all.end(), implied.begin(), implied.end());
  return all;
}

std::vector<int> LinearScheme::universe_powers() const {
  std::vector<int> powers(parts.size());
  for (std::size_t part = 0; part < parts.size(); ++part)
    powers[part] = static_cast<int>(parts[part].coordinates.size());
  return powers;
}

std::vector<int> LinearScheme::powers_of(const Table& table) const {
  std::vector<int> powers(parts.size());
  for (const int form : table.address) ++powers[forms[form].part];
  return powers;
}

Big LinearScheme::universe_at(const std::vector<Big>& sizes) const {
  return monomial_at(universe_powers(), sizes);
}

Big LinearScheme::space_at(const std::vector<Big>& sizes) const {
  Big space = 0;
  for (const Table& table : tables) space += monomial_at(powers_of(table), sizes);
  return space;
}

std::vector<int> LinearScheme::forms_of(int part) const {
  std::vector<int> own;
  for (int form = 0; form < std::ssize(forms); ++form) {
    if (forms[form].part == part) own.push_back(form);
  }
  return own;
}

bool LinearScheme::determines(const std::vector<int>& given, const Form& form) const {
  Lattice span(form.coefficients.size(), parts[form.part].coprime_to);
  for (const int each : given) {
    if (forms[each].part == form.part) span.add(forms[each].coefficients);
  }
  return span.contains(form.coefficients);
}

std::optional<int> LinearScheme::open_coordinate() const {
  for (int part = 0; part < std::ssize(parts); ++part) {
    const std::vector<int>& coordinates = parts[part].coordinates;
    for (std::size_t axis = 0; axis < coordinates.size(); ++axis) {
      Form unit{part, std::vector<Int>(coordinates.size())};
      unit.coefficients[axis] = 1;
      if (!determines(forms_of(part), unit)) return coordinates[axis];
    }
  }
  return std::nullopt;
}

std::vector<Big> to_big(const std::vector<Int>& values) {
  std::vector<Big> large(values.size());
  std::ranges::transform(values, large.begin(), [](Int value) { return to_big(value); });
  return large;
}

}  // namespace bpds
