// Lists every function that a claim allows as a query, as a truth table over all memories.
//
// A search record names queries by their place in this list, and it refutes the claim only if the
// list is complete. So the list is made straight from the definitions: a non-adaptive query is any
// function on any q bits, and an adaptive one is a probe above two trees of one level less.
//
// To find the image of a query under a relabelling, each function is written as its multilinear
// polynomial, and is known by its value at one point. The image's value is that of the query at the
// relabelled point. This is exact: the image is in the list, and no two in the list share a value.
#include "trusted/checker/query_list.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <random>
#include <set>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "trusted/problem/sets.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::checker {
namespace {

void require_listable(double queries, std::size_t words) {
  if (queries <= limits::kSearchCandidates &&
      8 * queries * static_cast<double>(words) <= limits::kSearchTableBytes)
    return;
  throw TooLarge(
      fmt::format("the claim allows {:.7g} or more queries, past a search's limit of {} or {} MB",
                  queries, limits::kSearchCandidates, limits::kSearchTableBytes >> 20));
}

std::set<Values> all_functions(int inputs) {
  require_listable(inputs > 4 ? 4294967296.0 : 0, 1);
  std::set<Values> functions;
  for (unsigned number = 0; number < 1U << (1 << inputs); ++number) {
    Values values(std::size_t{1} << inputs);
    for (std::size_t row = 0; row < values.size(); ++row) values[row] = (number >> row & 1) != 0;
    functions.insert(values);
  }
  return functions;
}

}  // namespace

QueryList::QueryList(const Problem& problem, const Layout& layout, const StopToken& stop)
    : space_(problem.space),
      all_(((1 << space_) + 63) / 64),
      literals_(std::size_t{2} * space_, all_) {
  for (unsigned memory = 0; memory < 1U << space_; ++memory) {
    const std::uint64_t mask = std::uint64_t{1} << (memory % 64);
    all_[memory / 64] |= mask;
    for (int bit = 0; bit < space_; ++bit)
      literals_[2 * bit + 1 - (memory >> bit & 1)][memory / 64] |= mask;
  }
  literal_values_.resize(literals_.size());
  if (!widest_query(problem)) return;
  const ClassDefinition definition = definition_of(problem.decoders);
  if (definition.members == ClassDefinition::Members::kSelectors) {
    add_selectors(layout);
  } else if (definition.members == ClassDefinition::Members::kListed) {
    for (int inputs = 0; inputs <= *widest_query(problem); ++inputs)
      add_everywhere(inputs, definition.listed(inputs), stop);
  } else if (problem.adaptive && problem.probes < space_) {
    add_trees(problem.probes, stop);
  } else {
    add_everywhere(problem.probes, all_functions(problem.probes), stop);
  }
  number_in_order(stop);
  choose_point(stop);
}

std::size_t QueryList::Hash::operator()(const Table& table) const {
  return std::hash<std::string_view>()(
      {reinterpret_cast<const char*>(table.data()), 8 * table.size()});
}

void QueryList::add(const Table& table) {
  tables_.insert(table);
  require_listable(static_cast<double>(tables_.size()), table.size());
}

Table QueryList::choose(int bit, const Table& if_zero, const Table& if_one) const {
  const Table& ones = literals_[std::size_t{2} * bit];
  Table table(ones.size());
  for (std::size_t word = 0; word < table.size(); ++word)
    table[word] = (if_zero[word] & ~ones[word]) | (if_one[word] & ones[word]);
  return table;
}

bool QueryList::depends_on(const Table& table, int bit) const {
  const Table& zeros = literals_[std::size_t{2} * bit + 1];
  for (std::size_t word = 0; word < table.size(); ++word) {
    // The answers with `bit` set, moved to the places of the memories with it clear.
    const std::uint64_t other =
        bit < 6 ? table[word] >> (1 << bit) : table[word | std::size_t{1} << (bit - 6)];
    if (((table[word] ^ other) & zeros[word]) != 0) return true;
  }
  return false;
}

/// Adds each of `functions` on each choice of `inputs` addresses.
void QueryList::add_everywhere(int inputs, const std::set<Values>& functions,
                               const StopToken& stop) {
  if (functions.empty()) return;
  const auto choices = count_sets(space_, inputs) - count_sets(space_, inputs - 1);
  require_listable(static_cast<double>(choices) * static_cast<double>(functions.size()),
                   all_.size());
  for (unsigned addresses = 0; addresses < 1U << space_; ++addresses) {
    if (std::popcount(addresses) != inputs) continue;
    // Counting through the subsets of a mask visits the rows of a function in order.
    std::vector<unsigned> row_of(std::size_t{1} << space_);
    for (unsigned ones = 0, row = 0; row < 1U << inputs; ones = (ones - addresses) & addresses)
      row_of[ones] = row++;
    for (const Values& values : functions) {
      stop.throw_if_requested();
      Table table(all_.size());
      for (unsigned memory = 0; memory < 1U << space_; ++memory) {
        table[memory / 64] |= static_cast<std::uint64_t>(values[row_of[memory & addresses]])
                              << (memory % 64);
      }
      add(table);
    }
  }
}

