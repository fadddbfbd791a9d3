// Fills a model's holes by learning from counterexamples. A SAT solver proposes a filling. If that
// fails, a few queries are to blame, and they have looked at only some entries of the holes. Every
// filling that agrees on those entries has the same queries, and fails too, so the solver gets a
// clause against them all. When it has no proposal left, no filling works.
#include "verify/holes/completion.hpp"

#include <algorithm>
#include <cstdint>
#include <memory>
#include <numeric>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "schemes/language/model_writer.hpp"
#include "schemes/program/unfold.hpp"
#include "support/util/counted.hpp"
#include "support/util/journal.hpp"
#include "trusted/checker/scheme_check.hpp"
#include "trusted/util/errors.hpp"
#include "verify/one_size/conflict_search.hpp"
#include "verify/one_size/one_size.hpp"

namespace bpds::verify {
namespace {

/// Entries of holes, in increasing order.
using Entries = std::vector<std::size_t>;

class Completer {
 public:
  Completer(language::Model& model, std::uint32_t seed, const StopToken& stop)
      : model_(model), stop_(stop), solver_(backends::make_cadical({seed})) {
    encode::Circuit circuit(*solver_);
    for (const language::Unknown& unknown : unknowns_)
      circuit.require(
          takes_.emplace_back(circuit.fresh(static_cast<int>(unknown.most - unknown.least + 1))));
  }

  /// If a filling works, the model is left with it.
  bool run(Int& tried) {
    while (solver_->solve({}, stop_)) {
      stop_.progress().begin_stage(fmt::format("filling the holes, try {}", ++tried));
      adopt_proposal();
      std::optional<Entries> blamed = first_fault();
      if (!blamed) blamed = first_conflict();
      if (!blamed) return true;
      encode::Literals clause;
      for (const std::size_t entry : *blamed)
        clause.push_back(-takes_[entry][unknowns_[entry].value - unknowns_[entry].least]);
      solver_->add_clause(clause);
    }
    if (!limit_met_.empty())
      throw Undecided("some fillings met a limit, and no other works: " + limit_met_);
    return false;
  }

  /// Why the last filling failed.
  [[nodiscard]] const std::string& last_failure() const { return last_failure_; }

 private:
  void adopt_proposal() {
    std::vector<bool> has_changed;
    for (std::size_t entry = 0; entry < unknowns_.size(); ++entry) {
      const auto chosen = std::ranges::find_if(
          takes_[entry], [&](encode::Literal each) { return solver_->is_true(each); });
      const Int value = unknowns_[entry].least + (chosen - takes_[entry].begin());
      has_changed.push_back(value != unknowns_[entry].value);
      model_.fill(entry, value);
    }
    for (std::optional<Entries>& used : used_by_) {
      if (used &&
          std::ranges::any_of(*used, [&](std::size_t entry) { return bool(has_changed[entry]); }))
        used.reset();
    }
  }

  /// Brings the queries up to date, and stops at an error in one, or at too many probes.
  std::optional<Entries> first_fault() {
    try {
      const auto evaluate = [&](const language::Routine& constant) {
        model_.take_consulted();
        (void)model_.evaluate(constant);
      };
      for (const language::Routine& function : model_.declarations().functions) {
        if (function.arguments == 0) evaluate(function);
      }
      for (const language::List& list : model_.declarations().lists) {
        for (const language::Routine& entry : list.entries) {
          if (entry.body.varies && entry.body.kind != language::Expression::kUnknown)
            evaluate(entry);
        }
      }
      model_.take_consulted();
      for (int element = 0; element < claim_.universe; ++element) {
        if (used_by_[element]) continue;
        queries_[element] = unfold(model_, element, stop_);
        if (const auto flaw = checker::find_tree_flaw(claim_, queries_[element], element)) {
          last_failure_ = flaw->reason;
          return model_.take_consulted();
        }
        used_by_[element] = model_.take_consulted();
      }
      return std::nullopt;
    } catch (const language::QueryFault& fault) {
      return blame_for(fault);
    } catch (const Unsupported& limit) {
      limit_met_ = limit.what();
      return blame_for(limit);
    } catch (const InputError& error) {
      return blame_for(error);
    }
  }

  /// Throws the error in hand again if no entry of a hole had a part in it.
  Entries blame_for(const std::exception& error) {
    last_failure_ = error.what();
    Entries used = model_.take_consulted();
    if (used.empty()) throw;
    return used;
  }

  std::optional<Entries> first_conflict() {
    ConflictSearch search(queries_, claim_.space, claim_.capacity, Method::kAuto,
                          stop_.silent_child());
    const std::optional<Set> set = search.first_failure(claim_.capacity);
    if (!set) return std::nullopt;
    last_failure_ = fmt::format("the set {} has no memory", model_.name_of(*set));
    // Fewer entries make a stronger clause, so each goes if the queries that do without it still
    // conflict.
    Set elements(claim_.universe);
    std::iota(elements.begin(), elements.end(), 0);
    Entries blamed;
    for (std::size_t entry = unknowns_.size(); entry-- > 0;) {
      Set others = elements;
      if (std::erase_if(others, [&](int element) {
            return std::ranges::binary_search(*used_by_[element], entry);
          }) == 0)
        continue;
      if (search.finder().sat().can_answer(*set, others)) {
        blamed.push_back(entry);
      } else {
        elements = std::move(others);
      }
    }
    std::ranges::reverse(blamed);
    return blamed;
  }

  language::Model& model_;
  const StopToken& stop_;
  const std::vector<language::Unknown>& unknowns_ = model_.declarations().unknowns;
  Problem claim_ = claim_of(model_);
  std::unique_ptr<backends::SatSolver> solver_;
  /// For each entry, a variable for each value.
  std::vector<encode::Literals> takes_;
  Queries queries_ = Queries(claim_.universe);
  /// For each element whose query is up to date, the entries that it has looked at.
  std::vector<std::optional<Entries>> used_by_ =
      std::vector<std::optional<Entries>>(claim_.universe);
  std::string last_failure_;
  std::string limit_met_;
};

}  // namespace

Completion complete(const language::Source& source, const language::Settings& settings,
                    std::uint32_t seed, const StopToken& stop) {
  language::Model model(source, settings, {.holes = true});
  if (model.declarations().unknowns.empty())
    throw InputError(source.name +
                     " has no hole to fill; declare one with a line such as 'hole a in 0..7'");
  if (model.error || model.gives_memories())
    throw InputError(source.name +
                     ": holes are filled only in deterministic models without store lines");
  for (const std::string& note : model.notes()) journal::remark(stop, "note: " + note);
  Completion done;
  try {
    Completer completer(model, seed, stop);
    if (!completer.run(done.tried)) {
      return {Verdict::kImpossible,
              fmt::format("that rests on CaDiCaL, and on the conflicts in {}. In the last one, {}",
                          counted(done.tried, "filling"), completer.last_failure()),
              done.tried};
    }
    const std::string text = language::filled_text(model);
    const ModelReport report = check_source({source.name, text}, {}, {stop});
    if (report.status == Status::kInvalid)
      throw InternalError("a filling was found that is invalid: " + report.reason);
    if (report.status != Status::kValid)
      throw Undecided("a filling was found, but its check did not pass: " + report.reason);
    done = {Verdict::kExists, report.verified.at(0), done.tried, text,
            language::filled_holes(model)};
    for (const language::Unknown& unknown : model.declarations().unknowns)
      done.values[unknown.name].push_back(unknown.value);
  } catch (const Undecided& error) {
    done.reason = error.what();
  }
  return done;
}

}  // namespace bpds::verify
