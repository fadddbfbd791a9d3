// Chooses the parameters of the named schemes that come from the papers. Each has a sum of terms
// for its space, which is least where they are about equal. Whole numbers around there are tried,
// and the paper's own choice too. The checker's formula says what each one takes.
#include "solve/deduce/published_schemes.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "schemes/constructions/graphs_of_high_girth.hpp"
#include "support/util/integers.hpp"
#include "trusted/checker/named_check.hpp"

namespace bpds::deduce {
namespace {

class Chooser {
 public:
  explicit Chooser(const Problem& problem) : problem_(problem) {}

  std::optional<PublishedScheme> choose() {
    try_polynomials();
    try_graphs();
    if (problem_.decoders != Decoders{}) return best_;
    if (capacity_ == 1) try_witness_codes();
    offer({problem_, NamedScheme::kSortedTable});
    // Past the square root of n, more light ranks only cost. Among many, every few percent will do.
    for (Int heavy = 1; heavy <= ceil_root(capacity_, 2) + 1; heavy += 1 + heavy / 32)
      try_superblocks(heavy);
    for (Int height = 2; height <= ceil_log(universe_); ++height) try_block_trees(height);
    return best_;
  }

 private:
  static int whole(Int value) { return static_cast<int>(std::clamp<Int>(value, 1, INT32_MAX / 2)); }
  static std::array<int, 4> around(double value) {
    const auto low = static_cast<Int>(value);
    return {whole(low - 1), whole(low), whole(low + 1), whole(low + 2)};
  }

  void offer(const NamedScheme& scheme) {
    const std::optional<Big> space = checker::space_of(scheme);
    if (!space || (best_ && best_->space <= *space)) return;
    std::string description = fmt::format("the scheme '{}'", kSchemeNames.at(scheme.kind).name);
    const char* separator = " with ";
    for (const auto& [name, value] : scheme.parameters)
      description += fmt::format("{}{} = {}", std::exchange(separator, ", "), name, value);
    best_ = {*space, description, [scheme] { return scheme; }};
  }

  void try_polynomials() {
    for (Int degree = 1; degree <= ceil_log(universe_); ++degree) {
      const Int points = capacity_ * degree + 1;
      if (points > problem_.probes || points * points > universe_) break;
      const Int prime = next_prime(std::max(points, ceil_root(universe_, degree + 1)));
      offer({problem_,
             NamedScheme::kPolynomials,
             {{"points", whole(points)}, {"prime", whole(prime)}}});
    }
  }

  void try_graphs() {
    using namespace constructions;
    for (const std::vector<KnownGraph>* family : {&planes(), &quadrangles(), &cages()}) {
      const KnownGraph* graph = smallest_for(universe_, capacity_, *family);
      if (graph == nullptr || (best_ && best_->space <= graph->space_for(universe_))) continue;
      // The least geometry tells whether a large one has the probes and the class.
      const KnownGraph& sample = family == &cages() ? *graph : family->front();
      if (!checker::space_of({problem_, NamedScheme::kGirth, {}, sample.build()})) continue;
      best_ = {graph->space_for(universe_), "the scheme on " + graph->name,
               [problem = problem_, graph] {
                 return NamedScheme{problem, NamedScheme::kGirth, {}, graph->build()};
               }};
    }
  }

  void try_witness_codes() {
    for (int probes = 1; probes <= std::min(problem_.probes, ceil_log(universe_ + 1) + 1);
         ++probes) {
      for (int weight = 1; weight <= probes; ++weight)
        offer({problem_, NamedScheme::kWitnessCode, {{"probes", probes}, {"weight", weight}}});
    }
  }

  void try_superblocks(Int heavy) {
    const Int ranks = std::max<Int>(capacity_ / heavy, 1);
    const int code_bits = ceil_log(capacity_ / heavy + heavy);
    if (code_bits >= problem_.probes) return;
    const auto with = [&](int block, int blocks) {
      offer({problem_,
             NamedScheme::kSuperblocks,
             {{"block", block}, {"blocks", blocks}, {"heavy", whole(heavy)}}});
    };
    const double codes = static_cast<double>(universe_) * code_bits;
    if (heavy == 1) {
      for (const int block : around(std::sqrt(codes / static_cast<double>(ranks)))) with(block, 1);
      return with(whole(ceil_root(universe_, 2)), 1);
    }
    const double term = std::cbrt(codes * static_cast<double>(universe_) *
                                  static_cast<double>(ranks * (heavy - 1)));
    for (const int block : around(codes / term)) {
      for (const int blocks : around(term / static_cast<double>(ranks * block)))
        with(block, blocks);
    }
    with(whole(ceil_root(universe_, 3)), whole(ceil_root(universe_, 3)));
  }

  void try_block_trees(Int height) {
    const Int ranks = ceil_root(capacity_, height);
    const int code_bits = ceil_log(height) + ceil_log(ranks);
    if (code_bits >= problem_.probes) return;
    const auto with = [&](Int block, Int branching) {
      offer(
          {problem_,
           NamedScheme::kBlockTree,
           {{"block", whole(block)}, {"branching", whole(branching)}, {"height", whole(height)}}});
    };
    for (const int branching : around(std::pow(static_cast<double>(universe_ * ranks) / code_bits,
                                               1.0 / static_cast<double>(height + 1)))) {
      Int block = universe_;
      for (Int level = 0; level < height; ++level) block = ceil_div(block, branching);
      with(block, branching);
    }
    with(ceil_root(universe_, height + 1), ceil_root(universe_, height + 1));
  }

  const Problem& problem_;
  Int universe_ = problem_.universe;
  Int capacity_ = std::min(problem_.capacity, problem_.universe);
  std::optional<PublishedScheme> best_;
};

}  // namespace

std::optional<PublishedScheme> smallest_published(const Problem& problem) {
  return std::min(problem.universe, problem.capacity) > 0 ? Chooser(problem).choose()
                                                          : std::nullopt;
}

}  // namespace bpds::deduce
