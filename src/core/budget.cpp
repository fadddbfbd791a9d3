#include "core/budget.hpp"

#include <utility>

#include "core/errors.hpp"
#include "core/timing.hpp"

namespace bpds {

Budget::Budget() : state_(std::make_shared<State>()), report_(std::make_shared<Report>()) {}

Budget Budget::part(bool reports) const {
  Budget part;
  part.state_->parent = state_;
  if (reports) part.report_ = report_;
  return part;
}

void Budget::stop(const std::string& reason) const {
  const std::scoped_lock lock(state_->mutex);
  if (!state_->stopped) state_->reason = reason;
  state_->stopped = true;
}

void Budget::require_running() const {
  for (State* state = state_.get(); state != nullptr; state = state->parent.get()) {
    if (!state->stopped.load(std::memory_order_relaxed)) continue;
    const std::scoped_lock lock(state->mutex);
    throw Undecided(state->reason);
  }
}

void Budget::begin_stage(const std::string& stage) const {
  const std::scoped_lock lock(report_->mutex);
  report_->stage = stage;
  report_->started = std::chrono::steady_clock::now();
  report_->done = 0;
}

void Budget::add_done(double share) const { report_->done += share; }

Budget::Progress Budget::progress() const {
  const std::scoped_lock lock(report_->mutex);
  const double done = report_->done;
  return {report_->stage, seconds_since(report_->started),
          done > 0 ? std::optional(done) : std::nullopt};
}

void Budget::remark(const std::string& line) const {
  State* outermost = state_.get();
  while (outermost->parent) outermost = outermost->parent.get();
  const std::scoped_lock lock(outermost->mutex);
  outermost->remarks.push_back(line);
}

std::vector<std::string> Budget::take_remarks() const {
  const std::scoped_lock lock(state_->mutex);
  return std::exchange(state_->remarks, {});
}

}  // namespace bpds
