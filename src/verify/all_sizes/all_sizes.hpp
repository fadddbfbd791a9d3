#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "schemes/language/model.hpp"
#include "support/schedule/timings.hpp"
#include "trusted/util/stop_token.hpp"
#include "verify/one_size/model_report.hpp"

namespace bpds::verify {

struct AllSizesCheck {
  StopToken stop = {};
  double z3_seconds = schedule::kAllSizesSeconds;
  /// A file for the SMT-LIB script, or "-" for standard output.
  std::optional<std::filesystem::path> script = {};
  /// For a linear model: the folder for its scheme.json, and the threads of its case analysis.
  std::optional<std::filesystem::path> certificate = {};
  int threads = 1;
};

/// Checks a model for all values of the parameters in `least`, from those values on.
ModelReport check_all_sizes(const language::Source& source, const language::Settings& fixed,
                            const language::Settings& least, const AllSizesCheck& how);

}  // namespace bpds::verify
