#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "discover/growth.hpp"
#include "discover/obstruction.hpp"
#include "discover/space.hpp"
#include "support/backends/sat_solver.hpp"

namespace bpds::discover {

/// A formula whose solutions are the candidates of a space, up to symmetry. It grows by what is
/// learnt of those that fail.
class Proposer {
 public:
  virtual ~Proposer() = default;

  /// One with at most so many parts that beats the goal, and in which nothing learnt occurs. Its
  /// parts all have a power. The goal's exponent must not rise from one call to the next.
  virtual std::optional<Candidate> propose(int parts, const Growth& goal,
                                           const StopToken& stop) = 0;
  virtual void learn(const Obstruction& obstruction) = 0;
  /// Gives up on all candidates that have at least as many parts of each geometry as these.
  virtual void skip(const Parts& parts) = 0;

 protected:
  explicit Proposer(std::uint32_t seed)
      : solver_(backends::make_cadical({.seed = seed})), circuit_(*solver_) {}

  /// Each value of the first few literals goes to one share.
  void keep_to(const Share& share, const encode::Literals& literals);

  std::unique_ptr<backends::SatSolver> solver_;
  encode::Circuit circuit_;
};

/// With a variable for each possible part.
std::unique_ptr<Proposer> propose_parts(const Space& space, const Share& share, std::uint32_t seed);

/// With a variable for each digit and table. It takes a given query, and just so many digits.
/// That covers fewer too, as a digit can be cut in two.
std::unique_ptr<Proposer> propose_views(const Tree& tree, int digits, const Share& share,
                                        std::uint32_t seed);

}  // namespace bpds::discover
