// Checks the steps of a refutation, each by its own method. A step may use a lemma only if an
// earlier step has refuted the lemma's premise.
//
// The formula of an LRAT step is made again from the claim, so a proof of some other formula fails.
// A long search record is cut into ranges of bytes, which threads or jobs check side by side.
#include "trusted/checker/refutation_check.hpp"

#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <system_error>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "trusted/checker/lemmas.hpp"
#include "trusted/checker/lrat.hpp"
#include "trusted/checker/query_lemmas.hpp"
#include "trusted/checker/search_check.hpp"
#include "trusted/encode/cnf.hpp"
#include "trusted/problem/sets.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/files.hpp"
#include "trusted/util/limits.hpp"
#include "trusted/util/parallel.hpp"

namespace bpds::checker {
namespace {

namespace fs = std::filesystem;

FileHandle open_evidence(const fs::path& folder, const std::string& name) {
  std::error_code ignored;
  // A link could lead out of the folder, and a pipe could block for ever.
  if (fs::path(name).has_parent_path() ||
      !fs::is_regular_file(fs::symlink_status(folder / name, ignored))) {
    throw InvalidEvidence(name +
                          " is missing from the certificate's folder, or is not a regular file");
  }
  return open_file(folder / name, "rb");
}

/// Collects the clauses that the claim gives, and demands the same ones from the stored formula.
class MatchingFormula : public encode::ClauseSink {
 public:
  MatchingFormula(ByteStream& stored, const StopToken& stop)
      : stored_(stored), reader_(stored), stop_(stop) {}

  void add_clause(std::span<const int> clause) override {
    stop_.throw_if_requested();
    clauses_.emplace_back(clause.begin(), clause.end());
    if (reader_.next() != clauses_.back()) fail();
  }

  std::vector<Clause> finish() {
    if (reader_.next()) fail();
    return std::move(clauses_);
  }

 private:
  [[noreturn]] void fail() const { stored_.fail_at_line("this is not the formula of the claim"); }

