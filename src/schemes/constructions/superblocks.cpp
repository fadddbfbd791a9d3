// Radhakrishnan, Raman and Rao, Theorems 1 and 3 and Corollaries 1 and 2.

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>
#include <optional>
#include <utility>

#include "schemes/constructions/entries.hpp"

namespace bpds::constructions {
namespace {

/// Each block has a code. 0 says that it is empty. The first n/k codes are the ranks of the heavy
/// superblocks, those with k or more elements, which are stored whole. The other k - 1 codes are
/// the ranks of the occupied blocks within a light superblock.
class Superblocks : public Construction {
 public:
  Superblocks(const Request& request, Int block, Int blocks_in_superblock, Int heavy_from)
      : block_(block),
        superblock_(block * blocks_in_superblock),
        heavy_from_(heavy_from),
        heavy_ranks_(request.capacity / heavy_from),
        codes_(map.add("Code", {ceil_div(request.universe, block)},
                       ceil_log(heavy_ranks_ + heavy_from))),
        heavy_(map.add("Heavy", {heavy_ranks_, superblock_})),
        light_(map.add("Light", {heavy_from - 1, ceil_div(request.universe, superblock_), block})) {
    adaptive = true;
    probes = codes_.width + 1;
  }

  bool answer(Int element, Prober& prober) const override {
    const Int code = prober.field(codes_.address({element / block_}), codes_.width);
    return code > 0 && code < heavy_ranks_ + heavy_from_ && prober.bit(address(element, code));
  }

  [[nodiscard]] std::optional<SparseMemory> store(const Elements& set) const override {
    std::map<Int, Elements> by_superblock;
    for (const Int element : set) by_superblock[element / superblock_].push_back(element);
    SparseMemory memory;
    Int heavy_rank = 0;
    for (const auto& [superblock, members] : by_superblock) {
      const bool heavy = std::ssize(members) >= heavy_from_;
      Int code = heavy ? ++heavy_rank : heavy_ranks_;
      Int previous_block = -1;
      for (const Int element : members) {
        if (std::exchange(previous_block, element / block_) != element / block_ && !heavy) ++code;
        memory.write(codes_.address({element / block_}), codes_.width, code);
        memory.set(address(element, code));
      }
      // The empty blocks of a heavy superblock carry its rank too.
      const Int end = std::min(codes_.shape[0], (superblock + 1) * superblock_ / block_);
      for (Int block = superblock * superblock_ / block_; heavy && block < end; ++block)
        memory.write(codes_.address({block}), codes_.width, code);
    }
    return memory;
  }

 private:
  [[nodiscard]] Int address(Int element, Int code) const {
    if (code <= heavy_ranks_) return heavy_.address({code - 1, element % superblock_});
    return light_.address({code - heavy_ranks_ - 1, element / superblock_, element % block_});
  }

  Int block_;
  Int superblock_;
  Int heavy_from_;
  Int heavy_ranks_;
  Table codes_;
  Table heavy_;
  Table light_;
};

Built cube_root_blocks(const Request& request, Int heavy_from) {
  const Int block = ceil_root(request.universe, 3);
  return std::make_unique<Superblocks>(request, block, block, heavy_from);
}

}  // namespace

Built superblocks_with(const Request& request, Int block, Int blocks, Int heavy) {
  return std::make_unique<Superblocks>(request, block, blocks, heavy);
}

// Theorem 1 is the case in which a superblock is one block, and every occupied one is heavy.
Entry ranked_blocks() {
  const auto build = [](const Request& request) -> Built {
    Built scheme = std::make_unique<Superblocks>(request, ceil_root(request.universe, 2), 1, 1);
    const Sizes sizes(request);
    const double rank_bits = std::ceil(std::log2(sizes.n + 1));
    scheme->paper_space = {"(n + ceil(lg(n+1))) U^(1/2)",
                           (sizes.n + rank_bits) * std::sqrt(sizes.m)};
    scheme->paper_probes = {"ceil(lg(n+1)) + 1", rank_bits + 1};
    return scheme;
  };
  return {.name = "ranked-blocks",
          .source = "Radhakrishnan, Raman and Rao, Theorem 1",
          .summary = "a rank for each block, then its bit vector",
          .is_explicit = true,
          .build = build};
}

Entry superblocks() {
  const auto build = [](const Request& request) -> Built {
    Built scheme = cube_root_blocks(request, 2);
    const Sizes sizes(request);
    scheme->paper_space = {
        "O(U^(2/3) (n/2 + lg(n/2+2) + 1))",
        std::pow(sizes.m, 2.0 / 3) * (sizes.n / 2 + std::log2(sizes.n / 2 + 2) + 1)};
    scheme->paper_probes = {"1 + ceil(lg(floor(n/2)+2))",
                            1 + std::ceil(std::log2(std::floor(sizes.n / 2) + 2))};
    return scheme;
  };
  return {.name = "superblocks",
          .source = "Radhakrishnan, Raman and Rao, Theorem 3",
          .summary = "ranks for the superblocks with two or more elements",
          .is_explicit = true,
          .build = build};
}

Entry superblocks_k() {
  const auto build = [](const Request& request) -> Built {
    Built scheme = cube_root_blocks(request, request.values.at("k"));
    const Sizes sizes(request);
    const auto k = static_cast<double>(request.values.at("k"));
    scheme->paper_space = {
        "O(U^(2/3) (n/k + lg(n/k+k) + k))",
        std::pow(sizes.m, 2.0 / 3) * (sizes.n / k + std::log2(sizes.n / k + k) + k)};
    scheme->paper_probes = {"1 + ceil(lg(floor(n/k)+k))",
                            1 + std::ceil(std::log2(std::floor(sizes.n / k) + k))};
    return scheme;
  };
  return {.name = "superblocks-k",
          .source = "Radhakrishnan, Raman and Rao, Corollary 1",
          .summary = "ranks for the superblocks with k or more elements",
          .is_explicit = true,
          .parameters = {{.name = "k",
                          .preset = 3,
                          .least = 1,
                          .most = limits::kConstructionCapacity,
                          .meaning = "the elements that make a superblock heavy"}},
          .build = build};
}

Entry superblocks_tuned() {
  const auto build = [](const Request& request) -> Built {
    const Sizes sizes(request);
    const double lg_n = Sizes::lg(sizes.n);
    const double block = std::ceil(std::cbrt(sizes.m * lg_n * lg_n / sizes.n));
    const double superblock = std::cbrt(sizes.m * sizes.m * lg_n / std::sqrt(sizes.n));
    Built scheme = std::make_unique<Superblocks>(request, static_cast<Int>(block),
                                                 static_cast<Int>(std::ceil(superblock / block)),
                                                 ceil_root(request.capacity, 2));
    scheme->paper_space = {"O(U^(2/3) (n lg n)^(1/3))",
                           std::cbrt(sizes.m * sizes.m * sizes.n * lg_n)};
    scheme->paper_probes = {"2 + ceil(lg(n)/2)", 2 + std::ceil(std::log2(sizes.n) / 2)};
    return scheme;
  };
  return {.name = "superblocks-tuned",
          .source = "Radhakrishnan, Raman and Rao, Corollary 2",
          .summary = "the same with k = ceil(sqrt n) and tuned block sizes",
          .is_explicit = true,
          .build = build};
}

}  // namespace bpds::constructions
