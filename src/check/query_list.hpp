#pragma once

#include <cstdint>
#include <set>
#include <span>
#include <unordered_map>
#include <vector>

#include "check/decoder_class.hpp"
#include "problem/layout.hpp"
#include "problem/problem.hpp"
#include "util/stop_token.hpp"

namespace bpds::check {

/// A set of memories: memory m is bit m % 64 of word m / 64, and address i is bit i of m.
using Table = std::vector<std::uint64_t>;

/// Every function that a problem allows as a query, listed from the definitions in docs/model.md,
/// in increasing order of their tables read as numbers.
class QueryList {
 public:
  /// `problem` is normalised. Throws TooLarge past the limits of a search.
  QueryList(const Problem& problem, const Layout& layout, const StopToken& stop);

  [[nodiscard]] int size() const { return static_cast<int>(tables_.size()); }
  [[nodiscard]] const Table& table(int query) const { return tables_[query]; }
  [[nodiscard]] const Table& all_memories() const { return all_; }

  /// The query that reads literals[i] wherever `query` reads bit i. Literal 2a is bit a, and
  /// literal 2a + 1 its negation. Throws InvalidEvidence if that function is not in the list.
  [[nodiscard]] int image(int query, std::span<const int> literals) const;

  /// Whether all memories that `query` rejects agree on some bit, or on the sum of two bits.
  [[nodiscard]] bool pins_a_bit(int query) const;

 private:
  struct Hash {
    std::size_t operator()(const Table& table) const;
  };

  void add(const Table& table);
  void add_everywhere(int inputs, const std::set<Values>& functions, const StopToken& stop);
  void add_trees(int depth, const StopToken& stop);
  void add_selectors(const Layout& layout);
  void number_in_order(const StopToken& stop);
  [[nodiscard]] Table choose(int bit, const Table& if_zero, const Table& if_one) const;
  [[nodiscard]] bool depends_on(const Table& table, int bit) const;

  int space_;
  Table all_;
  /// The table of each literal.
  std::vector<Table> literals_;
  std::vector<Table> tables_;
  /// For each query, the addresses that it depends on, as a mask.
  std::vector<unsigned> supports_;
  std::unordered_map<Table, int, Hash> numbers_;
};

}  // namespace bpds::check
