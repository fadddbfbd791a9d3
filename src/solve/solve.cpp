// From a problem to a verdict. An engine's word is not enough for `exists`: memories are found for
// its queries, and the checker must accept them. With a certificate, the same holds for
// `impossible`. Every other outcome is `unknown`.
#include "solve/solve.hpp"

#include <cassert>
#include <utility>
#include <vector>

#include <fmt/core.h>
#include <fmt/format.h>

#include "check/refutation_check.hpp"
#include "check/scheme_check.hpp"
#include "deduce/trivial.hpp"
#include "engines/portfolio.hpp"
#include "engines/sat/memory_finder.hpp"
#include "solve/check_log.hpp"
#include "util/errors.hpp"
#include "util/timing.hpp"

namespace bpds::solve {
namespace {

void require_valid(const Scheme& scheme, const StopToken& stop) {
  stop.begin_stage("checking the scheme");
  if (const auto flaw = check::find_flaw(scheme, stop)) throw InvalidEvidence(flaw->reason);
}

void certify_by_portfolio(EngineResult& result, const EngineOptions& options, Answer& answer) {
  std::string engine;
  result = engines::run_portfolio(answer.problem, options, engine);
  if (result.queries)
    throw InvalidEvidence(
        fmt::format("{} found no scheme, but {} found one", answer.engine, engine));
  answer.reason = fmt::format(
      "{} leaves no proof that can be checked, so the certificate comes from the {} engine",
      answer.engine, engine);
}

void settle(const Options& options, Answer& answer) {
  const Problem& problem = answer.problem;
  EngineResult result;
  if (const auto shortcut =
          options.engine == Engine::kAuto ? deduce::find_shortcut(problem) : std::nullopt) {
    answer.engine = "trivial";
    answer.reason = deduce::describe(*shortcut);
    if (deduce::verdict_of(*shortcut) == Verdict::kExists) {
      Scheme scheme = deduce::build_scheme(*shortcut, problem, options.stop);
      require_valid(scheme, options.stop);
      answer.scheme = std::move(scheme);
      return;
    }
    result.steps = {deduce::refutation_step(*shortcut, problem)};
  } else {
    EngineOptions engine_options{options.switches, options.stop, options.threads,
                                 options.seed,     {},           options.checkpoint};
    if (answer.evidence) engine_options.evidence = answer.evidence->path();
    const engines::EngineInfo& engine = engines::info(options.engine);
    if (const auto refusal = engine.refusal(problem)) throw TooLarge(*refusal);
    result = engine.decide(problem, engine_options, answer.engine);
    if (!result.queries && !engine.can(engines::EngineInfo::kCertifies) && answer.evidence)
      certify_by_portfolio(result, engine_options, answer);
  }
  answer.nodes = result.nodes;
  if (result.queries) {
    answer.scheme = complete_scheme(problem, std::move(*result.queries), options.stop);
  } else if (answer.evidence) {
    answer.refutation = {problem, std::move(result.steps)};
    check_refutation(answer, options);
  }
}

}  // namespace

Scheme complete_scheme(const Problem& problem, std::vector<Query> queries, const StopToken& stop) {
  require_memories_fit(problem);
  if (const auto flaw = check::find_query_flaw(problem, queries))
    throw InvalidEvidence(flaw->reason);
  stop.begin_stage("finding a memory for each set");
  Scheme scheme{problem, std::move(queries), {}};
  sat::MemoryFinder finder(scheme.queries, problem.space, stop);
  Set set;
  do {
    auto memory = finder.find(set);
    if (!memory) throw InvalidEvidence("no memory decodes to " + to_string(set));
    scheme.memories.push_back({set, std::move(*memory)});
  } while (next_set(set, problem.universe, problem.capacity));
  require_valid(scheme, stop);
  return scheme;
}

void check_refutation(Answer& answer, const Options& options) {
  // It is put back only if it passes.
  Refutation refutation = *std::exchange(answer.refutation, std::nullopt);
  const auto start = Clock::now();
  check::check_refutation(
      refutation, answer.evidence->path(),
      {.stop = options.stop,
       .threads = options.threads,
       .log = options.checkpoint ? check_log_in(*options.checkpoint) : nullptr});
  answer.check_seconds = seconds_since(start);
  answer.refutation = std::move(refutation);
}

std::optional<std::string> failure_of(const std::function<void()>& work) {
  try {
    work();
    return std::nullopt;
  } catch (const TooLarge& error) {
    return fmt::format("too large to attempt: {}", error.what());
  } catch (const Undecided& error) {
    return error.what();
  } catch (const InvalidEvidence& error) {
    return fmt::format(
        "internal error, please report it: the checker rejects the engine's result: {}",
        error.what());
  } catch (const std::bad_alloc&) {
    return "out of memory";
  } catch (const std::system_error& error) {
    return fmt::format("the system refused a resource: {}", error.what());
  }
}

std::unique_ptr<storage::FolderLock> lock_checkpoint(const Options& options) {
  if (!options.checkpoint) return nullptr;
  engines::require_ability(options.engine, engines::EngineInfo::kResumes,
                           "keep its place in a --checkpoint");
  return std::make_unique<storage::FolderLock>(*options.checkpoint, options.stop);
}

Answer decide(const Problem& problem, const Options& options) {
  const auto start = Clock::now();
  Answer answer{problem};
  answer.engine = engines::info(options.engine).name;
  if (options.certificate) answer.evidence = std::make_shared<ScratchFolder>(*options.certificate);
  if (const auto failure = failure_of([&] { settle(options, answer); })) {
    answer.reason = *failure;
  } else {
    answer.verdict = answer.scheme ? Verdict::kExists : Verdict::kImpossible;
    answer.checked = answer.scheme || answer.refutation;
    assert(!(answer.scheme && answer.refutation));
  }
  if (!answer.refutation) answer.evidence.reset();
  answer.seconds = seconds_since(start);
  return answer;
}

}  // namespace bpds::solve
