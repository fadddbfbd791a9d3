// Reads a linear scheme off a model's symbolic run. That run writes an element in digits, and each
// index as a polynomial. An index is linear if it is a number in mixed radix whose places are
// digits, or remainders of their sums. The address then determines those forms, and they determine
// it, so the cells that a probe can read are a table of a linear scheme. Two probes must have no
// cell in common. Digits that occur in one form belong to one part.
#include "schemes/linear/recognise.hpp"

#include <algorithm>
#include <cctype>
#include <cstddef>
#include <map>
#include <numeric>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "schemes/linear/prover.hpp"
#include "schemes/symbolic/symbolic_scheme.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::linear {
namespace {

using symbolic::SymbolicScheme;
using symbolic::Term;

class Recogniser {
 public:
  Recogniser(const language::Model& model, const StopToken& stop)
      : model_(model),
        run_(symbolic::run_symbolically(model, stop, symbolic::Comparisons::kDecided)) {}

  Recognised run() {
    if (run_.universe == 0 || run_.universe == 1) throw Undecided("it has at most one element");
    for (std::size_t probe = 0; probe < run_.probes.size(); ++probe) read_probe(probe);
    QueryBuilder builder;
    scheme_.query = builder.finish(tree_of(run_.paths, 0, builder));
    if (!run_.size_faults.empty() || !run_.query_faults.empty())
      throw Undecided(
          fmt::format("its sizes, the ranges of its indices{} or its number of probes may not hold",
                      run_.storing.empty() ? "" : " and of the entries that it stores,"));
    if (radices().size() > limits::kLinearCoordinates || run_.capacity > limits::kLinearCapacity)
      throw TooLarge(fmt::format("a linear scheme has a limit of {} members and {} coordinates",
                                 limits::kLinearCapacity, limits::kLinearCoordinates));
    scheme_.capacity = static_cast<int>(run_.capacity);
    scheme_.adaptive = run_.adaptive;
    std::optional<Storing> storing;
    if (!model_.declarations().storing.empty())
      storing.emplace(run_, model_.source(),
                      [&](const DigitForm& form) { return number_of(form); });
    std::vector<Int> conditions = add_parts();
    return {std::move(scheme_),
            std::move(conditions),
            terms_.text_of(run_.universe),
            terms_.text_of(run_.space),
            terms_.text_of(run_.claimed_probes),
            std::move(names_),
            std::move(storing)};
  }

 private:
  [[nodiscard]] std::span<const Term> radices() const {
    return std::span(terms_.radices()).first(terms_.digits());
  }

  /// A form and its negative are one.
  int number_of(DigitForm form) {
    if (form.begin()->second < 0) {
      for (auto& each : form) each.second = -each.second;
    }
    const auto index = static_cast<int>(std::ranges::find(forms_, form) - forms_.begin());
    if (index == std::ssize(forms_)) forms_.push_back(std::move(form));
    return index;
  }

  [[nodiscard]] bool always_differ(const Term& first, const Term& second) const {
    const auto one = terms_.interval_of(first);
    const auto other = terms_.interval_of(second);
    if (one && other &&
        (terms_.is_at_least(one->low - other->high, 1) ||
         terms_.is_at_least(other->low - one->high, 1)))
      return true;
    // Or they leave different remainders, as 2 x and 2 y + 1 do.
    Big step = 0;
    Big gap = 0;
    for (const auto& [index, sign] : {std::pair(&first, 1), {&second, -1}}) {
      for (const auto& [monomial, coefficient] : index->terms()) {
        if (monomial.empty()) gap += sign * coefficient;
        if (!monomial.empty()) step = gcd(step, coefficient);
      }
    }
    return step > 1 && gap % step != 0;
  }

