// Counts the sets with no memory where truth tables would be too long. Each path of a tree that
// ends in the wrong answer is a clause, and a small DPLL search looks for a memory that avoids them
// all.
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "solve/engines/symmetric/cost.hpp"

namespace bpds::symmetric {
namespace {

using Word = std::uint64_t;

/// A memory that takes more decisions than this counts as missing, which can only hide a scheme.
constexpr int kMostDecisions = 200;

/// A query is the paths of its tree, three words each: the bits read, their values, and the answer.
/// A memory must avoid every path with a wrong answer.
class ClauseCost : public Cost {
 public:
  explicit ClauseCost(const Problem& problem) : capacity_(problem.capacity) {}

  void encode(const Query& query, const Permutation& bits, Code& code) override {
    code.clear();
    add_paths(query, query.root, bits, {}, code);
  }

  int failures(std::span<const Code> queries, std::span<const int> leaders, int bound) override {
    queries_ = queries;
    bound_ = bound;
    failures_ = 0;
    members_.assign(queries.size(), 0);
    for (int size = 1; size <= capacity_; ++size) {
      for (const int leader : leaders) add_member(leader, size - 1);
    }
    return failures_;
  }

 private:
  struct Bits {
    Word known = 0;
    Word ones = 0;
  };

  static void add_paths(const Query& query, int name, const Permutation& bits, Bits path,
                        Code& code) {
    if (name < Query::kFirstNode) {
      code.insert(code.end(), {path.known, path.ones, static_cast<Word>(name)});
      return;
    }
    const Query::Node& node = query.node(name);
    const Word bit = Word{1} << bits[node.probe];
    if (node.zero == node.one) return add_paths(query, node.zero, bits, path, code);
    if ((path.ones & bit) == 0)
      add_paths(query, node.zero, bits, {path.known | bit, path.ones}, code);
    if ((path.known & ~path.ones & bit) == 0)
      add_paths(query, node.one, bits, {path.known | bit, path.ones | bit}, code);
  }

  void add_member(std::size_t element, int missing) {
    if (failures_ > bound_) return;
    members_[element] = 1;
    if (missing == 0) failures_ += has_memory() ? 0 : 1;
    for (std::size_t next = element + 1; missing > 0 && next < queries_.size(); ++next)
      add_member(next, missing - 1);
    members_[element] = 0;
  }

  bool has_memory() {
    avoided_.clear();
    for (std::size_t element = 0; element < queries_.size(); ++element) {
      const Code& code = queries_[element];
      for (std::size_t at = 0; at < code.size(); at += 3) {
        if (code[at + 2] != members_[element]) avoided_.push_back({code[at], code[at + 1]});
      }
    }
    decisions_ = 0;
    return extends({});
  }

  /// Unknown bits count as zeros. While that follows a path, one of its unknown bits must be set.
  bool extends(Bits memory) {
    for (bool changed = true; changed;) {
      changed = false;
      Word choices = 0;
      for (const Bits& path : avoided_) {
        if (((memory.ones ^ path.ones) & path.known & memory.known) != 0) continue;
        const Word open = path.known & ~memory.known;
        if (open == 0) return false;
        if ((open & (open - 1)) == 0) {
          memory = {memory.known | open, memory.ones | (open & ~path.ones)};
          changed = true;
        } else if ((open & path.ones) == 0) {
          choices = open;
        }
      }
      if (changed || choices == 0) continue;
      const Word bit = choices & -choices;
      if (++decisions_ > kMostDecisions) return false;
      memory.known |= bit;
      if (extends({memory.known, memory.ones | bit})) return true;
      changed = true;
    }
    return true;
  }

  int capacity_;
  std::span<const Code> queries_;
  std::vector<Word> members_;
  std::vector<Bits> avoided_;
  int bound_ = 0;
  int failures_ = 0;
  int decisions_ = 0;
};

}  // namespace

std::unique_ptr<Cost> clause_cost(const Problem& problem) {
  return std::make_unique<ClauseCost>(problem);
}

}  // namespace bpds::symmetric
