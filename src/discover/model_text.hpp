// Writes a linear scheme as a model. All sizes are powers of one base, which is k itself unless
// the scheme needs it to have no small prime factors.
#pragma once

#include <cstddef>
#include <numeric>
#include <string>
#include <vector>

#include <fmt/format.h>

#include "discover/growth.hpp"
#include "schemes/linear/model_writer.hpp"
#include "trusted/checker/scheme_check.hpp"

namespace bpds::discover {

inline std::string power_text(const std::string& base, Int power) {
  return power == 1 ? base : fmt::format("{}^{}", base, power);
}

/// The scheme as a model with the parameter k. It also gives each part its name and its formula.
inline std::string write_model(LinearScheme& scheme, const Sizes& sizes) {
  constexpr int kLargestDefaultBits = 40;
  Int primes = 1;
  for (const LinearScheme::Part& part : scheme.parts) primes = std::lcm(primes, part.coprime_to);
  const std::string base = primes == 1 ? "k" : "b";
  const std::string formula = primes == 1 ? "k" : fmt::format("{} * k - {}", primes, primes - 1);
  std::vector<std::string> part_sizes;
  for (std::size_t part = 0; part < scheme.parts.size(); ++part) {
    part_sizes.push_back(power_text(base, sizes.powers[part]));
    scheme.parts[part].name = {static_cast<char>('a' + part)};
    scheme.parts[part].formula =
        power_text(primes == 1 ? formula : "(" + formula + ")", sizes.powers[part]);
  }
  const auto [space, universe, constant] = sizes.growth;
  const int probes = checker::probes_of(scheme.query, scheme.adaptive);
  return fmt::format("# U = {} in {}{}{} bits, for n = {} and q = {}. Found by bpds discover.\n",
                     power_text(base, universe),
                     constant < std::ssize(scheme.tables) ? "about " : "",
                     constant > 1 ? fmt::format("{} ", constant) : "", power_text(base, space),
                     scheme.capacity, probes) +
         fmt::format("param k = {}\nparam n = {}\n",
                     universe * ceil_log(primes + 1) <= kLargestDefaultBits ? 2 : 1,
                     scheme.capacity) +
         (primes == 1 ? "" : fmt::format("let b = {}  # coprime to {}\n", formula, primes)) +
         linear::model_lines(scheme, part_sizes, "n");
}

}  // namespace bpds::discover
