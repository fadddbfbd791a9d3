#include "trusted/util/stop_token.hpp"

#include <memory>
#include <mutex>
#include <string>

#include "trusted/util/errors.hpp"

namespace bpds {

StopToken StopToken::child() const {
  StopToken token = *this;
  token.state_ = std::make_shared<State>();
  token.state_->parent = state_;
  return token;
}

StopToken StopToken::silent_child() const {
  StopToken token = child();
  token.progress_ = std::make_shared<Progress>();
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

}  // namespace bpds
