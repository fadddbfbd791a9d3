#include "search/record.hpp"

namespace bpds::search {

Record::Record(const std::filesystem::path& path) : file_(path) {}

Pen::Pen(Record* record, int space) : record_(record), space_(space) {
  if (record_ == nullptr) return;
  const std::scoped_lock lock(record_->mutex_);
  part_ = record_->parts_.emplace(record_->parts_.end());
}

void Pen::put(std::uint64_t number, const Relabelling& relabelling) {
  if (record_ == nullptr) return;
  put(number);
  buffer_.append(relabelling.literal.begin(), relabelling.literal.begin() + space_);
}

std::vector<Pen> Pen::fork(std::size_t count) {
  if (record_ == nullptr) return {count, *this};
  std::vector<Pen> pens;
  PartIterator rest;
  {
    const std::scoped_lock lock(record_->mutex_);
    auto& parts = record_->parts_;
    rest = parts.emplace(std::next(part_));
    while (pens.size() < count) pens.push_back({record_, space_, parts.emplace(rest)});
  }
  finish();
  part_ = rest;
  return pens;
}

void Pen::flush(bool complete) {
  if (record_ == nullptr) return;
  const std::scoped_lock lock(record_->mutex_);
  part_->bytes += buffer_;
  part_->complete = complete;
  buffer_ = std::string();
  for (auto& parts = record_->parts_; !parts.empty(); parts.pop_front()) {
    record_->file_.write(parts.front().bytes);
    parts.front().bytes.clear();
    if (!parts.front().complete) break;
  }
}

}  // namespace bpds::search
