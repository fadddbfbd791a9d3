#include "front/entry/checking.hpp"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <string>
#include <utility>

#include <fmt/format.h>

#include "solve/optimise.hpp"
#include "support/schedule/time_slice.hpp"
#include "support/util/counted.hpp"
#include "trusted/checker/paths.hpp"
#include "trusted/util/errors.hpp"
#include "verify/all_sizes/all_sizes.hpp"
#include "verify/one_size/one_size.hpp"
#include "verify/one_size/stored_scheme.hpp"

namespace bpds::entry {
namespace {

using verify::ModelReport;

void require_consistent(const CheckQuestion& question) {
  const bool is_for_all = !question.for_all.empty();
  for (const auto& [is_set, flag] :
       {std::pair(question.method != verify::Method::kAuto, "--method"),
        {question.all_counterexamples, "--all-counterexamples"},
        {question.largest_capacity, "--largest-n"},
        {question.compare, "--compare"}}) {
    if (is_set && is_for_all)
      throw InputError(
          fmt::format("{}: this is for one size, and does not go with --for-all", flag));
  }
  if (question.smt && (!is_for_all || question.is_one_of_many))
    throw InputError("--smt: this needs --for-all, one model, and one value for each --set");
}

verify::ProgramCheck at_one_size(const CheckQuestion& question, const Options& options,
                                 std::optional<std::filesystem::path> certificate) {
  return {.stop = options.stop,
          .certificate = std::move(certificate),
          .method = question.method,
          .all_counterexamples = question.all_counterexamples,
          .largest_capacity = question.largest_capacity,
          .threads = options.threads,
          .uses_all_time = options.seconds.has_value()};
}

ModelReport check_text(const Input& input, const language::Source& source,
                       const CheckQuestion& question, const Options& options) {
  std::string subfolder =
      input.is_pipe() ? "model" : std::filesystem::path(input.path()).stem().string();
  for (const auto& [name, value] : question.settings)
    subfolder += fmt::format("-{}{}", name, value);
  auto certificate = options.certificate;
  if (certificate && question.is_one_of_many) *certificate /= subfolder;
  if (!question.for_all.empty())
    return verify::check_all_sizes(
        source, question.settings, question.for_all,
        {.stop = options.stop,
         .z3_seconds = options.seconds ? HUGE_VAL : schedule::kAllSizesSeconds,
         .script = question.smt,
         .certificate = certificate,
         .threads = options.threads});
  return verify::check_source(source, question.settings,
                              at_one_size(question, options, certificate));
}

ModelReport check_model(const Input& input, const CheckQuestion& question, const Options& options) {
  Input::Model model;
  auto report = checker::report_on<ModelReport>(
      input.path(), [&](ModelReport& /*report*/) { model = input.model(options.stop); });
  if (report.status != Status::kValid) return report;
  report = check_text(input, model.source, question, options);
  report.reading = model.reading;
  report.labels = model.labels;
  if (input.is_matrix()) report.details.insert(report.details.begin(), "read: " + model.reading);
  return report;
}

void check_stored(const Input& input, const checker::CheckOptions& how, checker::Report& report) {
  report = !input.is_pipe()
               ? checker::check_certificate(input.path(), how)
               : checker::report_on(input.path(), [&](checker::Report& own) {
                   checker::check_file(formats::parse_certificate(input.text(), input.path()), {},
                                       own, how);
                 });
}

void compare_with_optimum(ModelReport& report, solve::Options options, double seconds) {
  const Problem& problem = *report.measured;
  const TimeSlice slice(options.stop, seconds);
  options.stop = slice.stop();
  options.certificate.reset();
  const solve::Optimum optimum = solve::optimise(problem, Parameter::kSpace, options);
  const int lower = optimum.lower.value_or(0);
  const int upper = std::min(problem.space, optimum.upper.value_or(problem.space));
  const bool is_checked = !optimum.impossible || optimum.impossible->checked;
  report.least_space = {lower, upper, is_checked};
  report.details.push_back(fmt::format(
      "this scheme has {}; the least for its U, n and q is {}", counted(problem.space, "bit"),
      lower == upper ? std::to_string(lower)
                     : fmt::format("from {} to {} (the exact value is out of reach in {} s)", lower,
                                   upper, seconds)));
  if (is_checked) return;
  report.details.push_back(
      fmt::format("not checked: that {} bits are too few rests on the {} engine ('bpds solve "
                  "--certificate DIR' checks it)",
                  lower - 1, optimum.impossible->engine));
}

std::string why_not_compared(const ModelReport& report) {
  if (!report.instance)
    return "--compare has nothing to show: it is for a deterministic scheme of one size";
  const LargeProblem& claim = *report.instance;
  return fmt::format(
      "--compare has nothing to show: the least space is sought only for U and s up to the limit "
      "of {}; 'bpds bounds -U {} -n {} -q {}{}' has bounds at any size",
      limits::kParameter, claim.universe, claim.capacity, claim.probes,
      claim.adaptive ? " --adaptive" : "");
}

}  // namespace

ModelReport check(const Input& input, const CheckQuestion& question, const Options& options) {
  require_consistent(question);
  const Prepared prepared(options);
  ModelReport report;
  try {
    if (input.is_model()) report = check_model(input, question, options);
    if (!input.is_model()) check_stored(input, solve::check_options(options), report);
  } catch (const InternalError& error) {
    report.path = input.path();
    report.status = Status::kUnknown;
    report.reason = error.what();
  }
  if (question.compare && report.has_scheme && report.status == Status::kValid)
    compare_with_optimum(report, prepared.options(),
                         options.seconds.value_or(schedule::kCompareSeconds));
  if (question.compare && !report.has_scheme && report.status == Status::kValid)
    report.details.push_back(why_not_compared(report));
  return report;
}

ModelReport check(Scheme scheme, const CheckQuestion& question, const Options& options) {
  require_consistent(question);
  if (!question.settings.empty() || !question.for_all.empty())
    throw InputError("a scheme of decision trees has no parameters");
  const Prepared prepared(options);
  return checker::report_on<ModelReport>("the scheme", [&](ModelReport& report) {
    verify::check_program(verify::StoredScheme(std::move(scheme)),
                          at_one_size(question, options, options.certificate), report);
  });
}

}  // namespace bpds::entry
