#pragma once

#include <functional>
#include <span>
#include <vector>

#include "encode/circuit.hpp"
#include "encode/query_template.hpp"
#include "problem/sets.hpp"
#include "problem/switches.hpp"

namespace bpds::encode {

/// The CNF for "a scheme exists", described in docs/encodings.md.
///
/// Stored proofs rely on the exact clauses and their order. Any change needs a new
/// kEncodingVersion, with this one kept for the checker.
class Cnf {
 public:
  /// One query's unknowns. They are numbered first, and the same whatever the switches.
  struct QueryVariables {
    /// For each slot, a one-hot address.
    std::vector<Literals> addresses;
    /// For each bit, whether the query probes it.
    Literals probes;
    /// As Settings::flags; for `threshold`, entry k says that more than k + 1 ones are needed.
    Literals flags;
  };

  /// Adds the clauses that describe the queries. `sink` must outlive this object.
  Cnf(const Problem& problem, const Switches& switches, ClauseSink& sink);

  /// Adds "some memory decodes to `set`", and returns that memory.
  Literals add_set(const Set& set);
  void add_all_sets();
  /// Adds "`memory` decodes to the set whose membership is `members`".
  void add_decoding(std::span<const Literal> memory, std::span<const Literal> members);

  /// The queries of a satisfying assignment. Throws InputError if a slot has no address.
  [[nodiscard]] std::vector<Query> queries(const std::function<bool(Literal)>& value) const;

  [[nodiscard]] const QueryTemplate& query_template() const { return template_; }
  [[nodiscard]] const std::vector<QueryVariables>& query_variables() const { return variables_; }
  Circuit& circuit() { return circuit_; }

 private:
  void allocate_variables();
  void constrain_slots(const QueryVariables& query);
  void separate_slots(const QueryVariables& query);
  void constrain_three_tables();
  Literals constrain_count(const QueryVariables& query);
  void order_probe_matrix();
  void add_slot_answer(const QueryVariables& query, std::span<const Literal> memory,
                       Literal member);
  Literal counting_answer(int element, std::span<const Literal> memory);

  QueryTemplate template_;
  Switches switches_;
  Circuit circuit_;
  std::vector<QueryVariables> variables_;
  /// For `majority` and `threshold`: entry k of an element says that it needs more than k ones.
  std::vector<Literals> needs_;
};

}  // namespace bpds::encode
