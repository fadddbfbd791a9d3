// Deciding one problem, and the checks that every answer passes. Whatever goes wrong on the way,
// the verdict is `unknown`, with the reason.
#include "solve/solve.hpp"

#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <system_error>
#include <utility>

#include <fmt/format.h>

#include "solve/check_log.hpp"
#include "solve/engines/symmetric/symmetric.hpp"
#include "solve/run.hpp"
#include "support/backends/memory_finder.hpp"
#include "support/problem/listing.hpp"
#include "support/util/journal.hpp"
#include "support/util/writing.hpp"
#include "trusted/checker/refutation_check.hpp"
#include "trusted/checker/scheme_check.hpp"
#include "trusted/formats/certificate.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::solve {

Scheme checked_scheme(Scheme scheme, const StopToken& stop) {
  stop.progress().begin_stage("checking the scheme");
  if (const auto flaw = checker::find_flaw(scheme, stop)) throw InvalidEvidence(flaw->reason);
  return scheme;
}

Scheme complete_scheme(const Problem& problem, Queries queries, const StopToken& stop) {
  require_memories_fit(problem);
  if (const auto flaw = checker::find_query_flaw(problem, queries))
    throw InvalidEvidence(flaw->reason);
  const auto start = Clock::now();
  stop.progress().begin_stage("finding a memory for each set");
  Scheme scheme{problem, std::move(queries), {}};
  backends::MemoryFinder finder(scheme.queries, problem.space, stop);
  Set set;
  do {
    auto memory = finder.find(set);
    if (!memory) throw InvalidEvidence("no memory decodes to " + to_string(set));
    scheme.memories.push_back({set, std::move(*memory)});
  } while (next_set(set, problem.universe, problem.capacity));
  scheme = checked_scheme(std::move(scheme), stop);
  journal::add_cost(stop, "checking", {1, 1, seconds_since(start)});
  return scheme;
}

checker::CheckOptions check_options(const Options& options) {
  return {.stop = options.stop,
          .threads = options.threads,
          .log = options.checkpoint ? check_log_in(*options.checkpoint) : nullptr};
}

void check_refutation(Answer& answer, const checker::CheckOptions& how) {
  // It is put back only if it passes.
  Refutation refutation = *std::exchange(answer.refutation, std::nullopt);
  const auto start = Clock::now();
  checker::check_refutation(refutation, answer.evidence->path(), how);
  answer.check_seconds = seconds_since(start);
  journal::add_cost(how.stop, "checking", {1, 1, answer.check_seconds});
  answer.refutation = std::move(refutation);
}

std::map<std::string, std::string> gather_evidence(Derivation& steps,
                                                   const std::filesystem::path& folder) {
  std::map<std::string, std::string> names;
  std::set<std::string> taken{formats::kSchemeFile, formats::kRefutationFile};
  // The last step keeps the plain name.
  for (auto step = steps.rbegin(); step != steps.rend(); ++step) {
    for (std::string* file : {&step->evidence, &step->formula}) {
      if (file->empty()) continue;
      std::string name = std::filesystem::path(*file).filename();
      while (!taken.insert(name).second) name.insert(0, "premise-");
      if (file->find('/') != std::string::npos && std::filesystem::exists(*file))
        link_or_copy(*file, folder / name);
      names[std::exchange(*file, name)] = name;
    }
  }
  return names;
}

std::optional<std::string> failure_of(const StopToken& stop, const std::function<void()>& work) {
  const auto shown = [&](const InternalError& error) -> std::string {
    journal::remark(stop, error.what());
    return error.what();
  };
  try {
    work();
    return std::nullopt;
  } catch (const TooLarge& error) {
    return fmt::format("too large to attempt: {}", error.what());
  } catch (const Undecided& error) {
    return error.what();
  } catch (const InternalError& error) {
    return shown(error);
  } catch (const InvalidEvidence& error) {
    return shown(
        InternalError(std::string("the checker rejects the engine's result: ") + error.what()));
  } catch (const std::bad_alloc&) {
    return "out of memory";
  } catch (const std::system_error& error) {
    return fmt::format("the system refused a resource: {}", error.what());
  }
}

Answer decide(const Problem& problem, const Options& options) {
  const auto start = Clock::now();
  Run run(options);
  std::optional<Answer> answer;
  const auto failure = failure_of(options.stop, [&] {
    options.stop.progress().begin_stage("deciding " + to_string(problem));
    Goal goal = run.goal_for(problem);
    while (!(answer = run.settle(goal))) run.take_turn({&goal});
  });
  if (!failure) return std::move(*answer);
  const bool adds_note = options.engine == Engine::kSymmetric && options.stop.requested();
  return {.problem = problem,
          .engine = std::string(engines::info(options.engine).name),
          .seconds = seconds_since(start),
          .reason = adds_note ? *failure + ": " + symmetric::kNothingFound : *failure};
}

}  // namespace bpds::solve
