#include "util/stop_token.hpp"

#include <utility>

#include "util/errors.hpp"
#include "util/timing.hpp"

namespace bpds {

StopToken::StopToken() : state_(std::make_shared<State>()), report_(std::make_shared<Report>()) {}

StopToken StopToken::child(bool reports) const {
  StopToken token;
  token.state_->parent = state_;
  if (reports) token.report_ = report_;
  return token;
}

StopToken StopToken::quiet_child() const {
  StopToken token = child(true);
  token.state_->is_quiet = true;
  return token;
}

void StopToken::request(const std::string& reason) const {
  const std::scoped_lock lock(state_->mutex);
  if (!state_->requested) state_->reason = reason;
  state_->requested = true;
}

void StopToken::throw_if_requested() const {
  for (State* state = state_.get(); state != nullptr; state = state->parent.get()) {
    if (!state->requested.load(std::memory_order_relaxed)) continue;
    const std::scoped_lock lock(state->mutex);
    throw Undecided(state->reason);
  }
}

void StopToken::begin_stage(const std::string& stage) const {
  const std::scoped_lock lock(report_->mutex);
  report_->stage = stage;
  report_->started = std::chrono::steady_clock::now();
  report_->done = 0;
  report_->expected = 0;
}

void StopToken::add_done(double share) const { report_->done += share; }

StopToken::Progress StopToken::progress() const {
  const std::scoped_lock lock(report_->mutex);
  const double done = report_->done;
  return {report_->stage, seconds_since(report_->started),
          done > 0 ? std::optional(done) : std::nullopt, report_->expected};
}

void StopToken::remark(const std::string& line) const {
  State* outermost = state_.get();
  while (outermost->parent && !outermost->is_quiet) outermost = outermost->parent.get();
  const std::scoped_lock lock(outermost->mutex);
  outermost->remarks.push_back(line);
}

std::vector<std::string> StopToken::take_remarks() const {
  const std::scoped_lock lock(state_->mutex);
  return std::exchange(state_->remarks, {});
}

}  // namespace bpds
