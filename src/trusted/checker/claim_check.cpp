// Checks claims in the calculus of lower bounds, with one function for each of its six rules.
// docs/trust/exponents.md proves that the rules are sound. A claim's proof starts from the base of
// one element, with U copies. Each step keeps the State true of some family of copies, and the last
// one shows that no such family can exist.
#include "trusted/checker/claim_check.hpp"

#include <algorithm>
#include <bit>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include <fmt/format.h>

#include "trusted/util/errors.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::calculus {
namespace {

void require(bool holds, const char* otherwise) {
  if (!holds) throw InvalidEvidence(otherwise);
}

/// Whether the other cells can get values such that none of `excluded` occurs.
bool can_avoid(const std::vector<Values>& excluded, Values given, const StopToken& stop) {
  stop.throw_if_requested();
  Cells fewest = 0;
  for (const Values& values : excluded) {
    if (((values.ones ^ given.ones) & values.cells & given.cells) != 0) continue;
    const Cells open = values.cells & ~given.cells;
    if (open == 0) return false;
    if (fewest == 0 || std::popcount(open) < std::popcount(fewest)) fewest = open;
  }
  if (fewest == 0) return true;
  const Cells cell = only(std::countr_zero(fewest));
  return can_avoid(excluded, {given.cells | cell, given.ones}, stop) ||
         can_avoid(excluded, {given.cells | cell, given.ones | cell}, stop);
}

/// Cells, and an element that they determine or leave free.
using Dependence = std::pair<Cells, int>;

struct State {
  Base base;
  /// There are at least so many copies.
  Count count;
  std::vector<Dependence> determined = {};
  std::vector<Dependence> free = {};
  std::vector<Demand> demands = {};
};

class ClaimCheck {
 public:
  ClaimCheck(const DecoderProof& proof, int claim, int capacity, const StopToken& stop)
      : proof_(proof),
        claim_(claim),
        hypotheses_(proof.claims[claim].hypotheses),
        tables_(tables_of(proof.decoder)),
        capacity_(capacity),
        stop_(stop) {}

  void run() const {
    for (const Demand& demand : hypotheses_.demands) require_on(demand, all_below(tables_));
    for (const Tables own : hypotheses_.own)
      require(is_subset(own, all_below(tables_)), "there is no such table");
    check({Base::of_one_element(tables_), {.universe = 1}}, proof_.claims[claim_].steps);
  }

 private:
  void check(State state, const Steps& steps) const {
    require(!steps.empty(), "a case has no proof");
    for (const Step& step : steps) {
      try {
        const bool closes = std::holds_alternative<TooFew>(step.rule) ||
                            std::holds_alternative<Conclude>(step.rule);
        require(closes == (&step == &steps.back()),
                "the last step of a case, and no other, must reach a contradiction");
        std::visit([&](const auto& rule) { this->apply(rule, state); }, step.rule);
      } catch (const InvalidEvidence& error) {
        throw InvalidEvidence(fmt::format("step {}: {}", &step - steps.data(), error.what()));
      }
    }
  }

  void apply(const Extend& step, State& state) const {
    require_element(step.element, state);
    require(is_subset(step.tables, all_below(tables_)), "there is no such table");
    Count gain{.universe = 1, .space = -std::popcount(step.tables)};
    if (step.by) {
      const Hypotheses needed = hypotheses_of(*step.by);
      for (const Tables own : needed.own)
        require(is_own(own) || is_subset(step.tables, own), "the cited claim needs more own sets");
      for (const Demand& demand : needed.demands)
        require(is_assumed(demand), "the cited claim needs more demands");
      gain = {.constant = 1};
    }
    require(is_less({}, gain), "so many tables may be own, and no claim for that case is cited");
    enlarge(state, state.base.extended(step.element, step.tables), state.count + gain, step.count);
  }

  void apply(const Double& step, State& state) const {
    require_free(step.kept, step.shared, state);
    const Count range = cost_of(step.range, 0, step.shared, state);
    const Count completions =
        cost_of(step.completions, step.shared | state.base.cells_of(step.kept),
                all_below(state.base.cells), state);
    enlarge(state, state.base.doubled(step.shared, step.kept),
            state.count + state.count - range - completions, step.count);
  }

