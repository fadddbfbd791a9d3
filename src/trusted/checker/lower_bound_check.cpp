// Checks a lower bound on an exponent. The bound U = O(s^u) comes from splitting on a bit some
// times, each of which takes 1 from u, and then from counting, from the link of some bits, or from
// a proof for each decoder. The decoders are listed here, so none can be missing.
// docs/trust/exponents.md proves each of these rules.
#include "trusted/checker/lower_bound_check.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "trusted/checker/claim_check.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::checker {
namespace {

template <typename Answer>
calculus::Decoder tabulated_decoder(Int tables, Answer answer) {
  if (tables > limits::kCalculusTables)
    throw TooLarge(fmt::format("the normal form has {} tables, and the limit is {}", tables,
                               limits::kCalculusTables));
  calculus::Decoder decoder;
  for (calculus::Tables input = 0; input < calculus::only(static_cast<int>(tables)); ++input)
    decoder += answer(input) ? '1' : '0';
  return decoder;
}

/// Table t is followed by table 2t + 1 if it holds 0, and else by 2t + 2. The last bit is the
/// answer.
calculus::Decoder full_tree_decoder(int depth) {
  return tabulated_decoder((Int{1} << depth) - 1, [&](calculus::Tables input) {
    int table = 0;
    for (int probe = 1; probe < depth; ++probe)
      table = 2 * table + (calculus::has(input, table) ? 2 : 1);
    return calculus::has(input, table);
  });
}

std::vector<calculus::Decoder> every_decoder(const Problem& kind) {
  using Shape = DecoderClass::Shape;
  const DecoderClass& own = class_of(kind.decoders);
  std::vector<calculus::Decoder> all;
  const auto add_table = [&](int inputs, std::uint64_t table) {
    all.push_back(tabulated_decoder(
        inputs, [&](calculus::Tables input) { return (table >> input & 1) != 0; }));
  };
  if (own.shape == Shape::kThreeTables) return {full_tree_decoder(2)};
  if (own.shape == Shape::kTruthTable) {
    add_table(kind.decoders.inputs, kind.decoders.table);
    add_table(kind.decoders.inputs, ~kind.decoders.table);
  } else if (own.shape == Shape::kCounting) {
    for (int least = 1; least <= (own.has_threshold ? kind.probes : 1); ++least)
      all.push_back(tabulated_decoder(kind.probes, [&](calculus::Tables input) {
        return own.accepts(kind.probes, std::popcount(input), least);
      }));
  } else if (kind.adaptive) {
    all.push_back(full_tree_decoder(kind.probes));
  } else if (kind.probes <= limits::kListedDecoderBits) {
    for (std::uint64_t table = 0; table >> (1 << kind.probes) == 0; ++table)
      add_table(kind.probes, table);
  } else {
    throw TooLarge(fmt::format("all decoders are listed up to a limit of {} bits",
                               limits::kListedDecoderBits));
  }
  return all;
}

void check_decoder(const calculus::DecoderProof& proof, int capacity, const Fraction& power,
                   const StopToken& stop) {
  if (proof.power < 1 || proof.power > power)
    throw InvalidEvidence(
        fmt::format("it shows U = O(s^({})), and the exponent needs a power from 1 to {}",
                    proof.power.get_str(), power.get_str()));
  if (!proof.rank) return check_claims(proof, capacity, stop);
  const auto& [prime, terms] = *proof.rank;
  if (!is_prime(prime)) throw InvalidEvidence(fmt::format("{} is no prime", prime));
  for (calculus::Tables input = 0; input < proof.decoder.size(); ++input) {
    Int value = 0;
    for (const auto& [product, coefficient] : terms) {
      if (std::popcount(product) > proof.power)
        throw InvalidEvidence("the polynomial has a higher degree than the power");
      value += calculus::is_subset(product, input) ? coefficient : 0;
    }
    if ((value % prime == 0) != (proof.decoder[input] == '0'))
      throw InvalidEvidence("the polynomial does not tell no from yes");
  }
}

}  // namespace

std::vector<calculus::Decoder> normal_decoders(const Problem& kind) {
  std::vector<calculus::Decoder> all = every_decoder(kind);
  const int tables = calculus::tables_of(all[0]);
  if (tables > limits::kListedDecoderBits) return all;
  const std::vector<calculus::Renaming> renamings = calculus::renamings_of(tables);
  std::vector<calculus::Decoder> different;
  std::set<calculus::Decoder> covered;
  for (const calculus::Decoder& decoder : all) {
    if (covered.contains(decoder)) continue;
    different.push_back(decoder);
    for (const calculus::Renaming& renaming : renamings) covered.insert(renaming.of(decoder));
  }
  return different;
}

void check_lower_bound(const LowerBound& bound, const StopToken& stop) {
  if (bound.kind.capacity < 1 || bound.exponent <= 0 || bound.splits >= bound.kind.probes)
    throw InvalidEvidence("it needs n >= 1, a positive exponent, and more probes than splits");
  if (is_always_adaptive(bound.kind.decoders) && !bound.kind.adaptive)
    throw InvalidEvidence("that class of decoders is adaptive");
  const Problem left = after_splits(bound.kind, bound.splits);
  const Fraction power = 1 / bound.exponent - bound.splits;
  if (bound.method != LowerBound::Method::kDecoders && !bound.decoders.empty())
    throw InvalidEvidence("that method has no use for proofs of decoders");
  if (bound.method == LowerBound::Method::kCounting) {
    if (power < left.probes) throw InvalidEvidence("counting gives only the exponent 1/q");
    return;
  }
  if (bound.method == LowerBound::Method::kLink) {
    if (left.adaptive || left.capacity < 2 || left.probes < 2 || power < left.probes - 1)
      throw InvalidEvidence(
          "the link gives only 1/(q - 1), for n >= 2 and q >= 2 non-adaptive probes");
    return;
  }
  if (const std::vector<calculus::Decoder> decoders = normal_decoders(left);
      !std::ranges::equal(decoders, bound.decoders, {}, {}, &calculus::DecoderProof::decoder))
    throw InvalidEvidence(fmt::format("it needs just one proof for each of these decoders: {}",
                                      fmt::join(decoders, ", ")));
  for (const calculus::DecoderProof& proof : bound.decoders) {
    try {
      check_decoder(proof, left.capacity, power, stop);
    } catch (const InvalidEvidence& error) {
      throw InvalidEvidence(fmt::format("the decoder {}: {}", proof.decoder, error.what()));
    }
  }
}

std::string growth_of(const LowerBound& bound) {
  return bound.exponent == 1 ? "s = Ω(U)" : fmt::format("s = Ω(U^({}))", bound.exponent.get_str());
}

std::string theorem_of(const LowerBound& bound) {
  return fmt::format("{} for {} schemes with n = {}, q = {}, decoders {}", growth_of(bound),
                     bound.kind.adaptive ? "adaptive" : "non-adaptive", bound.kind.capacity,
                     bound.kind.probes, to_string(bound.kind.decoders));
}

}  // namespace bpds::checker
