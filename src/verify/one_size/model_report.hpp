#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/util/integers.hpp"
#include "trusted/checker/report.hpp"

namespace bpds::verify {

/// The outcome of checking a model or a construction. Its `path` is a label, such as "a.bpds k=3".
struct ModelReport : checker::Report {
  struct WantedAnswer {
    int element;
    bool member;
    std::string query;
  };
  struct Kind {
    Set set;
    Set conflict;
  };
  struct LeastSpace {
    int lower;
    int upper;
    bool is_lower_checked;
  };

  std::optional<std::string> file;
  std::optional<std::map<std::string, Int>> parameters;
  std::vector<std::string> notes;
  /// If elements are tuples, the size of each coordinate.
  std::vector<Int> coordinates;
  std::optional<std::vector<std::string>> unused_bits;
  std::optional<std::string_view> method;
  /// All sets up to this size have a memory. It is -1 if no size is done.
  std::optional<int> sizes_done;
  /// The element whose query cannot run.
  std::optional<Int> faulty_element;

  /// For the counterexample: the answers that it cannot get, and why, as the lines of a proof.
  std::vector<WantedAnswer> wanted;
  std::optional<Set> conflict;
  std::vector<std::string> proof;
  std::optional<bool> is_smallest;
  /// If it fails by a storing algorithm: the line of the case, and the order of its members.
  std::optional<int> case_line;
  std::vector<Int> case_members;
  /// For a linear model: conditions on the members under which it fails, and the least sizes from
  /// which it does.
  std::optional<std::vector<std::string>> agreements;
  std::optional<std::map<std::string, Int>> from_sizes;
  std::optional<std::vector<Kind>> kinds;
  bool kinds_complete = false;
  /// It is -1 if even the empty set has no memory.
  std::optional<Int> largest_capacity;
  std::optional<LeastSpace> least_space;

  /// For all sizes: the least values, and either the formulas or whether a failure is the least.
  std::map<std::string, Int> for_all;
  std::string universe_formula;
  std::string space_formula;
  std::optional<bool> is_least;

  /// For a matrix: how its file was read, and the label of each element if it has labels.
  std::string reading;
  std::vector<std::string> labels;
};

/// The object that `check --json` prints. docs/reference/json.md lists its fields.
formats::Json to_json(const ModelReport& report);

}  // namespace bpds::verify