  void apply(const Suppose& step, State& state) const {
    require_element(step.element, state);
    require(is_subset(step.cells, all_below(state.base.cells)), "there is no such cell");
    State supposed = state;
    supposed.determined.emplace_back(step.cells, step.element);
    check(std::move(supposed), step.steps);
    state.free.emplace_back(step.cells, step.element);
  }

  void apply(const Twin& step, State& state) const {
    require_free(step.gadget.members | step.gadget.outsiders, step.shared, state);
    require_on(step.demand, step.shared);
    require(implies(demand_of(step.gadget, state), step.demand),
            "the twin does not force that demand with so few members");
    state.demands.push_back(step.demand);
  }

  void apply(const TooFew& step, State& state) const {
    require(!is_less(step.count, cost_of(step.description, 0, all_below(state.base.cells), state)),
            "the description allows more copies than the step says");
    require(is_less(step.count, state.count), "the base need not have more copies than that");
  }

  void apply(const Conclude& step, State& state) const {
    const Demand forced = demand_of(step.gadget, state);
    if (!step.by) {
      require(forced.members <= capacity_, "the obstruction has more than n members");
      require(!can_avoid(forced.excluded, {}, stop_), "the obstruction has a memory");
      return;
    }
    require_element(step.element, state);
    require(!has(step.gadget.members | step.gadget.outsiders, step.element),
            "the element that gets the demand is part of the gadget");
    const Hypotheses needed = hypotheses_of(*step.by);
    for (const Tables own : needed.own) require(is_own(own), "the cited claim needs more own sets");
    for (const Demand& demand : needed.demands)
      require(is_assumed(demand) || implies(forced, on(demand, state.base.elements[step.element])),
              "the cited claim needs more demands");
  }

  /// U is C s^u, where C is large and s is larger still.
  [[nodiscard]] bool is_less(const Count& small, const Count& large) const {
    const Count ratio = large - small;
    const Fraction of_space = ratio.universe * proof_.power + ratio.space;
    return of_space > 0 || (of_space == 0 && ratio.universe + ratio.constant > 0);
  }

  /// What was known of the smaller base is forgotten.
  void enlarge(State& state, Base base, const Count& proved, const Count& stated) const {
    if (base.size() > limits::kBaseElements || base.cells > limits::kBaseCells)
      throw TooLarge(fmt::format("a base has a limit of {} elements and {} cells",
                                 limits::kBaseElements, limits::kBaseCells));
    require(!is_less(proved, stated), "the count is larger than the rule gives");
    state = {std::move(base), stated};
  }

  [[nodiscard]] bool is_own(Tables tables) const {
    return tables == all_below(tables_) ||
           std::ranges::any_of(hypotheses_.own, [&](Tables own) { return is_subset(own, tables); });
  }

  /// All the cells that `known` determines.
  [[nodiscard]] Cells closure(Cells known, const State& state) const {
    Cells more = known;
    for (int element = 0; element < state.base.size(); ++element) {
      if (is_own(state.base.tables_within(element, known)))
        more |= state.base.cells_of(only(element));
    }
    for (const auto& [cells, element] : state.determined) {
      if (is_subset(cells, known)) more |= state.base.cells_of(only(element));
    }
    return more == known ? known : closure(more, state);
  }

  /// A bound on the values that the cells `wanted` take in the copies with given cells `known`.
  [[nodiscard]] Count cost_of(const Description& description, Cells known, Cells wanted,
                              const State& state) const {
    Count cost;
    for (const auto [is_element, number] : description) {
      require(number < (is_element ? state.base.size() : state.base.cells),
              "the description names something outside the base");
      known = closure(known, state);
      const Cells named = is_element ? state.base.cells_of(only(number)) : only(number);
      if (is_subset(named, known)) continue;
      cost = cost + (is_element ? Count{1, (named & known) != 0 ? -1 : 0} : Count{0, 1});
      known |= named;
    }
    require(is_subset(wanted, closure(known, state)), "the description leaves some cell open");
    return cost;
  }

