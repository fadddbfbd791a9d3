// Puts a certificate into its folder. All files are written beside it first and then renamed, and a
// certificate of another claim is moved aside, so a failure loses nothing.
#include "support/storage/publish.hpp"

#include <filesystem>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include <fmt/format.h>

#include "support/formats/certificate_writer.hpp"
#include "support/formats/lower_bound_writer.hpp"
#include "support/problem/derivations.hpp"
#include "support/util/writing.hpp"
#include "trusted/formats/certificate.hpp"
#include "trusted/formats/text.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/files.hpp"

namespace bpds::storage {
namespace {

namespace fs = std::filesystem;

/// What a folder holds that the new certificate would replace or contradict.
struct Earlier {
  std::set<std::string> files;
  bool has_same_claims = true;
};

Earlier find_earlier(const Parts& parts, const fs::path& folder) {
  Earlier earlier;
  for (const char* name :
       {formats::kSchemeFile, formats::kRefutationFile, formats::kLowerBoundFile}) {
    if (!fs::exists(folder / name)) continue;
    earlier.files.insert(name);
    try {
      const auto certificate = formats::read_certificate(folder / name);
      if (const auto* refutation = std::get_if<Refutation>(&certificate)) {
        for (const auto& file : evidence_files(refutation->steps)) earlier.files.insert(file);
        earlier.has_same_claims &= parts.refutation && parts.refutation->claim == refutation->claim;
      } else if (const auto* random = std::get_if<RandomScheme>(&certificate)) {
        earlier.has_same_claims &= parts.random_scheme != nullptr &&
                                   parts.random_scheme->claim == random->claim &&
                                   parts.random_scheme->error == random->error;
      } else if (const auto* linear = std::get_if<LinearScheme>(&certificate)) {
        earlier.has_same_claims &=
            parts.linear_scheme != nullptr && *parts.linear_scheme == *linear;
      } else if (const auto* bound = std::get_if<LowerBound>(&certificate)) {
        earlier.has_same_claims &= parts.lower_bound != nullptr &&
                                   parts.lower_bound->kind == bound->kind &&
                                   parts.lower_bound->exponent == bound->exponent;
      } else if (const auto* named = std::get_if<NamedScheme>(&certificate)) {
        earlier.has_same_claims &= parts.named_scheme != nullptr && *parts.named_scheme == *named;
      } else {
        earlier.has_same_claims &=
            parts.scheme != nullptr && parts.scheme->claim == std::get<Scheme>(certificate).claim;
      }
    } catch (const InputError&) {
      earlier.has_same_claims = false;
    }
  }
  for (const auto& file :
       parts.refutation ? evidence_files(parts.refutation->steps) : std::vector<std::string>()) {
    if (fs::exists(folder / file) && earlier.files.insert(file).second)
      earlier.has_same_claims = false;
  }
  if (fs::exists(folder / formats::kSmtFile)) {
    earlier.files.insert(formats::kSmtFile);
    earlier.has_same_claims &= parts.smt_script == formats::read_text(folder / formats::kSmtFile);
  }
  std::erase_if(earlier.files, [&](const std::string& file) { return !fs::exists(folder / file); });
  return earlier;
}

fs::path set_aside(const std::set<std::string>& files, const fs::path& folder) {
  int number = 1;
  while (!fs::create_directory(folder / fmt::format("earlier-{}", number))) ++number;
  fs::path aside = folder / fmt::format("earlier-{}", number);
  for (const auto& file : files) move_path(folder / file, aside / file);
  return aside;
}

}  // namespace

// Everything is written before anything is replaced, and the file that names the evidence comes
// last.
std::optional<fs::path> publish(const Parts& parts, const fs::path& folder) {
  const ScratchFolder staged(folder);
  std::vector<fs::path> files;
  const auto write_any = [&](const auto* scheme) {
    if (scheme != nullptr)
      formats::write_scheme(*scheme, files.emplace_back(staged.path() / formats::kSchemeFile));
  };
  write_any(parts.scheme);
  write_any(parts.random_scheme);
  write_any(parts.linear_scheme);
  write_any(parts.named_scheme);
  if (parts.lower_bound != nullptr)
    write_file(files.emplace_back(staged.path() / formats::kLowerBoundFile),
               formats::to_line(formats::lower_bound_json(*parts.lower_bound)) + "\n");
  if (parts.smt_script)
    write_file(files.emplace_back(staged.path() / formats::kSmtFile), *parts.smt_script);
  if (parts.refutation) {
    for (const auto& file : evidence_files(parts.refutation->steps))
      files.push_back(parts.evidence / file);
    formats::write_refutation(*parts.refutation,
                              files.emplace_back(staged.path() / formats::kRefutationFile));
  }
  if (files.empty()) return std::nullopt;
  Earlier earlier = find_earlier(parts, folder);
  std::optional<fs::path> aside;
  if (!earlier.has_same_claims) aside = set_aside(std::exchange(earlier.files, {}), folder);
  for (const fs::path& file : files) {
    move_path(file, folder / file.filename());
    earlier.files.erase(file.filename().string());
  }
  for (const auto& outdated : earlier.files) fs::remove(folder / outdated);
  return aside;
}

}  // namespace bpds::storage
