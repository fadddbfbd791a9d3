// Reads a search record (docs/reference/certificates.md), and hands each step to the rules in
// search_tree.cpp. The record refutes its problem if the root closes in the tree of every layout
// and level. A branch on a level's last query opens a root one level up, which extends that family.
#include "trusted/checker/search_check.hpp"

#include <algorithm>
#include <cstdint>
#include <vector>

#include <fmt/format.h>

#include "trusted/util/errors.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::checker {
namespace {

constexpr int kStepsBetweenReports = 4096;
constexpr const char* kRecordCutShort = "the record ends before the search does";
constexpr const char* kTooLong = "the record goes on after the search is complete";

}  // namespace

Replay::Replay(const RefutationStep& step, const StopToken& stop, Kernel kernel)
    : step_(step), problem_(normalised(step.problem)), stop_(stop), kernel_(kernel) {
  if (problem_.universe == 0) throw InvalidEvidence("an empty universe always has a scheme");
  // Only with capacity 0 can two elements share a query. Then one element stands for them all.
  if (problem_.capacity == 0) problem_.universe = 1;
  if (problem_.space > limits::kSearchSpace || problem_.universe > limits::kSearchUniverse) {
    throw TooLarge(fmt::format("{} is past a search's limits of {} elements and {} bits",
                               to_string(step.problem), limits::kSearchUniverse,
                               limits::kSearchSpace));
  }
  layouts_ = layouts_of(problem_);
  levels_.emplace_back(problem_);
  for (const int degree : step.plan) levels_.push_back(levels_.back().peeled(degree));
}

void Replay::read_step(ByteStream& record, Step& step) const {
  const std::int64_t code = record.read_varint(5, kRecordCutShort);
  const bool is_first_version = record_version(step_) == 1;
  step.number = is_first_version ? code / 3 : code / 4;
  step.kind = static_cast<Step::Kind>(is_first_version ? code % 3 : code % 4);
  int count = step.kind == Step::kStarvedLeaf ? 1 : 0;
  if (step.kind == Step::kClose && step.number > 0) {
    step.kind = step.number == 1 ? Step::kSymmetry : Step::kImage;
    step.number -= 2;
    count = problem_.space;
  }
  step.bits.clear();
  while (count-- > 0)
    step.bits.push_back(static_cast<int>(
        std::min<std::int64_t>(record.read_varint(5, kRecordCutShort), INT32_MAX)));
}

SearchTree& Replay::current_tree() {
  const std::size_t level = closed_trees_ % levels_.size();
  if (trees_.size() <= level) {
    while (trees_.size() <= level)
      trees_.emplace_back(levels_[trees_.size()], layouts_.at(closed_trees_ / levels_.size()),
                          step_, kernel_, stop_);
    trees_.back().list(level < step_.plan.size() ? step_.plan[level] : 0);
  }
  return trees_[level - extended_.size()];
}

void Replay::branch(std::int64_t query) {
  SearchTree& tree = current_tree();
  if (!tree.is_at_last_query() || &tree == &trees_.front()) return tree.branch(query);
  extended_.push_back(query);
  current_tree().extend(tree, query);
}

void Replay::close() {
  if (current_tree().close()) return;
  if (extended_.empty()) {
    if (++closed_trees_ % levels_.size() == 0) trees_.clear();
    return;
  }
  const std::int64_t last = extended_.back();
  extended_.pop_back();
  current_tree().assume_dead(last);
}

void Replay::apply(const Step& step, const ByteStream& record) {
  stop_.throw_if_requested();
  try {
    switch (step.kind) {
      case Step::kBranch:
        return branch(step.number);
      case Step::kLeaf:
        return current_tree().leaf(step.number);
      case Step::kStarvedLeaf:
        return current_tree().leaf(step.number, step.bits[0]);
      case Step::kSkipped:
        return current_tree().assume_dead(step.number);
      case Step::kSymmetry:
        return current_tree().apply_symmetry(step.bits);
      case Step::kImage:
        return current_tree().apply_image(step.number, step.bits);
      case Step::kClose:
        return close();
    }
  } catch (const InvalidEvidence& error) {
    record.fail_at_byte(error.what());
  }
}

/// Reads up to `offset`, and returns the steps of the nodes that are open there, with each closed
/// subtree cut down to one step.
std::vector<Replay::Step> Replay::skip_to(std::int64_t offset, ByteStream& record) {
  std::vector<Step> steps;
  std::vector<std::size_t> open_branches;
  for (Step step; record.offset() < offset && !is_complete();) {
    stop_.throw_if_requested();
    read_step(record, step);
    if (step.kind == Step::kBranch) open_branches.push_back(steps.size());
    if (step.kind == Step::kLeaf || step.kind == Step::kStarvedLeaf) {
      steps.push_back({Step::kSkipped, step.number});
    } else if (step.kind != Step::kClose) {
      steps.push_back(step);
    } else if (!open_branches.empty()) {
      steps.resize(open_branches.back() + 1);
      steps.back().kind = Step::kSkipped;
      open_branches.pop_back();
    } else {
      steps.clear();
      ++closed_trees_;
    }
    if (steps.size() > limits::kOpenSteps)
      throw TooLarge(fmt::format("the record's open nodes are past the limit of {} steps",
                                 limits::kOpenSteps));
  }
  return steps;
}

void Replay::check(ByteStream& record, const ByteRange& range) {
  for (const Step& step : skip_to(range.from, record)) apply(step, record);
  Step step;
  for (int steps = 1; !is_complete(); steps = (steps + 1) % kStepsBetweenReports) {
    if (record.offset() >= range.to) return;
    if (steps == 0 && range.reached) range.reached(record.offset());
    read_step(record, step);
    apply(step, record);
  }
  if (!record.at_end()) record.fail_at_byte(kTooLong);
}

void Replay::check_part(ByteStream& part) {
  for (Step step; !part.at_end();) {
    if (is_complete()) part.fail_at_byte(kTooLong);
    read_step(part, step);
    apply(step, part);
  }
}

}  // namespace bpds::checker
