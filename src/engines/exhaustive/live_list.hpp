#pragma once

#include <cassert>
#include <cstddef>
#include <span>

#include <hwy/aligned_allocator.h>

#include "engines/exhaustive/candidates.hpp"

namespace bpds::exhaustive {

/// The candidates that may still join a partial family, in the order in which they are tried.
///
/// Short truth tables are copied in, one column for each word, so that one vector instruction
/// serves several candidates. Long tables fill vectors by themselves and stay in Candidates.
class LiveList {
 public:
  static constexpr int kMostCopiedWords = 16;
  /// Vector loads and stores may run this many entries past the end of a column.
  static constexpr std::size_t kSlack = 32;

  /// Empties the list, and makes room for `most` candidates with tables of `words` words.
  void reset(std::size_t most, int words);
  void assign(std::span<const Word> ids, const Candidates& candidates);

  template <typename Predicate>
  void keep_if(Predicate keeps) {
    std::size_t kept = 0;
    for (std::size_t at = 0; at < size_; ++at) {
      if (!keeps(column(0)[at])) continue;
      for (int index = 0; index < columns_; ++index) column(index)[kept] = column(index)[at];
      ++kept;
    }
    size_ = kept;
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  void set_size(std::size_t size) {
    assert(size <= stride_);
    size_ = size;
  }
  [[nodiscard]] std::span<const Word> ids() const { return {column(0), size_}; }

  /// Column 0 holds the candidates' numbers, and column 1 + w holds word w of their tables.
  [[nodiscard]] const Word* column(int index) const { return storage_.get() + index * stride_; }
  [[nodiscard]] Word* column(int index) { return storage_.get() + index * stride_; }
  [[nodiscard]] std::size_t stride() const { return stride_; }

 private:
  hwy::AlignedFreeUniquePtr<Word[]> storage_;  // NOLINT(modernize-avoid-c-arrays)
  std::size_t stride_ = 0;
  std::size_t size_ = 0;
  int columns_ = 0;
};

}  // namespace bpds::exhaustive
