#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <deque>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "deduce/best_known_schemes.hpp"
#include "engines/engine.hpp"
#include "engines/symmetric/annealer.hpp"
#include "engines/symmetric/orbit_search.hpp"

namespace bpds::symmetric {

/// Why a problem is past the limits of this engine, if it is.
std::optional<std::string> refusal(const Problem& problem);

/// Looks for a scheme with a prescribed symmetry, or made of smaller ones. It never refutes.
class Finder {
 public:
  /// Throws TooLarge past the limits.
  Finder(const Problem& problem, const EngineOptions& options);

  /// Works on `threads` threads until a stop is requested, and goes on from there when called
  /// again.
  std::optional<std::vector<Query>> look(const StopToken& stop, int threads);
  /// Whether so many symmetries have failed that more are unlikely to help.
  [[nodiscard]] bool has_given_up() const { return rounds_ >= most_rounds_; }

 private:
  /// What a round works on: the problem itself, by annealing, by listing its orbits or as a code; a
  /// part whose sum with a known scheme would do; or one more element in a small or a middling
  /// space.
  enum Aim { kWhole, kOrbits, kCodewords, kPart, kSmall, kMiddling, kAims };

  /// One thread's work on one symmetry.
  struct Round {
    Random random;
    Aim aim = kWhole;
    Problem part = {};
    int patience = 0;
    std::unique_ptr<Annealer> annealer = {};
  };

  void work(Round& round, const StopToken& stop);
  void begin(Round& round, const StopToken& stop);
  [[nodiscard]] Aim choose_aim() const;
  [[nodiscard]] Problem choose_part(Aim aim, Random& random) const;
  [[nodiscard]] std::vector<Query> unite_orbits(Random& random, int patience);
  void keep(int space, std::vector<Query> family, const StopToken& stop);
  [[nodiscard]] bool is_solved() const {
    return best_known_.universe(problem_.space) >= problem_.universe;
  }

  int universe_;
  Problem problem_;
  Switches switches_;
  std::uint32_t seed_;
  std::int64_t most_rounds_;
  std::atomic<std::int64_t> rounds_ = 0;
  std::deque<Round> threads_;
  /// Outlasts the stop tokens of single calls.
  StopToken whole_stop_;
  bool can_list_;
  std::mutex listing_mutex_;
  std::optional<OrbitSearch> orbit_search_;
  /// Guards the two below.
  std::mutex mutex_;
  deduce::BestKnownSchemes best_known_;
  std::array<double, kAims> seconds_{};
};

/// Throws Undecided unless it finds a scheme.
EngineResult find(const Problem& problem, const EngineOptions& options);

}  // namespace bpds::symmetric
