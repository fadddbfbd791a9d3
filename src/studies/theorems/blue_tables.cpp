// Works out the tables of Blue's thesis from their formulas, with the conventions in
// docs/guide/theorems.md.
#include "studies/theorems/blue_tables.hpp"

#include <functional>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "studies/theorems/formulas.hpp"
#include "support/util/big_functions.hpp"
#include "support/util/embedded.hpp"

namespace bpds::theorems {
namespace {

/// An entry depends on the universe and on the row's capacity.
struct Column {
  std::string heading;
  std::function<Big(const Big& universe, const Big& capacity)> value;
};

/// Section 2.2 does not take the next prime, but Baker, Harman and Pintz's bound on it.
Big easy_upper_bound(const Big& universe, const Big& capacity, unsigned long probes) {
  constexpr unsigned long kFractionBits = 64;
  const unsigned long degree = ceil_div(probes, capacity).get_ui();
  const auto scaled_root = [](const Big& value, unsigned long root) {
    return floor_root(Big(value << kFractionBits * root), root);
  };
  return probes *
         Big((scaled_root(universe, degree) + scaled_root(power(universe, 21), 40 * degree)) >>
             kFractionBits);
}

using ByProbes = Big (*)(const Big&, const Big&, unsigned long);

Column at_probes(std::string heading, ByProbes value, unsigned long probes) {
  return {std::move(heading), [=](const Big& universe, const Big& capacity) {
            return value(universe, capacity, probes);
          }};
}

std::vector<Column> by_probes(ByProbes value, unsigned long first, unsigned long last) {
  std::vector<Column> columns;
  for (unsigned long probes = first; probes <= last; ++probes)
    columns.push_back(at_probes(fmt::format("q={}", probes), value, probes));
  return columns;
}

std::pair<std::string, std::vector<Column>> layout_of(int number) {
  const Column easy = at_probes("section 2", easy_upper_bound, 4);
  const Column greedy = at_probes("section 5", expander_bound, 5);
  const Column matching = at_probes("section 6", expander_bound, 3);
  const Column niceness = at_probes("section 8", niceness_bound, 3);
  const Column cycles{"section 9", short_cycle_bound};
  const Column capacities{"n",
                          [](const Big& /*universe*/, const Big& capacity) { return capacity; }};
  std::vector<Column> paired;
  for (const Column& column : by_probes(niceness_bound, 3, 9)) {
    paired.insert(paired.end(),
                  {column, at_probes("(easy)", easy_lower_bound, 3 + paired.size() / 2)});
  }
  switch (number) {
    case 1:
    case 2:
      return {"the upper bound of section 2",
              by_probes(easy_upper_bound, number == 1 ? 3 : 7, number == 1 ? 6 : 10)};
    case 3:
      return {"M of Theorem 3.1",
              by_probes([](const Big&, const Big& n, unsigned long q) { return crowd_size(n, q); },
                        3, 15)};
    case 4:
      return {"the lower bound of section 3", by_probes(easy_lower_bound, 3, 15)};
    case 5:
    case 6:
      return {"upper bounds for q = 4", {easy, greedy}};
    case 7:
    case 8:
      return {"upper bounds for q = 4", {easy, greedy, matching}};
    case 9:
      return {"upper bounds for q = 4", {capacities, easy, matching}};
    case 10:
      return {"the lower bound of section 8", by_probes(niceness_bound, 3, 15)};
    case 11:
      return {"the lower bounds of sections 8 and 3", paired};
    case 12:
      return {"lower bounds for q = 3",
              {at_probes("section 3", easy_lower_bound, 3), niceness, cycles}};
    default:
      return {"lower bounds for q = 3", {capacities, niceness, cycles}};
  }
}

/// The thesis cuts large numbers off after four digits.
std::string in_style_of(const std::string& printed, const Big& value) {
  std::string digits = value.get_str();
  if (printed.find('e') == std::string::npos) return digits;
  return fmt::format("{}.{}e{}", digits[0], digits.substr(1, 3), digits.size() - 1);
}

}  // namespace

BlueTable blue_table(int number) {
  const auto [subject, columns] = layout_of(number);
  const bool by_universe = number == 9 || number >= 13;
  BlueTable table{fmt::format("Blue, Table {}: {}{}", number, subject,
                              by_universe || number == 3 ? "" : ", at U = 2^32 - 1"),
                  {by_universe ? "lg(U+1)" : "n"}};
  for (const Column& column : columns) table.headings.push_back(column.heading);
  std::istringstream lines{std::string(embedded_files().at("proofs/blue-tables.txt"))};
  for (std::string line; std::getline(lines, line);) {
    std::istringstream words(line);
    int listed = 0;
    int key = 0;
    if (!(words >> listed >> key) || listed != number) continue;
    const Big universe = (Big(1) << (by_universe ? key : 32)) - 1;
    Big capacity = number == 13 ? 16 * key : key;
    if (number == 14) capacity = universe - 16 * key;
    auto& entries = table.rows.emplace_back(key, std::vector<TableEntry>()).second;
    for (std::string printed; words >> printed;) {
      const Big value = columns.at(entries.size()).value(universe, capacity);
      const std::string computed = in_style_of(printed, value);
      entries.push_back(
          {computed, printed, computed == printed ? "" : "the formula gives another value"});
    }
  }
  return table;
}

}  // namespace bpds::theorems
