// From facts to a verdict. An engine's word is not enough for `exists`: memories are found for its
// queries, and the checker must accept them. With a certificate, the same holds for `impossible`.
#include "solve/run.hpp"

#include <algorithm>
#include <iterator>
#include <optional>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include <fmt/format.h>

#include "schemes/linear/linear_program.hpp"
#include "schemes/linear/prover.hpp"
#include "schemes/program/unfold.hpp"
#include "solve/engines/exhaustive/chain.hpp"
#include "solve/engines/exhaustive/order.hpp"
#include "support/backends/sat_solver.hpp"
#include "support/problem/derivations.hpp"
#include "support/problem/queries.hpp"
#include "support/util/journal.hpp"
#include "trusted/checker/named_check.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::solve {
namespace {

/// Names the lemma or the engine by which the problem is refuted.
void credit(const deduce::Grounds& grounds, Answer& answer) {
  answer.engine = grounds.fact && grounds.fact->refuted ? grounds.fact->engine : "lemma";
  if (grounds.fact || grounds.reductions.size() > 1) return;
  const RefutationStep::Method method = grounds.lemma->method;
  if (method > RefutationStep::Method::kNoQuery) return;
  answer.engine = "trivial";
  answer.reason = method == RefutationStep::Method::kCounting
                      ? "counting bound: there are more sets than memories"
                      : "the decoder class has no useful query within this space and these probes";
}

}  // namespace

Run::Run(const Options& options) : options_(options) {
  if (options.engine == Engine::kCms) backends::require_cryptominisat();
  if (options.stream_check && (options.certificate || options.checkpoint))
    throw InputError(
        "--stream-check keeps no evidence, so it goes with neither --certificate nor --checkpoint");
}

Goal Run::goal_for(const Problem& problem) const {
  Goal goal{problem};
  goal.reductions = deduce::reductions_of(problem, knowledge().switches, options_.stop);
  // The lemmas that keep all four sizes lose nothing.
  if (goal.reductions.size() > 1 && goal.reductions[1].problem.space == problem.space &&
      !exhaustive::refusal(goal.reductions[1].problem))
    goal.posed = goal.reductions[1].problem;
  return goal;
}

std::optional<deduce::Grounds> Run::grounds_against(const Goal& goal) const {
  // An engine that was asked for by name must not be spared its work by a lemma.
  auto grounds = options_.engine == Engine::kAuto
                     ? deduce::grounds_by_lemma(goal.reductions, knowledge())
                     : std::nullopt;
  return grounds ? grounds : deduce::grounds_among(goal.reductions, findings_.facts());
}

bool Run::finds_named(Goal& goal) const {
  if (options_.engine != Engine::kAuto) return false;
  if (goal.named) return true;
  goal.named = deduce::find_trivial_scheme(goal.problem);
  const NamedScheme conjunctions{goal.problem, NamedScheme::kConjunctions};
  if (!goal.named && options_.switches.constructions && checker::meets_claim(conjunctions))
    goal.named = conjunctions;
  return goal.named.has_value();
}

bool Run::finds_published(Goal& goal) const {
  if (!knowledge().switches.constructions) return false;
  const auto smallest = deduce::smallest_published(goal.problem);
  if (!smallest || smallest->space > goal.problem.space) return false;
  goal.published = smallest;
  return true;
}

bool Run::finds_linear(Goal& goal) const {
  for (const auto& family : findings_.facts().families()) {
    if (goal.linear) break;
    goal.linear = linear::fitted_to(goal.problem, *family, options_.stop);
    if (goal.linear) goal.linear->name = "all sizes in " + family->name;
  }
  if (!goal.linear && knowledge().switches.constructions)
    goal.linear = linear::shipped_scheme_for(goal.problem, options_.stop);
  return goal.linear.has_value();
}