  static void require_element(int element, const State& state) {
    require(element < state.base.size(), "there is no such element");
  }

  static void require_on(const Demand& demand, Cells cells) {
    for (const Values& values : demand.excluded)
      require(is_subset(values.cells, cells), "a demand speaks of a cell that it does not reach");
  }

  void require_free(Elements elements, Cells given, const State& state) const {
    require(is_subset(given, all_below(state.base.cells)), "there is no such cell");
    for (const int element : numbers_in(elements)) {
      const auto shows_it = [&](const Dependence& free) {
        return free.second == element && is_subset(given, closure(free.first, state));
      };
      require(std::ranges::any_of(state.free, shows_it),
              "the case that the shared cells determine an element is missing");
    }
  }

  static Demand on(Demand demand, const std::vector<int>& cells) {
    for (Values& values : demand.excluded) values = placed(values, cells);
    return demand;
  }

  /// All that the gadget rules out on the base's cells, and its members in all.
  [[nodiscard]] Demand demand_of(const Gadget& gadget, const State& state) const {
    require((gadget.members & gadget.outsiders) == 0, "an element is both in the set and outside");
    Demand all{std::popcount(gadget.members)};
    for (const int element : numbers_in(gadget.members | gadget.outsiders)) {
      require_element(element, state);
      for (Tables input = 0; input < only(tables_); ++input) {
        if ((proof_.decoder[input] == '1') != has(gadget.members, element))
          all.excluded.push_back(placed({all_below(tables_), input}, state.base.elements[element]));
      }
    }
    for (const auto& [number, element] : gadget.uses) {
      const std::vector<Demand>& list = element ? hypotheses_.demands : state.demands;
      require(number < std::ssize(list), "there is no such demand");
      if (element) require_element(*element, state);
      const Demand used = element ? on(list[number], state.base.elements[*element]) : list[number];
      all.members += used.members;
      all.excluded.insert(all.excluded.end(), used.excluded.begin(), used.excluded.end());
      require(all.members <= limits::kLowerBoundCapacity, "a gadget has too many members");
      if (all.excluded.size() > limits::kGadgetValues)
        throw TooLarge(
            fmt::format("a gadget has a limit of {} excluded values", limits::kGadgetValues));
    }
    return all;
  }

  [[nodiscard]] bool implies(const Demand& strong, const Demand& weak) const {
    return strong.members <= weak.members &&
           std::ranges::none_of(weak.excluded, [&](const Values& values) {
             return can_avoid(strong.excluded, values, stop_);
           });
  }

  [[nodiscard]] bool is_assumed(const Demand& demand) const {
    return std::ranges::any_of(hypotheses_.demands,
                               [&](const Demand& assumed) { return implies(assumed, demand); });
  }

  [[nodiscard]] Hypotheses hypotheses_of(const Citation& citation) const {
    require(citation.claim < claim_, "only an earlier claim may be cited");
    if (const auto& renaming = citation.renaming)
      require(std::ranges::is_permutation(renaming->tables, numbers_in(all_below(tables_))) &&
                  renaming->of(proof_.decoder) == proof_.decoder,
              "the renaming is no symmetry of the decoder");
    return proof_.claims[citation.claim].hypotheses.renamed(citation.renaming);
  }

  const DecoderProof& proof_;
  int claim_;
  const Hypotheses& hypotheses_;
  int tables_;
  int capacity_;
  const StopToken& stop_;
};

}  // namespace
}  // namespace bpds::calculus

namespace bpds::checker {

void check_claims(const calculus::DecoderProof& proof, int capacity, const StopToken& stop) {
  if (proof.claims.empty() || !proof.claims.back().hypotheses.own.empty() ||
      !proof.claims.back().hypotheses.demands.empty())
    throw InvalidEvidence("the last claim must be one with no hypothesis");
  for (int claim = 0; claim < std::ssize(proof.claims); ++claim) {
    try {
      calculus::ClaimCheck(proof, claim, capacity, stop).run();
    } catch (const InvalidEvidence& error) {
      throw InvalidEvidence(fmt::format("claim {}: {}", claim, error.what()));
    }
  }
}

}  // namespace bpds::checker
