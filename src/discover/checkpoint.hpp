#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>

#include "trusted/formats/json.hpp"
#include "trusted/util/stop_token.hpp"
#include "trusted/util/timing.hpp"

namespace bpds::discover {

/// Why `work` was cut short, if it was stopped or the machine ran out of something.
std::optional<std::string> shortage_in(const std::function<void()>& work);

/// The file in which a search keeps its record. Each subject has its own. Without a folder it does
/// nothing.
class Checkpoint {
 public:
  /// `search` is part of the file's name and of its format. `record` gives what is to be saved.
  Checkpoint(const std::optional<std::filesystem::path>& folder, const std::string& search,
             formats::Json subject, std::function<formats::Json()> record);

  /// Calls `take` if there is a record. Throws InputError.
  void read(const std::function<void(const formats::Field& record)>& take) const;
  /// Saves if the last time was some seconds ago, and tells the user of a failure.
  void save_if_due(const StopToken& stop);
  /// A failure is only noted, as it must not cost the result that is in hand.
  void save();

  [[nodiscard]] bool has_failed() const { return failure_.has_value(); }
  /// For the end of the reason why the search ended.
  [[nodiscard]] std::string warning() const {
    return failure_ ? "; the checkpoint is not up to date: " + *failure_ : "";
  }

 private:
  std::optional<std::filesystem::path> file_;
  std::string format_;
  formats::Json subject_;
  std::function<formats::Json()> record_;
  std::optional<std::string> failure_;
  Clock::time_point saved_at_ = Clock::now();
};

}  // namespace bpds::discover
