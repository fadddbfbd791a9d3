#pragma once

#include <optional>
#include <random>

#include "support/backends/memory_finder.hpp"

namespace bpds::verify {

/// Looks for sets without a memory, whatever the queries.
class GrownSets {
 public:
  /// Both must outlive it.
  GrownSets(const Queries& queries, backends::MemoryFinder& finder)
      : queries_(queries), finder_(finder) {}

  /// One try. The set has at most so many members.
  std::optional<Set> next(int most_members, std::mt19937_64& random);

 private:
  /// Adds neighbours until the set fails or has `most` members, and says whether it fails.
  bool grow(Set& set, std::size_t most, std::mt19937_64& random);
  [[nodiscard]] int neighbour_of(int element, std::mt19937_64& random) const;

  const Queries& queries_;
  backends::MemoryFinder& finder_;
  /// The members of a conflict, which are too many, and the tries since they last became fewer.
  Set failing_;
  int vain_tries_ = 0;
};

}  // namespace bpds::verify
