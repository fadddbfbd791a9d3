// Builds large schemes from small ones, by dynamic programming over the space.
//
// Two schemes side by side make their sum. In a product, an element is a point of a grid, n + 1
// smaller schemes store the lines through the members, and the element asks for all its lines. n
// other points cover at most n of those. docs/trust/lemmas.md has the proofs.
#include "solve/deduce/best_known_schemes.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <numeric>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "support/problem/queries.hpp"
#include "support/util/integers.hpp"
#include "trusted/checker/decoder_class.hpp"
#include "trusted/problem/sets.hpp"
#include "trusted/util/big_numbers.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::deduce {
namespace {

constexpr int kMostTrimmedElements = 20'000;

/// `query` on the bits from `offset` on, with `accepted` in the place of the answer yes.
int add_shifted(const Query& query, int offset, int accepted, QueryBuilder& builder) {
  std::vector<int> names{Query::kFalse, accepted};
  for (const Query::Node& node : query.nodes)
    names.push_back(builder.probe(node.probe + offset, names[node.zero], names[node.one]));
  return names[query.root];
}

/// Drops the least read bit with its readers, again and again, until `space` bits are left.
Queries trimmed(const Queries& queries, int bits, int space, const StopToken& stop) {
  std::vector<std::set<int>> readers(bits);
  for (int element = 0; element < std::ssize(queries); ++element) {
    for (const int bit : queries[element].support()) readers[bit].insert(element);
  }
  std::vector<int> kept_bits(bits);
  std::iota(kept_bits.begin(), kept_bits.end(), 0);
  std::vector<bool> is_dropped(queries.size());
  while (std::ssize(kept_bits) > space) {
    stop.throw_if_requested();
    const auto least =
        std::ranges::min_element(kept_bits, {}, [&](int bit) { return readers[bit].size(); });
    for (const int element : std::exchange(readers[*least], {})) {
      is_dropped[element] = true;
      for (const int bit : queries[element].support()) readers[bit].erase(element);
    }
    kept_bits.erase(least);
  }
  std::vector<BitLiteral> renamed(bits);
  for (int address = 0; address < space; ++address) renamed[kept_bits[address]] = {address};
  Queries rest;
  for (std::size_t element = 0; element < queries.size(); ++element) {
    if (!is_dropped[element]) rest.push_back(substituted(queries[element], renamed, false));
  }
  return rest;
}

}  // namespace

BestKnownSchemes::BestKnownSchemes(const Problem& problem, const StopToken& stop)
    : problem_(problem), entries_(problem.space + 1) {
  const DecoderClass& decoders = class_of(problem.decoders);
  if (problem.space > 0 && (counts_ones(problem.decoders) || decoders.has_conjunctions))
    entries_[1] = {1, Entry::kListed, 0, "one bit for an element",
                   [] { return std::vector{conjunction_query(std::array{0})}; }};
  const int directions = problem.capacity + 1;
  if (decoders.closed_under_and && problem.probes >= directions) {
    Problem smaller = problem;
    smaller.space = factor_space(problem.space, problem.capacity);
    for (int direction = 0; direction < (directions == 2 ? 2 : 1); ++direction) {
      smaller.probes = std::min((problem.probes + direction) / directions, smaller.space);
      factors_.emplace_back(smaller, stop);
    }
    for (int space = directions; space <= problem.space; ++space) {
      const auto [width, height] = sides(space);
      entries_[space] = {static_cast<int>(std::min<Int>(Int{width} * height, problem.universe)),
                         Entry::kProduct};
    }
  }
  if (problem.capacity == 1 && decoders.has_conjunctions) add_layers();
  close_under_sums(2, stop);
}

/// For sets of one element, any conjunctions serve of which none contains another.
void BestKnownSchemes::add_layers() {
  for (int space = 2; space <= problem_.space && layer_width(space) <= limits::kClassSupport;
       ++space) {
    const Big size = std::min<Big>(binomial(space, layer_width(space)), problem_.universe);
    if (size > universe(space)) entries_[space] = {static_cast<int>(size.get_si()), Entry::kLayer};
  }
}

Queries BestKnownSchemes::layer(int space) const {
  Queries queries;
  Set bits(layer_width(space));
  std::iota(bits.begin(), bits.end(), 0);
  for (; std::ssize(queries) < universe(space); next_set(bits, space, space))
    queries.push_back(conjunction_query(bits));
  return queries;
}

bool BestKnownSchemes::keep(Seed seed) {
  seed.universe = std::min(seed.universe, problem_.universe);
  if (seed.universe <= universe(seed.space)) return false;
  entries_[seed.space] = {seed.universe, Entry::kListed, 0, std::move(seed.source),
                          std::move(seed.queries)};
  return true;
}

