#include "support/storage/digest.hpp"

#include <filesystem>
#include <new>
#include <set>
#include <string>
#include <string_view>

#include <fmt/format.h>
#include <xxhash.h>

#include "support/util/writing.hpp"
#include "trusted/util/files.hpp"

namespace bpds::storage {

namespace fs = std::filesystem;

Digester::Digester() : state_(XXH3_createState(), XXH3_freeState) {
  if (!state_) throw std::bad_alloc();
  XXH3_128bits_reset(state_.get());
}

void Digester::add(std::string_view bytes) {
  XXH3_128bits_update(state_.get(), bytes.data(), bytes.size());
}

std::string Digester::value() const {
  const XXH128_hash_t hash = XXH3_128bits_digest(state_.get());
  return fmt::format("{:016x}{:016x}", hash.high64, hash.low64);
}

std::string digest(std::string_view bytes) {
  Digester digester;
  digester.add(bytes);
  return digester.value();
}

std::string digest_of_path(const fs::path& path, const std::set<std::string>& passed_over) {
  Digester digester;
  if (fs::is_directory(path)) {
    for (const fs::path& entry : visible_entries(path)) {
      const std::string name = entry.filename().string();
      if (!passed_over.contains(name))
        digester.add(name + "/" + (fs::is_symlink(entry) ? "" : digest_of_path(entry)));
    }
  } else if (fs::is_regular_file(path)) {
    read_blocks(open_file(path, "rb").get(), path, kWholeFile,
                [&](std::string_view block) { digester.add(block); });
  }
  return digester.value();
}

}  // namespace bpds::storage
