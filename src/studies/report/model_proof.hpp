#pragma once

#include <filesystem>
#include <string>

#include "trusted/problem/linear_scheme.hpp"
#include "trusted/problem/problem.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::report {

struct ProofOptions {
  StopToken stop = {};
  int threads = 1;
  /// Otherwise a certificate that takes long to check is believed, with a remark.
  bool checks_all = false;
};

struct ModelProof {
  /// Valid only with a case analysis, and invalid only with a failure at some size. Otherwise it is
  /// unknown.
  Status status;
  /// Unless it is valid. It names the model.
  std::string reason = {};
  /// Whether the checker has just accepted the case analysis.
  bool is_checked = false;
};

/// `scheme` is what the model at `path` is recognised as, for all k. Throws InputError for a
/// mistake in the model.
ModelProof prove_model(const std::filesystem::path& path, const LinearScheme& scheme,
                       const ProofOptions& how);

}  // namespace bpds::report
