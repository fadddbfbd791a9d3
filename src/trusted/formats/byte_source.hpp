#pragma once

#include <cstdio>
#include <functional>
#include <string>
#include <string_view>

namespace bpds::formats {

/// Gives a file's bytes a block at a time, and an empty block at the end. A block lasts until the
/// next call, and only the last one is short. Failures throw InputError.
using ByteSource = std::function<std::string_view()>;

/// The bytes as they are. `file` stays open for as long as the source is used.
ByteSource raw_bytes(std::FILE* file, const std::string& name);

/// The same, but unpacked if the file is in gzip or xz format.
ByteSource unpacked_bytes(std::FILE* file, const std::string& name);

}  // namespace bpds::formats
