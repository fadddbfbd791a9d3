#include "discover/lower/claims.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <set>
#include <utility>
#include <variant>

namespace bpds::calculus {
namespace {

/// More would cost more in looking claims up than they save.
constexpr std::size_t kMostSymmetries = 720;

std::vector<Renaming> symmetries_of(const Decoder& decoder) {
  const Tables all = all_below(tables_of(decoder));
  std::vector<Renaming> symmetries = renamings_of(tables_of(decoder));
  std::erase_if(symmetries, [&](const Renaming& renaming) {
    Tables input = 0;
    while (input <= all && decoder[renaming.of(Values{all, input}).ones] == decoder[input]) ++input;
    return input <= all;
  });
  symmetries.resize(std::min(symmetries.size(), kMostSymmetries));
  return symmetries;
}

template <typename Visit>
void for_each_citation(Steps& steps, Visit visit) {
  for (Step& step : steps) {
    if (auto* extend = std::get_if<Extend>(&step.rule); extend != nullptr && extend->by)
      visit(*extend->by);
    if (auto* conclude = std::get_if<Conclude>(&step.rule); conclude != nullptr && conclude->by)
      visit(*conclude->by);
    if (auto* suppose = std::get_if<Suppose>(&step.rule)) for_each_citation(suppose->steps, visit);
  }
}

/// Raises `power` until each ratio that the steps need to be large is so.
void raise_for(const Steps& steps, Count count, Fraction& power) {
  const auto make_large = [&](const Count& ratio) {
    if (ratio.universe > 0) power = std::max(power, fraction(-ratio.space, ratio.universe));
  };
  for (const Step& step : steps) {
    if (const auto* extend = std::get_if<Extend>(&step.rule))
      make_large(extend->count - std::exchange(count, extend->count));
    if (const auto* doubling = std::get_if<Double>(&step.rule)) count = doubling->count;
    if (const auto* too_few = std::get_if<TooFew>(&step.rule)) make_large(count - too_few->count);
    if (const auto* suppose = std::get_if<Suppose>(&step.rule))
      raise_for(suppose->steps, count, power);
  }
}

}  // namespace

Claims::Claims(const Decoder& decoder) : decoder_(decoder), symmetries_(symmetries_of(decoder)) {}

const Proved& Claims::add(Claim claim) {
  const std::size_t first = all_.size();
  using Demands = std::set<std::pair<int, std::vector<Relation::Word>>>;
  std::set<std::pair<std::set<Tables>, Demands>> seen;
  for (const Renaming& symmetry : symmetries_) {
    Proved image{{static_cast<int>(claims_.size())}, claim.hypotheses.renamed(symmetry), {}};
    if (!seen.empty()) image.citation.renaming = symmetry;
    Demands demands;
    for (const Demand& demand : image.hypotheses.demands) {
      image.demands.push_back(forced_by(demand, tables_of(decoder_)));
      demands.emplace(demand.members, image.demands.back().relation.words);
    }
    const std::vector<Tables>& own = image.hypotheses.own;
    if (seen.emplace(std::set(own.begin(), own.end()), demands).second)
      all_.push_back(std::move(image));
  }
  claims_.push_back(std::move(claim));
  return all_[first];
}

DecoderProof Claims::proof_of(const Proved& last) const {
  std::map<int, Claim> needed{{last.citation.claim, claims_[last.citation.claim]}};
  for (auto claim = needed.end(); claim != needed.begin();) {
    for_each_citation((--claim)->second.steps,
                      [&](const Citation& by) { needed.try_emplace(by.claim, claims_[by.claim]); });
  }
  DecoderProof proof{decoder_, 1};
  std::map<int, int> numbers;
  for (auto& [number, claim] : needed) {
    for_each_citation(claim.steps, [&](Citation& by) { by.claim = numbers.at(by.claim); });
    raise_for(claim.steps, {.universe = 1}, proof.power);
    numbers[number] = static_cast<int>(proof.claims.size());
    proof.claims.push_back(std::move(claim));
  }
  return proof;
}

}  // namespace bpds::calculus
