// Finds out what a path holds, runs the check for each part, and words what has been established.
#include "trusted/checker/paths.hpp"

#include <filesystem>
#include <optional>
#include <string>
#include <system_error>
#include <variant>

#include <fmt/format.h>

#include "trusted/checker/grid_check.hpp"
#include "trusted/checker/linear_check.hpp"
#include "trusted/checker/lower_bound_check.hpp"
#include "trusted/checker/lrat.hpp"
#include "trusted/checker/named_check.hpp"
#include "trusted/checker/refutation_check.hpp"
#include "trusted/checker/scheme_check.hpp"
#include "trusted/formats/certificate.hpp"
#include "trusted/formats/grid_file.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/files.hpp"

namespace bpds::checker {
namespace {

namespace fs = std::filesystem;

void check_scheme(const Scheme& scheme, Report& report, const CheckOptions& options) {
  report.measured = with_value(scheme.claim, Parameter::kProbes,
                               measure_probes(scheme.queries, scheme.claim.adaptive));
  report.has_scheme = true;
  require_flawless(find_flaw(scheme, options.stop, options.kernel), report);
  report.verified.push_back(statement(scheme.claim, Verdict::kExists));
}

void check_scheme(const RandomScheme& scheme, Report& report, const StopToken& stop) {
  report.measured = with_value(scheme.claim, Parameter::kProbes,
                               measure_probes(scheme.queries, scheme.claim.adaptive));
  WorstError worst;
  require_flawless(find_flaw(scheme, worst, stop), report);
  report_worst_error(worst, scheme.error.kind, report);
  report.verified.push_back(statement(scheme.claim, scheme.error));
}

void check_scheme(const NamedScheme& scheme, Report& report, const StopToken& stop) {
  report.measured = scheme.claim;
  report.has_scheme = true;
  require_claim_met(scheme, stop);
  report.verified.push_back(statement(scheme.claim, Verdict::kExists));
}

void check_impossible(const Refutation& refutation, const fs::path& folder, Report& report,
                      const CheckOptions& options) {
  if (!report.measured) report.measured = refutation.claim;
  check_refutation(refutation, folder, options);
  report.verified.push_back(statement(refutation.claim, Verdict::kImpossible));
}

/// The file `name` of a folder, if it is there.
std::optional<formats::Certificate> read_part(const fs::path& folder, const char* name) {
  std::error_code ignored;
  const auto status = fs::symlink_status(folder / name, ignored);
  if (!fs::exists(status)) return std::nullopt;
  if (!fs::is_regular_file(status))
    throw InvalidEvidence(fmt::format("{} is not a regular file", name));
  auto certificate = formats::read_certificate(folder / name);
  if (formats::file_name_of(certificate) == name) return certificate;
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

}  // namespace

void require_flawless(const std::optional<Flaw>& flaw, Report& report) {
  if (!flaw) return;
  report.counterexample = flaw->set;
  throw InvalidEvidence(flaw->reason);
}

void report_worst_error(const WorstError& worst, Errors kind, Report& report) {
  report.worst = {worst, kind};
  if (worst.error == 0) return;
  report.details.push_back(fmt::format("the worst error is {}, for the set {} and element {}",
                                       worst.error.get_str(), to_string(worst.set), worst.element));
}

void report_linear_scheme(const LinearScheme& scheme, Report& report) {
  report.is_linear = true;
  if (scheme.instance) {
    LargeProblem& claim = report.instance.emplace(scheme.instance->claim);
    report.verified.push_back(
        fmt::format("{} scheme exists for U = {}, n = {}, s = {}, q = {}, decoders {}",
                    claim.adaptive ? "an adaptive" : "a non-adaptive", claim.universe,
                    claim.capacity, claim.space, claim.probes, to_string(claim.decoders)));
    claim.probes = probes_of(scheme.query, claim.adaptive);
    report.measured = claim.as_problem();
    report.has_scheme = report.measured.has_value();
  }
  report.verified.push_back(theorem_of(scheme));
}

std::string statement(const Problem& problem, const ErrorBound& error) {
  return fmt::format("a randomized {} scheme exists for U = {}, n = {}, s = {}, q = {}, with {}",
                     problem.adaptive ? "adaptive" : "non-adaptive", problem.universe,
                     problem.capacity, problem.space, problem.probes, to_string(error));
}

std::string statement(const Problem& problem, Verdict verdict) {
  return fmt::format("{} {} scheme exists for U = {}, n = {}, s = {}, q = {}, decoders {}",
                     verdict == Verdict::kExists ? (problem.adaptive ? "an" : "a") : "no",
                     problem.adaptive ? "adaptive" : "non-adaptive", problem.universe,
                     problem.capacity, problem.space, problem.probes, to_string(problem.decoders));
}

void check_file(const formats::Certificate& certificate, const fs::path& folder, Report& report,
                const CheckOptions& options) {
  if (const auto* scheme = std::get_if<Scheme>(&certificate))
    return check_scheme(*scheme, report, options);
  if (const auto* scheme = std::get_if<RandomScheme>(&certificate))
    return check_scheme(*scheme, report, options.stop);
  if (const auto* scheme = std::get_if<NamedScheme>(&certificate))
    return check_scheme(*scheme, report, options.stop);
  if (const auto* scheme = std::get_if<LinearScheme>(&certificate)) {
    check_linear_scheme(*scheme, options.stop);
    return report_linear_scheme(*scheme, report);
  }
  if (const auto* bound = std::get_if<LowerBound>(&certificate)) {
    check_lower_bound(*bound, options.stop);
    report.exponent = {bound->kind, bound->exponent};
    return report.verified.push_back(theorem_of(*bound));
  }
  check_impossible(std::get<Refutation>(certificate), folder, report, options);
}

Established check_folder(const fs::path& folder, Report& report, const CheckOptions& options) {
  const auto possible = read_part(folder, formats::kSchemeFile);
  const auto impossible = read_part(folder, formats::kRefutationFile);
  const auto bound = read_part(folder, formats::kLowerBoundFile);
  std::error_code ignored;
  const std::string unchecked =
      fs::exists(folder / formats::kSmtFile, ignored)
          ? fmt::format("{} is no proof, and is not checked: run an SMT solver on it",
                        formats::kSmtFile)
          : "";
  if (!possible && !impossible && !bound) {
    throw InputError(fmt::format("{} holds neither {} nor {}. {}", folder.string(),
                                 formats::kSchemeFile, formats::kRefutationFile,
                                 unchecked.empty()
                                     ? "Name a certificate's own folder; jobs must be merged first."
                                     : unchecked));
  }
  if (!unchecked.empty()) report.details.push_back(unchecked);
  if (bound) check_file(*bound, folder, report, options);
  if (possible) check_file(*possible, folder, report, options);
  Established established;
  if (possible) established.possible = formats::scheme_claim(*possible);
  if (!impossible) return established;
  const auto& refutation = std::get<Refutation>(*impossible);
  check_impossible(refutation, folder, report, options);
  established.impossible = refutation.claim;
  if (!refutation.optimum) return established;
  if (!established.possible)
    throw InvalidEvidence(
        "the refutation claims an optimum, but no deterministic scheme is beside it");
  check_optimum(*established.possible, refutation.claim, *refutation.optimum, report);
  return established;
}

Report check_certificate(const fs::path& path, const CheckOptions& options) {
  return report_on(path.string(), [&](Report& report) {
    options.stop.progress().begin_stage("checking " + path.string());
    std::error_code ignored;
    if (path == "-" || fs::is_fifo(path, ignored)) {
      // A pipe has no folder, so the evidence is sought in the current one.
      check_file(formats::read_certificate(path), {}, report, options);
    } else if (path.filename() == formats::kGridFile) {
      check_grid(path.parent_path(), report, options);
    } else if (fs::exists(path / formats::kGridFile, ignored)) {
      check_grid(path, report, options);
      if (fs::exists(path / formats::kSchemeFile, ignored) ||
          fs::exists(path / formats::kRefutationFile, ignored) ||
          fs::exists(path / formats::kLowerBoundFile, ignored))
        check_folder(path, report, options);
    } else if (fs::is_directory(path, ignored)) {
      check_folder(path, report, options);
    } else {
      check_file(formats::read_certificate(path), path.parent_path(), report, options);
    }
  });
}

Report check_proof(const fs::path& formula, const fs::path& proof, const StopToken& stop) {
  return report_on(proof.string(), [&](Report& report) {
    if (formula == "-" && proof == "-")
      throw InputError("only one of the formula and the proof can be standard input");
    const FileHandle formula_file = open_input(formula);
    const FileHandle proof_file = open_input(proof);
    ByteStream formula_stream = ByteStream::of_text(formula_file.get(), formula.string());
    ByteStream proof_stream = ByteStream::of_text(proof_file.get(), proof.string());
    if (proof_stream.at_end()) throw InputError(proof.string() + " is empty");
    check_lrat(formula_stream, proof_stream, stop);
    report.verified.push_back(formula.string() + " is unsatisfiable");
  });
}

}  // namespace bpds::checker
