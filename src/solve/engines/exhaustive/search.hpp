#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "solve/engines/exhaustive/checkpoint.hpp"

namespace bpds::exhaustive {

/// The exhaustive search of one step. Whoever uses its refutation owes the step's premise.
class Search {
 public:
  /// Searches with the same s, q and class can share `candidates`. If there is a `reader`, the
  /// record goes to that and is not kept.
  Search(std::shared_ptr<ChainStep> candidates, RefutationStep step, EngineOptions options,
         RecordReader reader);

  /// As a Decider does. It adds the nodes visited to `nodes`.
  EngineResult run(const StopToken& turn, std::uint64_t& nodes);

  [[nodiscard]] const Forecast& forecast() const { return forecast_; }
  /// For a search that is of no more use. A checkpoint from an earlier run stays.
  void discard();

 private:
  std::shared_ptr<ChainStep> candidates_;
  RefutationStep step_;
  EngineOptions options_;
  bool keeps_record_;
  Checkpoint place_;
  Forecast forecast_;
};

/// Why a problem is past the limits of the search, if it is.
std::optional<std::string> refusal(const Problem& problem);

}  // namespace bpds::exhaustive
