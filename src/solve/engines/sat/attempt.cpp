// Runs a SAT solver on a formula.
//
// Without a proof, the larger sets are added lazily, when the queries found so far fail to store
// them. An unsatisfiable part of the formula refutes the whole, and queries are returned only once
// every set has a memory.
#include "solve/engines/sat/attempt.hpp"

#include <algorithm>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <utility>

#include "solve/engines/sat/elaborate.hpp"
#include "support/backends/memory_finder.hpp"
#include "support/encode/assignment.hpp"
#include "support/util/writing.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::sat {
namespace {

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

}  // namespace

FileHandle open_raw_proof(const std::filesystem::path& path) {
  const std::filesystem::path raw = path.parent_path() / ("." + path.filename().string() + ".raw");
  FileHandle file = open_file(raw, "w+b");
  std::filesystem::remove(raw);
  return file;
}

void rewind_raw_proof(std::FILE* raw_proof, const std::filesystem::path& path) {
  if (std::fflush(raw_proof) != 0 || std::ferror(raw_proof) != 0) {
    throw InputError("cannot write the solver's proof in " + path.parent_path().string() +
                     ": is the disk full?");
  }
  std::rewind(raw_proof);
}

Attempt::Attempt(backends::SolverMaker make, const Formula& formula, Cube cube,
                 const EngineOptions& options, std::optional<std::filesystem::path> proof)
    : make_(make),
      formula_(formula),
      cube_(std::move(cube)),
      stop_(options.stop),
      // A proof must be about the whole formula.
      is_lazy_(options.switches.lazy_sets && !proof &&
               formula.problem.capacity >= kLeastLazyCapacity),
      proof_(std::move(proof)),
      raw_proof_(proof_ ? open_raw_proof(*proof_) : nullptr),
      solver_(make({.seed = options.seed, .proof = raw_proof_.get()})),
      sink_(std::make_unique<StoppableSink>(*solver_, stop_)) {
  for (const encode::Literal literal : cube_) solver_->add_clause({&literal, 1});
  cnf_.emplace(formula, *sink_);
  Set set;
  do {
    cnf_->add_set(set);
  } while (next_set(set, formula.problem.universe, is_lazy_ ? 1 : formula.problem.capacity));
}

std::optional<Queries> Attempt::solve(const StopToken& turn) {
  while (solver_->solve({}, turn)) {
    auto queries = encode::queries_of(
        *cnf_, [&](encode::Literal literal) { return solver_->is_true(literal); });
    if (!is_lazy_ || !add_missed_sets(queries)) return queries;
    turn.throw_if_requested();
  }
  return std::nullopt;
}

/// Adds a few of the smallest sets that `queries` cannot store. False if they store all.
bool Attempt::add_missed_sets(const Queries& queries) {
  const Problem& problem = formula_.problem;
  backends::MemoryFinder finder(queries, problem.space, stop_);
  int added = 0;
  Set set;
  do {
    if (finder.find(set)) continue;
    cnf_->add_set(set);
    ++added;
  } while (added < problem.universe && next_set(set, problem.universe, problem.capacity));
  return added > 0;
}

void Attempt::write_proof() {
  if (!proof_) return;
  solver_.reset();
  rewind_raw_proof(raw_proof_.get(), *proof_);
  AtomicFile lrat(*proof_);
  elaborate([&](encode::ClauseSink& sink) { encode::Cnf(formula_, sink).add_all_sets(); }, cube_,
            raw_proof_.get(),
            make_ == backends::make_cadical ? ProofFormat::kBinaryDrat : ProofFormat::kFrat, lrat,
            stop_);
  lrat.commit();
}

}  // namespace bpds::sat
