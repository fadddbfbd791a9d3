// The store of facts in which all tasks of a run meet. A refutation is kept with all the steps
// below it, so any fact can become a certificate that stands alone. Each piece of evidence is
// checked once, when an answer first needs it.
#include "solve/findings.hpp"

#include <algorithm>
#include <cassert>
#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "solve/deduce/proof_lines.hpp"
#include "solve/engines/exhaustive/chain.hpp"
#include "support/problem/derivations.hpp"
#include "support/util/writing.hpp"
#include "trusted/checker/search_check.hpp"
#include "trusted/problem/monotone.hpp"

namespace bpds::solve {

namespace fs = std::filesystem;

Findings::Findings(const Options& options) : options_(options), facts_(options.facts) {
  if (options.certificate) scratch_.emplace(*options.certificate);
  if (options.stream_check) scratch_.emplace();
}

deduce::Knowledge Findings::knowledge() const {
  return {options_.engine == Engine::kAuto ? options_.switches
                                           : without(SwitchInfo::kDeduction, options_.switches),
          &facts_, options_.stop};
}

std::optional<fs::path> Findings::new_folder() {
  if (!scratch_) return std::nullopt;
  fs::path folder = scratch_->path() / std::to_string(folders_++);
  make_folder(folder);
  return folder;
}

exhaustive::RecordReader Findings::stream_check(const RefutationStep& step,
                                                const fs::path& folder) {
  return [this, path = folder / step.evidence,
          replay = std::make_shared<checker::Replay>(step, options_.stop)](std::string_view bytes) {
    checker::ByteStream part([&] { return std::exchange(bytes, {}); }, path.filename());
    replay->check_part(part);
    if (replay->is_complete()) accepted_.insert(path);
  };
}

void Findings::keep(const Problem& problem, EngineResult result, const std::string& engine,
                    const std::optional<fs::path>& folder) {
  ++version_;
  const auto keep_steps = [&](const Problem& refuted, const std::string& by, Derivation steps) {
    assert(steps.empty() || steps.back().problem == refuted);
    facts_.keep({.name = {},
                 .problem = refuted,
                 .verdict = Verdict::kImpossible,
                 .engine = by,
                 .refuted = std::make_shared<Derivation>(std::move(steps))});
  };
  if (result.queries) {
    // One of the two engines would be wrong.
    assert(!deduce::grounds_among({{problem}}, facts_));
    return facts_.keep({.name = {},
                        .problem = problem,
                        .verdict = Verdict::kExists,
                        .engine = engine,
                        .found = std::make_shared<Queries>(std::move(*result.queries))});
  }
  Derivation steps = with_evidence_in(folder.value_or(""), std::move(result.steps));
  if (steps.size() == 1 && exhaustive::premise_of(steps[0])) {
    waiting_.push_back(steps[0]);
  } else {
    keep_steps(problem, engine, std::move(steps));
  }
  // A premise has one bit less, so one pass in this order settles all that can be.
  std::ranges::sort(waiting_, {}, [](const RefutationStep& step) { return step.problem.space; });
  for (const RefutationStep& step : std::exchange(waiting_, {})) {
    if (const auto grounds = deduce::grounds_against(*exhaustive::premise_of(step), knowledge())) {
      steps = grounds->steps();
      extend(steps, step);
      keep_steps(step.problem, "search", std::move(steps));
    } else {
      waiting_.push_back(step);
    }
  }
}

bool Findings::awaits_premise(const Problem& problem) const {
  return std::ranges::count(waiting_, problem, &RefutationStep::problem) > 0;
}

std::optional<deduce::Fact> Findings::scheme_for(const Problem& problem) const {
  for (const deduce::Fact& fact : facts_.strongest()) {
    const int further = problem.decoders == Decoders{} && problem.probes > 0
                            ? std::max(problem.space - fact.problem.space, 0)
                            : 0;
    if (fact.verdict == Verdict::kExists &&
        is_no_harder(
            exhaustive::resized(problem, problem.universe - further, problem.space - further),
            fact.problem))
      return fact;
  }
  return std::nullopt;
}

void Findings::certify(const deduce::Grounds& grounds, Answer& answer) {
  Derivation steps = grounds.steps();
  answer.derivation = deduce::proof_lines(steps);
  if (!scratch_) return;
  answer.evidence = std::make_shared<ScratchFolder>(scratch_->path().parent_path());
  const std::vector<std::string> sources = evidence_files(steps);
  const std::map<std::string, std::string> names = gather_evidence(steps, answer.evidence->path());
  checker::CheckOptions how = check_options(options_);
  const auto given =
      options_.facts != nullptr ? options_.facts->strongest() : std::vector<deduce::Fact>();
  for (const std::string& source : sources) {
    const bool is_given = std::ranges::any_of(given, [&](const deduce::Fact& fact) {
      return fact.folder / fs::path(source).filename() == source;
    });
    if (is_given || accepted_.contains(source)) how.accepted.insert(names.at(source));
  }
  answer.refutation = {answer.problem, std::move(steps)};
  check_refutation(answer, how);
  accepted_.insert(sources.begin(), sources.end());
}

}  // namespace bpds::solve
