#pragma once

#include <map>
#include <mutex>
#include <string>
#include <vector>

#include "solve/engines/engine.hpp"

namespace bpds::exhaustive {

/// One scheme of each kind. Two are of a kind if a symmetry of the class, with a renaming of the
/// elements, turns one into the other.
class Enumerator {
 public:
  /// For a universe and a capacity of at least 1. What was found so far stays if this throws.
  void take(const Problem& problem, const EngineOptions& options);
  [[nodiscard]] std::size_t size() const { return kinds_.size(); }
  /// In an order that does not depend on that of the search.
  [[nodiscard]] std::vector<Queries> schemes() const;

 private:
  std::mutex mutex_;
  std::map<std::string, Queries> kinds_;
};

}  // namespace bpds::exhaustive