void BestKnownSchemes::add(int space, Queries queries) {
  const int size = static_cast<int>(queries.size());
  if (keep({size, space, "a scheme that was found",
            [queries = std::move(queries)] { return queries; }}))
    close_under_sums(space + 1, {});
}

void BestKnownSchemes::add(const std::vector<Seed>& seeds, const StopToken& stop) {
  const int space = problem_.space;
  const auto is_in_class = [&](const Seed& seed) {
    bool fits = problem_.decoders == Decoders{};
    if (!fits)
      excess_of([&] { fits = !checker::class_violation(problem_.decoders, seed.queries()); });
    return fits;
  };
  for (const Seed& seed : seeds) {
    stop.throw_if_requested();
    if (seed.space <= space && seed.universe > universe(seed.space) && is_in_class(seed))
      keep(seed);
  }
  close_under_sums(2, stop);
  for (const Seed& seed : seeds) {
    const bool may_help = seed.space > space && seed.space <= space + space / 2 &&
                          seed.universe > universe(space) && universe(space) < problem_.universe;
    if (!may_help || seed.universe > kMostTrimmedElements || !is_in_class(seed)) continue;
    Queries queries = trimmed(seed.queries(), seed.space, space, stop);
    const int size = static_cast<int>(queries.size());
    keep({size, space,
          fmt::format("{}, less {} bits and their readers", seed.source, seed.space - space),
          [queries = std::move(queries)] { return queries; }});
  }
}

std::string BestKnownSchemes::source(int space) const {
  std::map<std::string, int> parts;
  for (std::vector<int> open{space}; !open.empty();) {
    const int bits = open.back();
    const Entry& entry = entries_[bits];
    open.pop_back();
    if (entry.kind == Entry::kSum) open.insert(open.end(), {entry.split, bits - entry.split});
    if (entry.kind == Entry::kLayer)
      ++parts[fmt::format("all conjunctions of {} of {} bits", layer_width(bits), bits)];
    if (entry.kind == Entry::kProduct)
      ++parts[fmt::format("a product of {} schemes", problem_.capacity + 1)];
    if (!entry.source.empty()) ++parts[entry.source];
  }
  std::vector<std::string> names;
  names.reserve(parts.size());
  for (const auto& [name, count] : parts)
    names.push_back(count > 1 ? fmt::format("{} ({} times)", name, count) : name);
  return fmt::to_string(fmt::join(names, ", beside "));
}

void BestKnownSchemes::close_under_sums(int from, const StopToken& stop) {
  for (int space = from; space <= problem_.space; ++space) {
    stop.throw_if_requested();
    for (int split = 1; 2 * split <= space; ++split) {
      const int sum = std::min(universe(split) + universe(space - split), problem_.universe);
      if (sum > universe(space)) entries_[space] = {sum, Entry::kSum, split};
    }
  }
}

std::pair<int, int> BestKnownSchemes::sides(int space) const {
  int side = factor(0).universe(factor_space(space, 0));
  if (problem_.capacity == 1) return {side, factor(1).universe(factor_space(space, 1))};
  // Two elements may share at most one of their lines. For more than three directions, that takes a
  // field.
  while (problem_.capacity > 2 && side > 0 && !(side >= problem_.capacity && is_prime(side)))
    --side;
  return {side, side};
}

Queries BestKnownSchemes::product(int space) const {
  const int width = sides(space).first;
  const int directions = problem_.capacity + 1;
  std::vector<Queries> factors(directions);
  for (int direction = 0; direction < directions; ++direction)
    factors[direction] = factor(direction).queries(factor_space(space, direction));
  Queries queries;
  for (int element = 0; element < universe(space); ++element) {
    const int x = element % width;
    const int y = element / width;
    QueryBuilder builder;
    int root = Query::kTrue;
    for (int direction = 0, offset = 0; direction < directions;
         offset += factor_space(space, direction++)) {
      const int line = direction == problem_.capacity ? y : (x + direction * y) % width;
      root = add_shifted(factors[direction][line], offset, root, builder);
    }
    queries.push_back(builder.finish(root));
  }
  return queries;
}

Queries BestKnownSchemes::queries(int space) const {
  const Entry& entry = entries_[space];
  if (entry.kind == Entry::kListed) {
    Queries listed = entry.listed ? entry.listed() : Queries();
    listed.resize(entry.universe);
    return listed;
  }
  if (entry.kind == Entry::kLayer) return layer(space);
  if (entry.kind == Entry::kProduct) return product(space);
  Queries sum = queries(space - entry.split);
  for (const Query& query : queries(entry.split)) {
    QueryBuilder builder;
    sum.push_back(builder.finish(add_shifted(query, space - entry.split, Query::kTrue, builder)));
  }
  sum.resize(entry.universe);
  return sum;
}

}  // namespace bpds::deduce
