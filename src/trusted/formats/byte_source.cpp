// Reads a file as a stream of bytes, unpacking gzip and xz on the way.
#include "trusted/formats/byte_source.hpp"

#include <cstdint>
#include <cstdio>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

#include <fmt/format.h>
#include <lzma.h>
#include <zlib.h>

#include "trusted/util/errors.hpp"
#include "trusted/util/files.hpp"

namespace bpds::formats {
namespace {

constexpr std::size_t kBlockBytes = 1 << 16;
/// The largest dictionary that xz writes has 1.5 GB. Only the part that is used takes memory.
constexpr std::uint64_t kMostXzBytes = std::uint64_t{2} << 30;

/// Both libraries name the ends of their buffers alike, so one loop serves them.
template <typename Stream>
class Unpacker {
 public:
  Unpacker(ByteSource packed, std::string_view first, std::string name)
      : packed_(std::move(packed)), name_(std::move(name)), block_(kBlockBytes, 0) {
    feed(first);
    if (!start(stream_)) throw std::bad_alloc();
  }
  Unpacker(const Unpacker&) = delete;
  Unpacker& operator=(const Unpacker&) = delete;
  ~Unpacker() { finish(stream_); }

  std::string_view next() {
    stream_.next_out = reinterpret_cast<unsigned char*>(block_.data());
    stream_.avail_out = kBlockBytes;
    while (stream_.avail_out > 0) {
      if (stream_.avail_in == 0) feed(packed_());
      if (stream_.avail_in == 0 && is_whole_) break;
      if (!step(stream_)) throw InputError(name_ + ": the compressed file is damaged or cut short");
    }
    return {block_.data(), kBlockBytes - stream_.avail_out};
  }

 private:
  void feed(std::string_view bytes) {
    stream_.next_in = reinterpret_cast<unsigned char*>(const_cast<char*>(bytes.data()));
    stream_.avail_in = bytes.size();
  }

  static bool start(z_stream& stream) { return inflateInit2(&stream, 16 + MAX_WBITS) == Z_OK; }
  static void finish(z_stream& stream) { inflateEnd(&stream); }
  /// A gzip file may hold several members, one after another, and then zeros that fill a block.
  bool step(z_stream& stream) {
    is_padded_ |= is_whole_ && *stream.next_in == 0;
    if (is_padded_) {
      --stream.avail_in;
      return *stream.next_in++ == 0;
    }
    if (is_whole_) inflateReset(&stream);
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status == Z_MEM_ERROR) throw std::bad_alloc();
    is_whole_ = status == Z_STREAM_END;
    return is_whole_ || status == Z_OK;
  }

  static bool start(lzma_stream& stream) {
    return lzma_stream_decoder(&stream, kMostXzBytes, LZMA_CONCATENATED) == LZMA_OK;
  }
  static void finish(lzma_stream& stream) { lzma_end(&stream); }
  bool step(lzma_stream& stream) {
    const lzma_ret status = lzma_code(&stream, stream.avail_in == 0 ? LZMA_FINISH : LZMA_RUN);
    if (status == LZMA_MEM_ERROR) throw std::bad_alloc();
    if (status == LZMA_MEMLIMIT_ERROR)
      throw Unsupported(
          fmt::format("{}: its xz dictionary takes {} MB, and the limit is below {} MB", name_,
                      lzma_memusage(&stream) >> 20, kMostXzBytes >> 20));
    if (status == LZMA_OPTIONS_ERROR)
      throw Unsupported(name_ + ": it is packed with an xz option that this liblzma lacks");
    is_whole_ = status == LZMA_STREAM_END;
    return is_whole_ || status == LZMA_OK;
  }

  ByteSource packed_;
  std::string name_;
  std::string block_;
  Stream stream_{};
  bool is_whole_ = false;
  bool is_padded_ = false;
};

template <typename Stream>
ByteSource unpacking(ByteSource packed, std::string_view first, const std::string& name) {
  return [unpacker = std::make_shared<Unpacker<Stream>>(std::move(packed), first, name)] {
    return unpacker->next();
  };
}

}  // namespace

ByteSource raw_bytes(std::FILE* file, const std::string& name) {
  return [file, name, block = std::make_shared<std::string>(kBlockBytes, 0)] {
    const std::size_t size =
        std::feof(file) != 0 ? 0 : std::fread(block->data(), 1, kBlockBytes, file);
    if (std::ferror(file) != 0) fail_to("read", name);
    return std::string_view(block->data(), size);
  };
}

ByteSource unpacked_bytes(std::FILE* file, const std::string& name) {
  ByteSource source = raw_bytes(file, name);
  const std::string_view first = source();
  if (first.starts_with("\x1f\x8b")) return unpacking<z_stream>(source, first, name);
  if (first.starts_with("\xfd"
                        "7zXZ"))
    return unpacking<lzma_stream>(source, first, name);
  for (const auto& [mark, format] :
       {std::pair("BZh", "bzip2"), {"\x28\xb5\x2f\xfd", "zstd"}, {"PK\x03\x04", "zip"}}) {
    if (first.starts_with(mark))
      throw InputError(fmt::format("{} is a {} file; unpack it first, as only gzip and xz are read",
                                   name, format));
  }
  return [source, unread = first]() mutable {
    return unread.empty() ? source() : std::exchange(unread, {});
  };
}

}  // namespace bpds::formats
