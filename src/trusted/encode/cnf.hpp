#pragma once

#include <span>
#include <vector>

#include "trusted/encode/circuit.hpp"
#include "trusted/encode/query_template.hpp"
#include "trusted/problem/refutation.hpp"
#include "trusted/problem/sets.hpp"

namespace bpds::encode {

/// The CNF for "a scheme exists", described in docs/trust/encodings.md.
///
/// Stored proofs rely on the exact clauses and their order. Any change needs a new
/// kEncodingVersion, with this one kept for the checker.
class Cnf {
 public:
  /// Adds the clauses that describe the queries. `sink` must outlive this object.
  Cnf(const Formula& formula, ClauseSink& sink);

  /// Adds "some memory decodes to `set`", and returns its bits, or the result of store_in_table.
  Literals add_set(const Set& set);
  void add_all_sets();
  /// Adds "`memory` decodes to the set whose membership is `members`".
  void add_decoding(std::span<const Literal> memory, std::span<const Literal> members);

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
  void list_answers();
  [[nodiscard]] bool has_idle_slots() const {
    return switches_.idle_slots && template_.is(Decoders::Kind::kAny);
  }
  void add_slot_answer(const QueryVariables& query, Literals values, Literal member);
  Literal counting_answer(int element, std::span<const Literal> memory);

  QueryTemplate template_;
  Switches switches_;
  Circuit circuit_;
  std::vector<QueryVariables> variables_;
  /// For `majority` and `threshold`: entry k of an element says that it needs more than k ones.
  std::vector<Literals> needs_;
  /// If the memories are listed: for each element and memory, whether the query says yes.
  std::vector<Literals> answers_;
};

}  // namespace bpds::encode
