// The engines `cadical` and `cms`: solve the formula of encode/cnf.hpp, and turn the proof into
// LRAT.
//
// Without a proof, the larger sets are added lazily, when the queries found so far fail to store
// them. An unsatisfiable part of the formula refutes the whole, and queries are returned only once
// every set has a memory.

#include <algorithm>
#include <cstdio>
#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "encode/cnf.hpp"
#include "encode/dimacs.hpp"
#include "engines/sat/abandonable.hpp"
#include "engines/sat/elaborate.hpp"
#include "engines/sat/formula_engines.hpp"
#include "engines/sat/memory_finder.hpp"
#include "util/errors.hpp"
#include "util/files.hpp"

namespace bpds::sat {
namespace {

using Family = std::optional<std::vector<Query>>;

/// With smaller sets the whole formula is small, and adding them lazily is as often slower as
/// faster.
constexpr int kLeastLazyCapacity = 3;

/// Passes clauses on until a stop is requested.
class StoppableSink : public encode::ClauseSink {
 public:
  StoppableSink(encode::ClauseSink& sink, const StopToken& stop) : sink_(sink), stop_(stop) {}
  void add_clause(std::span<const encode::Literal> clause) override {
    stop_.throw_if_requested();
    sink_.add_clause(clause);
  }

 private:
  encode::ClauseSink& sink_;
  const StopToken& stop_;
};

/// Adds a few of the smallest sets that `queries` cannot store. False if they store all.
bool add_missed_sets(encode::Cnf& cnf, const std::vector<Query>& queries, const StopToken& stop) {
  const Problem& problem = cnf.query_template().problem;
  MemoryFinder finder(queries, problem.space, stop);
  int added = 0;
  Set set;
  do {
    if (finder.find(set)) continue;
    cnf.add_set(set);
    ++added;
  } while (added < problem.universe && next_set(set, problem.universe, problem.capacity));
  return added > 0;
}

Family solve_formula(SatSolver& solver, const Problem& problem, const EngineOptions& options,
                     bool lazy) {
  StoppableSink sink(solver, options.stop);
  encode::Cnf cnf(problem, options.switches, sink);
  Set set;
  do {
    cnf.add_set(set);
  } while (
      next_set(set, problem.universe, lazy ? std::min(problem.capacity, 1) : problem.capacity));
  while (solver.solve({}, options.stop)) {
    auto queries = cnf.queries([&](encode::Literal literal) { return solver.is_true(literal); });
    if (!lazy || !add_missed_sets(cnf, queries, options.stop)) return queries;
  }
  return std::nullopt;
}

RefutationStep lrat_step(const Problem& problem, const EngineOptions& options) {
  return {RefutationStep::Method::kLrat,
          problem,
          {},
          false,
          0,
          "proof.lrat",
          "formula.cnf",
          options.switches};
}

RefutationStep write_evidence(const Problem& problem, const EngineOptions& options,
                              const std::filesystem::path& folder, std::FILE* raw_proof,
                              ProofFormat format) {
  options.stop.begin_stage("turning the solver's proof into LRAT");
  RefutationStep step = lrat_step(problem, options);
  AtomicFile formula(folder / step.formula);
  encode::write_dimacs(problem, options.switches, [&](std::string_view text) {
    options.stop.throw_if_requested();
    formula.write(text);
  });
  formula.commit();
  AtomicFile proof(folder / step.evidence);
  elaborate(
      [&](encode::ClauseSink& sink) {
        encode::Cnf(problem, options.switches, sink).add_all_sets();
      },
      raw_proof, format, proof, options.stop);
  proof.commit();
  return step;
}

EngineResult decide_by_sat(bool is_cadical, const Problem& problem, const EngineOptions& options) {
  options.stop.begin_stage((is_cadical ? "CaDiCaL on " : "CryptoMiniSat on ") + to_string(problem));
  const FileHandle raw_proof =
      options.evidence ? open_file(*options.evidence / "solver-proof", "w+b") : nullptr;
  // A proof must be about the whole formula.
  const bool lazy =
      options.switches.lazy_sets && !raw_proof && problem.capacity >= kLeastLazyCapacity;
  const SatSetup setup{options.seed, options.threads, raw_proof.get()};
  EngineResult result{solve_formula(*(is_cadical ? make_cadical : make_cryptominisat)(setup),
                                    problem, options, lazy)};
  if (!result.queries && !options.evidence) result.steps = {lrat_step(problem, options)};
  if (result.queries || !options.evidence) return result;
  if (std::fflush(raw_proof.get()) != 0 || std::ferror(raw_proof.get()) != 0) {
    throw InputError("cannot write the solver's proof in " + options.evidence->string() +
                     ": is the disk full?");
  }
  std::rewind(raw_proof.get());
  result.steps.push_back(
      write_evidence(problem, options, *options.evidence, raw_proof.get(),
                     is_cadical ? ProofFormat::kBinaryDrat : ProofFormat::kFrat));
  return result;
}

}  // namespace

EngineResult decide_by_cadical(const Problem& problem, const EngineOptions& options) {
  return result_of_abandonable([=] { return decide_by_sat(true, problem, options); }, options.stop);
}

EngineResult decide_by_cryptominisat(const Problem& problem, const EngineOptions& options) {
  return result_of_abandonable([=] { return decide_by_sat(false, problem, options); },
                               options.stop);
}

std::optional<std::string> refusal(const Problem& problem) {
  return excess_of([&] { (void)encode::QueryTemplate(problem); });
}

}  // namespace bpds::sat
