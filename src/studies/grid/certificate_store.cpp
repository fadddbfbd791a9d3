// The certificates in a grid's folder. Each is checked once, and then gets a seal: a digest of its
// files, of this release and of a key that belongs to this folder. So a certificate that was
// changed, or copied from elsewhere, is checked again.
#include "studies/grid/certificate_store.hpp"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <random>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "solve/publish.hpp"
#include "support/formats/certificate_writer.hpp"
#include "support/problem/names.hpp"
#include "support/storage/digest.hpp"
#include "support/storage/sealed.hpp"
#include "support/util/journal.hpp"
#include "support/util/writing.hpp"
#include "trusted/checker/paths.hpp"
#include "trusted/formats/certificate.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/files.hpp"

namespace bpds::grid {
namespace {

namespace fs = std::filesystem;
using deduce::Fact;
using formats::Json;

constexpr const char* kSealFile = "checked.json";
constexpr const char* kSealFormat = "bpds-checked";

/// A random text that stays behind when a certificate is copied, so that seals hold in one grid
/// only.
constexpr const char* kKeyFile = ".key";

std::string key_of(const fs::path& folder) {
  if (!fs::exists(folder / kKeyFile)) {
    std::random_device random;
    write_file(folder / kKeyFile,
               fmt::format("{:x}{:x}{:x}{:x}\n", random(), random(), random(), random()));
  }
  return storage::digest_of_path(folder / kKeyFile);
}

/// Another release checks everything again, as its checker may be stricter.
std::string digest_under(const std::string& key, const fs::path& certificate) {
  return storage::digest(key + BPDS_VERSION + storage::digest_of_path(certificate, {kSealFile}));
}

void seal(const fs::path& certificate, const std::string& key, const std::vector<Fact>& facts) {
  Json list = Json::array();
  for (const Fact& fact : facts) {
    list.emplace_back(formats::claim_json(fact.problem))
        .update({{"verdict", to_string(fact.verdict)},
                 {"engine", fact.engine},
                 {"seconds", fact.seconds}});
  }
  storage::Sealed::write(certificate / kSealFile, kSealFormat,
                         {{"facts", list}, {"digest", digest_under(key, certificate)}});
}

struct Seal {
  std::vector<Fact> facts = {};
  bool holds = false;
};

Seal read_seal(const fs::path& certificate, const std::string& key) {
  try {
    const storage::Sealed sealed(certificate / kSealFile, kSealFormat);
    Seal seal{{}, sealed["digest"].text() == digest_under(key, certificate)};
    for (const formats::Field& item : sealed["facts"].items()) {
      seal.facts.push_back({certificate.filename(), formats::read_claim(item),
                            formats::read_verdict(item["verdict"]), item["engine"].text(),
                            item["seconds"].amount()});
    }
    return seal;
  } catch (const InputError&) {
    return {};
  }
}

/// What the checker has established, with the engines and times that an earlier seal names.
std::vector<Fact> facts_of(const checker::Established& established, const std::string& name,
                           const std::vector<Fact>& earlier) {
  std::vector<Fact> facts;
  if (established.possible)
    facts.push_back({name, *established.possible, Verdict::kExists, "supplied"});
  if (established.impossible)
    facts.push_back({name, *established.impossible, Verdict::kImpossible, "supplied"});
  for (Fact& fact : facts) {
    for (const Fact& told : earlier) {
      if (told.problem == fact.problem && told.verdict == fact.verdict) fact = told;
    }
  }
  return facts;
}

}  // namespace

CertificateStore::CertificateStore(const fs::path& grid, const checker::CheckOptions& options)
    : folder_(grid / formats::kCellsFolder) {
  make_folder(folder_);
  remove_leftovers(folder_);
  key_ = key_of(folder_);
  std::vector<fs::path> entries = visible_entries(folder_);
  // A copy that an earlier run has made of an oddly named folder must be known before that folder.
  std::stable_partition(entries.begin(), entries.end(), [](const fs::path& entry) {
    return formats::is_plain_name(entry.filename());
  });
  for (const fs::path& certificate : entries) load(certificate, key_, options);
}

std::vector<Fact> CertificateStore::checked_facts(const fs::path& certificate,
                                                  const std::string& key,
                                                  const checker::CheckOptions& options) {
  if (!fs::is_directory(fs::symlink_status(certificate))) {
    journal::remark(options.stop,
                    certificate.string() + " stays, but is not used, as it is no plain folder");
    return {};
  }
  const std::string name = certificate.filename();
  Seal found;
  const checker::Report report = checker::report_on(certificate, [&](checker::Report& inner) {
    found = read_seal(certificate, key);
    if (!found.holds)
      found.facts = facts_of(checker::check_folder(certificate, inner, options), name, found.facts);
  });
  if (report.status == Status::kUnknown) throw Undecided(report.reason);
  if (report.unsupported) {
    journal::remark(
        options.stop,
        fmt::format("this certificate stays, but is not used, as it cannot be checked here: {}",
                    report.reason));
    return {};
  }
  if (report.status != Status::kValid) {
    const fs::path aside = move_aside(certificate, folder_.parent_path() / kDamagedFolder);
    journal::remark(options.stop, fmt::format("moved a damaged certificate to {}: {}",
                                              aside.string(), report.reason));
    return {};
  }
  if (!found.holds || key != key_) seal(certificate, key_, found.facts);
  return found.facts;
}

void CertificateStore::load(const fs::path& certificate, const std::string& key,
                            const checker::CheckOptions& options) {
  for (Fact& fact : checked_facts(certificate, key, options)) {
    fact.folder = certificate;
    // The table cannot name an odd folder, so that stays as it is, and what is new in it is copied.
    formats::is_plain_name(fact.name) ? facts_.keep(fact) : add_copy(fact);
  }
}

void CertificateStore::add_copy(Fact fact) {
  if (facts_.cell({fact.problem}).conclusion.verdict != Verdict::kUnknown) return;
  const ScratchFolder scratch(folder_);
  const fs::path staged = scratch.path() / file_stem(fact.problem);
  make_folder(staged);
  if (fact.verdict == Verdict::kExists) {
    link_or_copy(fact.folder / formats::kSchemeFile, staged / formats::kSchemeFile);
  } else {
    Refutation refutation{fact.problem, fact.steps()};
    solve::gather_evidence(refutation.steps, staged);
    formats::write_refutation(refutation, staged / formats::kRefutationFile);
  }
  move_in(staged, std::move(fact));
}

void CertificateStore::add_given(const deduce::Facts& given) {
  for (const Fact& fact : given.strongest()) add_copy(fact);
  for (const auto& family : given.families()) facts_.keep(*family);
}

void CertificateStore::move_in(const fs::path& staged, Fact fact) {
  seal(staged, key_, {fact});
  fact.folder = move_aside(staged, folder_);
  fact.name = fact.folder.filename();
  facts_.keep(fact);
}

void CertificateStore::add(const solve::Answer& answer) {
  Fact fact{file_stem(answer.problem), answer.problem, answer.verdict, answer.engine,
            std::round(answer.seconds * 1e3) / 1e3};
  const ScratchFolder scratch(folder_);
  const fs::path staged = scratch.path() / fact.name;
  solve::publish(answer, staged);
  move_in(staged, std::move(fact));
}

void CertificateStore::take_over(const fs::path& certificate, Trust trust,
                                 const checker::CheckOptions& options) {
  const fs::path target = folder_ / certificate.filename();
  if (fs::exists(target)) return;
  const ScratchFolder scratch(folder_);
  copy_files(certificate, scratch.path() / "copy");
  move_path(scratch.path() / "copy", target);
  load(target, trust == Trust::kCheck ? key_ : key_of(certificate.parent_path()), options);
}

}  // namespace bpds::grid
