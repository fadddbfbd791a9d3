#include "solve/check_log.hpp"

#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <utility>

#include "support/storage/digest.hpp"
#include "support/storage/sealed.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/timing.hpp"

namespace bpds::solve {
namespace {

class SavedRanges : public checker::CheckedBytes {
 public:
  /// `key` stands for the record's bytes and for the statement.
  SavedRanges(const std::filesystem::path& folder, std::string key)
      : path_(folder / ("checked-" + key + ".json")), key_(std::move(key)) {
    try {
      const storage::Sealed saved(path_, kFormat);
      if (saved["key"].text() != key_) return;
      for (const formats::Field& range : saved["ranges"].items())
        ranges_[range["from"].size()] = range["to"].size();
    } catch (const InputError&) {
      ranges_.clear();
    }
  }
  SavedRanges(const SavedRanges&) = delete;
  SavedRanges& operator=(const SavedRanges&) = delete;

  ~SavedRanges() override {
    try {
      if (has_saved_ || std::uncaught_exceptions() > 0) save();
    } catch (const std::exception&) {
      // At worst, the last second of the check is done again.
    }
  }

  std::int64_t first_unchecked(std::int64_t from) override {
    const std::scoped_lock lock(mutex_);
    for (const auto& [first, end] : ranges_) {
      if (first <= from) from = std::max(from, end);
    }
    return from;
  }

  void add(std::int64_t from, std::int64_t to) override {
    const std::scoped_lock lock(mutex_);
    ranges_[from] = std::max(ranges_[from], to);
    if (seconds_since(saved_at_) >= 1) save();
  }

 private:
  static constexpr const char* kFormat = "bpds-checked-ranges";

  void save() {
    formats::Json list = formats::Json::array();
    for (const auto& [from, to] : ranges_) list.push_back({{"from", from}, {"to", to}});
    storage::Sealed::write(path_, kFormat, {{"key", key_}, {"ranges", list}});
    saved_at_ = Clock::now();
    has_saved_ = true;
  }

  std::filesystem::path path_;
  std::string key_;
  std::mutex mutex_;
  std::map<std::int64_t, std::int64_t> ranges_;
  Clock::time_point saved_at_ = Clock::now();
  bool has_saved_ = false;
};

}  // namespace

checker::CheckLog check_log_in(const std::filesystem::path& folder) {
  return [folder](const std::filesystem::path& evidence, const std::string& statement) {
    // Another release checks everything again, as its checker may be stricter.
    return std::make_unique<SavedRanges>(
        folder, storage::digest(BPDS_VERSION + statement + storage::digest_of_path(evidence)));
  };
}

}  // namespace bpds::solve
