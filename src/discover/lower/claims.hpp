#pragma once

#include <deque>
#include <vector>

#include "discover/lower/relation.hpp"

namespace bpds::calculus {

/// A claim that has been proved, under one symmetry of the decoder.
struct Proved {
  Citation citation;
  Hypotheses hypotheses;
  /// Its demands again.
  std::vector<Forced> demands;
};

/// The claims that have been proved for one decoder.
class Claims {
 public:
  explicit Claims(const Decoder& decoder);

  /// Returns it as it stands, before any symmetry.
  const Proved& add(Claim claim);
  /// Each claim under each symmetry that changes its hypotheses.
  [[nodiscard]] const std::deque<Proved>& all() const { return all_; }

  /// The claims that this one needs, with the least power for which their counts hold.
  [[nodiscard]] DecoderProof proof_of(const Proved& last) const;

 private:
  Decoder decoder_;
  std::vector<Renaming> symmetries_;
  std::vector<Claim> claims_;
  std::deque<Proved> all_;
};

}  // namespace bpds::calculus
