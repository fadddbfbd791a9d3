// Raises a lower bound step by step. It asks each decoder for a proof a little beyond the bound in
// hand. The counts of a proof show how far it really reaches, so no list of exponents is needed.
// Each number of splits on a bit leaves a question of its own, and those share the time.
#include "discover/lower/search.hpp"

#include <algorithm>
#include <deque>
#include <map>
#include <tuple>
#include <utility>

#include <fmt/format.h>

#include "discover/checkpoint.hpp"
#include "discover/lower/prover.hpp"
#include "discover/lower/rank.hpp"
#include "support/formats/lower_bound_writer.hpp"
#include "support/schedule/time_slice.hpp"
#include "support/util/counted.hpp"
#include "trusted/checker/lower_bound_check.hpp"
#include "trusted/formats/lower_bound_file.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::discover {
namespace {

using calculus::Decoder;
using calculus::DecoderProof;

/// The counts of two proofs that reach different powers differ by more than this share of a step
/// of the denominator.
constexpr int kStepsBetweenPowers = 1'000;

/// The question that is left after so many splits.
struct Remainder {
  int splits;
  Problem kind;
  std::vector<Decoder> decoders;
  std::map<Decoder, DecoderProof> proofs = {};
  calculus::Fruitless fruitless = {};
  std::optional<calculus::Prover> prover = {};
  /// Of that prover.
  int exhausted_elements = 0;
};

class LowerSearch {
 public:
  LowerSearch(const Problem& kind, const LowerOptions& options)
      : options_(options),
        best_(bound_by_lemmas(kind)),
        checkpoint_(options.checkpoint, "lower-bound", formats::kind_json(kind),
                    [this] { return record(); }) {
    adopt(best_);
    for (int splits = 0; splits < kind.probes && power_after(splits) > 1; ++splits) {
      const Problem left = after_splits(kind, splits);
      if (!excess_of([&] {
            remainders_.push_front({splits, left, checker::normal_decoders(left)});
          }) &&
          kind.decoders != Decoders{})
        break;
    }
    checkpoint_.read([&](const formats::Field& saved) { resume(saved); });
  }

  LowerDiscovery finish() {
    const auto start = Clock::now();
    schedule::Scheduler scheduler(options_.stop);
    const auto shortage = shortage_in([&] {
      for (const Remainder& remainder : remainders_) adopt_if_better(remainder);
      while (scheduler.take_turn(offers(scheduler.seconds() == 0)))
        checkpoint_.save_if_due(options_.stop);
    });
    LowerDiscovery discovery{best_};
    for (Remainder& remainder : remainders_) {
      if (remainder.prover && remainder.exhausted_elements > 0 && can_gain(remainder))
        discovery.tried.push_back(
            {remainder.kind, remainder.prover->task().decoder, remainder.exhausted_elements});
      remainder.prover.reset();
    }
    checkpoint_.save();
    discovery.exhausted = !shortage;
    discovery.reason = shortage.value_or(why_exhausted()) + checkpoint_.warning();
    discovery.is_unsaved = checkpoint_.has_failed();
    discovery.seconds = seconds_since(start);
    return discovery;
  }

 private:
  [[nodiscard]] std::string why_exhausted() const {
    if (best_.exponent == 1 || options_.is_met(best_.kind, best_.exponent))
      return "no larger exponent is left to prove";
    return fmt::format(
        "it has tried all that its limits allow: bases of up to {} and {} cells, for decoders of "
        "up "
        "to {} bits",
        counted(options_.most_elements, "element"), limits::kSearchedCells,
        limits::kCalculusTables);
  }

  /// The power of s that a remainder has to beat.
  [[nodiscard]] Fraction power_after(int splits) const { return 1 / best_.exponent - splits; }

  [[nodiscard]] bool can_gain(const Remainder& remainder) const {
    const Fraction power = power_after(remainder.splits);
    return power > 1 && !options_.is_met(best_.kind, best_.exponent) &&
           !options_.is_met(remainder.kind, 1 / power);
  }

  /// A decoder that has no proof beyond the best bound.
  [[nodiscard]] const Decoder* open_decoder(const Remainder& remainder) const {
    for (const Decoder& decoder : remainder.decoders) {
      const auto proof = remainder.proofs.find(decoder);
      if (proof == remainder.proofs.end() || proof->second.power >= power_after(remainder.splits))
        return &decoder;
    }
    return nullptr;
  }

  // The check is not stopped, as it is short and the proof has cost far more.
  void adopt(LowerBound bound) {
    try {
      checker::check_lower_bound(bound);
    } catch (const InvalidEvidence& error) {
      throw InternalError(fmt::format("the checker rejects a derivation: {}", error.what()));
    }
    best_ = std::move(bound);
    options_.on_better(best_);
  }

  void adopt_if_better(const Remainder& remainder) {
    if (open_decoder(remainder) != nullptr) return;
    LowerBound bound{best_.kind, 0, remainder.splits, LowerBound::Method::kDecoders};
    for (const Decoder& decoder : remainder.decoders)
      bound.decoders.push_back(remainder.proofs.at(decoder));
    bound.exponent =
        1 /
        (std::ranges::max_element(bound.decoders, {}, &DecoderProof::power)->power + bound.splits);
    adopt(std::move(bound));
  }

