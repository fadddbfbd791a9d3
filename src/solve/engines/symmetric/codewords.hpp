// Finds schemes for n = 1 by annealing their memories, and not their queries.
//
// Such a scheme is a witness code (Cohen, Randriam and Zemor, "Witness sets"): a set of words in
// which some q positions tell each word from all others. The query of a word reads those positions,
// so it follows from the code. A step adds or removes one orbit of words, and its cost does not
// depend on the number of elements.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <iterator>
#include <random>
#include <utility>
#include <vector>

#include "solve/engines/symmetric/groups.hpp"
#include "trusted/problem/problem.hpp"
#include "trusted/problem/query.hpp"
#include "trusted/problem/sets.hpp"
#include "trusted/util/limits.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::symmetric {

inline constexpr int kMostCodeBits = 16;
inline constexpr std::int64_t kMostSubcubes = 1 << 20;
using Codeword = unsigned;

/// A set of words, which knows for each one how many choices of q positions single it out.
class WitnessCode {
 public:
  explicit WitnessCode(const Problem& problem)
      : probes_(problem.probes),
        holds_(std::size_t{1} << problem.space),
        witnesses_(holds_.size()) {
    for (Codeword mask = 0; mask < holds_.size(); ++mask) {
      if (std::popcount(mask) == probes_) masks_.push_back(mask);
    }
    subcubes_.resize(masks_.size() << probes_);
    for (const Codeword mask : masks_) {
      auto& [low, high] = packers_.emplace_back();
      for (Codeword byte = 0; byte < 256; ++byte) {
        low[byte] = packed(byte, mask);
        high[byte] = packed(byte << 8, mask);
      }
    }
  }

  /// A word with no witness can store the empty set. If there is none, one word must do that.
  [[nodiscard]] int elements() const { return witnessed_ - (witnessed_ == size_ ? 1 : 0); }
  [[nodiscard]] int unwitnessed() const { return size_ - witnessed_; }
  [[nodiscard]] const std::vector<bool>& words() const { return holds_; }

  void toggle(Codeword word) {
    const int change = holds_[word] ? -1 : 1;
    holds_[word].flip();
    size_ += change;
    for (std::size_t choice = 0; choice < masks_.size(); ++choice) {
      Subcube& subcube = subcube_of(word, choice);
      if (subcube.count == 1 && --witnesses_[subcube.sum] == 0) --witnessed_;
      subcube.count += change;
      subcube.sum ^= word;
      if (subcube.count == 1 && witnesses_[subcube.sum]++ == 0) ++witnessed_;
    }
  }

  [[nodiscard]] Queries queries() {
    Queries queries;
    for (Codeword word = 0; std::ssize(queries) < elements(); ++word) {
      if (witnesses_[word] == 0) continue;
      std::size_t choice = 0;
      while (subcube_of(word, choice).count != 1) ++choice;
      QueryBuilder builder;
      int root = Query::kTrue;
      for (Codeword rest = masks_[choice]; rest != 0; rest &= rest - 1) {
        const int bit = std::countr_zero(rest);
        root = (word >> bit & 1) != 0 ? builder.probe(bit, Query::kFalse, root)
                                      : builder.probe(bit, root, Query::kFalse);
      }
      queries.push_back(builder.finish(root));
    }
    return queries;
  }

 private:
  /// The words of the code in one subcube. If there is just one, their exclusive or names it.
  struct Subcube {
    int count = 0;
    Codeword sum = 0;
  };
  using ByteTable = std::array<std::uint16_t, 256>;

  static std::uint16_t packed(Codeword word, Codeword mask) {
    unsigned bits = 0;
    for (; mask != 0; mask &= mask - 1) bits = 2 * bits + (word >> std::countr_zero(mask) & 1);
    return static_cast<std::uint16_t>(bits);
  }

  Subcube& subcube_of(Codeword word, std::size_t choice) {
    return subcubes_[choice << probes_ | packers_[choice].first[word & 255] |
                     packers_[choice].second[word >> 8]];
  }

  int probes_;
  std::vector<bool> holds_;
  std::vector<int> witnesses_;
  std::vector<Codeword> masks_;
  std::vector<std::pair<ByteTable, ByteTable>> packers_;
  std::vector<Subcube> subcubes_;
  int size_ = 0;
  int witnessed_ = 0;
};

/// The orbits of all words under a random group of permutations, half of the time with a flip of
/// some whole orbits of bits, which commutes with it.
inline std::vector<std::vector<Codeword>> word_orbits(int space, Random& random) {
  const Symmetry symmetry = random_action(4 * space, space, random);
  const std::uint64_t flipped_orbits = below(random, 2) == 0 ? 0 : random();
  Codeword flip = 0;
  for (int bit = 0; bit < space; ++bit)
    flip |= (flipped_orbits >> symmetry.orbit_of_bit[bit] & 1) << bit;
  std::vector<std::vector<Codeword>> orbits;
  std::vector<bool> met(std::size_t{1} << space);
  for (Codeword word = 0; word < met.size(); ++word) {
    if (met[word]) continue;
    auto& orbit = orbits.emplace_back();
    for (const Codeword each : {word, word ^ flip})
      std::ranges::copy(images_of(each, symmetry, met), std::back_inserter(orbit));
  }
  return orbits;
}

/// Whether the problem, which is normalised, has n = 1 and suits the search over codewords.
inline bool suits_codewords(const Problem& problem) {
  if (problem.capacity != 1 || problem.probes == 0 || problem.space > kMostCodeBits) return false;
  const bool has_conjunctions =
      problem.decoders == Decoders{} || (problem.probes <= limits::kTableInputs &&
                                         problem.decoders == conjunctions_of(problem.probes));
  return has_conjunctions &&
         (count_sets(problem.space, problem.probes) - count_sets(problem.space, problem.probes - 1))
                 << problem.probes <=
             kMostSubcubes;
}

/// The largest scheme that about `steps` steps find under one random symmetry. Its queries are
/// conjunctions of exactly q literals.
inline Queries anneal_codewords(const Problem& problem, int steps, Random& random,
                                const StopToken& stop) {
  const auto orbits = word_orbits(problem.space, random);
  WitnessCode code(problem);
  const auto toggle = [&](std::size_t orbit) {
    for (const Codeword word : orbits[orbit]) code.toggle(word);
  };
  const auto merit = [&] { return code.elements() - 0.5 * code.unwitnessed(); };
  const double orbit_size =
      static_cast<double>(code.words().size()) / static_cast<double>(orbits.size());
  const double hottest = orbit_size * (0.3 + 0.1 * below(random, 8));
  Queries best;
  for (int step = 0; step < steps && std::ssize(best) < problem.universe && !stop.requested();
       ++step) {
    const double temperature = hottest * (1 - 0.7 * step / steps);
    const double least =
        merit() + temperature * std::log(std::generate_canonical<double, 32>(random) + 1e-12);
    const std::size_t orbit = below(random, orbits.size());
    toggle(orbit);
    if (code.elements() > std::ssize(best)) best = code.queries();
    if (merit() < least) toggle(orbit);
  }
  return best;
}

}  // namespace bpds::symmetric
