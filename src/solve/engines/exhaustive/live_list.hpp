#pragma once

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <span>
#include <vector>

#include "solve/engines/exhaustive/kernels.hpp"

namespace bpds::exhaustive {

/// The candidates that may still join a partial scheme, each with the bits that it reads, in the
/// order in which they are tried. Its storage never shrinks, and has a vector to spare for the
/// kernels.
class LiveList {
 public:
  /// Where up to `most` candidates can be written, before set_size.
  Word* reserve(std::size_t most) {
    if (storage_.size() < most + kMostLanes) storage_.resize(most + kMostLanes);
    return storage_.data();
  }
  void set_size(std::size_t size) {
    assert(size <= storage_.size());
    size_ = size;
  }
  void assign(std::span<const Word> ids) {
    std::ranges::copy(ids, reserve(ids.size()));
    size_ = ids.size();
  }

  template <typename Predicate>
  void keep_if(Predicate keeps) {
    std::size_t kept = 0;
    for (const Word id : ids()) {
      storage_[kept] = id;
      kept += keeps(id) ? 1 : 0;
    }
    size_ = kept;
  }

  /// Lets each candidate know where it now stands.
  void number_positions() {
    assert(size_ <= kMostPositions);
    for (std::size_t position = 0, size = size_; position < size; ++position)
      storage_[position] = at_position(storage_[position], position);
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::span<const Word> ids() const { return {storage_.data(), size_}; }

 private:
  std::vector<Word> storage_;
  std::size_t size_ = 0;
};

}  // namespace bpds::exhaustive
