// Joins the results of jobs. The records of an instance's subproblems, in order, are the record of
// the whole search, and the proofs of its cubes make one proof. The ordinary checker then reads
// that, so `impossible` trusts neither the plan nor the jobs.
#include "studies/cluster/merge.hpp"

#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include <fmt/format.h>

#include "solve/deduce/deduce.hpp"
#include "solve/engines/sat/cubes.hpp"
#include "solve/engines/sat/formula_plan.hpp"
#include "studies/cluster/launchers.hpp"
#include "support/util/writing.hpp"
#include "trusted/checker/refutation_check.hpp"
#include "trusted/checker/scheme_check.hpp"
#include "trusted/formats/certificate.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::cluster {

namespace fs = std::filesystem;
using State = Result::State;

namespace {

fs::path file_among(const std::map<std::string, fs::path>& files, const std::string& name) {
  const auto file = files.find(name);
  if (file == files.end()) throw InputError("no job has left " + name);
  return file->second;
}

}  // namespace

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

std::map<std::string, fs::path> JobResults::left_files() const {
  std::map<std::string, fs::path> files;
  for (int number = 0; number < plan_.jobs; ++number) {
    for (const fs::path& file : visible_entries(result_folder(folder_, number)))
      files[file.filename()] = file;
  }
  return files;
}

void JobResults::join(const CubeWork& work, solve::Answer& answer,
                      const solve::Options& options) const {
  const auto files = left_files();
  std::map<int, std::vector<sat::CubeTask>> tasks;
  for (const auto& [number, piece] : work.pieces)
    tasks[piece.step].push_back(
        {formula_of(work.steps[piece.step]), piece.cube, file_among(files, cube_file(number))});
  for (const auto& [step, cubes] : tasks) {
    sat::write_formula(work.steps[step], answer.evidence->path(), options.stop);
    sat::join_proofs(cubes, answer.evidence->path() / work.steps[step].evidence, options.stop);
  }
  answer.refutation = {work.problem, work.steps};
}

void JobResults::join(const InstanceWork& work, solve::Answer& answer,
                      const solve::Options& options) const {
  const auto files = left_files();
  const Refutation refutation{work.problem, work.steps};
  std::map<int, AtomicFile> records;
  options.stop.progress().begin_stage("joining the records");
  for (const auto& [number, subproblem] : work.subproblems) {
    const fs::path file = file_among(files, subproblem_file(number));
    AtomicFile& record =
        records
            .try_emplace(subproblem.step,
                         answer.evidence->path() / refutation.steps.at(subproblem.step).evidence)
            .first->second;
    read_blocks(open_file(file, "rb").get(), file, kWholeFile, [&](std::string_view block) {
      options.stop.throw_if_requested();
      record.write(block);
    });
  }
  for (auto& entry : records) entry.second.commit();
  if (work.given_steps > 0) copy_files(folder_ / kGivenFolder, answer.evidence->path());
  answer.refutation = refutation;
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

void JobResults::add_to(grid::Folder& grid, grid::Trust trust,
                        const checker::CheckOptions& options) const {
  for (const int number : jobs_in(State::kDone)) {
    const fs::path folder = result_folder(folder_, number);
    for (const formats::GridCell& cell : formats::read_grid(folder).cells) {
      for (const std::string& name : {cell.scheme, cell.refutation}) {
        if (!name.empty())
          grid.certificates().take_over(folder / formats::kCellsFolder / name, trust, options);
      }
      if (cell.conclusion.verdict == Verdict::kUnknown)
        grid.note_failure(cell.question, cell.reason, cell.timeout);
    }
  }
  grid.save();
}

checker::Report JobResults::report() const {
  const auto& work = std::get<CheckWork>(plan_.work);
  const fs::path path = fs::proximate(folder_ / work.path);
  return checker::report_on(path, [&](checker::Report& report) {
    work.require_unchanged(path);
    for (const int number : jobs_in(State::kDone)) {
      const formats::Field content(results_[number].content, job_name(number));
      if (content["outcome"].text() != "passed")
        throw InvalidEvidence(fmt::format("{}: {}", job_name(number), content["reason"].text()));
    }
    if (!shortfall().empty()) throw Undecided(shortfall());
    const formats::Field first = formats::Field(results_[0].content, job_name(0))["report"];
    if (first.has("universe")) report.measured = formats::read_claim(first);
    for (const formats::Field& statement : first["verified"].items())
      report.verified.push_back(statement.text());
    report.details.push_back(
        fmt::format("this rests on the results of {} jobs, which each checked a part", plan_.jobs));
  });
}

std::vector<discover::Record> JobResults::records() const {
  const auto& work = std::get<DiscoverWork>(plan_.work);
  std::vector records(plan_.jobs, work.start);
  for (const int number : jobs_in(State::kDone))
    records[number] = discover::read_record(
        formats::Field(results_[number].content, job_name(number))["record"], work.question);
  return records;
}

}  // namespace bpds::cluster
