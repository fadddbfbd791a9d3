// Keeps the strongest verdicts that are known, and answers questions from them by monotonicity. A
// fact that another one implies can never give a better answer, so it is dropped.
#include "solve/deduce/facts.hpp"

#include <algorithm>
#include <array>
#include <mutex>
#include <optional>
#include <utility>
#include <variant>
#include <vector>

#include "schemes/constructions/named_program.hpp"
#include "schemes/linear/linear_program.hpp"
#include "schemes/program/unfold.hpp"
#include "support/problem/derivations.hpp"
#include "trusted/formats/certificate.hpp"

namespace bpds::deduce {
namespace {

bool implies(const Fact& fact, const Fact& other) {
  return fact.verdict == other.verdict && bears_on({other.problem}, fact.problem, fact.verdict);
}

}  // namespace

Queries Fact::queries(const StopToken& stop) const {
  if (found) return *found;
  formats::Certificate content = *certificate();
  if (auto* scheme = std::get_if<Scheme>(&content)) return std::move(scheme->queries);
  if (const auto* named = std::get_if<NamedScheme>(&content))
    return NamedProgram(*named, stop).queries();
  return unfold_all(linear::LinearProgram(std::get<LinearScheme>(std::move(content))), stop);
}

std::optional<formats::Certificate> Fact::certificate() const {
  if (found) return std::nullopt;
  return formats::read_certificate(folder / formats::kSchemeFile);
}

Derivation Fact::steps() const {
  if (refuted) return *refuted;
  return with_evidence_in(
      folder,
      std::get<Refutation>(formats::read_certificate(folder / formats::kRefutationFile)).steps);
}

void Facts::keep(const Fact& fact) {
  const std::scoped_lock lock(mutex_);
  if (std::ranges::any_of(frontier_, [&](const Fact& other) { return implies(other, fact); }))
    return;
  std::erase_if(frontier_, [&](const Fact& other) { return implies(fact, other); });
  frontier_.insert(std::ranges::upper_bound(frontier_, fact.name, {}, &Fact::name), fact);
}

void Facts::keep(linear::Shipped family) {
  const std::scoped_lock lock(mutex_);
  family.scheme.instance.reset();
  if (std::ranges::none_of(families_, [&](auto& other) { return other->scheme == family.scheme; }))
    families_.push_back(std::make_shared<linear::Shipped>(std::move(family)));
}

std::vector<std::shared_ptr<const linear::Shipped>> Facts::families() const {
  auto all = given_ != nullptr ? given_->families() : decltype(families_)();
  const std::scoped_lock lock(mutex_);
  all.insert(all.end(), families_.begin(), families_.end());
  return all;
}

std::vector<Fact> Facts::strongest() const {
  std::vector<Fact> facts = given_ != nullptr ? given_->strongest() : std::vector<Fact>();
  const std::scoped_lock lock(mutex_);
  facts.insert(facts.end(), frontier_.begin(), frontier_.end());
  return facts;
}

const Fact* Facts::best(const Question& question, Verdict verdict) const {
  const auto merit = [&](const Fact& fact) {
    const auto& parameter = question.parameter;
    const int hardness =
        parameter ? harder_step(*parameter) * value_of(fact.problem, *parameter) : 0;
    return std::pair(verdict == Verdict::kExists ? hardness : -hardness,
                     fact.problem == asked_at(question, fact.problem));
  };
  const Fact* chosen = nullptr;
  for (const Fact& fact : frontier_) {
    if (fact.verdict == verdict && bears_on(question, fact.problem, verdict) &&
        (chosen == nullptr || merit(fact) > merit(*chosen)))
      chosen = &fact;
  }
  return chosen;
}

formats::GridCell Facts::cell(const Question& question) const {
  const std::scoped_lock lock(mutex_);
  const auto best_pair = [&](const Question& asked) {
    return std::array{best(asked, Verdict::kExists), best(asked, Verdict::kImpossible)};
  };
  auto facts = best_pair(question);
  if (!question.parameter && facts[0] == nullptr && facts[1] == nullptr)
    facts = best_pair(largest_universe(question.problem));
  const auto problem_of = [](const Fact* fact) {
    return fact != nullptr ? std::optional(fact->problem) : std::nullopt;
  };
  formats::GridCell cell{question, conclude(question, problem_of(facts[0]), problem_of(facts[1]))};
  for (const Fact* fact : facts) {
    if (fact == nullptr) continue;
    (fact->verdict == Verdict::kExists ? cell.scheme : cell.refutation) = fact->name;
    if (fact->problem != asked_at(question, fact->problem)) {
      cell.inferred = true;
      continue;
    }
    if (cell.engine.empty() || fact->engine != "trivial") cell.engine = fact->engine;
    cell.seconds += fact->seconds;
  }
  if (cell.engine.empty())
    cell.engine = cell.conclusion.verdict == Verdict::kUnknown ? "none" : "inferred";
  return cell;
}

}  // namespace bpds::deduce
