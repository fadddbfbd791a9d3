// Searches for a derivation. It first takes every set of tables to be own, unless the case where it
// is own has been proved. In that setting it goes through the bases until one gives every element a
// new demand, assumes that as a fact, and starts again, until there is an obstruction. On the way
// back, each fact and own set that the proof has used is discharged, and the others cost nothing.
// More facts only help, so if the bases give nothing more in one case, the whole search has failed.
#include "discover/lower/prover.hpp"

#include <algorithm>
#include <atomic>
#include <bit>
#include <mutex>
#include <set>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "support/storage/digest.hpp"
#include "trusted/util/parallel.hpp"
#include "trusted/util/timing.hpp"

namespace bpds::calculus {
namespace {

/// Each thread takes about so many bases before the position is noted.
constexpr std::size_t kBasesPerThread = 16;
/// Shorter work is not worth starting threads for, or remembering.
constexpr double kNoticeableSeconds = 0.01;

using Finding = Saturation::Finding;

bool has_subset_of(const std::vector<Tables>& sets, Tables tables) {
  return std::ranges::any_of(sets, [&](Tables each) { return is_subset(each, tables); });
}

std::vector<Forced> with_findings(std::vector<Forced> facts, const std::vector<Finding>& findings) {
  for (const Finding& finding : findings) {
    std::erase_if(facts, [&](const Forced& fact) { return finding.demand.implies(fact); });
    facts.push_back(finding.demand);
  }
  return facts;
}

/// The findings that give the claim's demands where the facts do not, if there are such.
std::optional<std::set<const Finding*>> findings_for(const Proved& claim,
                                                     const std::vector<Forced>& facts,
                                                     const std::vector<Finding>& findings) {
  std::set<const Finding*> needed;
  for (const Forced& demand : claim.demands) {
    const auto gives_it = [&](const Finding* each) { return each->demand.implies(demand); };
    if (some_implies(facts, demand) || std::ranges::any_of(needed, gives_it)) continue;
    const auto found =
        std::ranges::find_if(findings, [&](const Finding& each) { return gives_it(&each); });
    if (found == findings.end()) return std::nullopt;
    needed.insert(&*found);
  }
  return needed;
}

/// Splits on each element that the count leaves open: the twins keep it, or it is fresh. `close`
/// gives the steps for one case, or nothing to give up.
template <typename Close>
std::optional<Steps> by_cases(const CountedBase& base, const Costs& costs, Twins twins,
                              OwnSets& used, Close close) {
  twins.shared = costs.closure(twins.shared, used);
  twins.fresh = twins.supposed | fresh_by_count(base, costs, twins.counted, twins.shared);
  const Elements open =
      all_below(base.base.size()) & ~twins.fresh & ~costs.elements_within(twins.shared);
  if (open == 0) return close(twins);
  const int element = std::countr_zero(open);
  Twins keeping = twins;
  keeping.shared |= costs.cells_of(only(element));
  auto if_kept = by_cases(base, costs, keeping, used, close);
  twins.supposed |= only(element);
  auto steps = if_kept ? by_cases(base, costs, twins, used, close) : std::nullopt;
  if (steps) steps->insert(steps->begin(), {Suppose{twins.counted, element, std::move(*if_kept)}});
  return steps;
}

}  // namespace

/// A base that gives something new. Without a saturation, it is contradictory.
struct Prover::Lead {
  const CountedBase* base;
  std::optional<Saturation> saturation = {};
  /// If it has no findings: the cells whose twins have some in every case.
  std::optional<Cells> undecided = {};
  Position position = {};
};

/// A case ends with this finding, by this claim unless it is an obstruction. Without a finding, the
/// facts are enough for the claim.
struct Prover::Case {
  const Finding* finding;
  const Proved* by;
};

Prover::Prover(Task task, Fruitless& fruitless)
    : task_(std::move(task)), fruitless_(fruitless), claims_(task_.decoder) {}

std::optional<DecoderProof> Prover::run(const StopToken& stop, std::function<void()> on_progress) {
  stop_ = stop;
  on_progress_ = std::move(on_progress);
  try {
    return claims_.proof_of(prove_with_own({all_below(tables_of(task_.decoder))}));
  } catch (const Exhausted&) {
    return std::nullopt;
  }
}

const Proved& Prover::prove_with_own(const std::vector<Tables>& own) {
  const auto is_missing = [&](Tables tables) { return !has_subset_of(own, tables); };
  const auto missing_in = [&](const Proved* claim) {
    return std::ranges::count_if(claim->hypotheses.own, is_missing);
  };
  for (;;) {
    stop_.throw_if_requested();
    for (const Proved& claim : claims_.all()) {
      if (claim.demands.empty() && missing_in(&claim) == 0) return claim;
    }
    choose_setting(own);
    const Proved* nearest = &prove_with_facts({}, {});
    for (const Proved* claim : usable()) {
      if (claim->demands.empty() && missing_in(claim) < missing_in(nearest)) nearest = claim;
    }
    if (missing_in(nearest) == 0) return *nearest;
    std::vector<Tables> more = own;
    more.push_back(*std::ranges::find_if(nearest->hypotheses.own, is_missing));
    prove_with_own(more);
  }
}

void Prover::choose_setting(const std::vector<Tables>& own) {
  Setting setting(tables_of(task_.decoder), task_.power);
  by_own_.clear();
  for (const Proved& claim : claims_.all()) {
    if (!claim.demands.empty()) continue;
    Tables common = all_below(setting.tables);
    for (const Tables needed : claim.hypotheses.own) {
      if (!has_subset_of(own, needed)) common &= needed;
    }
    for_each_subset(common, [&](Tables tables) { by_own_.try_emplace(tables, &claim); });
  }
  for (Tables tables = 0; tables < only(setting.tables); ++tables)
    setting.own[tables] =
        has_subset_of(own, tables) || (!setting.is_small(tables) && !by_own_.contains(tables));
  if (bases_ && bases_->setting().own == setting.own) return;
  bases_.emplace(setting);
  usable_.clear();
  seen_ = 0;
}

const std::vector<const Proved*>& Prover::usable() {
  for (; seen_ < claims_.all().size(); ++seen_) {
    const Proved& claim = claims_.all()[seen_];
    if (std::ranges::all_of(claim.hypotheses.own,
                            [&](Tables own) { return bases_->setting().own[own]; }))
      usable_.push_back(&claim);
  }
  return usable_;
}

const Proved& Prover::prove_with_facts(std::vector<Forced> facts, Position last) {
  for (const Proved* claim : usable()) {
    if (findings_for(*claim, facts, {})) return *claim;
  }
  const Knowledge knowledge(task_.decoder, task_.capacity, std::move(facts));
  const std::optional<Lead> lead = next_lead(knowledge, last);
  if (!lead) throw Exhausted();
  return lead->undecided ? follow_cases(*lead, knowledge) : follow(*lead, knowledge);
}

/// In the stage of the last lead it starts from there, as the bases before it have had their turn.
std::optional<Prover::Lead> Prover::next_lead(const Knowledge& knowledge, Position last) {
  std::string subject =
      fmt::format("{} {} {} {} {} {}", task_.decoder, task_.capacity, task_.power.get_str(),
                  bases_->setting().own.to_string(), last.stage, last.base);
  for (const auto& [members, relation] : knowledge.facts)
    subject += fmt::format(" {}:{}", members, fmt::join(relation.words, ","));
  const std::string key = storage::digest(subject);
  const auto start = Clock::now();
  Position& done = reached_ = fruitless_.contains(key) ? fruitless_[key] : Position{};
  for (; done.elements() <= task_.most_elements; done = {done.stage + 1}) {
    on_progress_();
    const std::vector<const CountedBase*>& bases = bases_->of_size(done.elements(), stop_);
    const std::size_t first = done.stage == last.stage ? last.base : 0;
    while (done.base < bases.size()) {
      const bool is_long = seconds_since(start) > kNoticeableSeconds;
      if (is_long) {
        fruitless_[key] = done;
        on_progress_();
        stop_.progress().set_done(static_cast<double>(done.base) /
                                  static_cast<double>(bases.size()));
      }
      const int threads = is_long ? task_.threads : 1;
      std::atomic<std::size_t> next = done.base;
      std::atomic<std::size_t> end =
          std::min(bases.size(), done.base + (threads == 1 ? 1 : kBasesPerThread * threads));
      std::mutex mutex;
      std::optional<Lead> earliest;
      in_parallel(threads, stop_, [&](int) {
        for (std::size_t at = next++; at < end; at = next++) {
          const std::size_t index = (first + at) % bases.size();
          std::optional<Lead> lead = examine(*bases[index], knowledge, done.has_cases());
          const std::scoped_lock lock(mutex);
          if (!lead || at >= end) continue;
          earliest.emplace(std::move(*lead)).position = {done.stage, index};
          end = at;
        }
      });
      if (earliest) return earliest;
      done.base = end;
    }
  }
  on_progress_();
  return std::nullopt;
}

std::optional<Prover::Lead> Prover::examine(const CountedBase& base, const Knowledge& knowledge,
                                            bool has_cases) const {
  std::optional<Costs> costs;
  if (!base.twins || has_cases) {
    if (is_contradictory(base, costs.emplace(base.base, bases_->setting()))) return Lead{&base};
    if (!base.twins) base.twins = twins_of(base, *costs);
  }
  const std::vector<Cells> undecided =
      has_cases ? undecided_cells(base, *costs) : std::vector<Cells>();
  if (has_cases && undecided.empty()) return std::nullopt;
  Saturation saturation(base.base, knowledge, *base.twins, stop_);
  if (!saturation.findings().empty()) return Lead{&base, std::move(saturation)};
  for (const Cells cells : undecided) {
    OwnSets unused;
    const auto has_findings = [&](const Twins& twins) -> std::optional<Steps> {
      if (!saturation.gains_from(twins)) return std::nullopt;
      Saturation in_case = saturation;
      in_case.add(twins);
      return in_case.findings().empty() ? std::nullopt : std::optional(Steps());
    };
    if (by_cases(base, *costs, {cells, cells, 0}, unused, has_findings))
      return Lead{&base, std::move(saturation), cells};
  }
  return std::nullopt;
}

Draft Prover::draft_for(const Lead& lead, const Knowledge& knowledge) {
  return {*lead.base, bases_->setting(), knowledge,
          [&](Tables tables) -> const Proved& { return *by_own_.at(tables); }};
}

const Proved& Prover::follow(const Lead& lead, const Knowledge& knowledge) {
  const auto add = [&](const auto& steps_of) -> const Proved& {
    Draft draft = draft_for(lead, knowledge);
    return claims_.add(draft.finish(steps_of(draft)));
  };
  if (!lead.saturation) return add([](Draft& draft) { return draft.too_few(); });
  const Saturation& saturation = *lead.saturation;
  const std::vector<Finding>& findings = saturation.findings();
  if (saturation.is_obstructed())
    return add([&](Draft& draft) { return draft.conclude(saturation, findings[0], nullptr); });
  const Proved* claim = &prove_with_facts(with_findings(knowledge.facts, findings), lead.position);
  for (;;) {
    const auto needed = findings_for(*claim, knowledge.facts, findings).value();
    if (needed.empty()) return *claim;
    claim = &add([&](Draft& draft) { return draft.conclude(saturation, **needed.begin(), claim); });
    // By symmetry, the new claim may do for its other findings as well.
    for (const Proved* other : usable()) {
      if (findings_for(*other, knowledge.facts, {})) return *other;
    }
  }
}

const Proved& Prover::follow_cases(const Lead& lead, const Knowledge& knowledge) {
  Draft draft = draft_for(lead, knowledge);
  const Proved* without_cases = nullptr;
  const auto close = [&](const Twins& twins) -> std::optional<Steps> {
    Saturation in_case = lead.saturation.value();
    in_case.add(twins);
    const auto [finding, by] = close_case(in_case, knowledge, lead.position);
    if (finding != nullptr) return draft.conclude(in_case, *finding, by);
    without_cases = by;
    return std::nullopt;
  };
  OwnSets used;
  const Cells cells = lead.undecided.value();
  const auto steps = by_cases(*lead.base, Costs(lead.base->base, bases_->setting()),
                              {cells, cells, 0}, used, close);
  draft.rely_on(used);
  return steps ? claims_.add(draft.finish(*steps)) : *without_cases;
}

// The cases of another twin may differ, so a case can discharge only one finding.
Prover::Case Prover::close_case(const Saturation& saturation, const Knowledge& knowledge,
                                Position position) {
  const std::vector<Finding>& findings = saturation.findings();
  if (saturation.is_obstructed()) return {findings.data(), nullptr};
  for (;;) {
    std::optional<std::set<const Finding*>> fewest;
    const Proved* by = nullptr;
    for (const Proved* claim : usable()) {
      auto needed = findings_for(*claim, knowledge.facts, findings);
      if (!needed || (fewest && fewest->size() <= needed->size())) continue;
      fewest = std::move(needed);
      by = claim;
    }
    if (fewest && fewest->size() <= 1) return {fewest->empty() ? nullptr : *fewest->begin(), by};
    prove_with_facts(
        with_findings(knowledge.facts, fewest ? std::vector{**fewest->begin()} : findings),
        position);
  }
}

}  // namespace bpds::calculus
