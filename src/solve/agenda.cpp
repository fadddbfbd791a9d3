// What the engines work on. Nobody knows in advance which of these will settle a question:
//
// - Its own search, or past the limits of that, its formula. Only these can refute it directly.
// - The symmetric engine, which never refutes, but meets a scheme far sooner.
// - Smaller problems. Refuting one gives the search a stronger premise, which can make it a hundred
//   times as quick, or settles the question by a lemma. But it may have a scheme, or be harder.
//
// So all are on offer at once, and each loses most of its share when the searches' forecasts say
// that it can no longer help. Every task is sound, so the shares decide only the speed.
#include "solve/agenda.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <exception>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "solve/deduce/seeds.hpp"
#include "solve/engines/exhaustive/chain.hpp"
#include "solve/engines/exhaustive/order.hpp"
#include "solve/engines/exhaustive/shapes.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::solve {
namespace {

using exhaustive::resized;
using schedule::Offer;

bool is_within_limits(Engine engine, const Problem& problem) {
  return !engines::info(engine).refusal(problem);
}

/// Whether two problems differ only in U and s.
bool are_alike(const Problem& left, const Problem& right) {
  return resized(left, 0, 0) == resized(right, 0, 0);
}

std::optional<int> premise_for(const Goal& goal, const Problem& problem) {
  const bool is_listed = problem.space > 0 && problem.space <= std::ssize(goal.refuted) &&
                         are_alike(problem, goal.posed);
  return is_listed ? goal.refuted[problem.space - 1] : std::nullopt;
}

}  // namespace

void Agenda::refresh(Goal& goal) const {
  const auto search = searches_.find(to_string(goal.posed));
  goal.is_direct |= search != searches_.end() && search->second->is_direct();
  if (goal.seen_version == findings_.version()) return;
  const Problem& posed = goal.posed;
  if (std::exchange(goal.seen_version, findings_.version()) < 0) {
    goal.switches = options_.switches;
    goal.switches = exhaustive::switches_to_resume(posed, engine_options(goal, posed));
    if (exhaustive::takes_premise(posed, goal.switches) &&
        (engines::info(options_.engine).start == nullptr || options_.engine == Engine::kZ3))
      goal.refuted.resize(std::min(posed.space, limits::kSearchSpace));
    const RefutationStep step = exhaustive::search_step(posed, goal.switches, posed.universe - 1);
    goal.is_direct = step.weights || !is_within_limits(Engine::kSearch, posed) ||
                     !exhaustive::may_peel(posed, goal.switches);
    for (const RefutationStep& begun :
         exhaustive::Checkpoint::begun_like(step, engine_options(goal, posed)))
      goal.begun_degree = std::max(goal.begun_degree, begun.degree);
  } else if (goal.known) {
    goal.known->add(deduce::fact_seeds(normalised(posed), findings_.facts(), options_.stop),
                    options_.stop);
  }
  for (int space = 0; space < std::ssize(goal.refuted); ++space) {
    std::optional<int>& least = goal.refuted[space];
    const auto is_refuted = [&](int universe) {
      return universe > 0 &&
             deduce::grounds_against(resized(posed, universe, space), findings_.knowledge());
    };
    if (!least && is_refuted(posed.universe - posed.space + space))
      least = posed.universe - posed.space + space;
    for (int stride = 1; least && goal.switches.degree && stride > 0;) {
      const bool goes_on = is_refuted(*least - stride);
      if (goes_on) *least -= stride;
      stride = goes_on ? std::min(stride, *least / 2 + 1) * 2 : stride / 2;
    }
    // A search takes this as its premise, and would wait for good if nothing refuted it.
    assert(!least || is_refuted(*least));
  }
}

EngineOptions Agenda::engine_options(const Goal& goal, const Problem& problem) const {
  return {.switches = goal.switches,
          .stop = options_.stop,
          .threads = options_.threads,
          .seed = options_.seed,
          .evidence = options_.certificate,
          .checkpoint = options_.checkpoint,
          .known = are_alike(problem, goal.posed) ? goal.known : nullptr};
}

std::optional<double> Agenda::seconds_left(const Problem& problem) const {
  const auto search = searches_.find(to_string(problem));
  return search == searches_.end() ? std::nullopt : search->second->forecast().seconds_left();
}

std::optional<double> Agenda::known_seconds_left(const Problem& problem) const {
  const std::optional<double> left = seconds_left(problem);
  return left && searches_.at(to_string(problem))->forecast().is_whole() ? left : std::nullopt;
}

