// Counts the sets with no memory on truth tables. For each k it first marks the memories that
// exactly k queries accept. A set of k elements has a memory when its queries all accept one of
// those.
#include <algorithm>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "solve/engines/exhaustive/candidates.hpp"
#include "solve/engines/symmetric/cost.hpp"

namespace bpds::symmetric {
namespace {

using Word = std::uint64_t;

/// A memory decodes to a set of k elements when their queries accept it, and exactly k queries do.
/// `kWords` is the length of a table, or 0 if that is known only at run time.
template <int kWords>
class TableCost : public Cost {
 public:
  explicit TableCost(const Problem& problem)
      : capacity_(problem.capacity),
        words_(exhaustive::table_words(problem.space)),
        bits_(problem.space, Code(words_)),
        by_count_((capacity_ + 1) * words_),
        prefixes_((capacity_ + 1) * words_) {
    // With fewer than six bits a word repeats the table, which does no harm.
    for (std::size_t memory = 0; memory < 64 * words_; ++memory) {
      for (int bit = 0; bit < problem.space; ++bit)
        bits_[bit][memory / 64] |= (memory >> bit & 1) << memory % 64;
    }
  }

  void encode(const Query& query, const Permutation& bits, Code& code) override {
    const std::size_t names = Query::kFirstNode + query.nodes.size();
    if (subtrees_.size() < names * words()) {
      subtrees_.resize(names * words());
      std::fill_n(&subtrees_[Query::kTrue * words()], words(), ~Word{0});
    }
    Word* __restrict out = &subtrees_[Query::kFirstNode * words()];
    for (const Query::Node& node : query.nodes) {
      const Word* bit = bits_[bits[node.probe]].data();
      const Word* zero = &subtrees_[node.zero * words()];
      const Word* one = &subtrees_[node.one * words()];
      for (std::size_t word = 0; word < words(); ++word)
        out[word] = (zero[word] & ~bit[word]) | (one[word] & bit[word]);
      out += words();
    }
    code.resize(words());
    std::copy_n(&subtrees_[query.root * words()], words(), code.data());
  }

  int failures(std::span<const Code> queries, std::span<const int> leaders, int bound) override {
    queries_ = queries;
    count_accepting();
    failures_ = 0;
    for (int size = 1; size <= capacity_; ++size) {
      for (const int leader : leaders) {
        add_member(&by_count_[size * words()], leader, size - 1);
        if (failures_ > bound) return failures_;
      }
    }
    return failures_;
  }

 private:
  [[nodiscard]] std::size_t words() const { return kWords != 0 ? kWords : words_; }

  void count_accepting() {
    std::ranges::fill(by_count_, 0);
    std::fill_n(by_count_.begin(), words(), ~Word{0});
    for (const Code& code : queries_) {
      const Word* table = code.data();
      for (int count = capacity_; count > 0; --count) {
        Word* __restrict exactly = &by_count_[count * words()];
        const Word* fewer = &by_count_[(count - 1) * words()];
        for (std::size_t word = 0; word < words(); ++word)
          exactly[word] = (exactly[word] & ~table[word]) | (fewer[word] & table[word]);
      }
      Word* __restrict none = by_count_.data();
      for (std::size_t word = 0; word < words(); ++word) none[word] &= ~table[word];
    }
  }

  [[nodiscard]] bool meets(const Word* memories, const Word* table) const {
    constexpr std::size_t kChunk = kWords != 0 ? kWords : 16;
    for (std::size_t first = 0; first < words(); first += kChunk) {
      Word common = 0;
      for (std::size_t word = first; word < first + kChunk; ++word)
        common |= memories[word] & table[word];
      if (common != 0) return true;
    }
    return false;
  }

  void add_member(const Word* memories, std::size_t element, int missing) {
    const Word* table = queries_[element].data();
    if (missing == 0) {
      failures_ += meets(memories, table) ? 0 : 1;
      return;
    }
    Word* __restrict narrowed = &prefixes_[missing * words()];
    for (std::size_t word = 0; word < words(); ++word)
      narrowed[word] = memories[word] & table[word];
    for (std::size_t next = element + 1; next < queries_.size(); ++next) {
      if (missing > 1) {
        add_member(narrowed, next, missing - 1);
      } else {
        failures_ += meets(narrowed, queries_[next].data()) ? 0 : 1;
      }
    }
  }

  int capacity_;
  std::size_t words_;
  std::vector<Code> bits_;
  /// For each count up to the capacity, the memories that exactly so many queries accept.
  Code by_count_;
  Code prefixes_;
  Code subtrees_;
  std::span<const Code> queries_;
  int failures_ = 0;
};

}  // namespace

std::unique_ptr<Cost> table_cost(const Problem& problem) {
  if (problem.space <= 6) return std::make_unique<TableCost<1>>(problem);
  if (problem.space == 7) return std::make_unique<TableCost<2>>(problem);
  if (problem.space == 8) return std::make_unique<TableCost<4>>(problem);
  if (problem.space == 9) return std::make_unique<TableCost<8>>(problem);
  return std::make_unique<TableCost<0>>(problem);
}

}  // namespace bpds::symmetric
