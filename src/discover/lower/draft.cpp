// Turns what the search has found into steps of the calculus. It goes backwards from the
// conclusion. Each gadget drops the demands and answers that it can do without, and asks of the
// others only the values that it needs them to exclude. So a claim has weak hypotheses, and serves
// many cases.
#include "discover/lower/draft.hpp"

#include <algorithm>
#include <bit>
#include <set>
#include <utility>

namespace bpds::calculus {
namespace {

using Origin = Saturation::Origin;

/// The demands from a fact or from a twin of which this one is the conjunction.
void collect_parts(const Saturation& saturation, int demand, std::set<int>& parts,
                   std::set<int>& seen) {
  const Origin& origin = saturation[demand].origin;
  if (origin.kind == Origin::kNothing || !seen.insert(demand).second) return;
  collect_parts(saturation, saturation[demand].free_of_charge, parts, seen);
  if (origin.kind != Origin::kBoth) {
    parts.insert(demand);
    return;
  }
  collect_parts(saturation, origin.first, parts, seen);
  collect_parts(saturation, origin.second, parts, seen);
}

/// As few of the values in `ones` as `relation` still excludes.
Values widest_excluded(const Relation& relation, Cells ones, int cells) {
  Values values{all_below(cells), ones & all_below(cells)};
  for (int cell = cells - 1; cell >= 0; --cell) {
    const Values fewer{values.cells & ~only(cell), values.ones & ~only(cell)};
    if (!relation.example(fewer)) values = fewer;
  }
  return values;
}

void add_once(std::vector<Values>& list, const Values& values) {
  if (std::ranges::count(list, values) == 0) list.push_back(values);
}

}  // namespace

/// What is asked of each demand of the saturation, and the gadget of each twin among them.
struct Draft::Needs {
  static constexpr int kConclusion = -1;
  std::map<int, std::vector<Values>> excluded;
  /// Their uses still have the numbers of the saturation.
  std::map<int, Gadget> gadgets;
};

Draft::Draft(const CountedBase& base, const Setting& setting, const Knowledge& knowledge,
             const std::function<const Proved&(Tables)>& by_own)
    : base_(base), setting_(setting), knowledge_(knowledge), costs_(base.base, setting) {
  build(base, by_own);
}

Count Draft::build(const CountedBase& base, const std::function<const Proved&(Tables)>& by_own) {
  if (base.parent == nullptr) return {.universe = 1};
  const Count before = build(*base.parent, by_own);
  if (base.is_doubled) {
    const Costs costs(base.parent->base, setting_);
    for (const int element : numbers_in(base.kept))
      building_.push_back(rule_out(costs, {base.shared, base.shared, base.kept}, element));
    Double step{base.shared, base.kept, {}, {}, {}};
    step.count =
        before + before - costs.describe_range(base.shared, step.range, own_) -
        costs.describe_completions(base.shared | costs.cells_of(base.kept), step.completions, own_);
    building_.push_back({step});
    return step.count;
  }
  const int element = std::countr_zero(base.kept);
  const Tables tables = base.parent->base.tables_within(element, base.shared);
  Extend step{element, tables, {}, before + Count{1, -std::popcount(tables)}};
  if (!setting_.is_small(tables)) {
    const Proved& proved = by_own(tables);
    for (const Tables own : proved.hypotheses.own) {
      if (!is_subset(tables, own)) own_.insert(own);
    }
    step.by = proved.citation;
    step.count = before + Count{.constant = 1};
  }
  building_.push_back({step});
  return step.count;
}

Step Draft::rule_out(const Costs& costs, const Twins& twins, int element) {
  TooFew step;
  step.count = costs.describe_range(twins.counted, step.description, own_);
  step.count = step.count + costs.describe_completions(twins.shared | costs.cells_of(only(element)),
                                                       step.description, own_);
  return {Suppose{twins.counted, element, {{step}}}};
}

Steps Draft::too_few() {
  TooFew step;
  step.count = costs_.describe_completions(0, step.description, own_);
  return {{step}};
}

int Draft::assume(const Demand& demand) {
  const Forced wanted = forced_by(demand, setting_.tables);
  for (int known = 0; known < std::ssize(demands_); ++known) {
    if (forced_by(demands_[known], setting_.tables).implies(wanted)) return known;
  }
  demands_.push_back(demand);
  return static_cast<int>(demands_.size()) - 1;
}

void Draft::explain(const Saturation& saturation, Saturation::Answers answers,
                    const std::vector<Values>& goals, int user, Needs& needs) {
  std::set<int> numbers;
  std::set<int> seen;
  collect_parts(saturation, answers.demand, numbers, seen);
  std::map<int, Relation> parts;
  for (const int part : numbers)
    parts.emplace(part, saturation.relation_of(saturation[part].origin));
  const auto suffices = [&](Elements members, Elements outsiders, int left_out) {
    Relation allowed = saturation.allowed_by(members, outsiders);
    for (const auto& [part, relation] : parts) {
      if (part != left_out) allowed &= relation;
    }
    return std::ranges::none_of(
        goals, [&](const Values& goal) { return allowed.example(goal).has_value(); });
  };
  auto& [members, outsiders, demand] = answers;
  for (auto part = numbers.rbegin(); part != numbers.rend(); ++part) {
    if (suffices(members, outsiders, *part)) parts.erase(*part);
  }
  for (const int element : numbers_in(members | outsiders)) {
    if (!suffices(members & ~only(element), outsiders & ~only(element), -1)) continue;
    members &= ~only(element);
    outsiders &= ~only(element);
  }
  Relation open = saturation.allowed_by(members, outsiders);
  for (const Values& goal : goals) {
    while (const auto ones = open.example(goal)) {
      const auto part =
          std::ranges::find_if(parts, [&](const auto& each) { return !each.second.allows(*ones); });
      const Values values = widest_excluded(part->second, *ones, base_.base.cells);
      add_once(needs.excluded[part->first], values);
      open.exclude(values);
    }
  }
  Gadget& gadget = needs.gadgets[user] = {members, outsiders};
  for (const auto& each : parts) gadget.uses.push_back({each.first});
}

Steps Draft::conclude(const Saturation& saturation, const Saturation::Finding& finding,
                      const Proved* by) {
  const Base& base = base_.base;
  std::vector<Values> goals(by == nullptr ? 1 : 0);
  for (std::size_t at = 0; by != nullptr && at < by->demands.size(); ++at) {
    const Demand& demand = by->hypotheses.demands[at];
    if (!finding.demand.implies(by->demands[at])) {
      assume(demand);
      continue;
    }
    for (const Values& values : demand.excluded)
      add_once(goals, placed(values, base.elements[finding.element.value()]));
  }
  if (by != nullptr) rely_on({by->hypotheses.own.begin(), by->hypotheses.own.end()});

  // A demand rests only on earlier ones, so all its users have been heard when its turn comes.
  Needs needs;
  explain(saturation, finding.answers, goals, Needs::kConclusion, needs);
  for (auto need = needs.excluded.end(); need != needs.excluded.begin();) {
    const auto& [number, excluded] = *--need;
    if (const Origin& origin = saturation[number].origin; origin.kind == Origin::kTwin)
      explain(saturation, origin.answers, excluded, number, needs);
  }

  Steps steps;
  std::map<int, Use> uses;
  std::vector<int> twin_members;
  // What is free given some cells is free given fewer.
  std::vector<Twins> free{saturation.twins_in_case()};
  free[0].fresh = free[0].supposed;
  const auto gadget_of = [&](int user) {
    Gadget gadget = needs.gadgets.at(user);
    for (Use& use : gadget.uses) use = uses.at(use.demand);
    return gadget;
  };
  for (const auto& [number, excluded] : needs.excluded) {
    const Origin& origin = saturation[number].origin;
    if (origin.kind == Origin::kFact) {
      Demand demand{knowledge_.facts[origin.first].members};
      for (const auto [cells, ones] : excluded)
        demand.excluded.push_back(
            {base.tables_within(origin.second, cells), base.tables_within(origin.second, ones)});
      uses[number] = {assume(demand), origin.second};
      continue;
    }
    const Twins& twins = saturation.twins(origin.first);
    const Gadget gadget = gadget_of(number);
    for (const int element : numbers_in(gadget.members | gadget.outsiders)) {
      if (std::ranges::any_of(free, [&](const Twins& known) {
            return has(known.fresh, element) && is_subset(twins.shared, known.shared);
          }))
        continue;
      free.push_back({twins.counted, twins.shared, only(element)});
      steps.push_back(rule_out(costs_, twins, element));
    }
    int members = std::popcount(gadget.members);
    for (const Use& use : gadget.uses)
      members += use.element ? demands_[use.demand].members : twin_members[use.demand];
    uses[number] = {static_cast<int>(twin_members.size())};
    twin_members.push_back(members);
    steps.push_back({Twin{twins.shared, gadget, {members, excluded}}});
  }
  steps.push_back({Conclude{gadget_of(Needs::kConclusion),
                            by != nullptr ? std::optional(by->citation) : std::nullopt,
                            finding.element.value_or(0)}});
  return steps;
}

Claim Draft::finish(const Steps& steps) {
  Claim claim{{{}, demands_}, building_};
  claim.steps.insert(claim.steps.end(), steps.begin(), steps.end());
  for (const Tables own : own_) {
    const auto is_within = [&](Tables other) { return is_subset(other, own); };
    if (own != all_below(setting_.tables) && std::ranges::none_of(claim.hypotheses.own, is_within))
      claim.hypotheses.own.push_back(own);
  }
  return claim;
}

}  // namespace bpds::calculus
