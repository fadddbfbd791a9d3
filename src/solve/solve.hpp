#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "solve/deduce/facts.hpp"
#include "solve/engines/table.hpp"
#include "support/storage/folder_lock.hpp"
#include "support/util/writing.hpp"
#include "trusted/checker/options.hpp"
#include "trusted/problem/linear_scheme.hpp"
#include "trusted/problem/named_scheme.hpp"
#include "trusted/problem/refutation.hpp"
#include "trusted/problem/scheme.hpp"
#include "trusted/util/files.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::solve {

using engines::Engine;

struct Options {
  Engine engine = Engine::kAuto;
  Switches switches = {};
  StopToken stop = {};
  int threads = 1;
  std::uint32_t seed = 0;
  /// If set, every refutation gets evidence, which is made in this folder and checked.
  std::optional<std::filesystem::path> certificate = {};
  /// A folder in which the search keeps its place, to go on from there. The caller has locked it.
  std::optional<std::filesystem::path> checkpoint = {};
  /// Checked certificates to build on.
  const deduce::Facts* facts = nullptr;
  /// Every refutation is checked while it is made, and its evidence is not kept.
  bool stream_check = false;
  /// The user has set a time limit, so a finder may use all of it even if nothing can refute.
  bool uses_all_time = false;
};

struct Answer {
  Problem problem;
  Verdict verdict = Verdict::kUnknown;
  std::string engine = {};
  /// Whether the checker has accepted the scheme or the refutation.
  bool checked = false;
  double seconds = 0;
  /// The part of `seconds` that went to checking a refutation.
  double check_seconds = 0;
  std::uint64_t nodes = 0;
  /// Why the verdict is unknown, or a remark on how it was reached.
  std::string reason = {};
  std::optional<Scheme> scheme = {};
  std::optional<Refutation> refutation = {};
  /// Holds the files that `refutation` names, until they are published.
  std::shared_ptr<ScratchFolder> evidence = {};
  /// Why the problem is impossible, as lines of a proof.
  std::vector<std::string> derivation = {};

  /// One of these takes the place of `scheme`, where listing the sets would take long.
  std::optional<LinearScheme> linear = {};
  std::optional<NamedScheme> named = {};

  /// Whether it is a refutation that was checked, and of which nothing was kept.
  [[nodiscard]] bool is_unkept() const {
    return verdict == Verdict::kImpossible && checked && !refutation;
  }
};

/// Limits, a request to stop and solver failures give the verdict unknown. Only options that
/// contradict each other, or a certificate folder that cannot be written, throw InputError.
Answer decide(const Problem& problem, const Options& options);

/// With a checkpoint, a check that was stopped goes on where it was.
checker::CheckOptions check_options(const Options& options);

/// Runs the checker on the answer's refutation, and times it. If that throws, the refutation is
/// gone.
void check_refutation(Answer& answer, const checker::CheckOptions& how);

/// Links the evidence that the steps name by its paths into `folder`, and lets them name it there.
/// Returns the name for each path. A record that was checked as a stream has no file.
std::map<std::string, std::string> gather_evidence(Derivation& steps,
                                                   const std::filesystem::path& folder);

/// Runs an engine's `work`, and returns why it gave no verdict, if it gave none. An internal error
/// also becomes a remark, so that it is shown whatever the caller does.
std::optional<std::string> failure_of(const StopToken& stop, const std::function<void()>& work);

/// Throws InvalidEvidence unless the checker accepts the scheme.
Scheme checked_scheme(Scheme scheme, const StopToken& stop);

/// A checked scheme with these queries. Throws InvalidEvidence if they are no scheme for `problem`.
Scheme complete_scheme(const Problem& problem, Queries queries, const StopToken& stop);

}  // namespace bpds::solve