  void read_probe(std::size_t number) {
    const SymbolicScheme::Probe& probe = run_.probes[number];
    const std::string& name = model_.map.tables()[probe.table].name;
    LinearScheme::Table table{name.substr(std::min(name.find_first_not_of('_'), name.size())), {}};
    for (std::size_t axis = 0; axis < probe.indices.size(); ++axis) {
      const auto index = in_mixed_radix(probe.indices[axis], terms_);
      if (!index)
        throw Undecided(model_.source().at(
            run_.places[number][axis],
            fmt::format("index {} of {} is not made of digits, and of their sums modulo their size",
                        axis + 1, name)));
      for (const Place& place : index->places) {
        const int form = number_of(place.form);
        if (std::ranges::count(table.address, form) == 0) table.address.push_back(form);
      }
    }
    int copies = 0;
    for (const SymbolicScheme::Probe& other : std::span(run_.probes).first(number)) {
      copies += other.table == probe.table ? 1 : 0;
      if (other.table == probe.table && other.bit == probe.bit &&
          std::ranges::equal(other.indices, probe.indices,
                             [&](const Term& a, const Term& b) { return !always_differ(a, b); }))
        throw Undecided(model_.source().at(
            run_.places[number][0],
            "another probe of " + name + " may read the same cells as this index"));
    }
    if (table.name.empty() || std::isalpha(static_cast<unsigned char>(table.name[0])) == 0 ||
        std::ranges::any_of(table.name, [](char c) { return (c & 0x80) != 0; }))
      table.name = "T";
    if (std::ranges::count(run_.probes, probe.table, &SymbolicScheme::Probe::table) > 1)
      table.name += std::to_string(copies);
    while (std::ranges::count(scheme_.tables, table.name, &LinearScheme::Table::name) > 0)
      table.name += '_';
    scheme_.tables.push_back(std::move(table));
  }

  /// The paths agree on their first `depth` reads, and those that read 0 next come first.
  int tree_of(std::span<const SymbolicScheme::Path> paths, std::size_t depth,
              QueryBuilder& builder) const {
    const SymbolicScheme::Path& path = paths.front();
    const bool is_leaf = depth == path.reads.size();
    if (is_leaf ? !path.answer.constant() : path.reads[depth].guard != 1)
      throw Undecided("its decision tree depends on the element or on a parameter");
    if (is_leaf) return path.answer == 1 ? Query::kTrue : Query::kFalse;
    const std::size_t zeros =
        std::ranges::count_if(paths, [&](const auto& each) { return !each.reads[depth].value; });
    const int zero = tree_of(paths.first(zeros), depth + 1, builder);
    return builder.probe(static_cast<int>(path.reads[depth].probe), zero,
                         tree_of(paths.subspan(zeros), depth + 1, builder));
  }

  /// Whether `size` is a multiple of `prime` for some allowed values of the parameters.
  [[nodiscard]] bool may_divide(Int prime, const Term& size, std::vector<Int> values = {}) const {
    constexpr std::size_t kMostParameters = 4;
    const auto& parameters = model_.declarations().unknowns;
    if (parameters.size() > kMostParameters) return true;
    if (values.size() < parameters.size()) {
      const Int condition = parameters[values.size()].coprime_to;
      for (values.push_back(condition % prime == 0 ? 1 : 0); values.back() < prime;
           ++values.back()) {
        if (may_divide(prime, size, values)) return true;
      }
      return false;
    }
    // The parameters are the first atoms.
    Big sum = 0;
    for (const auto& [monomial, coefficient] : size.terms()) {
      Big product = coefficient;
      for (const int atom : monomial) {
        if (atom >= std::ssize(values)) return true;
        product *= to_big(values[atom]);
      }
      sum += product;
    }
    return sum % to_big(prime) == 0;
  }

  /// It differs from the parameters, so that --set can take either.
  [[nodiscard]] std::string unused_name() const {
    constexpr std::string_view kLetters = "abcdefghij";
    for (std::size_t number = 0;; ++number) {
      std::string name =
          number < kLetters.size() ? std::string(1, kLetters[number]) : fmt::format("m{}", number);
      if (!model_.parameters().contains(name) &&
          std::ranges::count(scheme_.parts, name, &LinearScheme::Part::name) == 0)
        return name;
    }
  }