// Listing the sets of a combined scheme is preferred where that is quick, and else is the last way.
// A linear scheme has a proof that the verified checker covers, but for many members it is long.
bool Run::knows_scheme(Goal& goal, Effort effort) {
  constexpr int kMostQuickMembers = 4;
  const Problem& problem = goal.problem;
  const auto finds_combined = [&] {
    if (!goal.known) goal.known = deduce::known_schemes(problem, knowledge(), options_.stop);
    return goal.known && goal.known->universe(problem.space) >= problem.universe;
  };
  if (goal.published || goal.linear || finds_named(goal)) return true;
  if (deduce::is_quick_to_list(problem))
    return effort != kNamed && (finds_combined() || finds_linear(goal) || finds_published(goal));
  if (effort == kNamed) return finds_published(goal);
  return (problem.capacity > kMostQuickMembers && finds_published(goal)) || finds_linear(goal) ||
         finds_published(goal) || (effort == kAny && finds_combined());
}

void Run::take_from_facts(Goal& goal) const {
  const Problem& problem = goal.problem;
  const auto fact = findings_.scheme_for(problem);
  auto certificate = fact ? fact->certificate() : std::nullopt;
  if (!certificate) return;
  if (auto* named = std::get_if<NamedScheme>(&*certificate)) {
    named->claim = problem;
    if (checker::meets_claim(*named, options_.stop)) goal.named = std::move(*named);
  }
  if (auto* scheme = std::get_if<LinearScheme>(&*certificate);
      scheme != nullptr && problem.space >= fact->problem.space &&
      problem.probes >= fact->problem.probes) {
    scheme->instance->claim = as_large(problem);
    goal.linear = {to_string(fact->problem), std::move(*scheme)};
  }
}

void Run::answer_by(const NamedScheme& scheme, Answer& answer) const {
  answer.engine = scheme.kind >= NamedScheme::kConjunctions ? "construction" : "trivial";
  answer.reason = deduce::describe(scheme);
  if (auto listed = deduce::listed(scheme, options_.stop)) {
    answer.scheme = checked_scheme(std::move(*listed), options_.stop);
  } else {
    checker::require_claim_met(scheme, options_.stop);
    answer.named = scheme;
  }
}

void Run::answer_by(linear::Shipped family, Answer& answer) const {
  const Problem& problem = answer.problem;
  const StopToken& stop = options_.stop;
  LinearScheme& scheme = family.scheme;
  answer.engine = "construction";
  answer.reason =
      fmt::format("from the linear scheme {} {}", scheme.rules.empty() ? "of" : "for", family.name);
  linear::add_rules(family, options_.threads, stop);
  const bool is_listed = deduce::is_quick_to_list(problem);
  scheme.instance->claim = as_large(is_listed ? normalised(problem) : problem);
  linear::confirm(scheme, stop);
  if (is_listed) {
    answer.scheme =
        complete_scheme(problem, unfold_all(linear::LinearProgram(std::move(scheme)), stop), stop);
  } else {
    answer.linear = std::move(scheme);
  }
}

std::optional<Queries> Run::known_queries(Goal& goal, Answer& answer) {
  const Problem& problem = goal.problem;
  if (goal.seen_version < 0 && goal.known &&
      goal.known->universe(problem.space) >= problem.universe) {
    answer.engine = "construction";
    answer.reason = "from " + goal.known->source(problem.space);
    return goal.known->queries(problem.space);
  }
  if (goal.seen_version < 0 && goal.posed != problem)
    goal.known = deduce::known_schemes(goal.posed, knowledge(), options_.stop);
  std::optional<deduce::Fact> fact = findings_.scheme_for(problem);
  if (!fact) fact = findings_.scheme_for(goal.posed);
  if (!fact) return std::nullopt;
  answer.engine = fact->found ? fact->engine : "construction";
  if (!fact->found) answer.reason = "from the scheme for " + to_string(fact->problem);
  Queries queries = fact->queries(options_.stop);
  if (std::ssize(queries) < problem.universe)
    queries = with_private_bits(std::move(queries), fact->problem.space, problem.space);
  queries.resize(problem.universe);
  return queries;
}