/// Below a probe, a tree has no need to read the same bit again.
void QueryList::add_trees(int depth, const StopToken& stop) {
  add(Table(all_.size()));
  add(all_);
  for (int level = 0; level < depth; ++level) {
    const std::vector<Table> shallower(tables_.begin(), tables_.end());
    for (int bit = 0; bit < space_; ++bit) {
      std::vector<const Table*> subtrees;
      for (const Table& table : shallower) {
        if (!depends_on(table, bit)) subtrees.push_back(&table);
      }
      require_listable(
          static_cast<double>(subtrees.size()) * static_cast<double>(subtrees.size() - 1) * space_,
          all_.size());
      for (const Table* zero : subtrees) {
        stop.throw_if_requested();
        for (const Table* one : subtrees) add(choose(bit, *zero, *one));
      }
    }
  }
}

void QueryList::add_selectors(const Layout& layout) {
  for (std::size_t a = 0; a < layout.size(); ++a) {
    for (std::size_t b = 0; b < layout.size(); ++b) {
      for (std::size_t c = 0; c < layout.size(); ++c) {
        if (layout[a] == 0 && layout[b] == 1 && layout[c] == 2)
          add(choose(static_cast<int>(a), literals_[2 * b], literals_[2 * c]));
      }
    }
  }
}

void QueryList::number_in_order(const StopToken& stop) {
  std::vector<Table> sorted;
  while (!tables_.empty()) sorted.push_back(std::move(tables_.extract(tables_.begin()).value()));
  std::ranges::sort(sorted, [&](const Table& left, const Table& right) {
    stop.throw_if_requested();
    return std::lexicographical_compare(left.rbegin(), left.rend(), right.rbegin(), right.rend());
  });
  for (const Table& table : sorted) {
    stop.throw_if_requested();
    words_.insert(words_.end(), table.begin(), table.end());
    unsigned& support = supports_.emplace_back();
    for (int bit = 0; bit < space_; ++bit) support |= depends_on(table, bit) ? 1U << bit : 0;
    widest_ = std::max(widest_, std::popcount(support));
  }
}

/// The polynomial's value modulo 2^64. It starts from the answers on all settings of the support,
/// and puts in one bit at a time, by f = f(0) + x (f(1) - f(0)).
std::uint64_t QueryList::value_at(int query, const Point& point) const {
  thread_local std::vector<std::uint64_t> rows(1 << limits::kSearchSpace);
  std::uint64_t* values = rows.data();
  const unsigned support = supports_[query];
  std::size_t count = 0;
  unsigned ones = 0;
  do {
    values[count++] = accepts(query, ones) ? 1 : 0;
    ones = (ones - support) & support;
  } while (ones != 0);
  for (unsigned rest = support; rest != 0; rest &= rest - 1) {
    const std::uint64_t x = point.values[std::countr_zero(rest)];
    count /= 2;
    for (std::size_t row = 0; row < count; ++row)
      values[row] = values[2 * row] + x * (values[2 * row + 1] - values[2 * row]);
  }
  return values[0];
}

void QueryList::choose_point(const StopToken& stop) {
  std::vector<int> identity(space_);
  for (std::mt19937_64 random; std::ssize(by_value_) < size();) {
    for (int bit = 0; bit < space_; ++bit) {
      identity[bit] = 2 * bit;
      // Twice an odd number, so that a product loses only one low bit for each factor.
      literal_values_[identity[bit]] = random() << 2 | 2;
      literal_values_[identity[bit] + 1] = 1 - literal_values_[identity[bit]];
    }
    const Point point = point_after(identity);
    by_value_.clear();
    for (int query = 0; query < size(); ++query) {
      stop.throw_if_requested();
      by_value_[value_at(query, point)] = query;
    }
  }
}

QueryList::Point QueryList::point_after(std::span<const int> literals) const {
  Point point{};
  for (int bit = 0; bit < space_; ++bit) {
    point.values[bit] = literal_values_[literals[bit]];
    point.moved |= literals[bit] != 2 * bit ? 1U << bit : 0;
  }
  return point;
}

int QueryList::image(int query, const Point& point) const {
  if ((supports_[query] & point.moved) == 0) return query;
  const auto entry = by_value_.find(value_at(query, point));
  if (entry == by_value_.end())
    throw InvalidEvidence("a relabelling leads out of the decoder class");
  return entry->second;
}

int QueryList::same_as(const QueryList& narrower, int query) const {
  // Its value at the point depends only on the bits that it reads.
  Point point{};
  for (std::size_t bit = 0; 2 * bit < literal_values_.size(); ++bit)
    point.values[bit] = literal_values_[2 * bit];
  return by_value_.at(narrower.value_at(query, point));
}

bool QueryList::pins_a_bit(int query) const {
  const Table none(all_.size());
  const auto rejected_agree = [&](const Table& first, const Table& second) {
    std::uint64_t odd = 0;
    std::uint64_t even = 0;
    for (std::size_t word = 0; word < all_.size() && (odd == 0 || even == 0); ++word) {
      const std::uint64_t rejected = all_[word] & ~table(query)[word];
      odd |= rejected & (first[word] ^ second[word]);
      even |= rejected & ~(first[word] ^ second[word]);
    }
    return odd == 0 || even == 0;
  };
  for (std::size_t first = 0; first < literals_.size(); first += 2) {
    for (std::size_t second = 0; second <= first; second += 2) {
      if (rejected_agree(literals_[first], second == first ? none : literals_[second])) return true;
    }
  }
  return false;
}

}  // namespace bpds::checker
