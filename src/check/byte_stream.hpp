#pragma once

#include <cstdint>
#include <cstdio>
#include <string>
#include <utility>

namespace bpds::check {

/// Reads evidence front to back, without holding it. Failures throw InvalidEvidence.
class ByteStream {
 public:
  /// `file` stays open for as long as the stream is used.
  ByteStream(std::FILE* file, std::string name)
      : file_(file), name_(std::move(name)), next_(getc_unlocked(file)) {}

  [[nodiscard]] std::int64_t offset() const { return offset_; }
  [[nodiscard]] int peek() const { return next_; }
  [[nodiscard]] bool at_end() const { return next_ == EOF; }
  int take() {
    ++offset_;
    if (next_ == '\n') ++line_;
    return std::exchange(next_, getc_unlocked(file_));
  }

  /// Passes over white space, and over comment lines that start with "c".
  void skip_blanks();
  /// A decimal integer, after any blanks.
  std::int64_t read_integer();
  /// An unsigned number in groups of seven bits, lowest first, of at most five bytes.
  std::int64_t read_varint();

  [[noreturn]] void fail_at_line(const std::string& problem) const;
  [[noreturn]] void fail_at_byte(const std::string& problem) const;

 private:
  std::FILE* file_;
  std::string name_;
  int next_;
  std::int64_t offset_ = 0;
  std::int64_t line_ = 1;
};

}  // namespace bpds::check
