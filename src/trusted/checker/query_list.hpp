#pragma once

#include <array>
#include <cstdint>
#include <set>
#include <span>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "trusted/checker/decoder_class.hpp"
#include "trusted/problem/layout.hpp"
#include "trusted/problem/problem.hpp"
#include "trusted/util/limits.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::checker {

/// A set of memories: memory m is bit m % 64 of word m / 64, and address i is bit i of m.
using Table = std::vector<std::uint64_t>;

/// Every function that a problem allows as a query, listed from the definitions in
/// docs/reference/model.md, in increasing order of their tables read as numbers.
class QueryList {
 public:
  /// `problem` is normalised. Throws TooLarge past the limits of a search.
  QueryList(const Problem& problem, const Layout& layout, const StopToken& stop);

  [[nodiscard]] int size() const { return static_cast<int>(supports_.size()); }
  /// The tables lie one after another.
  [[nodiscard]] std::span<const std::uint64_t> table(int query) const {
    return {&words_[query * all_.size()], all_.size()};
  }
  [[nodiscard]] const Table& all_memories() const { return all_; }
  [[nodiscard]] bool accepts(int query, unsigned memory) const {
    return (table(query)[memory / 64] >> (memory % 64) & 1) != 0;
  }
  /// The bits that the answer depends on, as a mask.
  [[nodiscard]] unsigned support(int query) const { return supports_[query]; }
  [[nodiscard]] bool reads(int query, int bit) const { return (supports_[query] >> bit & 1) != 0; }
  /// The most bits that one query reads.
  [[nodiscard]] int widest() const { return widest_; }

  /// A relabelling, in the form that `image` takes.
  struct Point {
    std::array<std::uint64_t, limits::kSearchSpace> values;
    /// The bits that it moves or flips, as a mask.
    unsigned moved;
  };
  /// For the relabelling that reads literals[i] in place of bit i. Literal 2a is bit a, and literal
  /// 2a + 1 its negation. It must map the class to itself.
  [[nodiscard]] Point point_after(std::span<const int> literals) const;
  [[nodiscard]] int image(int query, const Point& point) const;

  /// The number of the same function as a query of a list with one bit less.
  [[nodiscard]] int same_as(const QueryList& narrower, int query) const;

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
  [[nodiscard]] std::uint64_t value_at(int query, const Point& point) const;
  void choose_point(const StopToken& stop);
  [[nodiscard]] Table choose(int bit, const Table& if_zero, const Table& if_one) const;
  [[nodiscard]] bool depends_on(const Table& table, int bit) const;

  int space_;
  Table all_;
  /// The table of each literal.
  std::vector<Table> literals_;
  /// The queries while they are being listed, and then their words in order.
  std::unordered_set<Table, Hash> tables_;
  Table words_;
  std::vector<unsigned> supports_;
  int widest_ = 0;
  /// The value of each literal at the chosen point, and the query that has each value there.
  std::vector<std::uint64_t> literal_values_;
  std::unordered_map<std::uint64_t, int> by_value_;
};

}  // namespace bpds::checker
