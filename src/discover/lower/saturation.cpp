// Works out what fresh elements can demand of a base's cells, by increasing number of members. A
// demand is a fact about one of its elements, two demands together, or what a twin passes on once
// its fresh elements have answers. Only the strongest few are kept, which may lose a proof but can
// never make a wrong one. What they demand of a single element is a new fact.
#include "discover/lower/saturation.hpp"

#include <algorithm>
#include <bit>

namespace bpds::calculus {
namespace {

/// For each number of members.
constexpr std::size_t kMostKeptDemands = 24;

bool is_short_within(const Projection::Short& strong, const Projection::Short& weak) {
  for (std::size_t at = 0; at < strong.size(); ++at) {
    if ((strong[at] & ~weak[at]) != 0) return false;
  }
  return true;
}

}  // namespace

bool some_implies(const std::vector<Forced>& known, const Forced& demand) {
  return std::ranges::any_of(known, [&](const Forced& each) { return each.implies(demand); });
}

Knowledge::Knowledge(const Decoder& decoder, int most_members, std::vector<Forced> known)
    : capacity(most_members),
      yes(decoder, true),
      no(decoder, false),
      facts(std::move(known)),
      conjunctions{{0, Relation(tables_of(decoder))}} {
  for (const Forced& fact : facts) {
    for (Forced both : std::vector(conjunctions)) {
      both.members += fact.members;
      both.relation &= fact.relation;
      // Past that many, a conjunction is only taken for a new fact, and found by a base.
      if (both.members > capacity || covers(both) ||
          (conjunctions.size() > kMostKeptDemands * capacity && both.members > fact.members))
        continue;
      std::erase_if(conjunctions, [&](const Forced& old) { return both.implies(old); });
      conjunctions.push_back(std::move(both));
    }
  }
}

bool Knowledge::covers(const Forced& demand) const { return some_implies(conjunctions, demand); }

Saturation::Saturation(const Base& base, const Knowledge& knowledge,
                       const std::vector<Twins>& twins, const StopToken& stop)
    : base_(base), knowledge_(knowledge), stop_(stop), strongest_(knowledge.capacity + 1) {
  for (const Twins& each : twins) sources_.push_back({each, {base.cells, each.shared}});
  for (int element = 0; element <= base.size(); ++element) {
    const Cells cells = element < base.size() ? base.cells_of(only(element)) : 0;
    roles_.push_back(
        {{cells, cells, all_below(base.size()) & ~only(element)}, {base.cells, cells}});
  }
  const Relation everything(base.cells);
  demands_.push_back({{0, everything}, {}, 0, everything.size()});
  strongest_[0] = {0};
  run(0, 0);
}

bool Saturation::gains_from(const Twins& twins) {
  Source source{twins, {base_.cells, twins.shared}};
  bool gains = false;
  for (int members = 0; members <= knowledge_.capacity && !gains; ++members) {
    for (int fewer = 0; fewer <= members; ++fewer) {
      for (const int demand : strongest_[fewer])
        hang(source, demand, members, [&](const Relation& relation, const Answers&) {
          gains = gains || !is_known(members, relation);
        });
    }
  }
  return gains;
}

void Saturation::add(const Twins& twins) {
  sources_.push_back({twins, {base_.cells, twins.shared}});
  run(static_cast<int>(demands_.size()), sources_.size() - 1);
}

/// The old demands have been through the old sources, and through each other.
void Saturation::run(int old_demands, std::size_t old_sources) {
  for (int members = 0; members <= knowledge_.capacity && !is_obstructed(); ++members) {
    for (int fact = 0; old_demands == 0 && fact < std::ssize(knowledge_.facts); ++fact) {
      if (knowledge_.facts[fact].members != members) continue;
      for (int element = 0; element < base_.size(); ++element) {
        const Origin origin{Origin::kFact, fact, element};
        offer(members, relation_of(origin), origin);
      }
    }
    conjoin(members, old_demands);
    const auto pass_on = [&](int demand) {
      hang_twins(demand, members, demand < old_demands ? old_sources : 0);
    };
    for (int fewer = 0; fewer < members; ++fewer) std::ranges::for_each(strongest_[fewer], pass_on);
    // The list is in the order of the numbers, and grows meanwhile.
    for (int done = -1;;) {
      const auto next = std::ranges::upper_bound(strongest_[members], done);
      if (next == strongest_[members].end()) break;
      done = *next;
      pass_on(done);
    }
    conclude(members, old_demands);
  }
}

void Saturation::conjoin(int members, int old_demands) {
  for (int fewer = members == 0 ? 1 : 0; 2 * fewer <= members; ++fewer) {
    for (const int right : std::vector(strongest_[members - fewer])) {
      for (const int left : strongest_[fewer]) {
        if (std::max(left, right) < old_demands || (2 * fewer == members && left >= right) ||
            left == demands_[right].free_of_charge)
          continue;
        Relation both = demands_[left].relation;
        both &= demands_[right].relation;
        offer(members, std::move(both), {Origin::kBoth, left, right});
      }
    }
  }
}

/// Gives the fresh elements answers in every way that brings the members to that many.
template <typename Take>
void Saturation::hang(Source& source, int demand, int members, Take take) {
  const Elements fresh = source.twins.fresh;
  const int more = members - demands_[demand].members;
  if (more > std::popcount(fresh)) return;
  for_each_subset(fresh, [&](Elements chosen) {
    if (std::popcount(chosen) != more) return;
    source.projection.project(demands_[demand].relation, allowed_by(chosen, fresh & ~chosen),
                              scratch_);
    for (const auto& [cost, result] : source.results) {
      if (cost <= members && is_short_within(result, scratch_)) return;
    }
    source.results.emplace_back(members, scratch_);
    take(source.projection.expanded(scratch_), Answers{chosen, fresh & ~chosen, demand});
  });
}

void Saturation::hang_twins(int demand, int members, std::size_t first_source) {
  stop_.throw_if_requested();
  for (std::size_t source = first_source; source < sources_.size(); ++source) {
    hang(sources_[source], demand, members, [&](Relation relation, const Answers& answers) {
      offer(members, std::move(relation), {Origin::kTwin, static_cast<int>(source), 0, answers});
    });
  }
}

void Saturation::conclude(int members, int old_demands) {
  for (int fewer = 0; fewer <= members; ++fewer) {
    for (const int demand : strongest_[fewer]) {
      if (demand < old_demands) continue;
      hang(roles_.back(), demand, members, [&](const Relation& relation, const Answers& answers) {
        if (!relation.example()) findings_ = {{{members, relation}, std::nullopt, answers}};
      });
      if (is_obstructed()) return;
      for (int element = 0; element < base_.size(); ++element) {
        hang(roles_[element], demand, members,
             [&](const Relation& relation, const Answers& answers) {
               find({{members, relation.taken_from(base_, element)}, element, answers});
             });
      }
    }
  }
}

void Saturation::find(Finding finding) {
  const auto implies_it = [&](const Finding& old) { return old.demand.implies(finding.demand); };
  if (knowledge_.covers(finding.demand) || std::ranges::any_of(findings_, implies_it)) return;
  std::erase_if(findings_, [&](const Finding& old) { return finding.demand.implies(old.demand); });
  findings_.push_back(std::move(finding));
}

bool Saturation::is_known(int members, const Relation& relation) const {
  for (int fewer = 0; fewer <= members; ++fewer) {
    for (const int known : strongest_[fewer]) {
      if (demands_[known].relation.is_within(relation)) return true;
    }
  }
  return false;
}

void Saturation::offer(int members, Relation relation, const Origin& origin) {
  const int free_of_charge = strongest_[0][0];
  relation &= demands_[free_of_charge].relation;
  if (is_known(members, relation)) return;
  std::vector<int>& kept = strongest_[members];
  std::erase_if(kept, [&](int known) { return relation.is_within(demands_[known].relation); });
  const int size = relation.size();
  if (kept.size() == kMostKeptDemands) {
    const auto weakest =
        std::ranges::max_element(kept, {}, [&](int known) { return demands_[known].size; });
    if (demands_[*weakest].size <= size) return;
    kept.erase(weakest);
  }
  kept.push_back(static_cast<int>(demands_.size()));
  demands_.push_back({{members, std::move(relation)}, origin, free_of_charge, size});
}

const Relation& Saturation::allowed_by(Elements members, Elements outsiders) const {
  if (const auto known = allowed_.find({members, outsiders}); known != allowed_.end())
    return known->second;
  const Elements all = members | outsiders;
  Relation allowed(base_.cells);
  if (std::has_single_bit(all)) {
    allowed =
        (members != 0 ? knowledge_.yes : knowledge_.no).placed_on(base_, std::countr_zero(all));
  } else if (all != 0) {
    const Elements first = only(std::countr_zero(all));
    allowed = allowed_by(members & first, outsiders & first);
    allowed &= allowed_by(members & ~first, outsiders & ~first);
  }
  return allowed_.emplace(std::pair(members, outsiders), std::move(allowed)).first->second;
}

Relation Saturation::relation_of(const Origin& origin) const {
  if (origin.kind == Origin::kFact)
    return knowledge_.facts[origin.first].relation.placed_on(base_, origin.second);
  const Projection& projection = sources_[origin.first].projection;
  const auto& [members, outsiders, demand] = origin.answers;
  Projection::Short result;
  projection.project(demands_[demand].relation, allowed_by(members, outsiders), result);
  return projection.expanded(result);
}

}  // namespace bpds::calculus
