
#include <algorithm>
#include <cstdio>
#include <filesystem>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "core/errors.hpp"
#include "core/files.hpp"
#include "encode/cnf.hpp"
#include "encode/dimacs.hpp"
#include "solvers/elaborate.hpp"
#include "solvers/engines.hpp"
#include "solvers/memory_finder.hpp"

namespace bpds::solvers {
namespace {

using Family = std::optional<std::vector<Query>>;

/// With smaller sets the whole formula is small, and adding them lazily is as often slower as
/// faster.
constexpr int kLeastLazyCapacity = 3;

/// Passes clauses on for as long as the budget lasts.
class BudgetedSink : public encode::ClauseSink {
 public:
  BudgetedSink(encode::ClauseSink& sink, const Budget& budget) : sink_(sink), budget_(budget) {}
  void add_clause(std::span<const encode::Literal> clause) override {
    budget_.require_running();
    sink_.add_clause(clause);
  }

 private:
  encode::ClauseSink& sink_;
  const Budget& budget_;
};

/// Adds a few of the smallest sets that `queries` cannot store. False if they store all.
bool add_missed_sets(encode::Cnf& cnf, const std::vector<Query>& queries, const Budget& budget) {
  const Problem& problem = cnf.form().problem;
  MemoryFinder finder(queries, problem.space, budget);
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
  BudgetedSink sink(solver, options.budget);
  encode::Cnf cnf(problem, options.switches, sink);
  Set set;
  do {
    cnf.add_set(set);
  } while (
      next_set(set, problem.universe, lazy ? std::min(problem.capacity, 1) : problem.capacity));
  while (solver.solve({}, options.budget)) {
    auto queries = cnf.queries([&](encode::Literal literal) { return solver.is_true(literal); });
    if (!lazy || !add_missed_sets(cnf, queries, options.budget)) return queries;
  }
  return std::nullopt;
}

RefutationStep write_evidence(const Problem& problem, const EngineOptions& options,
                              const std::filesystem::path& folder, std::FILE* raw_proof,
                              ProofFormat format) {
  options.budget.begin_stage("turning the solver's proof into LRAT");
  RefutationStep step{RefutationStep::Method::kLrat,
                      problem.universe,
                      problem.space,
                      false,
                      "proof.lrat",
                      "formula.cnf",
                      options.switches};
  AtomicFile formula(folder / step.formula);
  encode::write_dimacs(problem, options.switches, [&](std::string_view text) {
    options.budget.require_running();
    formula.write(text);
  });
  formula.commit();
  AtomicFile proof(folder / step.evidence);
  elaborate(
      [&](encode::ClauseSink& sink) {
        encode::Cnf(problem, options.switches, sink).add_all_sets();
      },
      raw_proof, format, proof, options.budget);
  proof.commit();
  return step;
}

}  // namespace

Finding decide_by_sat(Backend backend, const Problem& problem, const EngineOptions& options) {
  const bool is_cadical = backend == Backend::kCadical;
  options.budget.begin_stage((is_cadical ? "CaDiCaL on " : "CryptoMiniSat on ") +
                             to_string(problem));
  const FileHandle raw_proof =
      options.evidence ? open_file(*options.evidence / "solver-proof", "w+b") : nullptr;
  // A proof must be about the whole formula.
  const bool lazy =
      options.switches.lazy_sets && !raw_proof && problem.capacity >= kLeastLazyCapacity;
  const SatSetup setup{options.seed, options.threads, raw_proof.get()};
  Finding finding{solve_formula(*(is_cadical ? make_cadical : make_cryptominisat)(setup), problem,
                                options, lazy)};
  if (finding.queries || !options.evidence) return finding;
  if (std::fflush(raw_proof.get()) != 0 || std::ferror(raw_proof.get()) != 0) {
    throw InputError("cannot write the solver's proof in " + options.evidence->string() +
                     ": is the disk full?");
  }
  std::rewind(raw_proof.get());
  finding.steps.push_back(
      write_evidence(problem, options, *options.evidence, raw_proof.get(),
                     is_cadical ? ProofFormat::kBinaryDrat : ProofFormat::kFrat));
  return finding;
}

}  // namespace bpds::solvers
