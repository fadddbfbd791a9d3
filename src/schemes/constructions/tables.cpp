// The two schemes that everything else is compared with.
#include <memory>
#include <optional>

#include "schemes/constructions/entries.hpp"

namespace bpds::constructions {
namespace {

class BitVector : public Construction {
 public:
  explicit BitVector(const Request& request) {
    map.add("Bits", {request.universe});
    probes = 1;
    paper_space = {"U", Sizes(request).m};
    paper_probes = {"1", 1};
  }

  bool answer(Int element, Prober& prober) const override { return prober.bit(element); }

  [[nodiscard]] std::optional<SparseMemory> store(const Elements& set) const override {
    SparseMemory memory;
    for (const Int element : set) memory.set(element);
    return memory;
  }
};

/// A cell holds its element plus 1. Unused cells hold 0 and come first, which keeps the order.
class SortedTable : public Construction {
 public:
  explicit SortedTable(const Request& request)
      : cells_(map.add("Cell", {request.capacity}, ceil_log(request.universe + 1))) {
    adaptive = true;
    probes = Int{cells_.width} * ceil_log(request.capacity + 1);
    const Sizes sizes(request);
    paper_space = {"O(n lg U)", sizes.n * Sizes::lg(sizes.m)};
    paper_probes = {"O(lg n lg U)", Sizes::lg(sizes.n) * Sizes::lg(sizes.m)};
  }

  bool answer(Int element, Prober& prober) const override {
    for (Int low = 0, high = capacity; low < high;) {
      const Int middle = (low + high) / 2;
      const Int key = prober.field(cells_.address({middle}), cells_.width) - 1;
      if (key == element) return true;
      if (key < element) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return false;
  }

  [[nodiscard]] std::optional<SparseMemory> store(const Elements& set) const override {
    SparseMemory memory;
    Int cell = capacity - std::ssize(set);
    for (const Int element : set) memory.write(cells_.address({cell++}), cells_.width, element + 1);
    return memory;
  }

 private:
  Table cells_;
};

}  // namespace

Entry bit_vector() {
  const auto build = [](const Request& request) -> Built {
    return std::make_unique<BitVector>(request);
  };
  return {.name = "bit-vector",
          .source = "Blue, section 1",
          .summary = "one bit for each element",
          .is_explicit = true,
          .use = Entry::kByHand,
          .build = build};
}

Entry sorted_table() {
  const auto build = [](const Request& request) -> Built {
    return std::make_unique<SortedTable>(request);
  };
  return {.name = "sorted-table",
          .source = "Blue, section 1",
          .summary = "a sorted table with binary search",
          .is_explicit = true,
          .build = build};
}

}  // namespace bpds::constructions
