// Proves a linear model for all sizes of its parts, which its exponent needs: that takes the best
// sizes, and not the model's own. A certificate beside the model saves the search for the rules. It
// counts only if it has the model's forms, tables and query, and the checker finds no fault.
#include "studies/report/model_proof.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <filesystem>
#include <optional>
#include <string>
#include <variant>

#include <fmt/format.h>

#include "support/backends/abandonable.hpp"
#include "support/formats/certificate_writer.hpp"
#include "support/schedule/time_slice.hpp"
#include "support/storage/digest.hpp"
#include "support/util/journal.hpp"
#include "support/util/platform.hpp"
#include "trusted/checker/linear_check.hpp"
#include "trusted/formats/certificate.hpp"
#include "trusted/util/errors.hpp"
#include "verify/all_sizes/all_sizes.hpp"

namespace bpds::report {
namespace {

namespace fs = std::filesystem;

/// Z3 gives no proof that counts here, but may find a size that fails.
constexpr double kZ3Seconds = 1;
/// For a shipped certificate. The largest take minutes.
constexpr double kCheckSeconds = 0.2;

bool covers(const LinearScheme& proved, const LinearScheme& own) {
  const auto covers_part = [](const LinearScheme::Part& wide, const LinearScheme::Part& narrow) {
    return wide.coordinates == narrow.coordinates && narrow.coprime_to % wide.coprime_to == 0;
  };
  return proved.capacity >= own.capacity && proved.forms == own.forms &&
         std::ranges::equal(proved.parts, own.parts, covers_part) &&
         std::ranges::equal(proved.tables, own.tables, {}, &LinearScheme::Table::address,
                            &LinearScheme::Table::address) &&
         formats::tree_json(proved.query) == formats::tree_json(own.query);
}

/// Whether it is, byte for byte, a certificate of our own table, all of which CI checks.
bool is_shipped(const fs::path& file) {
  return std::ranges::any_of(std::array{"any", "decoders"}, [&](const char* folder) {
    const fs::path own = data_folder() / "exponents" / folder / file.filename();
    return fs::is_regular_file(own) &&
           storage::digest_of_path(own) == storage::digest_of_path(file);
  });
}

std::optional<ModelProof> proof_in(const fs::path& file, const LinearScheme& scheme,
                                   const ProofOptions& how) {
  if (!fs::is_regular_file(file)) return std::nullopt;
  const StopToken& stop = how.stop;
  try {
    // The parser does not look at the stop token.
    const formats::Certificate certificate =
        backends::result_of_abandonable([file] { return formats::read_certificate(file); }, stop);
    const auto* proved = std::get_if<LinearScheme>(&certificate);
    if (proved == nullptr || !covers(*proved, scheme))
      throw InvalidEvidence("it is not the certificate of the model beside it");
    try {
      checker::check_linear_scheme(
          *proved,
          TimeSlice(stop, how.checks_all || !is_shipped(file) ? HUGE_VAL : kCheckSeconds).stop());
      return ModelProof{.status = Status::kValid, .is_checked = true};
    } catch (const Stopped&) {
      stop.throw_if_requested();
      journal::remark(stop,
                      fmt::format("not checked: {} takes long, and is believed; --check checks it",
                                  file.string()));
      return ModelProof{Status::kValid};
    }
  } catch (const std::runtime_error& error) {
    stop.throw_if_requested();
    journal::remark(stop, fmt::format("note: {} is not used: {}", file.string(), error.what()));
    return std::nullopt;
  }
}

}  // namespace

ModelProof prove_model(const fs::path& path, const LinearScheme& scheme, const ProofOptions& how) {
  const auto unproved = [&](const std::string& why) {
    return ModelProof{Status::kUnknown, fmt::format("{}: not proved: {}", path.string(), why)};
  };
  const std::string stem = fs::path(path).replace_extension().string();
  try {
    for (const std::string& file :
         {stem + ".json.xz", stem + ".json", stem + "/" + formats::kSchemeFile}) {
      how.stop.throw_if_requested();
      if (const auto proof = proof_in(file, scheme, how)) return *proof;
    }
  } catch (const Stopped& error) {
    return unproved(error.what());
  }
  const verify::ModelReport report =
      verify::check_all_sizes(language::read_source(path), {}, {{"k", 1}},
                              {.stop = how.stop, .z3_seconds = kZ3Seconds, .threads = how.threads});
  if (report.status == Status::kUnreadable && !report.unsupported) throw InputError(report.reason);
  if (report.status == Status::kInvalid)
    return {Status::kInvalid, fmt::format("{}: invalid: {}", report.path, report.reason)};
  if (report.status != Status::kValid) return unproved(report.reason);
  if (report.method != "linear")
    return unproved("it holds for all k, but has no case analysis for all sizes of its parts");
  return {.status = Status::kValid, .is_checked = true};
}

}  // namespace bpds::report
