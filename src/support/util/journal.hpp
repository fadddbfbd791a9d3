#pragma once

#include <map>
#include <mutex>
#include <string>
#include <vector>

#include "trusted/util/stop_token.hpp"
#include "trusted/util/timing.hpp"

namespace bpds {

/// The lines that a computation leaves for the user, and what each kind of its work has cost. Every
/// method is safe to call from any thread.
class Journal {
 public:
  struct Tally {
    int tasks = 0;
    int turns = 0;
    double seconds = 0;
  };

  explicit Journal(bool is_verbose = false) : is_verbose_(is_verbose) {}

  /// Leaves a line, such as why work is done again.
  void remark(const std::string& line);
  /// The same, with the time, for a line that only -v shows.
  void trace(const std::string& line);
  [[nodiscard]] std::vector<std::string> take_remarks();

  void add_cost(const std::string& kind, const Tally& cost);
  [[nodiscard]] std::map<std::string, Tally> costs();

 private:
  bool is_verbose_;
  Clock::time_point started_ = Clock::now();
  std::mutex mutex_;
  std::vector<std::string> remarks_;
  std::map<std::string, Tally> costs_;
};

/// Each passes its line or cost to the token's journal, if it has one.
namespace journal {
void remark(const StopToken& stop, const std::string& line);
void trace(const StopToken& stop, const std::string& line);
void add_cost(const StopToken& stop, const std::string& kind, const Journal::Tally& cost);
}  // namespace journal

}  // namespace bpds
