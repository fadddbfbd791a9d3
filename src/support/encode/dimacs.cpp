// Prints the formula as DIMACS or QDIMACS. The header needs the number of clauses, so the formula
// is made twice and never held.
#include "support/encode/dimacs.hpp"

#include <algorithm>
#include <cstdint>
#include <set>
#include <span>
#include <string>

#include <fmt/format.h>

#include "trusted/encode/cnf.hpp"
#include "trusted/problem/refutation.hpp"

namespace bpds::encode {
namespace {

class ClausePrinter : public ClauseSink {
 public:
  /// Unless `falsehood` is 0, an empty clause is written as that literal.
  explicit ClausePrinter(const TextSink& out, Literal falsehood = 0)
      : out_(out), falsehood_(falsehood) {}

  void add_clause(std::span<const Literal> clause) override {
    line_.clear();
    if (clause.empty() && falsehood_ != 0) clause = {&falsehood_, 1};
    for (const Literal literal : clause) line_.append(fmt::format_int(literal).c_str()) += ' ';
    out_(line_ += "0\n");
  }

 private:
  const TextSink& out_;
  Literal falsehood_;
  std::string line_;
};

void describe(const Literals& variables, const std::string& meaning, const TextSink& out) {
  if (variables.empty() || variables[0] == kFalse) return;
  out(fmt::format("c {}..{}: {}\n", variables.front(), variables.back(), meaning));
}

void describe_queries(const Formula& formula, const Cnf& cnf, const TextSink& out) {
  out(fmt::format("c bpds encoding {}: {}\nc symmetry breaking:", formula.version(),
                  meaning_of(formula)));
  for (const auto& info : kSwitches) {
    if (formula.version() == 1 ? info.part == SwitchInfo::kFirstEncoding : info.shapes_formula())
      out(fmt::format(" {}={}", info.name, formula.switches.*info.field ? "on" : "off"));
  }
  out("\nc variables (those not listed are gates):\n");
  std::string flags = "answers yes on outcome 0, 1, ...";
  if (cnf.query_template().is(Decoders::Kind::kTable))
    flags = "negates input 0, 1, ..., and last its output";
  if (cnf.query_template().is(Decoders::Kind::kThreshold)) flags = "needs at least 2, 3, ... ones";
  int element = 0;
  for (const auto& query : cnf.query_variables()) {
    for (std::size_t slot = 0; slot < query.addresses.size(); ++slot) {
      describe(query.addresses[slot],
               fmt::format("slot {} of element {} reads bit 0, 1, ...", slot, element), out);
    }
    describe(query.probes, fmt::format("element {} probes bit 0, 1, ...", element), out);
    describe(query.flags, fmt::format("element {} {}", element, flags), out);
    ++element;
  }
}

struct Prefix {
  Literals wanted;
  Literals memory;
};

/// The stored set is the first `capacity` elements that the universal player wants.
Prefix add_any_set(Cnf& cnf, const Problem& problem) {
  cnf.add_set({});
  Circuit& circuit = cnf.circuit();
  Prefix prefix{circuit.fresh(problem.universe), circuit.fresh(problem.space)};
  Literals members;
  Literals taken(problem.capacity + 1, kFalse);
  taken[0] = kTrue;
  for (const Literal wanted : prefix.wanted) {
    members.push_back(circuit.both(wanted, -taken.back()));
    for (int k = problem.capacity; k > 0; --k)
      taken[k] = circuit.either(taken[k], circuit.both(taken[k - 1], wanted));
  }
  cnf.add_decoding(prefix.memory, members);
  return prefix;
}

/// QDIMACS allows no empty clause, needs a clause, and quantifies only variables that occur.
struct MatrixSummary : ClauseSink {
  void add_clause(std::span<const Literal> clause) override {
    ++clauses;
    has_empty_clause |= clause.empty();
    for (const Literal literal : clause) occurring.insert(std::abs(literal));
  }
  std::int64_t clauses = 0;
  bool has_empty_clause = false;
  std::set<Literal> occurring;
};

/// Neighbouring blocks with one quantifier are joined.
void write_prefix(const std::set<Literal>& variables, const Literals& universal,
                  const TextSink& out) {
  char open = 0;
  for (const Literal variable : variables) {
    const char quantifier = std::ranges::binary_search(universal, variable) ? 'a' : 'e';
    if (quantifier != open) out(fmt::format("{}{}", open == 0 ? "" : " 0\n", quantifier));
    open = quantifier;
    out(fmt::format(" {}", variable));
  }
  out(" 0\n");
}

}  // namespace

std::string meaning_of(const Formula& formula) {
  std::string text = "satisfiable exactly when a scheme exists for " + to_string(formula.problem);
  if (!formula.pinned_bit && formula.degree == 0) return text;
  Problem premise = formula.problem;
  premise.universe -= std::max(formula.degree - 1, 1);
  premise.space -= 1;
  return fmt::format("{}, {} that {} is impossible", text,
                     sets_outnumber_memories(premise) ? "as counting shows" : "ASSUMING",
                     to_string(premise));
}

void write_dimacs(const Formula& formula, const TextSink& out) {
  const Problem& problem = formula.problem;
  ClauseCounter counter;
  Cnf counted(formula, counter);
  describe_queries(formula, counted, out);
  Set set;
  do {
    describe(counted.add_set(set),
             (formula.switches.memory_table ? "memory 0, 1, ... stores "
                                            : "bit 0, 1, ... of the memory of ") +
                 to_string(set),
             out);
  } while (next_set(set, problem.universe, problem.capacity));
  out(fmt::format("p cnf {} {}\n", counted.circuit().variables(), counter.clauses));
  ClausePrinter printer(out);
  Cnf(formula, printer).add_all_sets();
}

void write_qdimacs(const Formula& formula, const TextSink& out) {
  const Problem& problem = formula.problem;
  Formula described = formula;
  described.switches.room = described.switches.memory_table = false;
  // The queries' clauses then do not depend on the capacity, and the sets are not listed here.
  Formula unlisted = described;
  unlisted.problem.capacity = 0;
  MatrixSummary matrix;
  Cnf counted(unlisted, matrix);
  const Prefix prefix = add_any_set(counted, normalised(problem));
  describe_queries(described, counted, out);
  describe(
      prefix.wanted,
      fmt::format("element 0, 1, ... is wanted; the first {} wanted are stored", problem.capacity),
      out);
  describe(prefix.memory, "bit 0, 1, ... of the memory", out);
  // A last variable that must be true stands in for the empty clause, and keeps the matrix from
  // being empty and the innermost block from being universal.
  Literal truth = 0;
  if (matrix.has_empty_clause || matrix.occurring.empty() ||
      std::ranges::binary_search(prefix.wanted, *matrix.occurring.rbegin())) {
    truth = counted.circuit().fresh();
    counted.circuit().require({truth});
  }
  out(fmt::format("p cnf {} {}\n", counted.circuit().variables(), matrix.clauses));
  write_prefix(matrix.occurring, prefix.wanted, out);
  ClausePrinter printer(out, -truth);
  Cnf printed(unlisted, printer);
  add_any_set(printed, normalised(problem));
  if (truth != 0) printed.circuit().require({truth});
}

}  // namespace bpds::encode
