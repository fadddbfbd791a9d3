// Shares out the time among the spaces of a question. Each is searched with more and more parts.
// A space with more directions starts later, and gets less time while narrower ones are open. Some
// time goes to a smaller constant at the best exponent.
#include "discover/discover.hpp"

#include <algorithm>
#include <cstddef>
#include <deque>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "discover/checkpoint.hpp"
#include "discover/search.hpp"
#include "support/schedule/scheduler.hpp"
#include "support/schedule/time_slice.hpp"
#include "support/util/counted.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/timing.hpp"

namespace bpds::discover {
namespace {

constexpr const char* kConstantAccount = "constant";

void require_valid(const Candidate& candidate, Best& best) {
  if (best.consider(candidate))
    throw InvalidEvidence("a scheme that was kept as the best is not valid");
}

/// Says how far the spaces of a question reach, as that may be short of its bounds.
std::string exhaustion_text(const Question& question) {
  int parts = 0;
  int directions = 0;
  bool more_parts_may_help = false;
  for (const Space& space : spaces_for(question)) {
    parts = std::max(parts, space.parts);
    directions = std::max(directions, space.widest.directions);
    more_parts_may_help |= space.parts < space.tree.tables;
  }
  return fmt::format("its spaces are exhausted up to {} and {}; {}", counted(parts, "part"),
                     counted(directions, "direction"),
                     more_parts_may_help ? "more parts are untried"
                                         : "more parts than tables give no smaller exponent");
}

/// Fills in what follows from its record and its best scheme.
void conclude(Discovery& discovery, const Fraction& lower_bound) {
  discovery.exhausted = true;
  for (const Space& space : spaces_for(discovery.question)) {
    Record::Searched& searched = discovery.record.spaces[space.name()];
    searched.obstructions.clear();
    if (searched.parts > 0)
      discovery.spaces.push_back({space.name(), searched.parts, searched.parts == space.parts});
    discovery.exhausted &= searched.parts == space.parts;
  }
  if (discovery.best && discovery.best->growth.exponent() <= lower_bound) {
    discovery.exhausted = true;
    discovery.reason = "the exponent meets the lower bound";
  } else if (discovery.exhausted) {
    discovery.reason = exhaustion_text(discovery.question);
  } else if (discovery.reason.empty()) {
    discovery.reason = "what is left is past the limits of the search or of the proof";
  }
}

class Run {
 public:
  Run(const Question& question, const Options& options)
      : question_(question),
        options_(options),
        spaces_(spaces_for(question)),
        record_(options.start),
        best_(question, options.threads, options.stop, options.on_better),
        scheduler_(options.stop),
        tied_parts_(spaces_.size()),
        checkpoint_(options.checkpoint, "discover",
                    {{"question", question_json(question)},
                     {"share", options.share.index},
                     {"shares", options.share.count}},
                    [this] { return record_json(current_record()); }) {
    checkpoint_.read([&](const formats::Field& saved) { record_ = read_record(saved, question); });
    for (const Space& space : spaces_)
      searches_.emplace_back(space, options.share, question.capacity, options.threads, options.seed,
                             record_.spaces[space.name()], best_);
  }

  Discovery finish() {
    const auto start = Clock::now();
    Discovery discovery{question_};
    const auto shortage = shortage_in([&] {
      if (record_.best) require_valid(*record_.best, best_);
      while (scheduler_.take_turn(offers())) checkpoint_.save_if_due(options_.stop);
    });
    // The solvers hold nearly all the memory, and what follows needs a little.
    searches_.clear();
    discovery.reason = shortage.value_or("");
    checkpoint_.save();
    discovery.best = best_.found();
    // What was exhausted was so against a scheme, which a stop may have kept from being proved
    // again.
    if (discovery.best || !record_.best) discovery.record = std::move(current_record());
    conclude(discovery, options_.lower_bound);
    discovery.is_unsaved = checkpoint_.has_failed();
    discovery.reason += checkpoint_.warning();
    discovery.seconds = seconds_since(start);
    return discovery;
  }

 private:
  Record& current_record() {
    if (best_.found()) record_.best = best_.found()->candidate;
    return record_;
  }

  schedule::Offer offer(std::size_t space, int parts, Search::Aim aim) {
    const std::string subject =
        fmt::format("{}, up to {}", spaces_[space].name(), counted(parts, "part"));
    const auto task = [=, this](const StopToken& turn) {
      turn.progress().begin_stage("searching " + subject);
      searches_[space].run(parts, aim, turn);
      if (aim == Search::Aim::kConstant) tied_parts_[space] = parts;
    };
    return {.kind = aim == Search::Aim::kExponent ? "exponent" : "constant",
            .subject = subject,
            .reason =
                best_.found() ? "to beat " + best_.growth().exponent().get_str() : "for any scheme",
            .start = [=] { return schedule::Task(task); },
            .pace = schedule::kSolverPace};
  }

