#include "support/util/journal.hpp"

#include <map>
#include <mutex>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>

namespace bpds {

void Journal::remark(const std::string& line) {
  const std::scoped_lock lock(mutex_);
  remarks_.push_back(line);
}

void Journal::trace(const std::string& line) {
  if (is_verbose_) remark(fmt::format("[{:7.2f} s] {}", seconds_since(started_), line));
}

std::vector<std::string> Journal::take_remarks() {
  const std::scoped_lock lock(mutex_);
  return std::exchange(remarks_, {});
}

void Journal::add_cost(const std::string& kind, const Tally& cost) {
  const std::scoped_lock lock(mutex_);
  Tally& sum = costs_[kind];
  sum = {sum.tasks + cost.tasks, sum.turns + cost.turns, sum.seconds + cost.seconds};
}

std::map<std::string, Journal::Tally> Journal::costs() {
  const std::scoped_lock lock(mutex_);
  return costs_;
}

void journal::remark(const StopToken& stop, const std::string& line) {
  if (stop.journal() != nullptr) stop.journal()->remark(line);
}

void journal::trace(const StopToken& stop, const std::string& line) {
  if (stop.journal() != nullptr) stop.journal()->trace(line);
}

void journal::add_cost(const StopToken& stop, const std::string& kind, const Journal::Tally& cost) {
  if (stop.journal() != nullptr) stop.journal()->add_cost(kind, cost);
}

}  // namespace bpds
