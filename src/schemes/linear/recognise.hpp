#pragma once

#include <optional>
#include <string>
#include <vector>

#include "schemes/language/model.hpp"
#include "schemes/linear/storing.hpp"
#include "trusted/problem/linear_scheme.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::linear {

/// A model as a linear scheme with the same elements, in which each table is a part of one of the
/// model's. It has no rules yet.
struct Recognised {
  LinearScheme scheme;
  /// For each part, the product of the small primes that never divide its size.
  std::vector<Int> coprime_to;
  /// The model's own U, s and q, such as "3 k^2".
  std::string universe;
  std::string space;
  std::string probes;
  /// For each coordinate.
  std::vector<symbolic::SymbolicScheme::DigitName> names = {};
  std::optional<Storing> storing = {};

  /// The scheme under those of the model's conditions that divide `primes`; 0 takes all.
  [[nodiscard]] LinearScheme under_conditions(Int primes) const;
};

/// For all values of the model's free parameters. Throws Undecided, with the place, if it cannot
/// show that the model is linear.
Recognised recognise(const language::Model& model, const StopToken& stop);

/// As find_rules, under as few of the model's conditions as it can. The rules are those of its
/// storing algorithm, if it has one.
std::optional<std::string> find_rules(Recognised& model, int threads, const StopToken& stop);

}  // namespace bpds::linear
