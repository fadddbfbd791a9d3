#pragma once

#include <functional>
#include <map>
#include <utility>

#include "support/util/integers.hpp"
#include "trusted/problem/query.hpp"

namespace bpds {

/// A memory kept as its runs of ones, so that it can have billions of bits. It starts as all zeros.
class SparseMemory {
 public:
  SparseMemory() = default;
  explicit SparseMemory(const Memory& memory);
  /// A memory with too many runs to list. It can only be read bit by bit.
  explicit SparseMemory(std::function<bool(Int)> rule) : rule_(std::move(rule)) {}

  [[nodiscard]] bool bit(Int address) const;
  /// Sets the bits first..end-1.
  void fill(Int first, Int end, bool value);
  void set(Int address, bool value = true) { fill(address, address + 1, value); }
  /// The lowest bit goes first.
  void write(Int first, int width, Int value);

  /// From the first address of each maximal run to the address after it. Throws TooLarge for a
  /// rule.
  [[nodiscard]] const std::map<Int, Int>& runs() const;
  [[nodiscard]] Memory dense(Int space) const;

 private:
  std::map<Int, Int> runs_;
  std::function<bool(Int)> rule_;
};

}  // namespace bpds
