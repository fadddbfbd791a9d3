#include "engines/exhaustive/live_list.hpp"

#include <algorithm>
#include <new>

namespace bpds::exhaustive {

void LiveList::reset(std::size_t most, int words) {
  size_ = 0;
  const int columns = 1 + (words <= kMostCopiedWords ? words : 0);
  if (columns == columns_ && most + kSlack <= stride_) return;
  columns_ = columns;
  // An odd number of cache lines keeps the columns out of each other's cache sets.
  stride_ = ((most + kSlack + 7) / 8 | 1) * 8;
  storage_ = hwy::AllocateAligned<Word>(stride_ * columns_);
  if (!storage_) throw std::bad_alloc();
  std::fill_n(storage_.get(), stride_ * columns_, 0);
}

void LiveList::assign(std::span<const Word> ids, const Candidates& candidates) {
  reset(ids.size(), candidates.words());
  for (const Word id : ids) {
    column(0)[size_] = id;
    for (int index = 1; index < columns_; ++index)
      column(index)[size_] = candidates.table(id)[index - 1];
    ++size_;
  }
}

}  // namespace bpds::exhaustive
