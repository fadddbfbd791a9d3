#include "verify/sources.hpp"

#include <fstream>
#include <variant>

#include "formats/certificate.hpp"
#include "util/errors.hpp"
#include "verify/stored_scheme.hpp"

namespace bpds::verify {

namespace fs = std::filesystem;

bool is_model(const fs::path& path) {
  std::error_code ignored;
  if (path.extension() == ".gz" || path.extension() == ".xz")
    return path.stem().extension() == ".bpds";
  if (path.extension() == ".json" || !fs::is_regular_file(path, ignored))
    return path.extension() == ".bpds";
  // The bytes of a byte-order mark, and the zeros of UTF-16, come before the first character.
  std::ifstream file(path, std::ios::binary);
  char first = 0;
  while (file >> first && (first == 0 || (first & 0x80) != 0)) {
  }
  return path.extension() == ".bpds" || first != '{';
}

std::unique_ptr<SchemeProgram> load_scheme(const fs::path& path,
                                           const language::Settings& settings) {
  if (is_model(path)) return language::read_model(path, settings);
  if (!settings.empty())
    throw InputError(path.string() + " is a stored scheme, and has no parameters to set");
  std::error_code ignored;
  if (!fs::exists(path / formats::kSchemeFile, ignored) &&
      fs::exists(path / formats::kRefutationFile, ignored))
    throw InputError(path.string() + " holds a refutation, not a scheme");
  auto certificate =
      formats::read_certificate(fs::is_directory(path) ? path / formats::kSchemeFile : path);
  if (auto* scheme = std::get_if<Scheme>(&certificate))
    return std::make_unique<StoredScheme>(std::move(*scheme));
  if (auto* scheme = std::get_if<RandomScheme>(&certificate))
    return std::make_unique<StoredScheme>(std::move(*scheme));
  throw InputError(path.string() + " is a refutation, not a scheme");
}

}  // namespace bpds::verify
