#pragma once

#include <filesystem>
#include <optional>
#include <set>
#include <string>

#include "solve/deduce/deduce.hpp"
#include "solve/engines/engine.hpp"
#include "solve/engines/exhaustive/checkpoint.hpp"
#include "solve/solve.hpp"
#include "support/util/writing.hpp"

namespace bpds::solve {

/// The facts of one run, beside those that it was given, and the evidence behind them.
class Findings {
 public:
  /// `options` must outlive it. Throws InputError if the certificate's folder cannot be written.
  explicit Findings(const Options& options);

  [[nodiscard]] const deduce::Facts& facts() const { return facts_; }
  /// Counts the changes to the facts.
  [[nodiscard]] int version() const { return version_; }
  /// With no lemma but counting, unless the engine is `auto`.
  [[nodiscard]] deduce::Knowledge knowledge() const;
  [[nodiscard]] bool needs_evidence() const { return scratch_.has_value(); }

  /// A new folder for the evidence of one task, if evidence is needed.
  std::optional<std::filesystem::path> new_folder();
  /// Under --stream-check, what checks the record of `step` while it is made in `folder`.
  exhaustive::RecordReader stream_check(const RefutationStep& step,
                                        const std::filesystem::path& folder);

  /// Takes what an engine has concluded. A search whose premise is not refuted yet waits for that.
  void keep(const Problem& problem, EngineResult result, const std::string& engine,
            const std::optional<std::filesystem::path>& folder);
  [[nodiscard]] bool awaits_premise(const Problem& problem) const;
  /// A fact whose scheme serves for `problem`, perhaps with private bits for some further elements.
  [[nodiscard]] std::optional<deduce::Fact> scheme_for(const Problem& problem) const;

  /// Gives `answer` the refutation, with a copy of its evidence, and has it checked if that is
  /// asked.
  void certify(const deduce::Grounds& grounds, Answer& answer);

 private:
  const Options& options_;
  deduce::Facts facts_;
  int version_ = 0;
  Derivation waiting_;
  std::optional<ScratchFolder> scratch_;
  int folders_ = 0;
  /// The paths of this run's evidence that the checker has accepted.
  std::set<std::string> accepted_;
};

}  // namespace bpds::solve
