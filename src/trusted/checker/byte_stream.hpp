#pragma once

#include <cstdint>
#include <cstdio>
#include <string>
#include <string_view>

#include "trusted/formats/byte_source.hpp"

namespace bpds::checker {

/// Reads evidence front to back, without holding it. Evidence that ends too soon is wrong, and
/// throws InvalidEvidence. Text that is no number was not understood, and throws InputError.
class ByteStream {
 public:
  ByteStream(formats::ByteSource source, std::string name);
  ByteStream(const ByteStream&) = delete;
  ByteStream& operator=(const ByteStream&) = delete;

  /// A formula or a proof, which may be compressed and in any encoding of text. `file` stays open
  /// for as long as the stream is used.
  static ByteStream of_text(std::FILE* file, const std::string& name);

  [[nodiscard]] const std::string& name() const { return name_; }
  /// The first few thousand bytes, which show the file's format.
  [[nodiscard]] const std::string& head() const { return head_; }
  [[nodiscard]] std::int64_t offset() const { return offset_; }
  [[nodiscard]] bool at_end() const { return unread_.empty(); }
  [[nodiscard]] int peek() const { return at_end() ? EOF : static_cast<unsigned char>(unread_[0]); }
  int take() {
    if (at_end()) return EOF;
    const int byte = peek();
    ++offset_;
    unread_.remove_prefix(1);
    if (unread_.empty()) unread_ = source_();
    return byte;
  }

  /// Passes over white space, and over comment lines that start with "c".
  void skip_blanks();
  /// A decimal integer, after any blanks.
  std::int64_t read_integer();
  /// An unsigned number in groups of seven bits, lowest first, of at most `most_bytes` <= 9.
  std::int64_t read_varint(int most_bytes, const char* if_cut_short) {
    std::int64_t value = 0;
    for (int shift = 0; shift < 7 * most_bytes; shift += 7) {
      if (at_end()) fail_at_byte(if_cut_short);
      const int byte = take();
      value |= static_cast<std::int64_t>(byte & 127) << shift;
      if (byte < 128) return value;
    }
    fail_at_byte("a number is too large");
  }

  [[nodiscard]] std::string at_line(const std::string& problem) const;
  [[noreturn]] void fail_at_line(const std::string& problem) const;
  [[noreturn]] void fail_at_byte(const std::string& problem) const;

 private:
  formats::ByteSource source_;
  std::string name_;
  std::string_view unread_;
  std::string head_;
  std::int64_t offset_ = 0;
  std::int64_t line_ = 1;
};

}  // namespace bpds::checker
