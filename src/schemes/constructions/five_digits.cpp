// Sets of two with three adaptive probes in 7 U^(2/5) bits, after Lewenstein, Munro, Nicholson and
// Raman, "Improved explicit data structures in the bitprobe model".
//
// An element has five digits. Digits 0 and 1 give a bit f, then f with digits 2 and 3 gives a bit
// g, and the last table (f, g) is read at digit 4 and the sum of digits g and g + 2. If the two
// members differ in digit 0 or 1, that digit is g, and each member gets an f of its own. Otherwise
// only their pair of first digits gets f = 1, and g is chosen so that their sums differ. Either
// way, whoever reads a member's last bit agrees with it in all digits.
#include <array>
#include <cmath>
#include <memory>
#include <optional>
#include <utility>

#include "schemes/constructions/entries.hpp"

namespace bpds::constructions {
namespace {

class FiveDigits : public Construction {
 public:
  explicit FiveDigits(const Request& request)
      : base_(ceil_root(request.universe, 5)),
        first_(map.add("First", {base_, base_})),
        second_(map.add("Second", {2, base_, base_})),
        last_(map.add("Last", {2, 2, base_, base_})) {
    adaptive = true;
    probes = 3;
    paper_probes = {"3", 3};
    paper_space = {"7 U^(2/5)", 7 * std::pow(Sizes(request).m, 0.4)};
    remark = "a reconstruction; the paper has O(U^(2/5))";
  }

  bool answer(Int element, Prober& prober) const override {
    const Digits digits = digits_of(element);
    const Int f = prober.bit(first_.address({digits[0], digits[1]})) ? 1 : 0;
    const Int g = prober.bit(second_.address({f, digits[2], digits[3]})) ? 1 : 0;
    return prober.bit(last_address(digits, f, g));
  }

  [[nodiscard]] std::optional<SparseMemory> store(const Elements& set) const override {
    SparseMemory memory;
    if (set.empty()) return memory;
    const std::array members{digits_of(set.front()), digits_of(set.back())};
    int differing = 0;
    while (differing < 3 && members[0][differing] == members[1][differing]) ++differing;
    const Int g = differing % 2;
    memory.fill(second_.first, last_.first, g == 0);
    for (const Int member : {0, 1}) {
      const Digits& digits = members[member];
      const Int f = differing < 2 ? member : 1;
      // Whoever else has this member's digit g goes the other way.
      for (Int other = 0; other < base_ && differing < 2; ++other)
        memory.set(g == 0 ? first_.address({digits[0], other}) : first_.address({other, digits[1]}),
                   f == 0);
      memory.set(first_.address({digits[0], digits[1]}), f == 1);
      memory.set(second_.address({f, digits[2], digits[3]}), g == 1);
      memory.set(last_address(digits, f, g));
    }
    return memory;
  }

 private:
  using Digits = std::array<Int, 5>;

  [[nodiscard]] Digits digits_of(Int element) const {
    Digits digits{};
    for (Int& digit : digits) digit = std::exchange(element, element / base_) % base_;
    return digits;
  }

  [[nodiscard]] Int last_address(const Digits& digits, Int f, Int g) const {
    return last_.address({f, g, (digits[g] + digits[g + 2]) % base_, digits[4]});
  }

  Int base_;
  Table first_;
  Table second_;
  Table last_;
};

}  // namespace

Entry five_digits() {
  const auto build = [](const Request& request) -> Built {
    return std::make_unique<FiveDigits>(request);
  };
  return {.name = "five-digits",
          .source = "Lewenstein, Munro, Nicholson and Raman (reconstructed)",
          .summary = "three adaptive probes, in tables for pairs of digits",
          .is_explicit = true,
          .most_capacity = 2,
          .build = build};
}

}  // namespace bpds::constructions
