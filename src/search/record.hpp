#pragma once

#include <cstdint>
#include <list>
#include <mutex>
#include <string>
#include <vector>

#include "core/files.hpp"
#include "search/relabelling.hpp"

namespace bpds::search {

/// The file that records a search (docs/certificates.md). Threads write its parts in any order,
/// and each part goes to disk as soon as those before it are complete.
class Record {
 public:
  explicit Record(const std::filesystem::path& path);
  void commit() { file_.commit(); }

 private:
  friend class Pen;
  struct Part {
    std::string bytes;
    bool complete = false;
  };

  std::mutex mutex_;
  std::list<Part> parts_;
  AtomicFile file_;
};

/// Writes one part of a Record. Without a record, it writes nothing.
class Pen {
 public:
  /// Starts a part at the end of `record`, for a search over `space` bits.
  Pen(Record* record, int space);

  void branch(std::uint64_t candidate) { put(candidate * 3 + 1); }
  /// A branch whose node closes without a further step.
  void leaf(std::uint64_t candidate) { put(candidate * 3 + 2); }
  void close() { put(0); }
  void symmetry(const Relabelling& relabelling) { put(3, relabelling); }
  void image(int level, const Relabelling& relabelling) {
    put(3 * (std::uint64_t{2} + level), relabelling);
  }

  /// Pens for `count` parts that follow what is written so far. This pen goes on after them.
  std::vector<Pen> fork(std::size_t count);
  void finish() { flush(true); }

 private:
  using PartIterator = std::list<Record::Part>::iterator;
  static constexpr std::size_t kBufferBytes = 1 << 16;

  Pen(Record* record, int space, PartIterator part) : record_(record), space_(space), part_(part) {}

  void put(std::uint64_t number) {
    if (record_ == nullptr) return;
    for (; number >= 128; number >>= 7) buffer_ += static_cast<char>(number | 128);
    buffer_ += static_cast<char>(number);
    if (buffer_.size() >= kBufferBytes) flush(false);
  }
  void put(std::uint64_t number, const Relabelling& relabelling);
  void flush(bool complete);

  Record* record_;
  int space_;
  PartIterator part_;
  std::string buffer_;
};

}  // namespace bpds::search
