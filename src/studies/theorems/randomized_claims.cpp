// Buhrman et al., section 4.
#include <bit>
#include <functional>
#include <numeric>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <fmt/format.h>

#include "solve/randomized.hpp"
#include "studies/theorems/checks.hpp"
#include "support/backends/z3_session.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::theorems {
namespace {

/// Linear constraints on where a query's probe falls. A bit matters only by which of some sets hold
/// it, so there is one weight for each region of their Venn diagram, whatever the space.
class Regions {
 public:
  explicit Regions(int sets) : sets_(sets) {
    for (unsigned region = 0; region < 1U << sets; ++region)
      text_ += fmt::format("(declare-const in_{0} Real)\n(assert (>= in_{0} 0))\n", region);
    require([](unsigned /*region*/) { return true; }, "=", 1);
  }

  /// Compares the weight of the regions that `counts` with `bound`.
  void require(const std::function<bool(unsigned)>& counts, std::string_view comparison,
               const Fraction& bound) {
    std::string sum;
    for (unsigned region = 0; region < 1U << sets_; ++region)
      sum += counts(region) ? fmt::format(" in_{}", region) : "";
    text_ += fmt::format("(assert ({} (+ 0 0{}) (/ {} {})))\n", comparison, sum,
                         bound.get_num().get_str(), bound.get_den().get_str());
  }

  void require_unsatisfiable(const std::string& situation, const ProveOptions& asked) const {
    const auto assignment =
        backends::ask_z3({text_, "QF_LRA", asked.options.seed}, asked.options.stop);
    if (!assignment) return;
    std::string weights;
    for (const auto& [name, value] : *assignment)
      weights += value == "0" ? "" : fmt::format(" {} = {}", name, value);
    throw Counterexample(
        fmt::format("{}, with the probe's weights, by the mask of the sets that hold its bit:{}",
                    situation, weights));
  }

 private:
  int sets_;
  std::string text_;
};

/// The fractions in lowest terms between 0 and `most`, with denominators up to `finest`.
std::vector<Fraction> errors_up_to(const Fraction& most, int finest) {
  std::vector<Fraction> errors;
  for (int denominator = 2; denominator <= finest; ++denominator) {
    for (int numerator = 1; fraction(numerator, denominator) <= most; ++numerator) {
      if (std::gcd(numerator, denominator) == 1) errors.push_back(fraction(numerator, denominator));
    }
  }
  return errors;
}

int floor_of(const Fraction& value) {
  return static_cast<int>(mpz_class(value.get_num() / value.get_den()).get_si());
}

}  // namespace

Outcome no_false_positives(const ProveOptions& asked) {
  const int most = 6 + asked.widen;
  for (int universe = 1; universe <= most; ++universe) {
    const Problem problem{universe, 1, universe - 1, 1};
    const auto least = solve::decide_randomized(
        problem, asked.stronger ? Errors::kFalsePositives : Errors::kFalseNegatives, std::nullopt,
        asked.options);
    if (least.verdict == Verdict::kUnknown) throw Undecided(least.reason);
    if (least.scheme->error.most < 1)
      throw Counterexample(fmt::format("{} has a scheme with {}", to_string(problem),
                                       to_string(least.scheme->error)));
  }
  // With U = 1 there is no bit to read.
  return {Outcome::kVerifiedInRange, fmt::format("U <= {}, every error below 1", most),
          "Z3 alone: the least error with s = U - 1 is 1", most - 1};
}

// If r other elements cover u's bits, then storing any n of them sets every bit that one of those
// reads.
Outcome probes_cover_free(const ProveOptions& asked) {
  const int most_others = 7 + asked.widen;
  int cases = 0;
  for (const Fraction& error : errors_up_to(fraction(7, 8), 8)) {
    for (int capacity = 1;; ++capacity, ++cases) {
      const Fraction ratio = capacity / error;
      const int others = floor_of(ratio) - (ratio.get_den() == 1 && !asked.stronger ? 1 : 0);
      if (others > most_others) break;
      Regions regions(others);
      regions.require([](unsigned region) { return region == 0; }, "=", 0);
      for (unsigned stored = 0; stored < 1U << others; ++stored) {
        if (std::popcount(stored) == capacity)
          regions.require([&](unsigned region) { return (region & stored) != 0; }, "<=", error);
      }
      regions.require_unsatisfiable(
          fmt::format("n = {}, error {}, and {} others", capacity, error.get_str(), others), asked);
    }
  }
  return {Outcome::kVerifiedInRange,
          fmt::format("all U and s; r <= {}, errors with denominators up to 8", most_others),
          fmt::format("Z3 alone: {} linear programs are infeasible", cases), cases};
}

// Set 0 holds the element and the others do not. Their memories cover that of set 0.
Outcome memories_cover_free(const ProveOptions& asked) {
  const int finest = 16 + asked.widen;
  int cases = 0;
  for (const Fraction& error : errors_up_to(fraction(1, 4), finest)) {
    const int others = asked.stronger ? floor_of(1 / error) : floor_of(1 / (2 * error));
    Regions regions(others + 1);
    regions.require([](unsigned region) { return region == 1; }, "=", 0);
    regions.require([](unsigned region) { return (region & 1) == 0; }, "<=", error);
    for (int other = 1; other <= others; ++other)
      regions.require([&](unsigned region) { return (region >> other & 1) != 0; }, "<=", error);
    regions.require_unsatisfiable(
        fmt::format("error {} and {} other sets", error.get_str(), others), asked);
    ++cases;
  }
  return {Outcome::kVerifiedInRange,
          fmt::format("all U, n and s; errors with denominators up to {}", finest),
          fmt::format("Z3 alone: {} linear programs are infeasible", cases), cases};
}

}  // namespace bpds::theorems
