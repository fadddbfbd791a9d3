// Searches a space by learning from failures. A SAT solver proposes a candidate that would beat the
// best scheme. Either it is proved and becomes the best, or it fails, and the solver learns an
// obstruction that rules out all candidates which fail in that way. Nothing that is learnt rules
// out a better scheme that has a case analysis, so the space has none once the solver runs out.
#include "discover/search.hpp"

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <optional>
#include <utility>
#include <variant>

#include <fmt/format.h>

#include "support/util/journal.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/parallel.hpp"

namespace bpds::discover {

Growth Best::growth() const {
  const std::scoped_lock lock(mutex_);
  return found_ ? found_->growth : kNoScheme;
}

std::optional<Obstruction> Best::consider(const Candidate& candidate) {
  const std::scoped_lock lock(mutex_);
  if (found_ && !best_sizes(candidate.parts).growth.beats(found_->growth)) return std::nullopt;
  auto outcome = prove(candidate, question_, threads_, stop_);
  if (auto* obstruction = std::get_if<Obstruction>(&outcome)) return std::move(*obstruction);
  found_ = std::get<Found>(std::move(outcome));
  on_better_(*found_);
  return std::nullopt;
}

Search::Search(Space space, const Share& share, int capacity, int threads, std::uint32_t seed,
               Record::Searched& searched, Best& best)
    : space_(std::move(space)),
      share_(share),
      best_(best),
      searched_(searched),
      skipped_parts_(searched.parts < searched.parts_tried ? searched.parts + 1
                                                           : space_.parts + 1) {
  for (std::uint32_t own = seed * threads; std::ssize(workers_) < threads; ++own)
    workers_.push_back({own, Refuter(capacity, own, best.stop())});
}

void Search::run(int parts, Aim aim, const StopToken& stop) {
  const StopToken shared = stop.child();
  std::atomic<bool> is_done = false;
  in_parallel(static_cast<int>(workers_.size()), shared, [&](int thread) {
    try {
      work(workers_[thread], parts, aim, shared);
      is_done = true;
      shared.request("another thread has ended the search");
    } catch (const Stopped&) {
      if (!is_done) throw;
    }
  });
  if (aim == Aim::kConstant) return;
  searched_.parts_tried = std::max(searched_.parts_tried, parts);
  searched_.parts = std::max(searched_.parts, std::min(parts, skipped_parts_ - 1));
}

std::optional<Obstruction> Search::next_to_learn(const Learner& learner) {
  const std::scoped_lock lock(mutex_);
  if (learner.learnt == searched_.obstructions.size()) return std::nullopt;
  return searched_.obstructions[learner.learnt];
}

void Search::work(Worker& worker, int parts, Aim aim, const StopToken& stop) {
  const bool by_parts = space_.method == Space::Method::kByParts;
  Learner& learner = worker.learners[by_parts ? space_.parts : parts];
  if (!learner.proposer)
    learner.proposer = by_parts ? propose_parts(space_, share_, worker.seed)
                                : propose_views(space_.tree, parts, share_, worker.seed);
  while (true) {
    for (; const auto obstruction = next_to_learn(learner); ++learner.learnt) {
      stop.throw_if_requested();
      learner.proposer->learn(*obstruction);
    }
    Growth goal = best_.growth();
    if (aim == Aim::kExponent) goal.constant = 0;
    const std::optional<Candidate> candidate = learner.proposer->propose(parts, goal, stop);
    if (!candidate) return;
    std::optional<Obstruction> obstruction = worker.refuter.refute(*candidate, stop);
    const auto excess =
        obstruction ? std::nullopt : excess_of([&] { obstruction = best_.consider(*candidate); });
    const std::scoped_lock lock(mutex_);
    if (obstruction) searched_.obstructions.push_back(std::move(*obstruction));
    if (!excess) continue;
    journal::trace(
        stop, fmt::format("{}: passes over a candidate with the exponent {}, as {}", space_.name(),
                          best_sizes(candidate->parts).growth.exponent().get_str(), *excess));
    learner.proposer->skip(candidate->parts);
    skipped_parts_ = std::min(skipped_parts_, static_cast<int>(candidate->parts.size()));
  }
}

}  // namespace bpds::discover
