#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "trusted/checker/byte_stream.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::checker {

using Clause = std::vector<int>;

/// Throws TooLarge if a variable is past the limit.
void require_few_variables(std::int64_t variable);

/// Reads a DIMACS CNF file clause by clause, and holds it to its header.
class DimacsReader {
 public:
  explicit DimacsReader(ByteStream& stream);

  /// Nothing after the last clause.
  std::optional<Clause> next();

 private:
  ByteStream& stream_;
  std::int64_t variables_ = 0;
  std::int64_t clauses_left_ = 0;
};

}  // namespace bpds::checker
