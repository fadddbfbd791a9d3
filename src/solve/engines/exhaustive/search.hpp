#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "solve/engines/exhaustive/checkpoint.hpp"
#include "solve/engines/exhaustive/planner.hpp"

namespace bpds::exhaustive {

/// The exhaustive search of one step. Whoever uses its refutation owes the step's premise.
class Search {
 public:
  /// Gives the reader for the record of a step, once its plan is known.
  using ReaderFor = std::function<RecordReader(const RefutationStep&)>;

  /// Searches with the same s, q and class can share `candidates`. If there is a reader, the record
  /// goes to that and is not kept. Unless the step or a checkpoint has a plan, it chooses one.
  Search(std::shared_ptr<ChainStep> candidates, RefutationStep step, EngineOptions options,
         ReaderFor reader_for);

  /// As a Decider does. It adds the nodes visited to `nodes`.
  EngineResult run(const StopToken& turn, std::uint64_t& nodes);

  [[nodiscard]] const Forecast& forecast() const { return forecast_; }
  /// False until it has chosen its plan.
  [[nodiscard]] bool is_direct() const { return place_ && step_.plan.empty(); }
  /// For a search that is of no more use. A checkpoint from an earlier run stays.
  void discard();

 private:
  void begin();

  std::shared_ptr<ChainStep> candidates_;
  RefutationStep step_;
  EngineOptions options_;
  ReaderFor reader_for_;
  bool keeps_record_;
  Planner planner_;
  /// Once there is a plan.
  std::optional<Checkpoint> place_;
  Forecast forecast_;
};

/// Why a problem is past the limits of the search, if it is.
std::optional<std::string> refusal(const Problem& problem);

}  // namespace bpds::exhaustive
