// The linear schemes from which `solve`, `bounds` and `construct` choose: the models in
// models/linear/ and proofs/exponents/, the cube, and two families that answer yes if all their
// bits are set.
#include "schemes/linear/library.hpp"

#include <algorithm>
#include <filesystem>
#include <initializer_list>
#include <numeric>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include <fmt/format.h>

#include "schemes/linear/prover.hpp"
#include "schemes/linear/recognise.hpp"
#include "schemes/linear/sizes.hpp"
#include "support/backends/abandonable.hpp"
#include "support/problem/queries.hpp"
#include "support/util/embedded.hpp"
#include "support/util/integers.hpp"
#include "support/util/platform.hpp"
#include "trusted/checker/decoder_class.hpp"
#include "trusted/checker/scheme_check.hpp"
#include "trusted/formats/certificate.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/limits.hpp"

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

constexpr std::string_view kExponents = "proofs/exponents/";

/// `all`, with the models whose paths start in one of these ways.
std::vector<Shipped> with_models(std::vector<Shipped> all,
                                 std::initializer_list<std::string_view> starts) {
  for (const std::string_view start : starts) {
    for (const auto& [path, text] : embedded_files()) {
      if (path.starts_with(start))
        all.push_back(
            {std::string(path), scheme_for_all_k({std::string(path), std::string(text)})});
    }
  }
  std::ranges::stable_sort(all, {}, [](const Shipped& each) { return each.scheme.forms.size(); });
  return all;
}

std::vector<Shipped> conjunction_families() {
  std::vector<Shipped> all;
  for (int count = 2; count <= kMostDigits; ++count) all.push_back(digits(count));
  // With more members or a higher degree, the patterns take too long to list.
  for (const auto& [capacity, degree] : {std::pair(2, 1), {2, 2}, {2, 3}, {3, 1}})
    all.push_back(polynomial(capacity, degree));
  return all;
}

/// Where bpds runs without its files, there is none.
std::optional<LinearScheme> certificate_of(const std::string& name, const StopToken& stop) {
  if (!name.starts_with(kExponents)) return std::nullopt;
  const auto file =
      (data_folder() / "exponents" / name.substr(kExponents.size())).replace_extension(".json.xz");
  if (!std::filesystem::is_regular_file(file)) return std::nullopt;
  // The parser does not look at the stop token.
  formats::Certificate certificate =
      backends::result_of_abandonable([file] { return formats::read_certificate(file); }, stop);
  auto* scheme = std::get_if<LinearScheme>(&certificate);
  return scheme != nullptr ? std::optional(std::move(*scheme)) : std::nullopt;
}

void keep_rules_up_to(int capacity, LinearScheme& scheme) {
  scheme.capacity = capacity;
  std::erase_if(scheme.rules, [&](const auto& rule) { return rule.members > capacity; });
}

}  // namespace

LinearScheme scheme_for_all_k(language::Source source) {
  return recognise(language::Model(std::move(source), {{"k", 1}}, {.parameters = {"k"}}), {})
      .under_conditions(0);
}

const std::vector<Shipped>& shipped_schemes(Decoders decoders) {
  static const std::vector<Shipped> for_any = with_models(
      conjunction_families(), {"proofs/exponents/any/", "models/cube.bpds", "models/linear/"});
  if (decoders == Decoders{}) return for_any;
  static const std::vector<Shipped> all = with_models(for_any, {"proofs/exponents/decoders/"});
  return all;
}

bool serves(const LinearScheme& scheme, const Problem& kind) {
  if (kind.capacity > scheme.capacity ||
      checker::probes_of(scheme.query, kind.adaptive) > kind.probes)
    return false;
  bool is_in_class = false;
  excess_of([&] { is_in_class = !checker::class_violation(kind.decoders, {scheme.query}); });
  return is_in_class;
}

std::optional<std::pair<const Shipped*, Big>> smallest_shipped(const Big& universe,
                                                               const Problem& kind) {
  std::optional<std::pair<const Shipped*, Big>> best;
  for (const Shipped& each : shipped_schemes(kind.decoders)) {
    if (!serves(each.scheme, kind)) continue;
    if (Big space = space_for(each.scheme, universe, kind.decoders);
        space < (best ? best->second : Big(universe * narrowest_query(kind.decoders))))
      best.emplace(&each, std::move(space));
  }
  return best;
}

void add_rules(Shipped& family, int threads, const StopToken& stop) {
  LinearScheme& scheme = family.scheme;
  if (!scheme.rules.empty()) return;
  auto proved = certificate_of(family.name, stop);
  if (proved && proved->forms == scheme.forms && proved->capacity >= scheme.capacity) {
    proved->instance = std::move(scheme.instance);
    keep_rules_up_to(scheme.capacity, *proved);
    scheme = std::move(*proved);
  } else if (find_rules(scheme, threads, stop)) {
    throw InternalError(family.name + " has a case without a memory");
  }
}

std::optional<Shipped> fitted_to(const Problem& problem, const Shipped& family,
                                 const StopToken& stop) {
  const int capacity = std::max(problem.capacity, 1);
  if (problem.universe == 0 ||
      !serves(family.scheme, with_value(problem, Parameter::kCapacity, capacity)) ||
      !may_fit(family.scheme, problem.universe, problem.space))
    return std::nullopt;
  Layout layout = layout_for(family.scheme, problem.universe, problem.decoders, stop);
  if (layout.space > problem.space) return std::nullopt;
  Shipped chosen = family;
  keep_rules_up_to(capacity, chosen.scheme);
  chosen.scheme.instance = {as_large(problem), std::move(layout.summands)};
  return chosen;
}

std::optional<Shipped> shipped_scheme_for(const Problem& problem, const StopToken& stop) {
  if (problem.universe < kLeastUniverse || problem.capacity > limits::kLinearCapacity)
    return std::nullopt;
  for (const Shipped& each : shipped_schemes(problem.decoders)) {
    if (auto chosen = fitted_to(problem, each, stop)) return chosen;
  }
  return std::nullopt;
}

}  // namespace bpds::linear
