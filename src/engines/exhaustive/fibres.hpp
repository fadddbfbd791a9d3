#pragma once

#include <cstdint>
#include <vector>

#include "engines/exhaustive/candidates.hpp"
#include "engines/exhaustive/live_list.hpp"

namespace bpds::exhaustive {

/// How many memories a fibre needs: one for each set that will still grow out of it.
class Demand {
 public:
  Demand(int universe, int capacity);

  /// The sets of at most `spare` elements out of `left`. It is 0 if `spare` is -1.
  [[nodiscard]] std::int64_t operator()(int left, int spare) const {
    return sets_[left * width_ + spare + 1];
  }

 private:
  int width_;
  std::vector<std::int64_t> sets_;
};

/// For each set of the queries chosen so far, the memories that decode to it.
struct Fibres {
  /// A fibre whose set can take `spare` more elements. A query has room in it when the number of
  /// its memories that the query accepts lies between `fewest` and `most`.
  struct Open {
    int spare;
    std::int64_t fewest;
    std::int64_t most;
  };

  /// The fibres of the sets that are at capacity, one truth table after another.
  std::vector<Word> full_tables;
  std::vector<Word> open_tables;
  std::vector<Open> open;
};

/// The search's inner loops, compiled for several instruction sets.
struct Kernels {
  /// The one fibre of the empty family.
  static Fibres first_fibres(const Candidates& candidates, const Demand& demand, int universe,
                             int capacity);

  /// The best versions for this processor, or the portable ones.
  static Kernels select(int words, bool simd);

  /// Cuts `parent` by a query's truth table. `left` queries remain to be chosen after it.
  void (*split)(const Fibres& parent, const Word* query, int words, const Demand& demand, int left,
                Fibres& child);

  /// Copies the entries of `source`, from position `from` on, that have room in every fibre. It may
  /// give up, with fewer than `needed` copied, as soon as it cannot reach that number.
  void (*filter)(const Fibres& fibres, const Candidates& candidates, const LiveList& source,
                 std::size_t from, std::size_t needed, LiveList& kept);

  /// How scarce memories would be after taking a query that has room: the sum of demand squared
  /// over size, for the fibres that it makes. `left` queries remain to be chosen after it.
  double (*crowding)(const Fibres& fibres, const Word* query, int words, const Demand& demand,
                     int left);
};

}  // namespace bpds::exhaustive
