// Finds a set's memory by repairing that of the empty set. A member's query is led to yes along
// some path, which may flip bits; the other readers of those bits are then repaired in turn. Bits
// on the paths taken are fixed, so a repaired query stays right. Failure shows nothing, and goes to
// SAT.
#include "support/backends/memory_finder.hpp"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

namespace bpds::backends {
namespace {

/// This also bounds the depth of the recursion.
constexpr int kRepairSteps = 2000;

}  // namespace

MemoryFinder::MemoryFinder(const Queries& queries, int space, StopToken stop)
    : queries_(queries),
      stop_(std::move(stop)),
      readers_(space),
      memory_(space),
      fixed_(space),
      wanted_(queries.size()) {
  for (int element = 0; element < std::ssize(queries); ++element) {
    for (const int address : queries[element].support()) readers_[address].push_back(element);
  }
  const bool zeros_serve =
      std::ranges::none_of(queries, [&](const Query& query) { return query.answer(memory_); });
  if (auto empty = zeros_serve ? memory_ : sat().find({})) {
    memory_ = std::move(*empty);
    stores_empty_set_ = true;
  }
}

MemorySat& MemoryFinder::sat() {
  if (!sat_) sat_.emplace(queries_, static_cast<int>(memory_.size()), stop_);
  return *sat_;
}

std::optional<Memory> MemoryFinder::find(const Set& set) {
  const auto changes = find_changes(set);
  if (!changes) return std::nullopt;
  Memory memory = memory_;
  for (const int address : *changes) memory[address].flip();
  return memory;
}

std::vector<int> MemoryFinder::changes_to(Memory memory, const Set& set) const {
  const auto is_right = [&](int element) {
    return queries_[element].answer(memory) == std::ranges::binary_search(set, element);
  };
  std::vector<int> changes;
  for (int address = 0; address < std::ssize(memory); ++address) {
    if (memory[address] == memory_[address]) continue;
    memory[address].flip();
    if (std::ranges::all_of(readers_[address], is_right)) continue;
    memory[address].flip();
    changes.push_back(address);
  }
  return changes;
}

std::optional<std::vector<int>> MemoryFinder::find_changes(const Set& set) {
  stop_.throw_if_requested();
  pending_ = set;
  steps_left_ = kRepairSteps;
  for (const int element : set) wanted_[element] = 1;
  const bool repaired = stores_empty_set_ && repair(0);
  for (const int element : set) wanted_[element] = 0;
  if (repaired) return found_;
  auto memory = sat().find(set);
  return memory ? std::optional(changes_to(std::move(*memory), set)) : std::nullopt;
}

bool MemoryFinder::repair(std::size_t next) {
  for (; next < pending_.size(); ++next) {
    const int element = pending_[next];
    if (queries_[element].answer(memory_) != (wanted_[element] != 0))
      return descend(element, queries_[element].root, next + 1);
  }
  found_ = flipped_;
  return true;
}

bool MemoryFinder::descend(int element, int name, std::size_t next) {
  if (name < Query::kFirstNode) return name == wanted_[element] && repair(next);
  if (--steps_left_ < 0) return false;
  const Query::Node& node = queries_[element].node(name);
  const auto follow = [&] {
    return descend(element, memory_[node.probe] ? node.one : node.zero, next);
  };
  if (fixed_[node.probe] != 0) return follow();
  fixed_[node.probe] = 1;
  bool repaired = follow();
  if (!repaired) {
    const std::size_t pending = pending_.size();
    memory_[node.probe].flip();
    flipped_.push_back(node.probe);
    pending_.insert(pending_.end(), readers_[node.probe].begin(), readers_[node.probe].end());
    repaired = follow();
    pending_.resize(pending);
    flipped_.pop_back();
    memory_[node.probe].flip();
  }
  fixed_[node.probe] = 0;
  return repaired;
}

}  // namespace bpds::backends