bool Agenda::has_scheme(const Goal& goal, const Problem& problem) const {
  return (goal.known && are_alike(problem, goal.posed) &&
          goal.known->universe(problem.space) >= problem.universe) ||
         (problem.decoders == Decoders{} && problem.universe <= problem.space) ||
         findings_.scheme_for(problem);
}

RefutationStep Agenda::own_step(Goal& goal) {
  refresh(goal);
  std::optional<int> premise = premise_for(goal, goal.posed);
  if (!premise && exhaustive::assumes_diagonal(goal.posed, goal.switches))
    premise = goal.posed.universe - 1;
  return exhaustive::search_step(goal.posed, goal.switches, premise);
}

/// The smallest first, each with the reason for it.
std::vector<std::pair<RefutationStep, std::string>> Agenda::smaller_steps(const Goal& goal) const {
  const Problem& posed = goal.posed;
  std::vector<std::pair<RefutationStep, std::string>> steps;
  const auto step_for = [&](const Problem& problem) {
    return exhaustive::search_step(problem, goal.switches, premise_for(goal, problem));
  };
  const auto add = [&](const Problem& problem, const char* reason) {
    assert(problem.space < posed.space && is_within_limits(Engine::kSearch, problem));
    const RefutationStep step = step_for(problem);
    // In the class `any`, a search without a premise is far harder than finding one.
    if (exhaustive::premise_of(step) || !exhaustive::assumes_diagonal(problem, goal.switches))
      steps.emplace_back(step, reason);
  };
  // Peeling does the work of a stronger premise, and for less. But a checkpoint needs its own.
  const bool seeks_premises =
      goal.switches.degree && (goal.is_direct || step_for(posed).degree < goal.begun_degree);
  int helped_space = is_within_limits(Engine::kSearch, posed) ? posed.space : 0;
  for (const deduce::Reduction& reduction : goal.reductions) {
    const Problem& problem = reduction.problem;
    if (problem.space == posed.space || !is_within_limits(Engine::kSearch, problem)) continue;
    if (has_scheme(goal, problem)) break;
    helped_space = std::max(helped_space, problem.space);
    add(problem, "as refuting it would settle the question");
  }
  for (int space = 0; space < std::min<int>(helped_space, std::ssize(goal.refuted)); ++space) {
    const std::optional<int> refuted = goal.refuted[space];
    const bool is_owed = !refuted && exhaustive::assumes_diagonal(posed, goal.switches);
    Problem next =
        resized(posed, refuted ? *refuted - 1 : posed.universe - posed.space + space, space);
    if (!is_owed && (!seeks_premises || next.universe <= 0 || has_scheme(goal, next))) continue;
    // Where the bits need more reads than the queries have, the root closes at once.
    while (next.universe > 1 && step_for(resized(next, next.universe - 1, space)).degree * space >
                                    (next.universe - 1) * widest_query(next).value_or(0))
      --next.universe;
    if (is_within_limits(Engine::kSearch, next) &&
        std::ranges::none_of(steps, [&](const auto& each) { return each.first.problem == next; }))
      add(next, "as a premise for one bit more");
  }
  std::ranges::stable_sort(steps, {}, [](const auto& each) { return each.first.problem.space; });
  return steps;
}

bool Agenda::is_worthwhile(const Goal& goal, const Problem& smaller) const {
  const bool is_owed =
      exhaustive::assumes_diagonal(goal.posed, goal.switches) && !premise_for(goal, goal.posed);
  const double affordable =
      std::max(schedule::kWorthwhilePart * seconds_left(goal.posed).value_or(HUGE_VAL),
               known_seconds_left(goal.posed) ? 0 : schedule::kShortSearchSeconds);
  return is_owed || seconds_left(smaller).value_or(0) < affordable;
}

bool Agenda::gains_from_premises(Goal& goal, int jobs) {
  refresh(goal);
  const std::optional<double> own = known_seconds_left(goal.posed);
  const double part =
      premise_for(goal, goal.posed) ? std::min(schedule::kPremiseJobs / jobs, 1.0) : 1;
  const double budget =
      own ? *own * part
          : std::max(schedule::kPremiseSeconds, seconds_left(goal.posed).value_or(0) * part);
  return scheduler_.seconds() < budget &&
         std::ranges::any_of(smaller_steps(goal), [&](const auto& each) {
           return is_worthwhile(goal, each.first.problem);
         });
}

