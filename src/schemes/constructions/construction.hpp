#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "schemes/program/scheme_program.hpp"
#include "support/util/limits.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::constructions {

/// A paper's expression for space or probes, and its value here. In O(...), the constant counts
/// as 1.
struct Formula {
  std::string text;
  double value = 0;
};

/// A published scheme. It stores every set within its capacity by its paper's algorithm.
class Construction : public SchemeProgram {
 public:
  Formula paper_space;
  Formula paper_probes;
  /// Where those two are from.
  std::string origin = "the paper";
  /// What was sampled and verified, or where this departs from the paper.
  std::string remark;
};

using Built = std::unique_ptr<Construction>;

struct Request {
  Int universe = 0;
  Int capacity = 0;
  /// The entry's further parameters, all of them.
  std::map<std::string, Int> values;
  std::uint32_t seed = 0;
  StopToken stop = {};
  /// For the entries that take one.
  std::optional<Fraction> error = {};
};

struct ExtraParameter {
  std::string name;
  Int preset;
  Int least;
  Int most;
  std::string meaning;
};

struct Entry {
  std::string name;
  std::string source;
  std::string summary;
  /// Explicit schemes compute their addresses. The others sample a structure, and so stay small.
  bool is_explicit;
  Int most_capacity = limits::kConstructionCapacity;
  std::vector<ExtraParameter> parameters = {};
  bool takes_error = false;
  /// Whether `auto` and `bounds` try it. Not if it is randomized, slow to sample, or never the
  /// best.
  enum Use { kTried, kByHand } use = kTried;
  /// It gets a request that is within these ranges.
  Built (*build)(const Request&);
};

const std::vector<Entry>& catalogue();
std::vector<std::string> names();
/// Throws InputError, with the closest name.
const Entry& entry_named(const std::string& name);

/// Fills in presets, and builds. Throws InputError for values out of range, and TooLarge.
Built construct(const Entry& entry, Request request);

}  // namespace bpds::constructions
