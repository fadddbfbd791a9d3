// Writes a linear scheme as a model. All sizes are powers of one base, which is k itself unless
// the scheme needs it to have no small prime factors.
#pragma once

#include <bit>
#include <cstddef>
#include <functional>
#include <iterator>
#include <map>
#include <numeric>
#include <optional>
#include <string>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "discover/growth.hpp"
#include "support/formats/linear_text.hpp"
#include "support/formats/query_text.hpp"
#include "support/problem/queries.hpp"
#include "trusted/checker/scheme_check.hpp"

namespace bpds::discover {

/// If the answer depends only on how many of the tables give a 1: the numbers for which it is yes.
std::optional<std::vector<int>> accepted_counts(const Query& query, int tables);

inline constexpr std::size_t kWidth = 100;

inline std::string power_text(const std::string& base, Int power) {
  return power == 1 ? base : fmt::format("{}^{}", base, power);
}

/// Where the line gets too long, it is broken after the last `mark`, and the rest is indented.
inline std::string wrapped(std::string line, const std::string& mark) {
  for (std::size_t start = 0; line.size() - start > kWidth;) {
    const std::size_t last = line.rfind(mark + " ", start + kWidth - mark.size());
    if (last == std::string::npos || last < start) break;
    start = last + mark.size();
    line.replace(start++, 1, "\n    ");
  }
  return line + "\n";
}

class ModelWriter {
 public:
  ModelWriter(const LinearScheme& scheme, const std::vector<std::string>& sizes)
      : scheme_(scheme), sizes_(sizes) {}

  [[nodiscard]] std::string universe() const {
    std::vector<std::string> shape;
    for (std::size_t part = 0; part < sizes_.size(); ++part)
      shape.insert(shape.end(), scheme_.parts[part].coordinates.size(), sizes_[part]);
    return fmt::format("universe [{}]\n", fmt::join(shape, ", "));
  }

  [[nodiscard]] std::string tables() const {
    std::vector<std::string> tables;
    for (const LinearScheme::Table& table : scheme_.tables)
      tables.push_back(
          indexed(table, "1", [&](int form) { return sizes_[scheme_.forms[form].part]; }));
    return wrapped(fmt::format("table {}", fmt::join(tables, ", ")), "],");
  }

  [[nodiscard]] std::string query() const {
    std::vector<std::string> coordinates;
    for (const LinearScheme::Part& part : scheme_.parts)
      std::ranges::transform(part.coordinates, std::back_inserter(coordinates),
                             formats::coordinate_name);
    const std::string head = fmt::format("query ({}):", fmt::join(coordinates, ", "));
    const int tables = static_cast<int>(scheme_.tables.size());
    if (const auto counts = tables > 1 && scheme_.query.depth() == tables
                                ? accepted_counts(scheme_.query, tables)
                                : std::nullopt) {
      std::vector<std::string> bits(tables);
      for (int table = 0; table < tables; ++table) bits[table] = bit(table);
      return fmt::format("{}\n{}  ones = {}\n", head,
                         wrapped(fmt::format("  let ones = {}", fmt::join(bits, " + ")), "]"),
                         fmt::join(*counts, " or ones = "));
    }
    return head + "\n" +
           wrapped("  " + formats::query_text(scheme_.query, [&](int table) { return bit(table); }),
                   "]");
  }

 private:
  static std::string indexed(const LinearScheme::Table& table, const std::string& blank,
                             const std::function<std::string(int form)>& index_of) {
    std::vector<std::string> indices;
    std::ranges::transform(table.address, std::back_inserter(indices), index_of);
    if (indices.empty()) indices = {blank};
    return fmt::format("{}[{}]", table.name, fmt::join(indices, ", "));
  }

  [[nodiscard]] std::string bit(int table) const {
    return indexed(scheme_.tables[table], "0", [&](int form) {
      const std::string sum = formats::form_text(scheme_, form, "", " * ");
      return sum.size() == 1 ? sum
                             : fmt::format("({}) % {}", sum, sizes_[scheme_.forms[form].part]);
    });
  }

  const LinearScheme& scheme_;
  const std::vector<std::string>& sizes_;
};

inline std::optional<std::vector<int>> accepted_counts(const Query& query, int tables) {
  std::map<int, bool> answers;
  for (unsigned row = 0; row < 1U << tables; ++row) {
    const bool answer = query.answer(memory_of(row, tables));
    if (answers.emplace(std::popcount(row), answer).first->second != answer) return std::nullopt;
  }
  std::vector<int> counts;
  for (const auto& [ones, answer] : answers) {
    if (answer) counts.push_back(ones);
  }
  return counts;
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
  const ModelWriter writer(scheme, part_sizes);
  return fmt::format("# U = {} in {}{}{} bits, for n = {} and q = {}. Found by bpds discover.\n",
                     power_text(base, universe),
                     constant < std::ssize(scheme.tables) ? "about " : "",
                     constant > 1 ? fmt::format("{} ", constant) : "", power_text(base, space),
                     scheme.capacity, probes) +
         fmt::format("param k = {}\nparam n = {}\n",
                     universe * ceil_log(primes + 1) <= kLargestDefaultBits ? 2 : 1,
                     scheme.capacity) +
         (primes == 1 ? "" : fmt::format("let b = {}  # coprime to {}\n", formula, primes)) +
         writer.universe() +
         fmt::format("capacity n\nprobes {} {}\n", probes,
                     scheme.adaptive ? "adaptive" : "nonadaptive") +
         writer.tables() + "\n" + writer.query();
}

}  // namespace bpds::discover
