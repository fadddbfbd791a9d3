#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "discover/lower/draft.hpp"
#include "support/util/limits.hpp"

namespace bpds::calculus {

/// The bases are tried in stages. For each size, the first stage uses only the twins that the count
/// gives, and the second also goes through the cases of what some twins keep.
struct Position {
  int stage = 0;
  std::size_t base = 0;

  [[nodiscard]] int elements() const { return stage / 2 + 1; }
  [[nodiscard]] bool has_cases() const { return stage % 2 == 1; }
};

/// How far the bases gave nothing new, by a digest of all that this depends on. It saves work after
/// a stop. Forgetting it, or getting it wrong, cannot make a proof wrong.
using Fruitless = std::map<std::string, Position>;

/// Seeks a proof of U = O(s^power) for one decoder.
class Prover {
 public:
  struct Task {
    Decoder decoder;
    int capacity;
    /// At least 1.
    Fraction power;
    int most_elements = limits::kSearchedElements;
    int threads = 1;
  };

  Prover(Task task, Fruitless& fruitless);

  /// Nothing, if the bases are exhausted. The proof may be for a smaller power, and is not checked
  /// yet. After a stop, the next call goes on with the claims that were proved. `on_progress` is
  /// called between bases, on the calling thread.
  std::optional<DecoderProof> run(
      const StopToken& stop, std::function<void()> on_progress = [] {});

  [[nodiscard]] const Task& task() const { return task_; }
  /// The stages before this one leave some case open.
  [[nodiscard]] Position reached() const { return reached_; }

 private:
  struct Lead;
  struct Case;
  struct Exhausted {};

  const Proved& prove_with_own(const std::vector<Tables>& own);
  void choose_setting(const std::vector<Tables>& own);
  const Proved& prove_with_facts(std::vector<Forced> facts, Position last);
  const std::vector<const Proved*>& usable();

  std::optional<Lead> next_lead(const Knowledge& knowledge, Position last);
  [[nodiscard]] std::optional<Lead> examine(const CountedBase& base, const Knowledge& knowledge,
                                            bool has_cases) const;

  const Proved& follow(const Lead& lead, const Knowledge& knowledge);
  const Proved& follow_cases(const Lead& lead, const Knowledge& knowledge);
  Case close_case(const Saturation& saturation, const Knowledge& knowledge, Position position);
  Draft draft_for(const Lead& lead, const Knowledge& knowledge);

  Task task_;
  Fruitless& fruitless_;
  StopToken stop_;
  std::function<void()> on_progress_;
  Claims claims_;
  std::optional<Bases> bases_;
  /// For each set of tables that is not own in the setting: the claim for where it is.
  std::map<Tables, const Proved*> by_own_;
  /// Of the first `seen_` claims, those whose own sets are own in the setting.
  std::vector<const Proved*> usable_;
  std::size_t seen_ = 0;
  Position reached_;
};

}  // namespace bpds::calculus
