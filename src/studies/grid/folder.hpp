#pragma once

#include <filesystem>
#include <map>
#include <mutex>
#include <string>
#include <vector>

#include "studies/grid/certificate_store.hpp"
#include "support/storage/folder_lock.hpp"
#include "trusted/util/timing.hpp"

namespace bpds::grid {

/// A grid's folder, held against other processes. Its table has every cell that was ever asked for.
/// The table is derived from the certificates, so a kill between two saves loses nothing.
class Folder {
 public:
  Folder(const std::filesystem::path& path, const std::vector<Question>& questions,
         const checker::CheckOptions& options);

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  [[nodiscard]] CertificateStore& certificates() { return certificates_; }
  [[nodiscard]] formats::GridCell cell(const Question& question) const;
  [[nodiscard]] std::vector<formats::GridCell> cells(const std::vector<Question>& questions) const;

  /// Notes why a cell is still unknown, and the time limit that ran out, if one did.
  void note_failure(const Question& question, const std::string& reason, double timeout);
  /// Returns whether all cells are decided.
  bool save();
  /// Saves, unless that would take up a noticeable share of the time.
  void save_now_and_then();

 private:
  std::filesystem::path path_;
  storage::FolderLock lock_;
  std::map<std::string, formats::GridCell> asked_;
  CertificateStore certificates_;
  mutable std::recursive_mutex mutex_;
  Clock::time_point next_save_;
};

}  // namespace bpds::grid
