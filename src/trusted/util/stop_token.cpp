#include "trusted/util/stop_token.hpp"

#include <chrono>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "trusted/util/errors.hpp"
#include "trusted/util/timing.hpp"

namespace bpds {

StopToken::StopToken()
    : state_(std::make_shared<State>()),
      report_(std::make_shared<Report>()),
      journal_(std::make_shared<Journal>()) {}

StopToken StopToken::child() const {
  StopToken token = *this;
  token.state_ = std::make_shared<State>();
  token.state_->parent = state_;
  return token;
}

StopToken StopToken::silent_child() const {
  StopToken token = child();
  token.report_ = std::make_shared<Report>();
  return token;
}

void StopToken::request(const std::string& reason) const {
  const std::scoped_lock lock(state_->mutex);
  if (!state_->requested) state_->reason = reason;
  state_->requested = true;
}

void StopToken::throw_if_requested() const {
  State* outermost = nullptr;
  for (State* state = state_.get(); state != nullptr; state = state->parent.get()) {
    if (state->requested.load(std::memory_order_relaxed)) outermost = state;
  }
  if (outermost == nullptr) return;
  const std::scoped_lock lock(outermost->mutex);
  throw Stopped(outermost->reason);
}

void StopToken::begin_stage(const std::string& stage) const {
  // Work under a child token takes turns, and whoever gives those traces them.
  if (!state_->parent) trace(stage);
  const std::scoped_lock lock(report_->mutex);
  report_->stage = stage;
  report_->started = std::chrono::steady_clock::now();
  report_->done = 0;
  report_->left = 0;
}

void StopToken::add_done(double share) const { report_->done += share; }

StopToken::Progress StopToken::progress() const {
  const std::scoped_lock lock(report_->mutex);
  const double done = report_->done;
  return {report_->stage, seconds_since(report_->started),
          done > 0 ? std::optional(done) : std::nullopt, report_->left};
}

void StopToken::remark(const std::string& line) const {
  const std::scoped_lock lock(journal_->mutex);
  journal_->remarks.push_back(line);
}

std::vector<std::string> StopToken::take_remarks() const {
  const std::scoped_lock lock(journal_->mutex);
  return std::exchange(journal_->remarks, {});
}

void StopToken::trace(const std::string& line) const {
  if (journal_->is_verbose)
    remark(fmt::format("[{:7.2f} s] {}", seconds_since(journal_->started), line));
}

void StopToken::add_cost(const std::string& kind, const Tally& cost) const {
  const std::scoped_lock lock(journal_->mutex);
  Tally& sum = journal_->costs[kind];
  sum = {sum.tasks + cost.tasks, sum.turns + cost.turns, sum.seconds + cost.seconds};
}

std::map<std::string, StopToken::Tally> StopToken::costs() const {
  const std::scoped_lock lock(journal_->mutex);
  return journal_->costs;
}

}  // namespace bpds
