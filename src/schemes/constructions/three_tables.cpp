// Two adaptive probes for sets of two: T chooses between T0 and T1, and a set is kept in just one.
#include <algorithm>
#include <array>
#include <cmath>
#include <memory>
#include <optional>
#include <random>
#include <vector>

#include <fmt/format.h>

#include "schemes/constructions/entries.hpp"
#include "schemes/constructions/graph.hpp"
#include "support/util/limits.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::constructions {
namespace {

class ThreeTables : public Construction {
 public:
  bool answer(Int element, Prober& prober) const override {
    const Places places = places_of(element);
    return prober.bit(address(places, prober.bit(places.selector)));
  }

  [[nodiscard]] std::optional<SparseMemory> store(const Elements& set) const override {
    SparseMemory memory;
    if (set.empty()) return memory;
    const bool side = side_for(set.front(), set.back());
    // Everyone else is sent to the other table, which is all zeros.
    memory.fill(0, size_, !side);
    for (const Int element : set) {
      memory.set(places_of(element).selector, side);
      memory.set(address(places_of(element), side));
    }
    return memory;
  }

 protected:
  struct Places {
    Int selector;
    std::array<Int, 2> sides;
  };

  void add_tables(Int size) {
    for (const char* name : {"T", "T0", "T1"}) map.add(name, {size});
    size_ = size;
    adaptive = true;
    probes = 2;
    paper_probes = {"2", 2};
  }

  [[nodiscard]] virtual Places places_of(Int element) const = 0;
  /// The table that holds the set of these two elements, which may be the same.
  [[nodiscard]] virtual bool side_for(Int first, Int second) const = 0;

 private:
  [[nodiscard]] Int address(const Places& places, bool side) const {
    return side ? 2 * size_ + places.sides[1] : size_ + places.sides[0];
  }

  Int size_ = 0;
};

class TwoProbeBlocks : public ThreeTables {
 public:
  explicit TwoProbeBlocks(const Request& request)
      : block_(ceil_root(request.universe, 3)), superblock_(block_ * block_) {
    add_tables(superblock_);
    paper_space = {"3 U^(2/3)", 3 * std::pow(Sizes(request).m, 2.0 / 3)};
    remark =
        "the first probe is indexed by block; by superblock, as in the text we have, the scheme "
        "fails";
  }

 private:
  [[nodiscard]] Places places_of(Int element) const override {
    return {element / block_,
            {element % superblock_, element / superblock_ * block_ + element % block_}};
  }
  [[nodiscard]] bool side_for(Int first, Int second) const override {
    return first / superblock_ != second / superblock_;
  }

  Int block_;
  Int superblock_;
};

/// Claim 5.2: partition 2U elements at random, and drop one element of each pair that fails.
class AugmentedPartition : public ThreeTables {
 public:
  explicit AugmentedPartition(const Request& request) {
    if (request.universe > limits::kPartitionUniverse) {
      throw TooLarge(fmt::format("the partition would have {} elements, and the limit is {}",
                                 request.universe, limits::kPartitionUniverse));
    }
    const double space = 2 * std::pow(2 * Sizes(request).m, 0.75);
    const int classes = static_cast<int>(std::ceil(space));
    add_tables(classes);
    std::mt19937 random(request.seed);
    while (std::ssize(kept_) < request.universe) sample(request, classes, random);
    paper_space = {"6 (2U)^(3/4)", 3 * space};
    remark = fmt::format(
        "sampled with seed {}; verified: every pair of elements has the partition's property",
        request.seed);
  }

 private:
  void sample(const Request& request, int classes, std::mt19937& random) {
    const int class_size = static_cast<int>(ceil_div(2 * request.universe, classes));
    images_.assign(classes, {});
    kept_.clear();
    for (int index = 0; index < classes; ++index) {
      request.stop.throw_if_requested();
      images_[index] = {sample_set(class_size, classes, random),
                        sample_set(class_size, classes, random)};
      // A set in increasing order, turned by a random step, maps each element to a uniform place.
      const auto turn = random();
      for (std::size_t member = 0;
           member < images_[index][0].size() && std::ssize(kept_) < request.universe; ++member) {
        const Places places{
            index, {images_[index][0][member], images_[index][1][(member + turn) % class_size]}};
        const auto fits_with = [&](const Places& other) {
          return separated(places, other, 0) || separated(places, other, 1);
        };
        if (std::ranges::all_of(kept_, fits_with)) kept_.push_back(places);
      }
    }
  }

  [[nodiscard]] bool separated(const Places& first, const Places& second, int side) const {
    return first.selector == second.selector ||
           (!std::ranges::binary_search(images_[second.selector][side], first.sides[side]) &&
            !std::ranges::binary_search(images_[first.selector][side], second.sides[side]));
  }

  [[nodiscard]] Places places_of(Int element) const override { return kept_[element]; }
  [[nodiscard]] bool side_for(Int first, Int second) const override {
    return !separated(kept_[first], kept_[second], 0);
  }

  /// The paper's M and N, for each class.
  std::vector<std::array<Set, 2>> images_;
  std::vector<Places> kept_;
};

}  // namespace

Entry two_probe_blocks() {
  const auto build = [](const Request& request) -> Built {
    return std::make_unique<TwoProbeBlocks>(request);
  };
  return {.name = "two-probe-blocks",
          .source = "Radhakrishnan, Raman and Rao, Theorem 2",
          .summary = "two adaptive probes in three tables",
          .is_explicit = true,
          .most_capacity = 2,
          .build = build};
}

Entry augmented_partition() {
  const auto build = [](const Request& request) -> Built {
    return std::make_unique<AugmentedPartition>(request);
  };
  return {.name = "augmented-partition",
          .source = "Buhrman et al., Theorem 8.2",
          .summary = "two adaptive probes, from a random partition",
          .is_explicit = false,
          .most_capacity = 2,
          .use = Entry::kByHand,
          .build = build};
}

}  // namespace bpds::constructions
