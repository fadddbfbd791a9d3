#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "front/api/bridge.hpp"
#include "front/entry/checking.hpp"
#include "trusted/util/errors.hpp"
#include "verify/holes/completion.hpp"

namespace bpds::api {
namespace {

constexpr const char* kTextName = "<text>";

bool is_model(const entry::Input& input) { return input.is_model(); }
bool is_model(const bpds::Scheme& /*scheme*/) { return true; }
bool may_be_matrix(const entry::Input& input) { return input.may_be_matrix(); }
bool may_be_matrix(const bpds::Scheme& /*scheme*/) { return false; }

formats::MatrixOptions matrix_options(const ModelQuestion& question) {
  return {question.transpose, question.blocks, question.labels};
}

/// `open` gives what entry::check takes.
template <typename Open>
ModelReport examine(Open open, const ModelQuestion& question, const Options& options) {
  return supervised(options, [&](const entry::Options& inner) {
    const auto method = std::ranges::find(verify::kMethodNames, question.method);
    if (method == verify::kMethodNames.end())
      throw InputError("the method must be auto, plain, orbits or locality");
    const auto input = open();
    if ((question.blocks || !question.labels.empty()) && !may_be_matrix(input))
      throw InputError("blocks and labels apply to a matrix, and none is given");
    const verify::ModelReport report =
        entry::check(input,
                     {.settings = question.parameters,
                      .for_all = question.for_all,
                      .smt = question.smt,
                      .method = static_cast<verify::Method>(method - verify::kMethodNames.begin()),
                      .all_counterexamples = question.all_counterexamples,
                      .largest_capacity = question.largest_capacity},
                     inner);
    ModelReport outer{.report = outward(report),
                      .parameters = report.parameters.value_or(language::Settings()),
                      .sizes_done = report.sizes_done.value_or(-1),
                      .chain = report.proof,
                      .kinds_complete = report.kinds_complete,
                      .space_formula = report.space_formula,
                      .notes = report.notes,
                      .is_model = is_model(input),
                      .reading = report.reading,
                      .labels = report.labels};
    for (const auto& kind : report.kinds.value_or(std::vector<verify::ModelReport::Kind>()))
      outer.kinds.push_back(kind.set);
    if (report.largest_capacity >= 0) outer.largest_capacity = report.largest_capacity;
    return outer;
  });
}

template <typename Open>
Completion fill_holes(Open open, const std::map<std::string, std::int64_t>& parameters,
                      const Options& options) {
  return supervised(options, [&](const entry::Options& inner) {
    const verify::Completion done =
        verify::complete(open().source(), parameters, options.seed, inner.stop);
    return Completion{done.verdict, done.reason, done.text, done.values};
  });
}

}  // namespace

ModelReport examine_model(const std::filesystem::path& path, const ModelQuestion& question,
                          const Options& options) {
  return examine([&] { return entry::Input(path, matrix_options(question)); }, question, options);
}

ModelReport examine_text(const std::string& text, const ModelQuestion& question,
                         const Options& options) {
  return examine([&] { return entry::Input(kTextName, text, matrix_options(question)); }, question,
                 options);
}

ModelReport examine_scheme(const Scheme& scheme, const ModelQuestion& question,
                           const Options& options) {
  return examine([&] { return inward(scheme); }, question, options);
}

Report check_model(const std::filesystem::path& path,
                   const std::map<std::string, std::int64_t>& parameters, const Options& options) {
  return examine_model(path, {parameters}, options).report;
}

Report check(const std::filesystem::path& path, const Options& options) {
  // Callers pass the options of their `solve`, whose certificate this must leave alone.
  Options reading = options;
  reading.certificate.reset();
  return examine_model(path, {}, reading).report;
}

Completion complete(const std::filesystem::path& path,
                    const std::map<std::string, std::int64_t>& parameters, const Options& options) {
  return fill_holes([&] { return entry::Input(path); }, parameters, options);
}

Completion complete_text(const std::string& text,
                         const std::map<std::string, std::int64_t>& parameters,
                         const Options& options) {
  return fill_holes([&] { return entry::Input(kTextName, text); }, parameters, options);
}

}  // namespace bpds::api
