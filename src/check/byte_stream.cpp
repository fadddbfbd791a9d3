#include "check/byte_stream.hpp"

#include <fmt/core.h>
#include <fmt/format.h>

#include "core/errors.hpp"

namespace bpds::check {
namespace {

bool is_space(int byte) { return byte == ' ' || byte == '\n' || byte == '\r' || byte == '\t'; }
bool is_digit(int byte) { return byte >= '0' && byte <= '9'; }

}  // namespace

void ByteStream::skip_blanks() {
  for (bool in_comment = false; !at_end(); take()) {
    in_comment = next_ == 'c' || (in_comment && next_ != '\n');
    if (!in_comment && !is_space(next_)) return;
  }
}

std::int64_t ByteStream::read_integer() {
  constexpr int kMostDigits = 18;
  skip_blanks();
  if (at_end()) fail_at_line("the file ends in the middle of a line");
  const bool negative = next_ == '-';
  if (negative) take();
  std::int64_t value = 0;
  int digits = 0;
  for (; is_digit(next_); ++digits) {
    if (digits == kMostDigits) fail_at_line("a number is too large");
    value = 10 * value + (take() - '0');
  }
  if (digits == 0 || !(at_end() || is_space(next_)))
    fail_at_line("expected a number in plain text");
  return negative ? -value : value;
}

std::int64_t ByteStream::read_varint() {
  std::int64_t value = 0;
  for (int shift = 0; shift < 35; shift += 7) {
    if (at_end()) fail_at_byte("the record ends before the search does");
    const int byte = take();
    value |= static_cast<std::int64_t>(byte & 127) << shift;
    if (byte < 128) return value;
  }
  fail_at_byte("a number is too large");
}

void ByteStream::fail_at_line(const std::string& problem) const {
  throw InvalidEvidence(fmt::format("{}:{}: {}", name_, line_, problem));
}

void ByteStream::fail_at_byte(const std::string& problem) const {
  throw InvalidEvidence(fmt::format("{}, byte {}: {}", name_, offset_, problem));
}

}  // namespace bpds::check
