#include "check/paths.hpp"

#include <fmt/core.h>

#include "check/lrat.hpp"
#include "check/refutation_check.hpp"
#include "check/scheme_check.hpp"
#include "core/errors.hpp"
#include "core/files.hpp"
#include "formats/certificate.hpp"

namespace bpds::check {
namespace {

namespace fs = std::filesystem;

void check_scheme(const Scheme& scheme, Report& report, const Budget& budget) {
  report.measured = with_value(scheme.claim, Parameter::kProbes,
                               measure_probes(scheme.queries, scheme.claim.adaptive));
  report.has_scheme = true;
  if (const auto flaw = find_flaw(scheme, budget)) {
    report.counterexample = flaw->set;
    throw InvalidEvidence(flaw->reason);
  }
  report.verified.push_back(statement(scheme.claim, true));
}

void check_impossible(const Refutation& refutation, const fs::path& folder, Report& report,
                      const Budget& budget) {
  if (!report.measured) report.measured = refutation.claim;
  check_refutation(refutation, folder, budget);
  report.verified.push_back(statement(refutation.claim, false));
}

/// The file `name` of a folder, if it is there.
template <typename Kind>
std::optional<Kind> read_part(const fs::path& folder, const char* name) {
  std::error_code ignored;
  const auto status = fs::symlink_status(folder / name, ignored);
  if (!fs::exists(status)) return std::nullopt;
  if (!fs::is_regular_file(status))
    throw InvalidEvidence(fmt::format("{} is not a regular file", name));
  auto certificate = formats::read_certificate(folder / name);
  if (auto* part = std::get_if<Kind>(&certificate)) return std::move(*part);
  throw InvalidEvidence(fmt::format("{} holds the other kind of certificate", name));
}

void check_optimum(const Problem& possible, const Problem& impossible, Parameter parameter,
                   Report& report) {
  const int best = value_of(possible, parameter);
  if (with_value(possible, parameter, best + harder_step(parameter)) != impossible) {
    throw InvalidEvidence(fmt::format(
        "the scheme and the refutation are not one step apart in {} alone", to_string(parameter)));
  }
  report.verified.push_back(fmt::format(
      "the {} {} is {}", harder_step(parameter) > 0 ? "largest" : "least",
      parameter == Parameter::kProbes ? "number of probes" : to_string(parameter), best));
}

void check_folder(const fs::path& folder, Report& report, const Budget& budget) {
  const auto scheme = read_part<Scheme>(folder, formats::kSchemeFile);
  const auto refutation = read_part<Refutation>(folder, formats::kRefutationFile);
  if (!scheme && !refutation) {
    throw InputError(fmt::format("{} holds neither {} nor {}", folder.string(),
                                 formats::kSchemeFile, formats::kRefutationFile));
  }
  if (scheme) check_scheme(*scheme, report, budget);
  if (!refutation) return;
  check_impossible(*refutation, folder, report, budget);
  if (!refutation->optimum) return;
  if (!scheme)
    throw InvalidEvidence(
        fmt::format("the refutation claims an optimum, but {} is missing", formats::kSchemeFile));
  check_optimum(scheme->claim, refutation->claim, *refutation->optimum, report);
}

}  // namespace

std::string statement(const Problem& problem, bool exists) {
  return fmt::format("{} {} scheme exists for U = {}, n = {}, s = {}, q = {}, decoders {}",
                     exists ? (problem.adaptive ? "an" : "a") : "no",
                     problem.adaptive ? "adaptive" : "non-adaptive", problem.universe,
                     problem.capacity, problem.space, problem.probes, to_string(problem.decoders));
}

Report check_certificate(const fs::path& path, const Budget& budget) {
  return report_on(path.string(), [&](Report& report) {
    std::error_code ignored;
    if (fs::is_directory(path, ignored)) return check_folder(path, report, budget);
    const auto certificate = formats::read_certificate(path);
    if (const auto* scheme = std::get_if<Scheme>(&certificate))
      return check_scheme(*scheme, report, budget);
    check_impossible(std::get<Refutation>(certificate), path.parent_path(), report, budget);
  });
}

Report check_proof(const fs::path& formula, const fs::path& proof, const Budget& budget) {
  return report_on(proof.string(), [&](Report& report) {
    const FileHandle formula_file = open_file(formula, "rb");
    const FileHandle proof_file = open_file(proof, "rb");
    ByteStream formula_stream(formula_file.get(), formula.string());
    ByteStream proof_stream(proof_file.get(), proof.string());
    check_lrat(formula_stream, proof_stream, budget);
    report.verified.push_back(formula.string() + " is unsatisfiable");
  });
}

}  // namespace bpds::check
