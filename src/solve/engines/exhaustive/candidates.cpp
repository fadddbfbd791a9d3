// The truth tables of all candidate queries, and their fingerprints.
//
// The search often needs the image of a candidate under a relabelling. Permuting a truth table is
// slow, so each candidate's multilinear polynomial is evaluated at one fixed point instead, and its
// image is that polynomial at the permuted point. This is exact, and not just likely: the image is
// a candidate, and the point is drawn again until no two candidates have the same value.
#include "solve/engines/exhaustive/candidates.hpp"

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <numeric>
#include <random>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "solve/engines/exhaustive/shapes.hpp"
#include "trusted/problem/sets.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::exhaustive {

void require_searchable(const Problem& problem) {
  const auto require = [](double size, double limit, std::string_view what) {
    if (size <= limit) return;
    throw TooLarge(
        fmt::format("the search would need {:.7g} {}, and its limit is {:.7g}", size, what, limit));
  };
  require(problem.space, limits::kSearchSpace, "memory bits");
  require(problem.universe, limits::kSearchUniverse, "elements");
  const double candidates = estimate_query_count(problem);
  require(candidates, limits::kSearchCandidates, "candidate queries");
  const double table_megabytes = 8.0 * table_words(problem.space) / (1 << 20);
  constexpr double kLimit = limits::kSearchTableBytes >> 20;
  require(candidates * table_megabytes, kLimit, "MB of truth tables");
  // The sum of count_sets(d, n) over the depths d. A path ends before it has more fibres than
  // memories.
  const double fibres =
      std::min(static_cast<double>(count_sets(problem.universe, problem.capacity + 1)),
               problem.universe * static_cast<double>(1 << problem.space));
  require(fibres * table_megabytes, kLimit, "MB of fibres");
}

Candidates::Candidates(const Problem& problem, Layout layout, const StopToken& stop)
    : layout_(std::move(layout)),
      words_(table_words(problem.space)),
      all_memories_(words_),
      bit_tables_(static_cast<std::size_t>(problem.space) * words_) {
  for (int memory = 0; memory < 1 << problem.space; ++memory) {
    const Word mask = Word{1} << (memory & 63);
    all_memories_[memory >> 6] |= mask;
    for (int bit = 0; bit < problem.space; ++bit) {
      if ((memory >> bit & 1) != 0) bit_tables_[bit * words_ + (memory >> 6)] |= mask;
    }
  }
  tabulate(list_queries(problem, layout_, stop), stop);
  choose_fingerprints();
}

void Candidates::tabulate(Queries queries, const StopToken& stop) {
  std::vector<Word> tables(queries.size() * words_);
  std::vector<Word> below;
  for (std::size_t id = 0; id < queries.size(); ++id) {
    stop.throw_if_requested();
    for (int word = 0; word < words_; ++word) {
      below = {0, all_memories_[word]};
      for (const auto& node : queries[id].nodes) {
        const Word bit = bit_tables_[node.probe * words_ + word];
        below.push_back((below[node.zero] & ~bit) | (below[node.one] & bit));
      }
      tables[id * words_ + word] = below[queries[id].root];
    }
  }
  const auto table_at = [&](std::size_t id) {
    return std::span(tables).subspan(id * words_, words_);
  };
  std::vector<std::size_t> order(queries.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, [&](std::size_t left, std::size_t right) {
    stop.throw_if_requested();
    return std::lexicographical_compare(table_at(left).rbegin(), table_at(left).rend(),
                                        table_at(right).rbegin(), table_at(right).rend());
  });
  tables_.reserve(tables.size());
  for (const Query& query : queries) steps_each_ = std::max(steps_each_, query.nodes.size());
  assert(steps_each_ + Query::kFirstNode <= 256);
  steps_.reserve(queries.size() * steps_each_);
  for (const std::size_t id : order) {
    stop.throw_if_requested();
    tables_.insert(tables_.end(), table_at(id).begin(), table_at(id).end());
    const Query& query = queries_.emplace_back(std::move(queries[id]));
    for (std::size_t at = 0; at < steps_each_; ++at) {
      // The steps past its own only copy its value.
      const Query::Node node =
          at < query.nodes.size() ? query.nodes[at] : Query::Node{0, query.root, query.root};
      steps_.push_back({static_cast<std::uint8_t>(node.probe), static_cast<std::uint8_t>(node.zero),
                        static_cast<std::uint8_t>(node.one)});
    }
  }
}

void Candidates::choose_fingerprints() {
  constexpr int kAttempts = 20;
  fingerprints_.resize(queries_.size());
  for (int attempt = 0; attempt < kAttempts; ++attempt) {
    std::mt19937_64 random(attempt);
    for (std::size_t literal = 0; literal < literal_values_.size(); literal += 2) {
      // Twice an odd number: products then lose one low bit for each factor, and no more.
      literal_values_[literal] = random() << 2 | 2;
      literal_values_[literal + 1] = 1 - literal_values_[literal];
    }
    const Point point = point_after(Relabelling::identity());
    for (Word id = 0; id < queries_.size(); ++id) fingerprints_[id] = fingerprint(id, point);
    std::vector<Word> sorted = fingerprints_;
    std::ranges::sort(sorted);
    if (std::ranges::adjacent_find(sorted) == sorted.end()) return;
  }
  throw InternalError("two candidate queries are the same function");
}

Word Candidates::with_reads(Word id) const {
  for (const auto& node : query(id).nodes) id |= Word{1} << (kReadsShift + node.probe);
  return id;
}

// The tables of both lists are in increasing order, and doubling a table keeps that order.
std::vector<Word> Candidates::same_as(const Candidates& narrower) const {
  std::vector<Word> same;
  for (Word id = 0; id < queries_.size(); ++id) {
    if ((reads_of(with_reads(id)) >> narrower.space()) == 0) same.push_back(with_reads(id));
  }
  if (std::ssize(same) != narrower.size()) throw InternalError("two levels list different queries");
  return same;
}

bool Candidates::pins_a_bit(Word id) const {
  const auto support = query(id).support();
  for (const int first : support) {
    for (const int second : support) {
      if (second > first) break;
      // Of the memories answered "no", those where the tested expression is 1, and is 0.
      Word with_one = 0;
      Word with_zero = 0;
      for (int word = 0; word < words_ && (with_one == 0 || with_zero == 0); ++word) {
        const Word no = all_memories_[word] & ~table(id)[word];
        const Word other = second == first ? 0 : bit_tables_[second * words_ + word];
        const Word tested = bit_tables_[first * words_ + word] ^ other;
        with_one |= no & tested;
        with_zero |= no & ~tested;
      }
      if (with_one == 0 || with_zero == 0) return true;
    }
  }
  return false;
}

}  // namespace bpds::exhaustive
