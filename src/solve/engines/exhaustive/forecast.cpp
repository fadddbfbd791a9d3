#include "solve/engines/exhaustive/forecast.hpp"

#include <algorithm>
#include <utility>

#include "support/schedule/time_slice.hpp"
#include "support/schedule/timings.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::exhaustive {

void Forecast::resume(int number, int layouts, std::vector<const Brancher*> levels, int threads) {
  if (std::exchange(number_, number) != number) {
    estimate_.reset();
    is_whole_ = false;
    seconds_ = sampled_at_ = 0;
  }
  layouts_ = layouts;
  levels_ = std::move(levels);
  threads_ = threads;
  lap_ = Clock::now();
}

void Forecast::note(const Position& position, const StopToken& turn) {
  constexpr double kResolution = 24;
  seconds_ += seconds_since(std::exchange(lap_, Clock::now()));
  // Sampling a vast tree takes long too. What it has seen by then is a lower bound.
  if (!is_whole_ && seconds_ >= std::max(schedule::kFirstForecastSeconds,
                                         schedule::kForecastFactor * sampled_at_)) {
    sampled_at_ = seconds_;
    const TimeSlice slice(stop_, schedule::kForecastPart * seconds_);
    try {
      estimate_.emplace(TreeSizeEstimate::Effort{kResolution}, 0, slice.stop());
      for (int level = 0; level < std::ssize(levels_); ++level)
        estimate_->add(0, level, *levels_[level]);
      is_whole_ = true;
    } catch (const Stopped&) {
      stop_.throw_if_requested();
    }
  }
  if (!estimate_) return;
  const double done =
      is_whole_ ? estimate_->work_before(position) / std::max(estimate_->work(), 1.0) : 0;
  if (is_whole_) turn.progress().set_done((number_ + done) / layouts_);
  seconds_left_ = estimate_->seconds() * (layouts_ - number_ - done) / threads_;
  turn.progress().set_seconds_left(*seconds_left_);
}

}  // namespace bpds::exhaustive
