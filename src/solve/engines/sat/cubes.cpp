// Cube and conquer, after Heule, Kullmann, Wieringa and Biere, "Cube and Conquer: Guiding CDCL SAT
// Solvers by Lookaheads", but with the first queries as the cubes.
//
// The proof of a cube ends in the clause that negates it. A last proof refutes those clauses
// together with the formula, which shows that the cubes cover every case. One after another and
// numbered anew, they are an ordinary refutation of the formula, so no checker has to know about
// cubes.
#include "solve/engines/sat/cubes.hpp"

#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "solve/engines/sat/elaborate.hpp"
#include "support/util/writing.hpp"
#include "trusted/checker/lrat_reader.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::sat {
namespace {

namespace fs = std::filesystem;

/// Loads the start of the formula: the clauses about the queries that need no counting.
std::vector<encode::QueryVariables> load_queries(Formula formula, backends::SatSolver& solver) {
  formula.switches.room = formula.switches.memory_table = false;
  formula.degree = 0;
  return encode::Cnf(formula, solver).query_variables();
}

encode::Literals negation_of(Cube cube) {
  for (encode::Literal& literal : cube) literal = -literal;
  return cube;
}

/// Copies proofs one after another, with their lemmas numbered on from the last.
class ProofJoiner {
 public:
  ProofJoiner(const fs::path& path, checker::ClauseId originals, const StopToken& stop)
      : out_(path), originals_(originals), last_(originals), stop_(stop) {}

  /// In the cover's proof, the negated cubes come after the formula's own clauses.
  void append(const fs::path& proof, bool is_cover) {
    const checker::ClauseId given = originals_ + (is_cover ? std::ssize(conclusions_) : 0);
    const checker::ClauseId shift = last_ - given;
    const auto renumbered = [&](checker::ClauseId id) {
      return id <= originals_ ? id : id <= given ? conclusions_[id - originals_ - 1] : id + shift;
    };
    const FileHandle file = open_file(proof, "rb");
    checker::ByteStream stream = checker::ByteStream::of_text(file.get(), proof.string());
    checker::LratReader reader(stream, given);
    checker::LratStep step;
    for (stream.skip_blanks(); !stream.at_end(); stream.skip_blanks()) {
      stop_.throw_if_requested();
      reader.read(step);
      text_.clear();
      if (!step.deletes) last_ = renumbered(step.id);
      put(last_);
      for (const int literal : step.lemma) put(literal);
      text_ += step.deletes ? "d " : "0 ";
      for (const checker::ClauseId hint : step.hints) put(renumbered(hint));
      out_.write(text_ += "0\n");
    }
    conclusions_.push_back(last_);
  }

  void commit() { out_.commit(); }

 private:
  void put(std::int64_t number) { text_.append(fmt::format_int(number).c_str()) += ' '; }

  AtomicFile out_;
  checker::ClauseId originals_;
  checker::ClauseId last_;
  const StopToken& stop_;
  std::vector<checker::ClauseId> conclusions_;
  std::string text_;
};

/// Writes the cover's proof, and returns the number of the formula's clauses.
checker::ClauseId prove_cover(std::span<const CubeTask> tasks, const fs::path& path,
                              const StopToken& stop) {
  const Formula& formula = tasks[0].formula;
  const FileHandle raw_proof = open_raw_proof(path);
  const auto exclude_cubes = [&](encode::ClauseSink& sink) {
    for (const CubeTask& task : tasks) sink.add_clause(negation_of(task.cube));
  };
  auto solver = backends::make_cadical({0, raw_proof.get()});
  load_queries(formula, *solver);
  exclude_cubes(*solver);
  if (solver->solve({}, stop)) throw InvalidEvidence("the cubes do not cover every case");
  solver.reset();
  rewind_raw_proof(raw_proof.get(), path);
  AtomicFile lrat(path);
  elaborate(
      [&](encode::ClauseSink& sink) {
        encode::Cnf(formula, sink).add_all_sets();
        exclude_cubes(sink);
      },
      {}, raw_proof.get(), ProofFormat::kBinaryDrat, lrat, stop);
  lrat.commit();
  encode::ClauseCounter counter;
  encode::Cnf(formula, counter).add_all_sets();
  return counter.clauses;
}

}  // namespace

std::vector<Cube> cubes_of(const Formula& formula, int count, const StopToken& stop) {
  const auto solver = backends::make_cadical({});
  encode::Literals variables;
  for (const encode::QueryVariables& query : load_queries(formula, *solver)) {
    variables.insert(variables.end(), query.flags.begin(), query.flags.end());
    for (const encode::Literals& address :
         query.addresses.empty() ? std::vector(1, query.probes) : query.addresses)
      variables.insert(variables.end(), address.begin(), address.end());
  }
  std::vector<Cube> cubes(1);
  for (std::size_t at = 0; at < variables.size() && std::ssize(cubes) < count; ++at) {
    std::vector<Cube> longer;
    for (Cube& cube : cubes) {
      cube.push_back(variables[at]);
      const bool can_be_true = solver->solve(cube, stop);
      cube.back() = -variables[at];
      if (can_be_true && solver->solve(cube, stop)) {
        longer.push_back(cube);
        longer.back().back() = variables[at];
      } else {
        // The formula implies this value, so the cube does not need it.
        cube.pop_back();
      }
      longer.push_back(std::move(cube));
    }
    cubes = std::move(longer);
  }
  return cubes;
}

void join_proofs(std::span<const CubeTask> tasks, const fs::path& path, const StopToken& stop) {
  if (tasks.empty()) throw InvalidEvidence("a formula has no cubes");
  if (tasks[0].cube.empty()) return link_or_copy(*tasks[0].proof, path);
  stop.progress().begin_stage("joining the proofs of the cubes");
  const ScratchFolder folder(path.parent_path());
  ProofJoiner joiner(path, prove_cover(tasks, folder.path() / "cover", stop), stop);
  for (const CubeTask& task : tasks) joiner.append(*task.proof, false);
  joiner.append(folder.path() / "cover", true);
  joiner.commit();
}

}  // namespace bpds::sat
