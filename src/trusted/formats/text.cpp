// Reads a text file as UTF-8, whatever encoding and line ends it was saved with.
#include "trusted/formats/text.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

#include <fmt/format.h>

#include "trusted/util/errors.hpp"
#include "trusted/util/files.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::formats {
namespace {

void append_utf8(std::string& text, std::uint32_t code) {
  if (code < 0x80) {
    text += static_cast<char>(code);
    return;
  }
  const int tail = 1 + (code >= 0x800 ? 1 : 0) + (code >= 0x10000 ? 1 : 0);
  text += static_cast<char>(0xff80 >> tail | code >> (6 * tail));
  for (int byte = tail - 1; byte >= 0; --byte)
    text += static_cast<char>(0x80 | (code >> (6 * byte) & 0x3f));
}

std::string from_utf16(std::string_view bytes, bool big_endian, const std::string& source) {
  if (bytes.size() % 2 != 0)
    throw InputError(source + ": the UTF-16 text ends in half a character");
  const auto unit = [&](std::size_t at) -> std::uint32_t {
    return static_cast<unsigned char>(bytes[at + (big_endian ? 0 : 1)]) << 8 |
           static_cast<unsigned char>(bytes[at + (big_endian ? 1 : 0)]);
  };
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); at += 2) {
    std::uint32_t code = unit(at);
    if (code >> 10 == 0x36 && at + 2 < bytes.size() && unit(at + 2) >> 10 == 0x37) {
      code = 0x10000 + ((code & 0x3ff) << 10 | (unit(at += 2) & 0x3ff));
    }
    append_utf8(text, code);
  }
  return text;
}

/// Whether the first byte of each unit is the high one, if `bytes` starts as UTF-16 does.
std::optional<bool> utf16_is_big_endian(std::string_view bytes) {
  if (bytes.size() < 2) return std::nullopt;
  if (bytes.starts_with("\xfe\xff") || (bytes[0] == 0 && bytes[1] != 0)) return true;
  if (bytes.starts_with("\xff\xfe") || (bytes[0] != 0 && bytes[1] == 0)) return false;
  return std::nullopt;
}

/// The length of the UTF-8 character that starts `bytes`, or 0 if none does.
std::size_t utf8_length(std::string_view bytes) {
  const auto length =
      static_cast<std::size_t>(std::countl_one(static_cast<unsigned char>(bytes[0])));
  if (length == 0) return 1;
  if (length == 1 || length > 4 || length > bytes.size()) return 0;
  const auto continues = [](char byte) { return (byte & 0xc0) == 0x80; };
  return std::ranges::all_of(bytes.substr(1, length - 1), continues) ? length : 0;
}

/// Bytes that are no UTF-8 are taken as Latin-1.
std::string clean(std::string_view bytes) {
  std::string text;
  text.reserve(bytes.size());
  while (!bytes.empty()) {
    const std::size_t length = utf8_length(bytes);
    if (length == 0) {
      append_utf8(text, static_cast<unsigned char>(bytes[0]));
    } else if (bytes[0] != '\r') {
      text += bytes.substr(0, length);
    } else if (!bytes.starts_with("\r\n")) {
      text += '\n';
    }
    bytes.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return text;
}

}  // namespace

std::string decode_text(std::string bytes, const std::string& source) {
  if (const auto big_endian = utf16_is_big_endian(bytes))
    bytes = from_utf16(bytes, *big_endian, source);
  if (bytes.starts_with("\xef\xbb\xbf")) bytes.erase(0, 3);
  if (const auto zero = bytes.find('\0'); zero != std::string::npos) {
    throw InputError(
        fmt::format("{}:{}: this is a zero byte; is the file text, in UTF-8 or UTF-16?", source,
                    1 + std::ranges::count(std::string_view(bytes).substr(0, zero), '\n')));
  }
  const auto is_clean = [](char byte) { return byte != '\r' && (byte & 0x80) == 0; };
  if (std::ranges::all_of(bytes, is_clean)) return bytes;
  return clean(bytes);
}

ByteSource narrowed(ByteSource source) {
  return [source = std::move(source), is_first = true, big_endian = std::optional<bool>(),
          text = std::string()]() mutable {
    std::string_view block = source();
    if (std::exchange(is_first, false)) {
      // A binary proof starts with one of these letters, and may go on with a zero byte.
      if (block.find_first_of("ado") != 0) big_endian = utf16_is_big_endian(block);
      for (const std::string_view mark : {"\xef\xbb\xbf", "\xfe\xff", "\xff\xfe"}) {
        if (block.starts_with(mark)) block.remove_prefix(mark.size());
      }
    }
    if (!big_endian) return block;
    text.clear();
    for (std::size_t at = 0; at + 1 < block.size(); at += 2)
      text += block[at + (*big_endian ? 0 : 1)] == 0 ? block[at + (*big_endian ? 1 : 0)] : '?';
    return std::string_view(text);
  };
}

std::string lower_case(std::string text) {
  for (char& each : text)
    each = each >= 'A' && each <= 'Z' ? static_cast<char>(each - 'A' + 'a') : each;
  return text;
}

std::string read_text(const std::filesystem::path& path) {
  const FileHandle opened = open_input(path);
  const auto require_fits = [&](std::uintmax_t size) {
    if (size <= limits::kTextFileBytes) return;
    throw Unsupported(fmt::format("{}: the file is larger than the limit of {} MB", path.string(),
                                  limits::kTextFileBytes >> 20));
  };
  std::string bytes;
  std::error_code unknown_size;
  if (const auto size = std::filesystem::file_size(path, unknown_size); !unknown_size) {
    require_fits(size);
    bytes.reserve(size);
  }
  const ByteSource source = unpacked_bytes(opened.get(), path.string());
  for (std::string_view block = source(); !block.empty(); block = source()) {
    require_fits(bytes.size() + block.size());
    bytes += block;
  }
  return decode_text(std::move(bytes), path.string());
}

}  // namespace bpds::formats
