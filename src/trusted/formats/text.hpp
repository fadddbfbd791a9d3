#pragma once

#include <filesystem>
#include <string>

#include "trusted/formats/byte_source.hpp"

namespace bpds::formats {

/// Text as UTF-8 with plain line feeds, from UTF-8, UTF-16 or Latin-1, with or without a byte-order
/// mark. Throws InputError, naming `source`, for bytes that are no text.
std::string decode_text(std::string bytes, const std::string& source);

/// The same for a long file whose meaning is in ASCII, a block at a time. Line ends stay as they
/// are, and other characters of UTF-16 become '?'.
ByteSource narrowed(ByteSource source);

/// Only the letters of ASCII change.
std::string lower_case(std::string text);

/// Reads, unpacks and decodes a file, or standard input for "-".
std::string read_text(const std::filesystem::path& path);

}  // namespace bpds::formats
