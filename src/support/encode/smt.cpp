// A memory is one bit-vector, an address is a mask with one bit set, and a query is a function
// from memories to Bool. What encoding 2 adds is made by the code that makes its clauses, over
// Boolean names for the bits of these vectors. docs/trust/encodings.md has the details.
#include "support/encode/smt.hpp"

#include <algorithm>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "support/encode/assignment.hpp"
#include "trusted/encode/lemma_clauses.hpp"
#include "trusted/encode/memory_table.hpp"
#include "trusted/encode/query_template.hpp"
#include "trusted/encode/tree_breaks.hpp"
#include "trusted/problem/sets.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::encode {
namespace {

using Kind = Decoders::Kind;

/// Wide enough for any count of bits within limits::kFormulaClauses.
constexpr int kCountWidth = 16;

std::string slot_name(int element, int slot) { return fmt::format("slot_{}_{}", element, slot); }
std::string probes_name(int element) { return fmt::format("probes_{}", element); }
std::string flags_name(int element) { return fmt::format("flags_{}", element); }
std::string least_name(int element) { return fmt::format("least_{}", element); }

std::string count_constant(int value) { return fmt::format("(_ bv{} {})", value, kCountWidth); }

std::string bit_of(const std::string& vector, int bit) {
  return fmt::format("((_ extract {0} {0}) {1})", bit, vector);
}

std::string fold(std::string_view operation, const std::vector<std::string>& terms) {
  std::string text;
  for (std::size_t at = 1; at < terms.size(); ++at) text += fmt::format("({} ", operation);
  text += terms[0];
  for (std::size_t at = 1; at < terms.size(); ++at) text += fmt::format(" {})", terms[at]);
  return text;
}

int flag_count(const QueryTemplate& shape) {
  if (shape.is(Kind::kAny)) return 1 << shape.depth;
  return shape.is(Kind::kTable) ? shape.slots + 1 : 0;
}

/// Prints clauses as assertions about the Boolean constants b1, b2, ...
class ClauseAsserter : public ClauseSink {
 public:
  explicit ClauseAsserter(const TextSink& out) : out_(out) {}

  /// A new variable that stands for `term`.
  Literal name(const std::string& term) {
    declare_new_variables();
    declared_ = circuit.fresh();
    out_(fmt::format("(define-fun b{} () Bool {})\n", declared_, term));
    return declared_;
  }

  Literals name_bits(const std::string& vector, int width) {
    Literals bits(width);
    for (int bit = 0; bit < width; ++bit)
      bits[bit] = name(fmt::format("(= {} #b1)", bit_of(vector, bit)));
    return bits;
  }

  void add_clause(std::span<const Literal> clause) override {
    declare_new_variables();
    std::string text = clause.size() > 1 ? "(assert (or"
                       : clause.empty()  ? "(assert false"
                                         : "(assert";
    for (const Literal literal : clause)
      text += literal > 0 ? fmt::format(" b{}", literal) : fmt::format(" (not b{})", -literal);
    out_(text + (clause.size() > 1 ? "))\n" : ")\n"));
  }

  Circuit circuit{*this};

 private:
  void declare_new_variables() {
    while (declared_ < circuit.variables())
      out_(fmt::format("(declare-const b{} Bool)\n", ++declared_));
  }

  const TextSink& out_;
  int declared_ = 0;
};

class SmtWriter {
 public:
  SmtWriter(const Formula& formula, const TextSink& out)
      : formula_(formula),
        template_(formula.problem),
        out_(out),
        width_(std::max(formula.problem.space, 1)) {}

  void write() {
    write_helpers();
    const Problem& problem = template_.problem;
    if (!template_.has_queries && problem.universe > 0) require("false");
    for (int element = 0; element < problem.universe; ++element) {
      const std::string body =
          counts_ones(problem.decoders) ? declare_counting(element) : declare_slots(element);
      line("(define-fun query_{} ((m Memory)) Bool {})", element, body);
    }
    if (template_.is(Kind::kThreeTable)) separate_tables();
    if (switches_.double_lex && !orders_trees_ && problem.universe > 0) order_probe_matrix();
    if (formula_.version() > 1) add_second_encoding();
    Set set;
    do {
      store(set);
    } while (next_set(set, problem.universe, problem.capacity));
  }

 private:
  template <typename... Arguments>
  void line(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    out_(fmt::format(format, std::forward<Arguments>(arguments)...) + "\n");
  }
  void require(const std::string& term) { line("(assert {})", term); }