Offer Agenda::engine_offer(Goal& goal, Engine engine, const Problem& problem, std::string reason) {
  const engines::EngineInfo& info = engines::info(engine);
  const auto start = [this, &info, problem, options = engine_options(goal, problem)]() mutable {
    options.evidence =
        info.can(engines::EngineInfo::kCertifies) ? findings_.new_folder() : std::nullopt;
    return [=, this, &info, decider = info.start(problem, options)](const StopToken& turn) {
      EngineResult result = decider(turn);
      if (!result.queries && !options.evidence && findings_.needs_evidence()) {
        unproved_.insert(to_string(problem));
      } else {
        findings_.keep(problem, std::move(result), std::string(info.name), options.evidence);
      }
    };
  };
  return {.kind = std::string(info.name),
          .subject = to_string(problem),
          .reason = std::move(reason),
          .start = start,
          .share = goal.share,
          .pace = info.pace};
}

Offer Agenda::search_offer(const Goal& goal, const RefutationStep& step, std::string reason) {
  const Problem& problem = step.problem;
  const std::string list_name =
      to_string(Problem{0, 0, problem.space, problem.probes, problem.adaptive, problem.decoders}) +
      (goal.switches.degree ? "" : " in order 1");
  const auto start = [this, step, list_name, options = engine_options(goal, problem),
                      is_shown = problem == goal.posed && goal.share == 1]() mutable {
    auto& list = candidates_[list_name];
    if (!list)
      list = std::make_shared<exhaustive::ChainStep>(step.problem, step, options.switches,
                                                     options.stop);
    auto& latest = searches_[to_string(step.problem)];
    if (latest) latest->discard();
    options.evidence = findings_.new_folder();
    exhaustive::Search::ReaderFor reader_for;
    if (options_.stream_check)
      reader_for = [this, folder = *options.evidence](const RefutationStep& planned) {
        return findings_.stream_check(planned, folder);
      };
    latest = std::make_shared<exhaustive::Search>(list, step, options, reader_for);
    return [=, this, search = latest](const StopToken& turn) {
      findings_.keep(step.problem, search->run(is_shown ? turn : turn.silent_child(), nodes_),
                     "search", options.evidence);
      searches_.erase(to_string(step.problem));
    };
  };
  return {
      .kind = "search",
      .subject = to_string(problem) + (step.degree > 0   ? fmt::format(" at degree {}", step.degree)
                                       : step.pinned_bit ? " without pinning"
                                                         : ""),
      .reason = std::move(reason),
      .start = start,
      .account = "search " + (problem == goal.posed ? goal.role : list_name),
      .share = goal.share,
      .delay =
          candidates_.contains(list_name)
              ? 0
              : schedule::kSecondsPerListedQuery *
                    exhaustive::estimate_query_count(exhaustive::with_distinct_queries(problem))};
}

Offer Agenda::finder_offer(Goal& goal, const Problem& problem, const Offer& rival) {
  Offer offer = engine_offer(goal, Engine::kSymmetric, problem, "in case it has a scheme");
  if (problem == goal.posed) offer.account = "symmetric " + goal.role;
  const double budget = std::min(schedule::kEagerSeconds,
                                 schedule::kEagerPart * seconds_left(problem).value_or(HUGE_VAL));
  const bool is_eager = scheduler_.seconds_of(offer.account) < budget;
  offer.share = rival.share * (is_eager ? 1 : schedule::kLateShare);
  offer.delay = rival.delay + schedule::kFinderDelaySeconds;
  if (problem != goal.posed || goal.share < 1) offer.share *= schedule::kSideFinderShare;
  if (is_eager && problem == goal.posed && goal.share == 1) {
    // The smaller problems must not crowd it out, and until it is due they are ahead of it.
    offer.reserve = schedule::kFinderReserve;
    offer.share *= schedule::kLateShare;
    offer.delay = schedule::kFinderDelaySeconds * offer.reserve;
    // Listing the candidates cannot be interrupted, so as much time goes to this first.
    if (scheduler_.seconds_of(offer.account) + schedule::kHeadStartSeconds < rival.delay)
      offer.share = goal.share;
  }
  return offer;
}

