// Sets of one element from witness codes (Cohen, Randriam and Zemor, "Witness sets").
//
// Among the words of weight q, the ones of each single it out. On 2q - 1 bits the words of weight
// q - 1 can join them: their q zeros single them out, as a word of weight q has only q - 1. With
// fewer bits still, a smaller such code is the core, and each further bit is read by every query
// and doubles the code.
#include <algorithm>
#include <memory>
#include <optional>
#include <vector>

#include "schemes/constructions/entries.hpp"
#include "support/util/big_functions.hpp"
#include "trusted/util/big_numbers.hpp"

namespace bpds::constructions {
namespace {

/// The set of `size` numbers at this place in colexicographic order.
std::vector<Int> unrank(Big rank, Int size) {
  std::vector<Int> set;
  for (; size > 0; --size) {
    const Big largest = least_where([&](const Big& top) { return binomial(top + 1, size) > rank; });
    rank -= binomial(largest, size);
    set.push_back(largest.get_si());
  }
  return set;
}

class WitnessScheme : public Construction {
 public:
  /// With two layers.
  WitnessScheme(Int all_probes, Int weight)
      : weight_(weight), core_(2 * weight - 1), has_two_layers_(true) {
    probes = all_probes;
    map.add("Word", {core_ + probes - weight_});
  }

  explicit WitnessScheme(const Request& request) {
    probes = request.values.at("q");
    // Each further bit adds to the core, until that is 2q - 1 bits long.
    for (weight_ = 1; weight_ <= probes && words() <= to_big(request.universe);) ++weight_;
    has_two_layers_ = weight_ <= probes;
    weight_ = std::min(weight_, probes);
    core_ = has_two_layers_ ? 2 * weight_ - 1
                            : least_where([&](const Big& bits) {
                                return bits >= to_big(2 * probes) &&
                                       binomial(bits, probes) >= to_big(request.universe);
                              }).get_si();
    map.add("Word", {core_ + probes - weight_});
    paper_probes = {"q", static_cast<double>(probes)};
    paper_space = {
        "the least s with C(s,q) >= U, or with two layers 2^t C(2q - 2t, q - t) > U for t = 2q - 1 "
        "- s",
        static_cast<double>(map.space())};
    remark = "a reconstruction";
  }

  bool answer(Int element, Prober& prober) const override {
    const Witness witness = witness_of(element);
    for (Int bit = 0; bit < probes - weight_; ++bit) {
      if (prober.bit(core_ + bit) != ((element >> bit & 1) != 0)) return false;
    }
    return std::ranges::all_of(witness.positions,
                               [&](Int position) { return prober.bit(position) == witness.value; });
  }

  /// With two layers, the word after the last element's stores the empty set.
  [[nodiscard]] std::optional<SparseMemory> store(const Elements& set) const override {
    SparseMemory memory;
    if (set.empty() && !has_two_layers_) return memory;
    const Int number = set.empty() ? universe : set[0];
    const Witness witness = witness_of(number);
    memory.fill(0, core_, !witness.value);
    for (const Int position : witness.positions) memory.set(position, witness.value);
    memory.write(core_, static_cast<int>(probes - weight_), number);
    return memory;
  }

 private:
  /// The positions in the core at which just this word has `value` throughout.
  struct Witness {
    std::vector<Int> positions;
    bool value;
  };

  [[nodiscard]] Big words() const {
    return binomial(to_big(2 * weight_), weight_) << (probes - weight_);
  }

  [[nodiscard]] Witness witness_of(Int number) const {
    number >>= probes - weight_;
    if (!has_two_layers_) return {unrank(to_big(number), weight_), true};
    return {unrank(to_big(number / 2), weight_), number % 2 == 0};
  }

  Int weight_ = 1;
  Int core_ = 0;
  bool has_two_layers_ = false;
};

}  // namespace

Built witness_code_with(Int probes, Int weight) {
  return std::make_unique<WitnessScheme>(probes, weight);
}

Entry witness_code() {
  const auto build = [](const Request& request) -> Built {
    return std::make_unique<WitnessScheme>(request);
  };
  return {
      .name = "witness-code",
      .source = "Cohen, Randriam and Zemor (reconstructed)",
      .summary = "a word for each element, which q of its bits single out",
      .is_explicit = true,
      .most_capacity = 1,
      .parameters = {{.name = "q", .preset = 3, .least = 1, .most = 24, .meaning = "the probes"}},
      .build = build};
}

}  // namespace bpds::constructions