  std::optional<DecoderProof> prove(Remainder& remainder, const Decoder& decoder,
                                    const StopToken& turn) {
    const Fraction beaten = power_after(remainder.splits);
    const Fraction power = beaten - fraction(1, kStepsBetweenPowers * beaten.get_den());
    auto& prover = remainder.prover;
    if (!prover || prover->task().decoder != decoder || prover->task().power != power) {
      if (DecoderProof proof = calculus::proof_by_rank(decoder); proof.power < beaten) return proof;
      prover.emplace(calculus::Prover::Task{decoder, remainder.kind.capacity, power,
                                            options_.most_elements, options_.threads},
                     remainder.fruitless);
      remainder.exhausted_elements = 0;
    }
    return prover->run(turn, [&] {
      remainder.exhausted_elements = std::clamp(
          prover->reached().elements() - 1, remainder.exhausted_elements, options_.most_elements);
      checkpoint_.save_if_due(options_.stop);
    });
  }

  void raise(Remainder& remainder, const StopToken& turn) {
    while (power_after(remainder.splits) > 1) {
      turn.progress().begin_stage(fmt::format("seeking more than {}", checker::growth_of(best_)));
      const Decoder& decoder = *open_decoder(remainder);
      std::optional<DecoderProof> proof = prove(remainder, decoder, turn);
      if (!proof) return;
      remainder.proofs.insert_or_assign(decoder, std::move(*proof));
      remainder.prover.reset();
      remainder.fruitless.clear();
      adopt_if_better(remainder);
    }
  }

  /// Most proofs take less time than reading the known schemes, so the first turn does not ask.
  std::vector<schedule::Offer> offers(bool is_first) {
    std::vector<schedule::Offer> offers;
    for (Remainder& remainder : remainders_) {
      if (!is_first && !can_gain(remainder)) continue;
      const auto task = [this, &remainder](const StopToken& turn) { raise(remainder, turn); };
      offers.push_back({.kind = "lower bound",
                        .subject = fmt::format("for n = {}, q = {}", remainder.kind.capacity,
                                               remainder.kind.probes),
                        .reason = "to beat " + best_.exponent.get_str(),
                        .start = [=] { return schedule::Task(task); },
                        .pace = schedule::kSolverPace});
    }
    // The prover retraces its path at each turn.
    if (offers.size() == 1 && !is_first) offers[0].pace = schedule::kUninterrupted;
    return offers;
  }

  [[nodiscard]] formats::Json record() const {
    formats::Json all = formats::Json::array();
    for (const Remainder& remainder : remainders_) {
      formats::Json own{{"splits", remainder.splits},
                        {"proofs", formats::Json::array()},
                        {"fruitless", formats::Json::array()}};
      for (const auto& each : remainder.proofs)
        own["proofs"].push_back(formats::decoder_proof_json(each.second));
      for (const auto& [key, position] : remainder.fruitless)
        own["fruitless"].push_back(
            {{"key", key}, {"stage", position.stage}, {"base", position.base}});
      all.push_back(std::move(own));
    }
    return all;
  }

  void resume(const formats::Field& record) {
    for (const formats::Field& own : record.items()) {
      const auto remainder =
          std::ranges::find(remainders_, own["splits"].count(), &Remainder::splits);
      if (remainder == remainders_.end()) own["splits"].fail("this is no part of the search");
      for (const formats::Field& item : own["proofs"].items()) {
        DecoderProof proof = formats::read_decoder_proof(item);
        remainder->proofs.emplace(item["decoder"].text(), std::move(proof));
      }
      for (const formats::Field& item : own["fruitless"].items())
        remainder->fruitless[item["key"].text()] = {item["stage"].count(), item["base"].size()};
    }
  }

  const LowerOptions& options_;
  LowerBound best_;
  /// The narrowest decoders come first.
  std::deque<Remainder> remainders_;
  Checkpoint checkpoint_;
};

}  // namespace

LowerBound bound_by_lemmas(const Problem& kind) {
  if (!kind.adaptive && kind.capacity >= 2 && kind.probes >= 2)
    return {kind, fraction(1, kind.probes - 1), 0, LowerBound::Method::kLink};
  return {kind, fraction(1, kind.probes)};
}

void require_within_limits(const Problem& kind, int most_elements) {
  for (const auto& [what, value, most] :
       {std::tuple("n", kind.capacity, limits::kLowerBoundCapacity),
        {"q", kind.probes, limits::kLowerBoundProbes},
        {"the elements of a base", most_elements, limits::kSearchedElements}}) {
    if (value < 1 || value > most)
      throw InputError(fmt::format("a lower bound takes {} from 1 to the limit of {}, but got {}",
                                   what, most, value));
  }
}

LowerDiscovery discover_lower_bound(const Problem& kind, const LowerOptions& options) {
  require_within_limits(kind, options.most_elements);
  const TimeSlice limit(options.stop, options.seconds,
                        fmt::format("the time limit of {} s ran out", options.seconds));
  LowerOptions limited = options;
  limited.stop = limit.stop();
  return LowerSearch(kind, limited).finish();
}

}  // namespace bpds::discover
