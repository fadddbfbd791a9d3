#include "encode/dimacs.hpp"

#include <cstdint>
#include <span>
#include <string>

#include <fmt/format.h>

#include "core/refutation.hpp"
#include "encode/cnf.hpp"

namespace bpds::encode {
namespace {

struct ClauseCounter : ClauseSink {
  void add_clause(std::span<const Literal> /*clause*/) override { ++clauses; }
  std::int64_t clauses = 0;
};

class ClausePrinter : public ClauseSink {
 public:
  explicit ClausePrinter(const TextSink& out) : out_(out) {}

  void add_clause(std::span<const Literal> clause) override {
    line_.clear();
    for (const Literal literal : clause) line_.append(fmt::format_int(literal).c_str()) += ' ';
    out_(line_ += "0\n");
  }

 private:
  const TextSink& out_;
  std::string line_;
};

void describe(const Literals& variables, const std::string& meaning, const TextSink& out) {
  if (variables.empty() || variables[0] == kFalse) return;
  out(fmt::format("c {}..{}: {}\n", variables.front(), variables.back(), meaning));
}

void describe_queries(const Problem& problem, const Switches& switches, const Cnf& cnf,
                      const TextSink& out) {
  out(fmt::format(
      "c bpds encoding {}: satisfiable exactly when a scheme exists for {}\nc symmetry breaking:",
      kEncodingVersion, to_string(problem)));
  for (const auto& info : kSwitches) {
    if (info.shapes_formula)
      out(fmt::format(" {}={}", info.name, switches.*info.field ? "on" : "off"));
  }
  out("\nc variables (those not listed are gates):\n");
  std::string flags = "answers yes on outcome 0, 1, ...";
  if (cnf.form().is(Decoders::Kind::kTable)) flags = "negates input 0, 1, ..., and last its output";
  if (cnf.form().is(Decoders::Kind::kThreshold)) flags = "needs at least 2, 3, ... ones";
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
  int outer;
  Literals wanted;
  Literals memory;
};

/// The stored set is the first `capacity` elements that the universal player wants.
Prefix add_any_set(Cnf& cnf, const Problem& problem) {
  cnf.add_set({});
  Circuit& circuit = cnf.circuit();
  Prefix prefix{circuit.variables(), circuit.fresh(problem.universe), circuit.fresh(problem.space)};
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

void write_block(char quantifier, int first, int last, const TextSink& out) {
  if (first > last) return;
  out(std::string(1, quantifier));
  for (int variable = first; variable <= last; ++variable) out(fmt::format(" {}", variable));
  out(" 0\n");
}

}  // namespace

void write_dimacs(const Problem& problem, const Switches& switches, const TextSink& out) {
  ClauseCounter counter;
  Cnf counted(problem, switches, counter);
  describe_queries(problem, switches, counted, out);
  Set set;
  do {
    describe(counted.add_set(set), "bit 0, 1, ... of the memory of " + to_string(set), out);
  } while (next_set(set, problem.universe, problem.capacity));
  out(fmt::format("p cnf {} {}\n", counted.circuit().variables(), counter.clauses));
  ClausePrinter printer(out);
  Cnf(problem, switches, printer).add_all_sets();
}

void write_qdimacs(const Problem& problem, const Switches& switches, const TextSink& out) {
  // The queries' clauses do not depend on the capacity, and the sets are not listed here.
  const Problem unlisted = with_value(problem, Parameter::kCapacity, 0);
  ClauseCounter counter;
  Cnf counted(unlisted, switches, counter);
  const Prefix prefix = add_any_set(counted, normalised(problem));
  describe_queries(problem, switches, counted, out);
  describe(
      prefix.wanted,
      fmt::format("element 0, 1, ... is wanted; the first {} wanted are stored", problem.capacity),
      out);
  describe(prefix.memory, "bit 0, 1, ... of the memory", out);
  const int variables = counted.circuit().variables();
  out(fmt::format("p cnf {} {}\n", variables, counter.clauses));
  const int last_universal = prefix.outer + problem.universe;
  write_block('e', 1, problem.universe == 0 ? variables : prefix.outer, out);
  write_block('a', prefix.outer + 1, last_universal, out);
  if (problem.universe > 0) write_block('e', last_universal + 1, variables, out);
  ClausePrinter printer(out);
  Cnf printed(unlisted, switches, printer);
  add_any_set(printed, normalised(problem));
}

}  // namespace bpds::encode