  ByteStream& stored_;
  DimacsReader reader_;
  const StopToken& stop_;
  std::vector<Clause> clauses_;
};

std::int64_t size_of_evidence(const fs::path& folder, const std::string& name) {
  open_evidence(folder, name);
  return static_cast<std::int64_t>(fs::file_size(folder / name));
}

/// Evidence that is not cut up falls to one part as a whole, by its size.
bool falls_to(std::int64_t bytes, const CheckOptions& options) {
  return bytes % options.parts == options.part;
}

/// This part's share of a record, with a range for each thread. The last range of all has no end.
std::vector<ByteRange> ranges_for(std::int64_t bytes, const CheckOptions& options) {
  constexpr std::int64_t kLeastRangeBytes = 1 << 16;
  if (bytes < kLeastRangeBytes) return std::vector<ByteRange>(falls_to(bytes, options) ? 1 : 0);
  const std::int64_t share = bytes / options.parts;
  const std::int64_t start = share * options.part;
  const auto count = std::clamp<std::int64_t>(share / kLeastRangeBytes, 1, options.threads);
  std::vector<ByteRange> ranges;
  for (std::int64_t index = 0; index < count; ++index)
    ranges.push_back({start + share * index / count, start + share * (index + 1) / count});
  if (options.part + 1 == options.parts) ranges.back().to = INT64_MAX;
  return ranges;
}

void check_lrat_step(const RefutationStep& step, const fs::path& folder, const StopToken& stop) {
  const FileHandle formula_file = open_evidence(folder, step.formula);
  const FileHandle proof_file = open_evidence(folder, step.evidence);
  ByteStream stored = ByteStream::of_text(formula_file.get(), step.formula);
  MatchingFormula formula(stored, stop);
  encode::Cnf(formula_of(step), formula).add_all_sets();
  ByteStream proof = ByteStream::of_text(proof_file.get(), step.evidence);
  check_lrat(formula.finish(), proof, stop);
}

/// All that the record of a search step has to show, as a text.
std::string statement_of(const RefutationStep& step) {
  return fmt::format("{}{}{}, degree {}{}", to_string(step.problem),
                     step.weights ? ", weights" : "", step.pinned_bit ? ", pinned-bit" : "",
                     step.degree,
                     step.plan.empty() ? "" : fmt::format(", plan {}", fmt::join(step.plan, " ")));
}

void check_search_step(const RefutationStep& step, const fs::path& folder,
                       const CheckOptions& options) {
  const StopToken stop = options.stop.child();
  const std::int64_t bytes = size_of_evidence(folder, step.evidence);
  const auto checked =
      options.log ? options.log(folder / step.evidence, statement_of(step)) : nullptr;
  const auto check_range = [&](ByteRange range) {
    if (checked) range.from = checked->first_unchecked(range.from);
    if (range.from >= range.to) return;
    range.reached = [&, reported = range.from](std::int64_t offset) mutable {
      stop.progress().add_done(
          static_cast<double>((offset - std::exchange(reported, offset)) * options.parts) /
          static_cast<double>(bytes));
      if (checked) checked->add(range.from, offset);
    };
    const FileHandle file = open_evidence(folder, step.evidence);
    ByteStream record(formats::raw_bytes(file.get(), step.evidence), step.evidence);
    Replay(step, stop, options.kernel).check(record, range);
    if (checked) checked->add(range.from, range.to);
  };
  const auto ranges = ranges_for(bytes, options);
  in_parallel(static_cast<int>(ranges.size()), stop,
              [&](int index) { check_range(ranges[index]); });
}

/// Whether the step's lemmas apply, given that the `premises` are impossible.
bool lemmas_apply(const RefutationStep& step, const std::vector<Problem>& premises,
                  const StopToken& stop) {
  using Method = RefutationStep::Method;
  const Problem& problem = step.problem;
  const auto rules_out = [&](const std::optional<Problem>& consequence) {
    return premises.size() == 1 && consequence && contradicts(premises[0], *consequence);
  };
  switch (step.method) {
    case Method::kCounting:
      return premises.empty() && counting_refutes(problem);
    case Method::kNoQuery:
      return premises.empty() && lacks_queries(problem);
    case Method::kDimension:
      return premises.empty() && dimension_refutes(problem);
    case Method::kMeshulam:
      return premises.empty() && meshulam_refutes(problem);
    case Method::kDivisibility:
      return premises.empty() && divisibility_refutes(problem);
    case Method::kWeights:
      return premises.empty() && weights_refute(problem);
    case Method::kBollobas:
      return premises.empty() && bollobas_refutes(problem);
    case Method::kTheta:
      return premises.empty() && theta_refutes(problem, step.squares, stop);
    case Method::kTwoProbes:
      return premises.empty() && two_probes_refute(problem);
    case Method::kParities:
      return premises.empty() && parities_refute(problem);
    case Method::kLink:
      return premises.empty() && link_refutes(problem);
    case Method::kOwnSubsets:
      return premises.empty() && own_subsets_refute(problem);
    case Method::kForcing:
      return premises.empty() && forcing_refutes(problem);
    case Method::kMonotonicity:
      return rules_out(problem);
    case Method::kRestriction:
      return rules_out(after_restriction(problem, step.dropped_bits));
    case Method::kOneElement:
      return rules_out(after_one_element(problem));
    case Method::kConjunctions:
      return rules_out(after_conjunctions(problem));
    case Method::kSplitting:
      return premises.size() == 2 && splitting_refutes(problem, premises[0], premises[1]);
    case Method::kSearch:
    case Method::kLrat:
      if (!step.pinned_bit && step.degree == 0) return premises.empty();
      return (!step.pinned_bit || rules_out(after_pinned_bit(problem))) &&
             (step.degree == 0 || rules_out(after_few_readers(problem, step.degree - 1)));
  }
  return false;
}

/// Each step but the last must be the premise of a later one.
void check_structure(const Refutation& refutation) {
  const Derivation& steps = refutation.steps;
  if (steps.empty() || steps.back().problem != refutation.claim)
    throw InvalidEvidence("the last step is not about the claim");
  std::vector<bool> is_used(steps.size());
  is_used.back() = true;
  for (auto index = std::ssize(steps) - 1; index >= 0; --index) {
    if (!is_used[index])
      throw InvalidEvidence(fmt::format("step {} is the premise of nothing", index));
    for (const int premise : steps[index].premises) {
      if (premise >= index)
        throw InvalidEvidence(fmt::format("the premise of step {} is no earlier step", index));
      is_used[premise] = true;
    }
  }
}

}  // namespace

void check_refutation(const Refutation& refutation, const fs::path& folder,
                      const CheckOptions& options) {
  check_structure(refutation);
  const Derivation& steps = refutation.steps;
  for (std::size_t index = 0; index < steps.size(); ++index) {
    options.stop.throw_if_requested();
    const RefutationStep& step = steps[index];
    std::vector<Problem> premises;
    std::string source;
    for (const int premise : step.premises) {
      source += premises.empty() ? "from the impossibility of " : " and of ";
      source += to_string(premises.emplace_back(steps[premise].problem));
    }
    if (lemmas_apply(step, premises, options.stop)) continue;
    throw InvalidEvidence(fmt::format(
        "step {}, {}: {} {}", index, to_string(step.problem),
        step.evidence.empty() ? fmt::format("this does not follow by {}", to_string(step.method))
                              : "its lemmas do not follow",
        premises.empty() ? "with no premise" : source));
  }
  for (const RefutationStep& step : steps) {
    if (options.accepted.contains(step.evidence)) continue;
    options.stop.progress().begin_stage("checking the refutation of " + to_string(step.problem));
    if (step.method == RefutationStep::Method::kSearch) check_search_step(step, folder, options);
    if (step.method == RefutationStep::Method::kLrat &&
        falls_to(size_of_evidence(folder, step.evidence), options))
      check_lrat_step(step, folder, options.stop);
  }
}

}  // namespace bpds::checker
