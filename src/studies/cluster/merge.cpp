// Gathers the results of jobs, and names those that are missing, foreign or damaged.
#include "studies/cluster/merge.hpp"

#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include <fmt/format.h>

#include "studies/cluster/launchers.hpp"
#include "support/util/writing.hpp"
#include "trusted/checker/refutation_check.hpp"
#include "trusted/formats/certificate.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::cluster {

namespace fs = std::filesystem;
using State = Result::State;

JobResults::JobResults(fs::path folder) : folder_(std::move(folder)), plan_(read_plan(folder_)) {
  for (int number = 0; number < plan_.jobs; ++number)
    results_.push_back(read_result(folder_, plan_.id, number));
}

std::vector<int> JobResults::jobs_in(State state) const {
  std::vector<int> numbers;
  for (int number = 0; number < plan_.jobs; ++number) {
    if (results_[number].state == state) numbers.push_back(number);
  }
  return numbers;
}

std::vector<std::string> JobResults::troubles() const {
  std::vector<std::string> lines;
  if (const auto missing = jobs_in(State::kMissing); !missing.empty())
    lines.push_back("missing: jobs " + as_ranges(missing));
  std::vector<int> undone;
  std::set<fs::path> expected;
  for (int number = 0; number < plan_.jobs; ++number) {
    const auto& [state, reason, content] = results_[number];
    expected.insert(result_folder(folder_, number));
    if (state != State::kDone) undone.push_back(number);
    if (!reason.empty())
      lines.push_back(fmt::format("{}: the result of {}: {}",
                                  state == State::kForeign ? "foreign" : "damaged",
                                  job_name(number), reason));
  }
  for (const fs::path& entry : visible_entries(folder_ / kResultsFolder)) {
    if (!expected.contains(entry))
      lines.push_back(
          fmt::format("foreign: {} is no job of this split, and is passed over", entry.string()));
  }
  if (!undone.empty()) {
    lines.push_back(fmt::format("to run these jobs again: {}\n  or: {}",
                                resubmitting_command(undone, folder_), parallel_command(folder_)));
  }
  return lines;
}

std::string JobResults::shortfall() const {
  const auto done = std::ssize(jobs_in(State::kDone));
  return done == plan_.jobs ? "" : fmt::format("only {} of {} jobs are done", done, plan_.jobs);
}

fs::path JobResults::file_among(const std::map<std::string, fs::path>& files,
                                const std::string& name) {
  const auto file = files.find(name);
  if (file == files.end()) throw InputError("no job has left " + name);
  return file->second;
}

std::map<std::string, fs::path> JobResults::left_files() const {
  std::map<std::string, fs::path> files;
  for (int number = 0; number < plan_.jobs; ++number) {
    for (const fs::path& file : visible_entries(result_folder(folder_, number)))
      files[file.filename()] = file;
  }
  return files;
}

solve::Answer JobResults::answer(const solve::Options& options, grid::Trust trust) const {
  const auto* search = std::get_if<InstanceWork>(&plan_.work);
  const auto* cubes = std::get_if<CubeWork>(&plan_.work);
  const Problem& problem = search != nullptr ? search->problem : cubes->problem;
  if (search != nullptr && search->subproblems.empty()) {
    deduce::Facts given;
    add_given(folder_, solve::check_options(options), given);
    solve::Options with_given = options;
    with_given.facts = &given;
    return solve::decide(problem, with_given);
  }
  solve::Answer answer{
      problem, Verdict::kUnknown,
      search != nullptr ? "search" : std::string(engines::info(cubes->engine).name)};
  std::optional<int> finder;
  for (const int number : jobs_in(State::kDone)) {
    const formats::Field content(results_[number].content, job_name(number));
    answer.seconds += content["seconds"].amount();
    answer.nodes += content["nodes"].size();
    if (!finder && content["outcome"].text() == "found") finder = number;
  }
  try {
    if (finder) {
      auto certificate =
          formats::read_certificate(result_folder(folder_, *finder) / formats::kSchemeFile);
      auto* scheme = std::get_if<Scheme>(&certificate);
      if (scheme == nullptr) throw InvalidEvidence(job_name(*finder) + " has left no scheme");
      answer.scheme = solve::complete_scheme(problem, std::move(scheme->queries), options.stop);
    } else {
      if (!shortfall().empty()) throw Undecided(shortfall());
      answer.evidence = std::make_shared<ScratchFolder>(*options.certificate);
      if (search != nullptr) join(*search, answer, options);
      if (cubes != nullptr) join(*cubes, answer, options);
      if (trust == grid::Trust::kBelieve) {
        answer.reason =
            "the records are joined, but not checked yet: 'bpds split --check' can share that out";
        return answer;
      }
      solve::check_refutation(answer, solve::check_options(options));
    }
    answer.verdict = finder ? Verdict::kExists : Verdict::kImpossible;
    answer.checked = true;
  } catch (const Undecided& error) {
    answer.reason = error.what();
    answer.refutation.reset();
  }
  return answer;
}

}  // namespace bpds::cluster
