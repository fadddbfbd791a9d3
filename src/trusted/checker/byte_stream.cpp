#include "trusted/checker/byte_stream.hpp"

#include <cstdint>
#include <cstdio>
#include <string>
#include <utility>

#include <fmt/format.h>

#include "trusted/formats/text.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::checker {
namespace {

bool is_space(int byte) { return byte == ' ' || byte == '\n' || byte == '\r' || byte == '\t'; }
bool is_digit(int byte) { return byte >= '0' && byte <= '9'; }

}  // namespace

ByteStream::ByteStream(formats::ByteSource source, std::string name)
    : source_(std::move(source)),
      name_(std::move(name)),
      unread_(source_()),
      head_(unread_.substr(0, 1 << 14)) {}

ByteStream ByteStream::of_text(std::FILE* file, const std::string& name) {
  return {formats::narrowed(formats::unpacked_bytes(file, name)), name};
}

void ByteStream::skip_blanks() {
  for (bool in_comment = false; in_comment ? !at_end() : is_space(peek()) || peek() == 'c';) {
    const int byte = take();
    const bool ends_line = byte == '\n' || (byte == '\r' && peek() != '\n');
    line_ += ends_line ? 1 : 0;
    in_comment = byte == 'c' || (in_comment && !ends_line);
  }
}

std::int64_t ByteStream::read_integer() {
  constexpr int kMostDigits = 18;
  skip_blanks();
  const bool negative = peek() == '-';
  if (negative) take();
  if (at_end()) fail_at_line("the file ends in the middle of a line");
  std::int64_t value = 0;
  int digits = 0;
  for (; is_digit(peek()); ++digits) {
    if (digits == kMostDigits) throw InputError(at_line("a number is too large"));
    value = 10 * value + (take() - '0');
  }
  if (digits == 0 || !(at_end() || is_space(peek())))
    throw InputError(at_line("expected a number"));
  return negative ? -value : value;
}

std::string ByteStream::at_line(const std::string& problem) const {
  return fmt::format("{}:{}: {}", name_, line_, problem);
}

void ByteStream::fail_at_line(const std::string& problem) const {
  throw InvalidEvidence(at_line(problem));
}

void ByteStream::fail_at_byte(const std::string& problem) const {
  throw InvalidEvidence(fmt::format("{}, byte {}: {}", name_, offset_, problem));
}

}  // namespace bpds::checker