  void add_second_encoding() {
    const Problem& problem = template_.problem;
    std::vector<QueryVariables> queries(problem.universe);
    for (int element = 0; element < problem.universe; ++element) {
      QueryVariables& query = queries[element];
      for (int slot = 0; slot < template_.slots; ++slot)
        query.addresses.push_back(clauses_.name_bits(slot_name(element, slot), problem.space));
      query.probes = clauses_.name_bits(probes_name(element), problem.space);
      query.flags = clauses_.name_bits(flags_name(element), flag_count(template_));
      if (has_idle_slots_) empty_idle_slots(template_, query, clauses_.circuit);
      if (!has_table_) continue;
      Literals& answers = answers_.emplace_back();
      for (int memory = 0; memory < 1 << problem.space; ++memory)
        answers.push_back(
            clauses_.name(fmt::format("(query_{} (_ bv{} {}))", element, memory, width_)));
    }
    if (orders_trees_) order_trees(template_, queries, clauses_.circuit);
    require_lemmas(formula_, template_, queries, clauses_.circuit);
    if (switches_.room) require_room(template_, queries, answers_, clauses_.circuit);
  }

  /// An idle slot is all zeros, and need not obey `term`.
  void require_of_slot(const std::string& slot, const std::string& term) {
    require(has_idle_slots_ ? fmt::format("(or (= {} zeros) {})", slot, term) : term);
  }

  void write_helpers() {
    line("(define-sort Memory () (_ BitVec {}))", width_);
    line("(define-fun zeros () Memory (_ bv0 {}))", width_);
    line("(define-fun reads_one ((m Memory) (a Memory)) Bool (distinct (bvand m a) zeros))");
    line(
        "(define-fun one_hot ((a Memory)) Bool (and (distinct a zeros) (= (bvand a (bvsub a (_ bv1 "
        "{}))) zeros)))",
        width_);
    if (!counts_ones(template_.problem.decoders)) return;
    std::vector<std::string> bits(width_);
    for (int bit = 0; bit < width_; ++bit)
      bits[bit] = fmt::format("((_ zero_extend {}) {})", kCountWidth - 1, bit_of("m", bit));
    line("(define-fun ones ((m Memory)) (_ BitVec {}) {})", kCountWidth, fold("bvadd", bits));
  }

  std::string declare_counting(int element) {
    const std::string probes = probes_name(element);
    line("(declare-const {} Memory)", probes);
    require(fmt::format("(bvule (ones {}) {})", probes, count_constant(template_.problem.probes)));
    const std::string hits = fmt::format("(ones (bvand m {}))", probes);
    switch (template_.problem.decoders.kind) {
      case Kind::kAnd:
        return fmt::format("(= (bvand m {0}) {0})", probes);
      case Kind::kXor:
        return fmt::format("(= {} #b1)", bit_of(hits, 0));
      case Kind::kMajority:
        return fmt::format("(bvugt (bvadd {0} {0}) (ones {1}))", hits, probes);
      case Kind::kThreshold:
        return fmt::format("(bvuge {} {})", hits, declare_threshold(element));
      case Kind::kAny:
      case Kind::kTable:
      case Kind::kThreeTable:
        break;
    }
    throw std::logic_error("this class has slots, and counts nothing");
  }

  std::string declare_threshold(int element) {
    std::string least = least_name(element);
    line("(declare-const {} (_ BitVec {}))", least, kCountWidth);
    require(fmt::format("(or (= {0} {1}) (and (bvugt {0} {1}) (bvule {0} (ones {2}))))", least,
                        count_constant(1), probes_name(element)));
    return least;
  }

  std::string declare_slots(int element) {
    std::vector<std::string> slots{"zeros"};
    const bool separated =
        template_.is(Kind::kTable) || (template_.is(Kind::kAny) && switches_.ordered_probes);
    const bool increasing = template_.is(Kind::kAny) && !template_.is_tree;
    for (int slot = 0; slot < template_.slots; ++slot) {
      slots.push_back(slot_name(element, slot));
      line("(declare-const {} Memory)", slots.back());
      require_of_slot(slots.back(), fmt::format("(one_hot {})", slots.back()));
      for (int above = slot; separated && above > 0;) {
        above = template_.is_tree ? (above - 1) / 2 : above - 1;
        require_of_slot(slots.back(), fmt::format("({} {} {})", increasing ? "bvult" : "distinct",
                                                  slot_name(element, above), slots.back()));
      }
    }
    line("(define-fun {} () Memory {})", probes_name(element), fold("bvor", slots));
    if (flag_count(template_) > 0)
      line("(declare-const {} (_ BitVec {}))", flags_name(element), flag_count(template_));
    const std::string tree = decision_tree(element, 0, 0);
    return template_.is(Kind::kTable)
               ? fmt::format("(xor {} {})", tree, flag(element, template_.slots))
               : tree;
  }

  static std::string flag(int element, int index) {
    return fmt::format("(= {} #b1)", bit_of(flags_name(element), index));
  }

