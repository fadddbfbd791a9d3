// The schemes that rest on hash_table.hpp: FKS itself, from Kopparty, section 5, and Buhrman et
// al., Theorem 7.2, which hashes short residues and keeps the rest of a key in bit vectors.
#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <set>
#include <vector>

#include "schemes/constructions/entries.hpp"
#include "schemes/constructions/hash_table.hpp"
#include "support/util/integers.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::constructions {
namespace {

class Fks : public Construction {
 public:
  explicit Fks(const Request& request) : table_(map, request.universe, request.capacity) {
    adaptive = true;
    probes = table_.probes();
    const Sizes sizes(request);
    paper_space = {"O(n lg U)", sizes.n * Sizes::lg(sizes.m)};
    paper_probes = {"O(lg U)", Sizes::lg(sizes.m)};
  }

  bool answer(Int element, Prober& prober) const override {
    return table_.find(element, prober).has_value();
  }

  [[nodiscard]] std::optional<SparseMemory> store(const Elements& set) const override {
    SparseMemory memory;
    table_.store(set, memory);
    return memory;
  }

 private:
  HashTable table_;
};

/// The residue modulo a small prime leads to one candidate, whose digits are each kept in unary.
class FksBlocks : public Construction {
 public:
  explicit FksBlocks(const Request& request)
      : blocks_(request.values.at("t")),
        key_bits_(std::max(ceil_log(request.universe), 1)),
        block_bits_(ceil_div(key_bits_, blocks_)),
        prime_bound_(std::max<Int>(3, request.capacity * request.capacity * key_bits_)),
        prime_(map.add("Prime", {1}, ceil_log(prime_bound_))),
        table_(map, prime_bound_, request.capacity),
        ranks_(map.add("Rank", {table_.slots()}, ceil_log(request.capacity))),
        digits_(map.add("Digit", {request.capacity, blocks_, Int{1} << block_bits_})) {
    adaptive = true;
    probes = prime_.width + table_.probes() + ranks_.width + blocks_;
    const Sizes sizes(request);
    const auto t = static_cast<double>(blocks_);
    paper_space = {"O(U^(1/t) n lg U)", std::pow(sizes.m, 1 / t) * sizes.n * Sizes::lg(sizes.m)};
    paper_probes = {"O(lg n + lg lg U) + t",
                    Sizes::lg(sizes.n) + Sizes::lg(Sizes::lg(sizes.m)) + t};
  }

  bool answer(Int element, Prober& prober) const override {
    const Int prime = prober.field(prime_.first, prime_.width);
    const auto slot = prime < prime_bound_ && is_prime(prime) ? table_.find(element % prime, prober)
                                                              : std::nullopt;
    if (!slot) return false;
    const Int rank = prober.field(ranks_.address({*slot}), ranks_.width);
    for (Int block = 0; block < blocks_; ++block) {
      if (rank >= capacity || !prober.bit(digit_address(rank, block, element))) return false;
    }
    return true;
  }

  [[nodiscard]] std::optional<SparseMemory> store(const Elements& set) const override {
    SparseMemory memory;
    const Int prime = separating_prime(set);
    memory.write(prime_.first, prime_.width, prime);
    std::vector<Int> residues = set;
    for (Int& residue : residues) residue %= prime;
    const std::vector<Int> slots = table_.store(residues, memory);
    for (Int rank = 0; rank < std::ssize(set); ++rank) {
      memory.write(ranks_.address({slots[rank]}), ranks_.width, rank);
      for (Int block = 0; block < blocks_; ++block)
        memory.set(digit_address(rank, block, set[rank]));
    }
    return memory;
  }

 private:
  [[nodiscard]] Int digit_address(Int rank, Int block, Int element) const {
    return digits_.address(
        {rank, block, (element >> std::min<Int>(block * block_bits_, 62)) % digits_.shape[2]});
  }

  /// Large primes go first, as they separate the most sets.
  [[nodiscard]] Int separating_prime(const Elements& set) const {
    for (Int prime = prime_bound_ - 1; prime >= 2; --prime) {
      std::set<Int> residues;
      if (is_prime(prime) && std::ranges::all_of(set, [&](Int element) {
            return residues.insert(element % prime).second;
          }))
        return prime;
    }
    throw InternalError("no prime below n^2 lg U separates the set");
  }

  Int blocks_;
  Int key_bits_;
  Int block_bits_;
  Int prime_bound_;
  Table prime_;
  HashTable table_;
  Table ranks_;
  Table digits_;
};

}  // namespace

Entry fks() {
  const auto build = [](const Request& request) -> Built { return std::make_unique<Fks>(request); };
  return {.name = "fks",
          .source = "Kopparty, section 5",
          .summary = "two-level hashing of Fredman, Komlos and Szemeredi",
          .is_explicit = true,
          .use = Entry::kByHand,
          .build = build};
}

Entry fks_blocks() {
  const auto build = [](const Request& request) -> Built {
    return std::make_unique<FksBlocks>(request);
  };
  return {
      .name = "fks-blocks",
      .source = "Buhrman et al., Theorem 7.2",
      .summary = "FKS on residues, then t bit vectors for each key",
      .is_explicit = true,
      .parameters =
          {{.name = "t", .preset = 2, .least = 1, .most = 62, .meaning = "the blocks of a key"}},
      .use = Entry::kByHand,
      .build = build};
}

}  // namespace bpds::constructions
