#include "solve/solve.hpp"

#include <utility>
#include <vector>

#include <fmt/core.h>
#include <fmt/format.h>

#include "check/refutation_check.hpp"
#include "check/scheme_check.hpp"
#include "core/errors.hpp"
#include "core/timing.hpp"
#include "search/search.hpp"
#include "solve/check_log.hpp"
#include "solve/portfolio.hpp"
#include "solve/trivial.hpp"
#include "solvers/engines.hpp"
#include "solvers/memory_finder.hpp"
#include "symmetric/symmetric.hpp"

namespace bpds::solve {
namespace {

using solvers::Backend;

void require_valid(const Scheme& scheme, const Budget& budget) {
  budget.begin_stage("checking the scheme");
  if (const auto flaw = check::find_flaw(scheme, budget)) throw InvalidEvidence(flaw->reason);
}

Finding run_engine(Engine engine, const EngineOptions& options, Answer& answer) {
  const Problem& problem = answer.problem;
  switch (engine) {
    case Engine::kSearch:
      return search::decide(problem, options);
    case Engine::kSymmetric:
      return symmetric::find(problem, options);
    case Engine::kCms:
      return solvers::decide(Backend::kCryptoMiniSat, problem, options);
    case Engine::kCadical:
      return solvers::decide(Backend::kCadical, problem, options);
    case Engine::kZ3:
      return solvers::decide(Backend::kZ3, problem, options);
    default:
      return run_portfolio(problem, options, answer.engine);
  }
}

void certify_after_z3(Finding& finding, const EngineOptions& options, Answer& answer) {
  std::string engine;
  finding = run_portfolio(answer.problem, options, engine);
  if (finding.queries)
    throw InvalidEvidence(fmt::format("z3 found no scheme, but {} found one", engine));
  answer.reason = fmt::format(
      "Z3 leaves no proof that can be checked, so the certificate comes from the {} engine",
      engine);
}

void settle(const Options& options, Answer& answer) {
  const Problem& problem = answer.problem;
  Finding finding;
  if (const auto shortcut =
          options.engine == Engine::kAuto ? find_shortcut(problem) : std::nullopt) {
    answer.engine = "trivial";
    answer.reason = describe(*shortcut);
    if (verdict_of(*shortcut) == Verdict::kExists) {
      Scheme scheme = build_scheme(*shortcut, problem, options.budget);
      require_valid(scheme, options.budget);
      answer.scheme = std::move(scheme);
      return;
    }
    finding.steps = {refutation_step(*shortcut, problem)};
  } else {
    EngineOptions engine_options{
        options.switches, options.budget, options.threads, options.seed, {}, options.checkpoint};
    if (answer.evidence) engine_options.evidence = answer.evidence->path();
    finding = run_engine(options.engine, engine_options, answer);
    if (!finding.queries && options.engine == Engine::kZ3 && answer.evidence)
      certify_after_z3(finding, engine_options, answer);
  }
  answer.nodes = finding.nodes;
  if (finding.queries) {
    answer.scheme = complete_scheme(problem, std::move(*finding.queries), options.budget);
  } else if (answer.evidence) {
    answer.refutation = {problem, std::move(finding.steps)};
    check_refutation(answer, options);
  }
}

}  // namespace

Scheme complete_scheme(const Problem& problem, std::vector<Query> queries, const Budget& budget) {
  require_memories_fit(problem);
  if (const auto flaw = check::find_query_flaw(problem, queries))
    throw InvalidEvidence(flaw->reason);
  budget.begin_stage("finding a memory for each set");
  Scheme scheme{problem, std::move(queries), {}};
  solvers::MemoryFinder finder(scheme.queries, problem.space, budget);
  Set set;
  do {
    auto memory = finder.find(set);
    if (!memory) throw InvalidEvidence("no memory decodes to " + to_string(set));
    scheme.memories.push_back({set, std::move(*memory)});
  } while (next_set(set, problem.universe, problem.capacity));
  require_valid(scheme, budget);
  return scheme;
}

void check_refutation(Answer& answer, const Options& options) {
  // It is put back only if it passes.
  Refutation refutation = *std::exchange(answer.refutation, std::nullopt);
  const auto start = Clock::now();
  check::check_refutation(
      refutation, answer.evidence->path(),
      {.budget = options.budget,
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

Answer decide(const Problem& problem, const Options& options) {
  const auto start = Clock::now();
  Answer answer{problem};
  answer.engine = kEngineNames.at(static_cast<int>(options.engine));
  if (options.certificate) answer.evidence = std::make_shared<ScratchFolder>(*options.certificate);
  if (const auto failure = failure_of([&] { settle(options, answer); })) {
    answer.reason = *failure;
  } else {
    answer.verdict = answer.scheme ? Verdict::kExists : Verdict::kImpossible;
    answer.checked = answer.scheme || answer.refutation;
  }
  if (!answer.refutation) answer.evidence.reset();
  answer.seconds = seconds_since(start);
  return answer;
}

}  // namespace bpds::solve