  [[nodiscard]] std::string decision_tree(int element, int depth, int outcome) const {
    if (depth == template_.depth)
      return template_.is(Kind::kAny) ? flag(element, outcome)
                                      : fmt::to_string(template_.fixed_answer(outcome));
    const int slot = template_.slot_at(depth, outcome);
    std::string value = fmt::format("(reads_one m {})", slot_name(element, slot));
    if (template_.is(Kind::kTable)) value = fmt::format("(xor {} {})", value, flag(element, slot));
    return fmt::format("(ite {} {} {})", value,
                       decision_tree(element, depth + 1, outcome | 1 << depth),
                       decision_tree(element, depth + 1, outcome));
  }

  void separate_tables() {
    for (int table = 0; table < 3; ++table) {
      std::vector<std::string> slots{"zeros"};
      for (int element = 0; element < template_.problem.universe; ++element)
        slots.push_back(slot_name(element, table));
      line("(define-fun table_{} () Memory {})", table, fold("bvor", slots));
      for (int other = 0; other < table; ++other)
        require(fmt::format("(= (bvand table_{} table_{}) zeros)", other, table));
    }
  }

  /// The highest bit of a row and the first element of a column are the most significant.
  void order_probe_matrix() {
    const int universe = template_.problem.universe;
    for (int element = 1; element < universe; ++element) {
      require(fmt::format("(bvuge {} {})", probes_name(element - 1), probes_name(element)));
    }
    for (int bit = 0; bit < width_; ++bit) {
      std::vector<std::string> column(universe);
      for (int element = 0; element < universe; ++element)
        column[element] = bit_of(probes_name(element), bit);
      line("(define-fun column_{} () (_ BitVec {}) {})", bit, universe, fold("concat", column));
      if (bit > 0) require(fmt::format("(bvuge column_{} column_{})", bit, bit - 1));
    }
  }

  void store(const Set& set) {
    const bool is_zeros = set.empty() && switches_.empty_zeros;
    if (switches_.memory_table && !is_zeros) {
      store_in_table(set, answers_, template_.problem.space, clauses_.circuit);
      return;
    }
    const std::string memory = fmt::format("memory_of_{}", fmt::join(set, "_"));
    line("(declare-const {} Memory)", memory);
    if (is_zeros) require(fmt::format("(= {} zeros)", memory));
    for (int element = 0; element < template_.problem.universe; ++element) {
      const std::string answer = fmt::format("(query_{} {})", element, memory);
      require(std::ranges::binary_search(set, element) ? answer : fmt::format("(not {})", answer));
    }
  }

  const Formula& formula_;
  QueryTemplate template_;
  const Switches& switches_ = formula_.switches;
  const TextSink& out_;
  /// SMT-LIB has no empty bit-vectors. With no space there are no probes, so the one bit is unread.
  int width_;
  bool has_idle_slots_ = switches_.idle_slots && template_.is(Kind::kAny);
  bool orders_trees_ = switches_.tree_order && template_.is(Kind::kAny);
  bool has_table_ = lists_memories(formula_);
  ClauseAsserter clauses_{out_};
  std::vector<Literals> answers_;
};

std::vector<int> set_bits(const std::vector<bool>& bits, int limit) {
  std::vector<int> positions;
  for (int bit = 0; bit < std::min<std::ptrdiff_t>(std::ssize(bits), limit); ++bit) {
    if (bits[bit]) positions.push_back(bit);
  }
  return positions;
}

}  // namespace

void write_smt_assertions(const Formula& formula, const TextSink& out) {
  SmtWriter(formula, out).write();
}

void write_smt_script(const Formula& formula, const TextSink& out) {
  SmtWriter writer(formula, out);
  out(fmt::format("; bpds: {}\n", meaning_of(formula)));
  // (get-assignment) would be an error after unsat. Z3 and cvc5 both know this option.
  out("(set-option :produce-models true)\n(set-option :dump-models true)\n(set-logic QF_BV)\n");
  writer.write();
  out("(check-sat)\n");
}

Queries queries_from_smt(const Problem& problem, const SmtAssignment& assignment) {
  const QueryTemplate shape(problem);
  Queries queries;
  for (int element = 0; element < problem.universe; ++element) {
    Settings settings;
    if (counts_ones(problem.decoders))
      settings.addresses = set_bits(assignment(probes_name(element)), problem.space);
    for (int slot = 0; slot < shape.slots; ++slot) {
      const auto address = set_bits(assignment(slot_name(element, slot)), problem.space);
      if (address.size() > 1)
        throw InputError(
            fmt::format("the model gives no single address to {}", slot_name(element, slot)));
      settings.addresses.push_back(address.empty() ? -1 : address[0]);
    }
    if (flag_count(shape) > 0) settings.flags = assignment(flags_name(element));
    settings.flags.resize(flag_count(shape));
    if (class_of(problem.decoders).has_threshold) {
      settings.least = 0;
      for (const int bit : set_bits(assignment(least_name(element)), kCountWidth))
        settings.least |= 1 << bit;
    }
    queries.push_back(query_from(shape, settings));
  }
  return queries;
}

}  // namespace bpds::encode
