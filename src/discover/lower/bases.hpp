#pragma once

#include <cstddef>
#include <deque>
#include <map>
#include <optional>
#include <vector>

#include "discover/lower/costs.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::calculus {

/// Twins that agree on some cells, with the elements that are fresh in them.
struct Twins {
  /// The cells that are few enough for the count to give twins.
  Cells counted;
  /// Those, and the cells of the elements that the case at hand supposes them to determine.
  Cells shared;
  Elements fresh;
  /// The fresh elements that are so by the case at hand. For the others the count shows it.
  Elements supposed = 0;
};

/// A base, with the best count that was found for it and the step that gives that count.
struct CountedBase {
  Base base;
  Weight weight;
  const CountedBase* parent = nullptr;
  /// Of the parent. Extending is doubling with one element kept, but is counted in another way.
  Cells shared = 0;
  Elements kept = 0;
  bool is_doubled = false;
  /// Once they have been worked out.
  mutable std::optional<std::vector<Twins>> twins = {};
};

/// Whether the base has more copies than a description allows.
bool is_contradictory(const CountedBase& base, const Costs& costs);
/// The elements that `counted` cannot determine, by the count, if it determines `shared`.
Elements fresh_by_count(const CountedBase& base, const Costs& costs, Cells counted, Cells shared);
/// The twins that the count gives in every case, but for those that a wider one makes needless.
std::vector<Twins> twins_of(const CountedBase& base, const Costs& costs);
/// The sets of cells that have twins, but for which the count leaves open what the twins keep.
std::vector<Cells> undecided_cells(const CountedBase& base, const Costs& costs);

/// The bases that the rules give in one setting, each once up to renaming its elements.
class Bases {
 public:
  explicit Bases(const Setting& setting);

  [[nodiscard]] const Setting& setting() const { return setting_; }
  /// Those with fewer cells come first. After a stop it goes on where it was.
  const std::vector<const CountedBase*>& of_size(int size, const StopToken& stop);

 private:
  struct Level {
    std::map<std::vector<int>, CountedBase> by_shape;
    /// The smaller bases that have made their offers.
    std::size_t parents = 0;
    std::optional<std::vector<const CountedBase*>> ordered;
  };

  void offer_children(const CountedBase& parent, int size);
  void offer(CountedBase child);

  Setting setting_;
  std::vector<Level> levels_;
};

}  // namespace bpds::calculus
