#include "schemes/program/sparse_memory.hpp"

#include <algorithm>
#include <map>
#include <string>

#include "support/problem/listing.hpp"
#include "support/util/limits.hpp"
#include "trusted/util/errors.hpp"

namespace bpds {

SparseMemory::SparseMemory(const Memory& memory) {
  for (Int address = 0; address < std::ssize(memory); ++address) {
    if (memory[address]) set(address);
  }
}

const std::map<Int, Int>& SparseMemory::runs() const {
  if (rule_)
    throw TooLarge("the memory may have more runs of ones than the limit of " +
                   std::to_string(limits::kMemoryRuns) +
                   "; 'query --stored' needs no list of them");
  return runs_;
}

bool SparseMemory::bit(Int address) const {
  if (rule_) return rule_(address);
  const auto after = runs_.upper_bound(address);
  return after != runs_.begin() && std::prev(after)->second > address;
}

void SparseMemory::fill(Int first, Int end, bool value) {
  if (first >= end) return;
  // Take out every run that touches the range, and put back the whole or its two ends.
  Int low = first;
  Int high = end;
  for (auto after = runs_.upper_bound(end);
       after != runs_.begin() && std::prev(after)->second >= first;) {
    low = std::min(low, std::prev(after)->first);
    high = std::max(high, std::prev(after)->second);
    runs_.erase(std::prev(after));
  }
  if (value) runs_[low] = high;
  if (!value && low < first) runs_[low] = first;
  if (!value && end < high) runs_[end] = high;
}

void SparseMemory::write(Int first, int width, Int value) {
  for (int place = 0; place < width; ++place) set(first + place, (value >> place & 1) != 0);
}

Memory SparseMemory::dense(Int space) const {
  Memory memory(space);
  for (const auto& [first, end] : runs())
    std::fill(memory.begin() + first, memory.begin() + end, true);
  return memory;
}

}  // namespace bpds
