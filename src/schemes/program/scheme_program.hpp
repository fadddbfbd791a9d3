#pragma once

#include <optional>
#include <string>
#include <vector>

#include "schemes/program/memory_map.hpp"
#include "schemes/program/sparse_memory.hpp"
#include "trusted/problem/randomized.hpp"
#include "trusted/problem/scheme.hpp"
#include "trusted/problem/sets.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds {

/// Distinct elements in increasing order, of a universe that may be too large for a Set.
using Elements = std::vector<Int>;

/// What a running query can do.
class Prober {
 public:
  virtual ~Prober() = default;
  virtual bool bit(Int address) = 0;

  /// Reads a whole entry, lowest bit first.
  Int field(Int first, int width) {
    Int value = 0;
    for (int place = 0; place < width; ++place)
      value |= static_cast<Int>(bit(first + place)) << place;
    return value;
  }

  /// The outcome of all the coins of this run, below SchemeProgram::coins.
  Int coin = 0;
};

/// A memory that the author of a scheme gives for a set.
struct GivenMemory {
  SparseMemory memory;
  /// If it comes from a case of a model's storing algorithm: the line of that case, and the members
  /// in the order in which it has named them.
  std::optional<int> line = {};
  std::vector<Int> members = {};
};

/// A storing algorithm has no case for some set.
struct UncoveredSet : InvalidEvidence {
  using InvalidEvidence::InvalidEvidence;
};

/// A scheme as a pair of programs: a model, a published construction, or a stored scheme.
class SchemeProgram {
 public:
  virtual ~SchemeProgram() = default;

  virtual bool answer(Int element, Prober& prober) const = 0;
  /// The number of equally likely ways in which a query can run.
  [[nodiscard]] virtual Int coins(Int /*element*/) const { return 1; }
  /// The memory that the scheme's author gives for `set`, if any.
  [[nodiscard]] virtual std::optional<SparseMemory> store(const Elements& set) const = 0;

  /// All that the author's words allow, as a case may fit the members in several orders.
  [[nodiscard]] virtual std::vector<GivenMemory> store_each_way(const Elements& set) const;

  /// False if `store` never gives one.
  [[nodiscard]] virtual bool gives_memories() const { return true; }

  /// For example "7", its label, or "(0, 1, 3)" if elements are tuples.
  [[nodiscard]] std::string name_of(Int element) const;
  [[nodiscard]] std::string name_of(const Elements& set) const;
  [[nodiscard]] std::string name_of(const Set& set) const {
    return name_of(Elements(set.begin(), set.end()));
  }

  /// What the scheme claims. Its space is that of `map`.
  Int universe = 0;
  Int capacity = 0;
  Int probes = 0;
  bool adaptive = false;
  MemoryMap map;
  /// If elements are tuples, the size of each coordinate. The last one runs fastest.
  std::vector<Int> coordinates;
  /// Set for a randomized scheme.
  std::optional<ErrorBound> error;
  /// Empty, or the name of each element.
  std::vector<std::string> labels;
};

/// The answer of a decision tree, on the bits that `prober` reads.
bool run_tree(const Query& query, Prober& prober);

/// Each set with the memory that the program gives it. Throws TooLarge if they are too many.
std::vector<StoredSet> list_memories(const SchemeProgram& program, const Problem& claim,
                                     const StopToken& stop);

struct Trace {
  /// Each address once, in the order first read.
  std::vector<Int> addresses;
  bool answer = false;
};

Trace run_query(const SchemeProgram& program, Int element, const SparseMemory& memory,
                Int coin = 0);

/// The exact chance that a query says yes.
Fraction chance_of_yes(const SchemeProgram& program, Int element, const SparseMemory& memory);

/// For example "adaptive (27,2;27,2)".
std::string claim_text(const SchemeProgram& program);

}  // namespace bpds