  /// For each space the next number of parts, and with less time some larger ones. A deep tree gets
  /// all that can be proved, as finding a scheme is far easier there than ruling all out.
  void offer_exponents(std::vector<schedule::Offer>& offers) {
    double share = 1;
    for (std::size_t index = 0; index < spaces_.size(); ++index) {
      const Space& space = spaces_[index];
      const int done = record_.spaces[space.name()].parts_tried;
      if (space.method == Space::Method::kTooLarge || done >= space.parts) continue;
      const int ahead =
          space.method == Space::Method::kByViews ? most_digits_ : std::min(done + 2, most_digits_);
      for (int parts = done + 1; parts <= std::clamp(ahead, done + 1, space.parts); ++parts) {
        schedule::Offer& next = offers.emplace_back(offer(index, parts, Search::Aim::kExponent));
        next.share = parts == done + 1 ? share : share * schedule::kMorePartsShare;
        if (parts > most_digits_) next.share *= schedule::kUnprovableShare;
        next.account = fmt::format("{} {}", space.name(), parts - done);
        next.delay = schedule::kWideningSeconds * (space.widest.directions - 1 + parts - done - 1);
        // A long proof should not go to a scheme that fewer parts would soon beat.
        if (parts > done + 1)
          next.delay += schedule::kProofSecondsPerQuery * proof_sizes_[parts - 1];
      }
      if (done < most_digits_)
        share = std::max(share * schedule::kWiderShare, schedule::kLeastSpaceShare);
    }
  }

  /// In the space that has tried the fewest parts at the best exponent.
  void offer_constant(std::vector<schedule::Offer>& offers) {
    if (!std::exchange(tied_growth_, best_.growth()).has_exponent_of(best_.growth()))
      std::ranges::fill(tied_parts_, 0);
    const double used = scheduler_.seconds_of(kConstantAccount);
    if (offers.empty() && !ended_at_) ended_at_ = used;
    if (ended_at_ &&
        used - *ended_at_ > std::max(schedule::kConstantSeconds,
                                     schedule::kConstantShare * (scheduler_.seconds() - used)))
      return;
    for (int parts = 1; parts <= std::min(question_.parts, most_digits_); ++parts) {
      for (std::size_t space = 0; space < spaces_.size(); ++space) {
        if (tied_parts_[space] >= parts || parts > spaces_[space].parts ||
            spaces_[space].method == Space::Method::kTooLarge)
          continue;
        schedule::Offer& next = offers.emplace_back(offer(space, parts, Search::Aim::kConstant));
        next.subject += ", at " + tied_growth_.exponent().get_str();
        next.account = kConstantAccount;
        next.share = schedule::kConstantShare;
        next.delay = schedule::kWideningSeconds;
        return;
      }
    }
  }

  std::vector<schedule::Offer> offers() {
    std::vector<schedule::Offer> offers;
    if (best_.growth().exponent() > options_.lower_bound) offer_exponents(offers);
    if (best_.found()) offer_constant(offers);
    return offers;
  }

  Question question_;
  const Options& options_;
  std::vector<Space> spaces_;
  std::vector<double> proof_sizes_ = proof_sizes(question_.capacity);
  int most_digits_ = static_cast<int>(proof_sizes_.size());
  Record record_;
  Best best_;
  std::deque<Search> searches_;
  schedule::Scheduler scheduler_;
  /// For each space: with so many parts, nothing at the exponent of `tied_growth_` has a smaller
  /// constant.
  std::vector<int> tied_parts_;
  Growth tied_growth_ = kNoScheme;
  /// The time that the constant had had when the search for an exponent ended.
  std::optional<double> ended_at_;
  Checkpoint checkpoint_;
};

}  // namespace

Discovery discover(const Question& question, const Options& options) {
  const TimeSlice limit(options.stop, options.seconds,
                        fmt::format("the time limit of {} s ran out", options.seconds));
  Options limited = options;
  limited.stop = limit.stop();
  return Run(question, limited).finish();
}

Discovery join(const Question& question, const std::vector<Record>& shares,
               const Options& options) {
  Discovery discovery{question};
  std::vector<Candidate> candidates;
  for (const Record& share : shares) {
    if (share.best) candidates.push_back(*share.best);
  }
  Best best(question, options.threads, options.stop, options.on_better);
  if (!candidates.empty())
    require_valid(std::ranges::min(
                      candidates,
                      [](const Candidate& left, const Candidate& right) {
                        return best_sizes(left.parts).growth.beats(best_sizes(right.parts).growth);
                      }),
                  best);
  discovery.best = best.found();
  for (const Space& space : spaces_for(question)) {
    Record::Searched& searched = discovery.record.spaces[space.name()] = {space.parts, space.parts};
    for (const Record& share : shares) {
      const auto own = share.spaces.find(space.name());
      searched.parts = std::min(searched.parts, own == share.spaces.end() ? 0 : own->second.parts);
      searched.parts_tried =
          std::min(searched.parts_tried, own == share.spaces.end() ? 0 : own->second.parts_tried);
    }
    if (space.method != Space::Method::kTooLarge && searched.parts_tried < space.parts)
      discovery.reason = "the jobs ran out of time";
  }
  conclude(discovery, options.lower_bound);
  return discovery;
}

}  // namespace bpds::discover
