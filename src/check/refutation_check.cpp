// Checks the steps of a refutation, each by its own method. A step may use a lemma only if an
// earlier step has refuted the lemma's premise.
//
// The formula of an LRAT step is made again from the claim, so a proof of some other formula fails.
// A long search record is cut into ranges of bytes, which threads or jobs check side by side.
#include "check/refutation_check.hpp"

#include <algorithm>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include <fmt/core.h>
#include <fmt/format.h>

#include "check/lrat.hpp"
#include "check/search_check.hpp"
#include "encode/cnf.hpp"
#include "problem/sets.hpp"
#include "util/errors.hpp"
#include "util/files.hpp"
#include "util/limits.hpp"
#include "util/parallel.hpp"

namespace bpds::check {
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

void check_counting_step(const Problem& problem) {
  if (sets_outnumber_memories(problem)) return;
  if (problem.universe > problem.space && problem.capacity > limits::kCountingCapacity) {
    throw TooLarge(
        fmt::format("the capacity is {}, and sets are counted up to a limit of {} elements",
                    problem.capacity, limits::kCountingCapacity));
  }
  throw InvalidEvidence("the counting bound does not refute " + to_string(problem));
}

void check_lrat_step(const Problem& problem, const RefutationStep& step, const fs::path& folder,
                     const StopToken& stop) {
  const FileHandle formula_file = open_evidence(folder, step.formula);
  const FileHandle proof_file = open_evidence(folder, step.evidence);
  ByteStream stored = ByteStream::of_text(formula_file.get(), step.formula);
  MatchingFormula formula(stored, stop);
  encode::Cnf(problem, step.switches, formula).add_all_sets();
  ByteStream proof = ByteStream::of_text(proof_file.get(), step.evidence);
  check_lrat(formula.finish(), proof, stop);
}

void check_search_step(const Problem& problem, const RefutationStep& step,
                       const RefutationStep* previous, const fs::path& folder,
                       const CheckOptions& options) {
  const bool has_premise = previous != nullptr && previous->universe == step.universe - 1 &&
                           previous->space == step.space - 1;
  if (step.pinned_bit && (!has_premise || problem.decoders != Decoders{})) {
    throw InvalidEvidence(
        "the pinned-bit lemma needs unrestricted decoders, and a step before it with one element "
        "and one bit less");
  }
  const StopToken stop = options.stop.child(true);
  const std::int64_t bytes = size_of_evidence(folder, step.evidence);
  const auto checked =
      options.log ? options.log(folder / step.evidence,
                                to_string(problem) + (step.pinned_bit ? ", pinned-bit" : ""))
                  : nullptr;
  const auto check_range = [&](ByteRange range) {
    if (checked) range.from = checked->first_unchecked(range.from);
    if (range.from >= range.to) return;
    range.reached = [&, reported = range.from](std::int64_t offset) mutable {
      stop.add_done(
          static_cast<double>((offset - std::exchange(reported, offset)) * options.parts) /
          static_cast<double>(bytes));
      if (checked) checked->add(range.from, offset);
    };
    const FileHandle file = open_evidence(folder, step.evidence);
    ByteStream record(formats::raw_bytes(file.get(), step.evidence), step.evidence);
    check_search(problem, step.pinned_bit, record, stop, range);
    if (checked) checked->add(range.from, range.to);
  };
  const auto ranges = ranges_for(bytes, options);
  in_parallel(static_cast<int>(ranges.size()), stop,
              [&](int index) { check_range(ranges[index]); });
}

}  // namespace

bool lacks_queries(const Problem& problem) {
  const auto widest = widest_query(problem);
  return problem.universe > 0 && (!widest || (*widest == 0 && problem.capacity > 0));
}

void check_refutation(const Refutation& refutation, const fs::path& folder,
                      const CheckOptions& options) {
  const StopToken& stop = options.stop;
  const auto& steps = refutation.steps;
  if (steps.empty() || steps.back().universe != refutation.claim.universe ||
      steps.back().space != refutation.claim.space) {
    throw InvalidEvidence("the last step is not about the claim's universe and space");
  }
  for (std::size_t index = 1; index < steps.size(); ++index) {
    if (!steps[index].pinned_bit)
      throw InvalidEvidence(fmt::format("step {} is the premise of nothing", index - 1));
  }
  const RefutationStep* previous = nullptr;
  for (const RefutationStep& step : steps) {
    Problem problem = refutation.claim;
    problem.universe = step.universe;
    problem.space = step.space;
    stop.begin_stage("checking the refutation of " + to_string(problem));
    switch (step.method) {
      case RefutationStep::Method::kCounting:
        check_counting_step(problem);
        break;
      case RefutationStep::Method::kNoQuery:
        if (!lacks_queries(problem))
          throw InvalidEvidence("the no-query lemma does not refute " + to_string(problem));
        break;
      case RefutationStep::Method::kSearch:
        check_search_step(problem, step, previous, folder, options);
        break;
      case RefutationStep::Method::kLrat:
        if (falls_to(size_of_evidence(folder, step.evidence), options))
          check_lrat_step(problem, step, folder, stop);
    }
    previous = &step;
  }
}

}  // namespace bpds::check
