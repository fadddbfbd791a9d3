#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "solve/engines/engine.hpp"
#include "solve/engines/exhaustive/chain_step.hpp"
#include "support/storage/digest.hpp"
#include "trusted/util/files.hpp"
#include "trusted/util/timing.hpp"

namespace bpds::exhaustive {

/// Takes the record of a search in order, in parts that hold whole steps.
using RecordReader = std::function<void(std::string_view)>;

/// Keeps a search's position, and its record so far, in a folder that no one else writes to.
/// A search that ends within its first second, and without a pause, leaves nothing there.
class Checkpoint {
 public:
  /// Takes up what the folder holds under `name`, or else starts at `start`. Damaged files move to
  /// the subfolder "damaged", and the user gets a remark.
  Checkpoint(const std::filesystem::path& folder, const std::string& name, Position start,
             const StopToken& stop);
  /// Keeps only the position, in memory, and hands the record to `reader` if there is one.
  explicit Checkpoint(RecordReader reader) : reader_(std::move(reader)) {}
  /// For the whole search of a step. If the folder has only other searches of it, the user gets a
  /// remark.
  static Checkpoint of_step(const std::filesystem::path& folder, const RefutationStep& step,
                            const EngineOptions& options);
  /// The steps whose searches have a checkpoint, and differ from this one at most in the degree and
  /// the plan.
  static std::vector<RefutationStep> begun_like(RefutationStep step, const EngineOptions& options);
  /// Of that checkpoint, without the degree and the plan.
  static std::string name_of(const RefutationStep& step, const EngineOptions& options);

  /// Searches from the position to the end of `tree.range`, and saves if that is stopped.
  std::optional<Queries> search(ChainStep& chain_step, TreeOptions tree, const StopToken& stop,
                                std::uint64_t& nodes);

  void save();
  void discard();
  [[nodiscard]] bool was_resumed() const { return was_resumed_; }
  /// Gives the whole record, of a search that found nothing, the path `evidence` too.
  void copy_record(const std::filesystem::path& evidence) const;

 private:
  void resume();
  void take(std::string_view bytes, const std::optional<Position>& next, std::uint64_t nodes);
  void keep_beyond();

  RecordReader reader_;
  /// Empty if nothing is saved.
  std::filesystem::path state_path_;
  std::filesystem::path record_path_;
  FileHandle record_;
  storage::Digester digester_;
  std::uint64_t saved_bytes_ = 0;
  /// The record from the saved bytes up to the position, and after the position.
  std::string unsaved_;
  std::string beyond_;
  Position position_;
  std::uint64_t nodes_ = 0;
  bool finished_ = false;
  bool was_resumed_ = false;
  Clock::time_point saved_at_ = Clock::now();
};

}  // namespace bpds::exhaustive
