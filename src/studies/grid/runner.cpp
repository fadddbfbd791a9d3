// Decides the cells of a grid in rounds of growing length. Every open cell gets a short try before
// any gets a long one, as a cheap certificate often settles costly cells by inference.
#include "studies/grid/runner.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <cstdint>
#include <filesystem>
#include <string>
#include <system_error>
#include <tuple>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <fnmatch.h>

#include "solve/deduce/deduce.hpp"
#include "solve/optimise.hpp"
#include "support/schedule/timings.hpp"
#include "support/util/watchdog.hpp"
#include "support/util/writing.hpp"
#include "trusted/util/parallel.hpp"

namespace bpds::grid {
namespace {

using schedule::kFirstTrySeconds;

/// Rises with every change that makes a problem harder.
std::int64_t hardness(const Problem& problem) {
  return std::int64_t{problem.universe} + problem.capacity - problem.space - problem.probes -
         (problem.adaptive ? 1 : 0);
}

/// The folder may be one of the user's that has the same name.
bool is_checkpoint_name(const std::string& name) {
  constexpr std::array kPatterns{"*adaptive-U*-n*-s*-q*-*.json",
                                 "*adaptive-U*-n*-s*-q*-*.bin",
                                 "piece-*.json",
                                 "piece-*.bin",
                                 "checked-*.json",
                                 "*-cube-*.lrat"};
  return std::ranges::any_of(
      kPatterns, [&](const char* pattern) { return fnmatch(pattern, name.c_str(), 0) == 0; });
}

class Runner {
 public:
  Runner(Folder& folder, const CellLimits& limits, const solve::Options& options)
      : folder_(folder), limits_(limits), options_(options) {}

  /// The strongest go first, so that most of the others follow without a certificate of their own.
  void settle_trivial(const std::vector<Question>& questions) {
    if (options_.engine != solve::Engine::kAuto) return;
    options_.stop.progress().begin_stage("settling the trivial cells");
    std::vector<std::pair<std::int64_t, Problem>> trivial;
    for (const auto& [problem, parameter] : questions) {
      Verdict verdict = Verdict::kUnknown;
      try {
        options_.stop.throw_if_requested();
        if (!parameter) verdict = deduce::quick_verdict(problem, options_.switches, options_.stop);
      } catch (const Stopped&) {
        return;
      }
      if (verdict != Verdict::kUnknown)
        trivial.emplace_back(verdict == Verdict::kExists ? -hardness(problem) : hardness(problem),
                             problem);
    }
    std::ranges::stable_sort(trivial, {}, [](const auto& entry) { return entry.first; });
    for (const auto& entry : trivial) {
      if (!options_.stop.requested() && is_open({entry.second}))
        attempt({entry.second}, kFirstTrySeconds, options_);
    }
  }

  /// Returns the questions that deserve a longer try.
  std::vector<Question> run_round(const std::vector<Question>& questions, double seconds) {
    const bool is_first = seconds == kFirstTrySeconds;
    const bool one_thread_each =
        is_first || !engines::info(options_.engine).can(engines::EngineInfo::kUsesAllThreads);
    solve::Options options = options_;
    options.stop = one_thread_each ? options_.stop.silent_child() : options_.stop.child();
    const int workers =
        one_thread_each ? std::min(options_.threads, static_cast<int>(questions.size())) : 1;
    options.threads = options_.threads / workers;
    if (!one_thread_each)
      make_folder(options.checkpoint.emplace(folder_.path() / kCheckpointsFolder));
    options_.stop.progress().begin_stage(
        fmt::format("{} cells, up to {:g} s each", questions.size(), seconds));
    std::atomic<std::size_t> next = 0;
    std::vector<char> tries_again(questions.size());
    in_parallel(workers, options.stop, [&](int /*worker*/) {
      for (std::size_t at = next++; at < questions.size() && !options.stop.requested();
           at = next++) {
        tries_again[at] =
            static_cast<char>(is_open(questions[at]) && attempt(questions[at], seconds, options));
        if (one_thread_each)
          options_.stop.progress().add_done(1.0 / static_cast<double>(questions.size()));
      }
    });
    std::vector<Question> left;
    for (std::size_t at = 0; at < questions.size(); ++at) {
      if (tries_again[at] != 0 && is_open(questions[at])) left.push_back(questions[at]);
    }
    return left;
  }

 private:
  [[nodiscard]] bool is_open(const Question& question) const {
    return folder_.cell(question).conclusion.verdict == Verdict::kUnknown;
  }

  /// True if the time ran out, and the cell's limit allows more.
  bool attempt(const Question& question, double seconds, solve::Options options) {
    const double limit = std::max(limits_.seconds, 2 * folder_.cell(question).timeout);
    // A try that would use up much of the limit gets all of it.
    const bool is_last = seconds >= limit || (seconds > kFirstTrySeconds && 2 * seconds > limit);
    if (is_last) seconds = limit;
    CertificateStore& certificates = folder_.certificates();
    options.facts = &certificates.facts();
    options.certificate = certificates.folder();
    const StopToken outer = std::exchange(options.stop, options.stop.child());
    const auto start = Clock::now();
    const Watchdog watchdog(options.stop, seconds, limits_.megabytes);
    const auto keep = [&](const solve::Answer& answer) {
      if (answer.checked &&
          certificates.facts().cell({answer.problem}).conclusion.verdict == Verdict::kUnknown)
        certificates.add(answer);
      return answer.reason;
    };
    const std::string reason =
        question.parameter
            ? solve::optimise(question.problem, *question.parameter, options, keep).reason
            : keep(solve::decide(question.problem, options));
    const bool timed_out = seconds_since(start) >= seconds && !outer.requested();
    if (!outer.requested())
      folder_.note_failure(question, reason, timed_out && is_last ? limit : 0);
    folder_.save_now_and_then();
    return timed_out && !is_last;
  }

  Folder& folder_;
  const CellLimits& limits_;
  const solve::Options& options_;
};

}  // namespace

bool is_cheaper(const Question& left, const Question& right) {
  // Roughly the logarithm of a search's size: its depth, times the bits that name a query.
  const auto cost = [](const Question& question) {
    const Problem& problem = question.problem;
    const int space = question.parameter == Parameter::kSpace ? problem.universe : problem.space;
    const int probes =
        question.parameter == Parameter::kProbes ? 3 : std::min({problem.probes, space, 30});
    return std::tuple(space * (probes + (problem.adaptive ? 0.5 : 0)), problem.universe,
                      problem.capacity);
  };
  return cost(left) < cost(right);
}

bool run_cells(Folder& folder, std::vector<Question> questions, const CellLimits& limits,
               const solve::Options& options) {
  const auto checkpoints = folder.path() / kCheckpointsFolder;
  remove_leftovers(checkpoints);
  std::ranges::stable_sort(questions, is_cheaper);
  if (options.facts != nullptr) folder.certificates().add_given(*options.facts);
  Runner runner(folder, limits, options);
  runner.settle_trivial(questions);
  for (double seconds = kFirstTrySeconds; !questions.empty(); seconds *= schedule::kTryFactor)
    questions = runner.run_round(questions, seconds);
  const bool is_decided = folder.save();
  if (is_decided) remove_checkpoints(checkpoints);
  return is_decided;
}

void remove_checkpoints(const std::filesystem::path& folder) {
  for (const std::filesystem::path& entry : visible_entries(folder)) {
    if (is_checkpoint_name(entry.filename())) std::filesystem::remove(entry);
  }
  std::error_code not_empty;
  std::filesystem::remove(folder, not_empty);
}

}  // namespace bpds::grid
