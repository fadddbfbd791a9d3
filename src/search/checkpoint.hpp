#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "core/files.hpp"
#include "core/timing.hpp"
#include "search/chain.hpp"
#include "storage/digest.hpp"

namespace bpds::search {

/// Keeps a search's position, and its record so far, in a folder that no one else writes to.
/// A search that ends within the first interval leaves nothing there.
class Checkpoint {
 public:
  /// Takes up what the folder holds for this very search. Anything damaged is started again.
  Checkpoint(const std::filesystem::path& folder, const Link& link, bool with_record);

  [[nodiscard]] const Position& position() const { return position_; }
  [[nodiscard]] bool finished() const { return finished_; }

  /// A RecordSink.
  void take(std::string_view bytes, const std::optional<Position>& next);
  void save();
  /// Notes that the search found nothing, and gives the whole record the path `evidence` too.
  void finish(const std::optional<std::filesystem::path>& evidence);
  void discard();

 private:
  void resume();

  std::filesystem::path state_path_;
  std::filesystem::path record_path_;
  FileHandle record_;
  storage::Digester digester_;
  std::uint64_t saved_bytes_ = 0;
  /// The record from the saved bytes up to the position, and after the position.
  std::string unsaved_;
  std::string beyond_;
  Position position_;
  bool finished_ = false;
  Clock::time_point saved_at_ = Clock::now();
};

}  // namespace bpds::search
