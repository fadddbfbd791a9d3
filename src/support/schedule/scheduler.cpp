// Shares out time among tasks, by stride scheduling. Each account is charged the seconds that its
// tasks use, and the next turn goes to the one that has used least for its share. So no task that
// stays on offer is starved. Turns grow with the time that a task has had, so pauses cost little.
#include "support/schedule/scheduler.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <exception>
#include <string>
#include <vector>

#include <fmt/format.h>

#include "support/schedule/time_slice.hpp"
#include "support/util/journal.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/progress_line.hpp"

namespace bpds::schedule {

const Offer* Scheduler::neediest(const std::vector<Offer>& offers) {
  const Offer* chosen = nullptr;
  double least = HUGE_VAL;
  for (const Offer& offer : offers) {
    assert(offer.share > 0 && offer.delay >= 0 && offer.reserve < 1);
    if (has_ended(offer)) continue;
    const Account& account = accounts_.try_emplace(offer.account, Account{total_}).first->second;
    const double used = account.seconds + offer.delay;
    const double owed = offer.reserve * (total_ - account.opened_at) - used;
    const double rank = owed > 0 ? -owed : used / offer.share;
    if (chosen == nullptr || rank < least) {
      chosen = &offer;
      least = rank;
    }
  }
  return chosen;
}

void Scheduler::drop_all_but(const std::vector<Offer>& offers) {
  std::erase_if(running_, [&](const auto& entry) {
    if (std::ranges::count(offers, entry.first, name_of) > 0) return false;
    journal::trace(stop_, fmt::format("{}: left unfinished after {}", entry.first,
                                      duration_text(entry.second.seconds)));
    return true;
  });
}

bool Scheduler::take_turn(const std::vector<Offer>& offers) {
  stop_.throw_if_requested();
  drop_all_but(offers);
  const Offer* offer = neediest(offers);
  if (offer == nullptr) return false;
  const std::string name = name_of(*offer);
  const auto [entry, is_new] = running_.try_emplace(name);
  Running& running = entry->second;
  if (is_new) journal::trace(stop_, fmt::format("{}: starts, {}", name, offer->reason));
  const auto start = Clock::now();
  std::string outcome;
  try {
    if (is_new) running.task = offer->start();
    running.task(
        TimeSlice(stop_, std::max(offer->pace.first, offer->pace.growth * running.seconds)).stop());
    ended_[name] = nullptr;
    outcome = "done";
  } catch (const Stopped&) {
    assert(running.task || stop_.requested());
  } catch (const Undecided& error) {
    ended_[name] = std::current_exception();
    outcome = fmt::format("gives up ({})", error.what());
  }
  const double seconds = seconds_since(start);
  for (double* sum : {&running.seconds, &accounts_[offer->account].seconds, &total_})
    *sum += seconds;
  journal::add_cost(stop_, offer->kind, {is_new ? 1 : 0, 1, seconds});
  if (outcome.empty()) {
    stop_.throw_if_requested();
  } else {
    journal::trace(stop_,
                   fmt::format("{}: {} after {}", name, outcome, duration_text(running.seconds)));
    running_.erase(entry);
  }
  return true;
}

double Scheduler::seconds_of(const std::string& account) const {
  const auto found = accounts_.find(account);
  return found == accounts_.end() ? 0 : found->second.seconds;
}

std::exception_ptr Scheduler::failure_of(const Offer& offer) const {
  return has_ended(offer) ? ended_.at(name_of(offer)) : nullptr;
}

bool attempt(const std::string& kind, const std::string& subject, const std::string& reason,
             double seconds, const StopToken& stop, const Task& task) {
  const Offer offer{.kind = kind,
                    .subject = subject,
                    .reason = reason,
                    .start = [&] { return task; },
                    .pace = {seconds, 1}};
  Scheduler scheduler(stop);
  scheduler.take_turn({offer});
  if (const std::exception_ptr failure = scheduler.failure_of(offer))
    std::rethrow_exception(failure);
  return scheduler.has_ended(offer);
}

}  // namespace bpds::schedule