std::optional<Answer> Run::settle(Goal& goal) {
  const Problem& problem = goal.problem;
  const StopToken& stop = options_.stop;
  Answer answer{problem, Verdict::kExists};
  if (goal.seen_version < 0 && finds_named(goal)) {
    answer_by(*goal.named, answer);
  } else if (const auto grounds = grounds_against(goal)) {
    answer.verdict = Verdict::kImpossible;
    credit(*grounds, answer);
    // Z3 leaves no steps.
    if (!grounds->fact || !grounds->fact->refuted || !grounds->fact->refuted->empty())
      findings_.certify(*grounds, answer);
  } else {
    if (goal.seen_version >= 0 || !knows_scheme(goal)) take_from_facts(goal);
    if (goal.named) {
      answer_by(*goal.named, answer);
    } else if (goal.published) {
      answer_by(goal.published->build(), answer);
      answer.reason = "from " + goal.published->description;
    } else if (goal.linear) {
      answer_by(*std::exchange(goal.linear, std::nullopt), answer);
    } else if (auto queries = known_queries(goal, answer)) {
      answer.scheme = complete_scheme(problem, std::move(*queries), stop);
    } else {
      return std::nullopt;
    }
  }
  if (agenda_.lacks_evidence(goal)) {
    const std::string_view asked = engines::info(options_.engine).name;
    if (answer.scheme)
      throw InternalError(
          fmt::format("{} found no scheme, but {} found one", asked, answer.engine));
    answer.reason = fmt::format(
        "{} leaves no proof that can be checked, so the certificate comes from the {} engine",
        asked, answer.engine);
    answer.engine = asked;
  }
  answer.checked = answer.scheme || answer.linear || answer.named || answer.refutation;
  if (options_.stream_check) answer.refutation.reset();
  if (!answer.refutation) answer.evidence.reset();
  answer.nodes = agenda_.nodes();
  answer.seconds = seconds_since(std::exchange(answered_at_, Clock::now()));
  journal::trace(stop, fmt::format("{}: {}, by {}", to_string(problem), to_string(answer.verdict),
                                   answer.engine));
  return answer;
}

void Run::take_turn(const std::vector<Goal*>& goals) {
  std::vector<schedule::Offer> offers;
  for (Goal* goal : goals) {
    std::ranges::move(agenda_.offers_for(*goal), std::back_inserter(offers));
    if (std::ranges::all_of(
            offers, [&](const schedule::Offer& offer) { return scheduler_.has_ended(offer); }))
      agenda_.give_up(*goal);
  }
  scheduler_.take_turn(offers);
}

Derivation Run::plan(const Problem& problem, int jobs) {
  Goal goal = goal_for(problem);
  goal.posed = problem;
  if (grounds_against(goal) || knows_scheme(goal) || findings_.scheme_for(problem)) return {};
  if (const auto refusal = exhaustive::refusal(problem)) throw TooLarge(*refusal);
  if (exhaustive::is_first_order(options_.switches))
    return exhaustive::diagonal_chain(problem, options_.switches);
  goal.reductions.resize(1);
  while (agenda_.gains_from_premises(goal, jobs) && !grounds_against(goal) &&
         !findings_.scheme_for(problem))
    take_turn({&goal});
  // The jobs also search the premises that are still owed, from the largest down.
  Derivation owed{agenda_.own_step(goal)};
  Derivation steps;
  while (const auto premise = exhaustive::premise_of(owed.back())) {
    if (const auto grounds = deduce::grounds_against(*premise, knowledge())) {
      steps = grounds->steps();
      break;
    }
    Goal smaller{*premise};
    owed.push_back(agenda_.own_step(smaller));
  }
  for (; !owed.empty(); owed.pop_back()) {
    if (steps.empty())
      steps.push_back(owed.back());
    else
      extend(steps, owed.back());
  }
  return steps;
}

}  // namespace bpds::solve