  std::vector<Int> add_parts() {
    std::vector<std::size_t> leader(radices().size());
    std::iota(leader.begin(), leader.end(), 0);
    for (const DigitForm& form : forms_) {
      for (const auto& each : form) {
        const std::size_t one = leader[each.first];
        const std::size_t other = leader[form.begin()->first];
        std::ranges::replace(leader, std::max(one, other), std::min(one, other));
      }
    }
    std::vector<Int> conditions;
    std::vector<int> part_of(leader.size());
    int coordinates = 0;
    for (std::size_t digit = 0; digit < leader.size(); ++digit) {
      if (radices()[digit] == 1) continue;
      if (leader[digit] == digit) {
        part_of[digit] = static_cast<int>(scheme_.parts.size());
        scheme_.parts.push_back({unused_name(), {}, 1, terms_.text_of(radices()[digit], " * ")});
        Int& condition = conditions.emplace_back(1);
        for (const Int prime : kSmallPrimes)
          condition *= may_divide(prime, radices()[digit]) ? 1 : prime;
      }
      scheme_.parts[part_of[leader[digit]]].coordinates.push_back(coordinates++);
      names_.push_back(run_.digit_names[digit]);
    }
    for (const DigitForm& form : forms_) {
      const std::size_t first = leader[form.begin()->first];
      auto& own = scheme_.forms.emplace_back(LinearScheme::Form{part_of[first], {}});
      for (std::size_t digit = first; digit < leader.size(); ++digit) {
        if (leader[digit] == first)
          own.coefficients.push_back(form.contains(digit) ? form.at(digit) : 0);
      }
    }
    return conditions;
  }

  const language::Model& model_;
  SymbolicScheme run_;
  const symbolic::Terms& terms_ = run_.terms;
  LinearScheme scheme_;
  std::vector<DigitForm> forms_;
  std::vector<SymbolicScheme::DigitName> names_;
};

}  // namespace

Recognised recognise(const language::Model& model, const StopToken& stop) {
  return Recogniser(model, stop).run();
}

LinearScheme Recognised::under_conditions(Int primes) const {
  LinearScheme result = scheme;
  for (int part = 0; part < std::ssize(scheme.parts); ++part) {
    // A condition is of no use to a digit that is only read as it is.
    const bool is_plain = std::ranges::all_of(scheme.forms_of(part), [&](int form) {
      return scheme.forms[form].coefficients == std::vector<Int>{1};
    });
    result.parts[part].coprime_to = is_plain ? 1 : std::gcd(primes, coprime_to[part]);
  }
  return result;
}

std::optional<std::string> find_rules(Recognised& model, int threads, const StopToken& stop) {
  std::optional<std::string> failure;
  std::optional<std::string> excess;
  std::map<std::vector<Int>, bool> tried;
  const auto holds_with = [&](Int primes) {
    LinearScheme scheme = model.under_conditions(primes);
    std::vector<Int> conditions(scheme.parts.size());
    std::ranges::transform(scheme.parts, conditions.begin(), &LinearScheme::Part::coprime_to);
    const auto [outcome, is_new] = tried.emplace(conditions, false);
    if (!is_new || scheme.open_coordinate()) return outcome->second;
    excess = excess_of([&] {
      failure = model.storing ? model.storing->find_rules(scheme, stop)
                              : find_rules(scheme, threads, stop);
    });
    if (excess || failure) return false;
    model.scheme = std::move(scheme);
    return outcome->second = true;
  };
  Int primes = 1;
  for (const auto* prime = kSmallPrimes.begin(); !holds_with(primes); primes *= *prime++) {
    if (prime != kSmallPrimes.end()) continue;
    if (excess) throw TooLarge(*excess);
    if (!failure) throw Undecided("its indices may not tell all elements apart");
    return failure;
  }
  for (const Int prime : kSmallPrimes) {
    if (primes % prime == 0 && holds_with(primes / prime)) primes /= prime;
  }
  return std::nullopt;
}

}  // namespace bpds::linear
