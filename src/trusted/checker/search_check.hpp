#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <vector>

#include "trusted/checker/byte_stream.hpp"
#include "trusted/checker/search_tree.hpp"

namespace bpds::checker {

/// The steps of a record that start at these bytes.
struct ByteRange {
  std::int64_t from = 0;
  std::int64_t to = INT64_MAX;
  /// Called now and then, with the offset up to which the range is verified.
  std::function<void(std::int64_t)> reached = {};
};

/// Replays the record of one search step. What is wrong throws InvalidEvidence. The caller has
/// established the premise of the lemmas that the step names.
class Replay {
 public:
  Replay(const RefutationStep& step, const StopToken& stop, Kernel kernel = Kernel::kFastest);

  /// Verifies the steps in `range`, each in the state that the whole replay has there, and the end
  /// of the record if the range reaches it. So a record is valid when ranges that cover it all
  /// pass.
  void check(ByteStream& record, const ByteRange& range = {});

  /// Verifies the next steps of a record that comes in parts. It is valid once is_complete().
  void check_part(ByteStream& part);
  [[nodiscard]] bool is_complete() const {
    return closed_trees_ == layouts_.size() * levels_.size();
  }

 private:
  struct Step {
    enum Kind { kClose, kBranch, kLeaf, kStarvedLeaf, kSymmetry, kImage, kSkipped };

    Kind kind = kClose;
    /// A query, or for kImage a level.
    std::int64_t number = 0;
    /// A relabelling, or for kStarvedLeaf a bit.
    std::vector<int> bits = {};
  };

  void read_step(ByteStream& record, Step& step) const;
  SearchTree& current_tree();
  void branch(std::int64_t query);
  void close();
  void apply(const Step& step, const ByteStream& record);
  std::vector<Step> skip_to(std::int64_t offset, ByteStream& record);

  RefutationStep step_;
  Problem problem_;
  StopToken stop_;
  Kernel kernel_;
  std::vector<Layout> layouts_;
  std::vector<Level> levels_;
  /// Each layout has a tree for each level.
  std::size_t closed_trees_ = 0;
  /// Of the current layout, from the first level to the one that is being listed.
  std::deque<SearchTree> trees_;
  /// For each family that is being extended, its last query. The latest is one level up from the
  /// one before.
  std::vector<std::int64_t> extended_;
};

}  // namespace bpds::checker