void Agenda::add_engine(Goal& goal, Engine engine, const std::string& reason,
                        std::vector<Offer>& offers) {
  const Offer own = offers.emplace_back(engine_offer(goal, engine, goal.posed, reason));
  const engines::EngineInfo& info = engines::info(engine);
  if (info.start_shortcuts == nullptr || scheduler_.has_ended(own)) return;
  const auto start = [this, &info, problem = goal.posed,
                      options = engine_options(goal, goal.posed)] {
    return
        [=, this, &info, decider = info.start_shortcuts(problem, options)](const StopToken& turn) {
          findings_.keep(problem, decider(turn), std::string(info.name), {});
        };
  };
  offers.push_back({.kind = "shortcuts",
                    .subject = own.subject,
                    .reason = "as a scheme may show sooner in an easier formula",
                    .start = start,
                    .share = goal.share * schedule::kShortcutShare / options_.threads,
                    .delay = schedule::kFinderDelaySeconds / options_.threads});
}

void Agenda::add_smaller(Goal& goal, std::vector<Offer>& offers) {
  double head_start = 0;
  for (const auto& [step, reason] : smaller_steps(goal)) {
    Offer search = search_offer(goal, step, reason);
    if (scheduler_.has_ended(search)) continue;
    search.delay += std::exchange(head_start, head_start + schedule::kHeadStartSeconds);
    if (!is_worthwhile(goal, step.problem)) search.share *= schedule::kLateShare;
    offers.push_back(search);
    if (options_.engine == Engine::kAuto && is_within_limits(Engine::kSymmetric, step.problem))
      offers.push_back(finder_offer(goal, step.problem, search));
  }
}

std::vector<Offer> Agenda::offers_for(Goal& goal) {
  refresh(goal);
  std::vector<Offer> offers;
  const Problem& posed = goal.posed;
  if (engines::info(options_.engine).start != nullptr && !lacks_evidence(goal)) {
    add_engine(goal, options_.engine, "as asked", offers);
    return offers;
  }
  add_smaller(goal, offers);
  const auto searches = static_cast<double>(std::ranges::count(offers, "search", &Offer::kind));
  const std::size_t own = offers.size();
  if (is_within_limits(Engine::kSearch, posed)) {
    if (!findings_.awaits_premise(posed))
      offers.push_back(search_offer(goal, own_step(goal), "to decide the question"));
  } else if (options_.engine != Engine::kSearch && is_within_limits(Engine::kCadical, posed)) {
    add_engine(goal, Engine::kCadical, "as the question is too large for the search", offers);
  }
  const bool can_refute =
      searches > 0 || (own < offers.size() && !scheduler_.has_ended(offers[own]));
  if (options_.engine == Engine::kAuto && is_within_limits(Engine::kSymmetric, posed)) {
    Offer finder = finder_offer(
        goal, posed,
        own < offers.size()
            ? offers[own]
            : Offer{.kind = {}, .subject = {}, .reason = {}, .start = {}, .share = goal.share});
    if (can_refute || options_.uses_all_time ||
        scheduler_.seconds_of(finder.account) < schedule::kLastResortSeconds)
      offers.push_back(std::move(finder));
  }
  for (Offer& offer : std::span(offers).subspan(own)) {
    if (offer.reserve == 0 && searches > 0)
      offer.delay += (searches + 1) * schedule::kHeadStartSeconds;
  }
  assert(std::ranges::all_of(offers, [](const Offer& offer) { return offer.share > 0; }));
  return offers;
}

void Agenda::give_up(Goal& goal) {
  const bool is_auto = options_.engine == Engine::kAuto || lacks_evidence(goal);
  std::vector<std::string> reasons;
  for (const Engine engine :
       is_auto ? std::vector{Engine::kSearch, Engine::kCadical} : std::vector{options_.engine}) {
    if (auto refusal = engines::info(engine).refusal(goal.posed))
      reasons.push_back(std::move(*refusal));
  }
  for (const Offer& offer : offers_for(goal)) {
    const bool can_refute = offer.kind != "shortcuts" && !(is_auto && offer.kind == "symmetric");
    if (const auto failure = scheduler_.failure_of(offer); failure && can_refute)
      reasons.push_back(*excess_of([&] { std::rethrow_exception(failure); }));
  }
  if (reasons.empty()) throw InternalError("no task is left for " + to_string(goal.problem));
  reasons.erase(std::unique(reasons.begin(), reasons.end()), reasons.end());
  if (is_auto && !options_.uses_all_time && is_within_limits(Engine::kSymmetric, goal.posed))
    reasons.push_back(
        fmt::format("no scheme turned up in {} s, and with --timeout it looks for longer",
                    schedule::kLastResortSeconds));
  throw TooLarge(fmt::to_string(fmt::join(reasons, "; ")));
}

}  // namespace bpds::solve
