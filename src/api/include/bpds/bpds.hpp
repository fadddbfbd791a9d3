/// The public interface of bpds. docs/library.md has an example.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <stdexcept>
#include <stop_token>
#include <string>
#include <vector>

#pragma GCC visibility push(default)
namespace bpds::api {

/// Bad arguments, or a file that cannot be read or written. The message names the cause and the
/// place.
struct Error : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Can every set of at most `capacity` of `universe` elements be stored in `space` bits, so that
/// `probes` reads decide the membership of any element?
struct Problem {
  int universe = 0;
  int capacity = 0;
  int space = 0;
  int probes = 0;
  bool adaptive = false;
  /// As for --decoders.
  std::string decoders = "any";

  bool operator==(const Problem&) const = default;
};

enum class Verdict { kExists, kImpossible, kUnknown };
enum class Parameter { kUniverse, kCapacity, kSpace, kProbes };

struct Progress {
  std::string stage;
  /// Since this stage began.
  double seconds = 0;
  /// An estimate of the share of this stage that is done, where there is one.
  std::optional<double> done = {};
};

struct Options {
  /// As for --engine.
  std::string engine = "auto";
  /// 0 takes all cores.
  int threads = 0;
  std::uint32_t seed = 0;
  /// Past these limits, the verdict is unknown. The memory is that of the whole process.
  std::optional<double> seconds = {};
  std::optional<std::int64_t> megabytes = {};
  /// If set, `solve` and `optimise` write checked evidence to this folder.
  std::optional<std::filesystem::path> certificate = {};
  /// A request to stop makes the verdict unknown.
  std::stop_token stop = {};
  /// Called ten times a second, on another thread. What it throws ends the work, and is thrown
  /// again.
  std::function<void(const Progress&)> progress = {};
};

/// Address 0 first.
using Memory = std::vector<bool>;

/// A decision tree. A subtree is named 0 for no, 1 for yes, or 2 + its position in `nodes`.
struct Query {
  struct Node {
    int probe;
    int zero;
    int one;
  };

  std::vector<Node> nodes;
  int root = 0;

  /// Throws std::out_of_range if `memory` is too short.
  [[nodiscard]] bool answer(const Memory& memory) const;
};

struct Scheme {
  Problem problem;
  /// One for each element.
  std::vector<Query> queries;
  /// By set, with its elements in increasing order. A large bit vector lists none.
  std::map<std::vector<int>, Memory> memories;
};

struct Answer {
  Verdict verdict = Verdict::kUnknown;
  std::string engine;
  /// Whether the checker has accepted the scheme or the refutation.
  bool checked = false;
  /// Why the verdict is unknown, or a remark on how it was reached.
  std::string reason;
  std::optional<Scheme> scheme;
};

struct Optimum {
  /// Exists if the best value is known or has no limit, and impossible if no value has a scheme.
  Verdict verdict = Verdict::kUnknown;
  /// The proved interval of the best value. An end is missing if nothing bounds it.
  std::optional<int> lower;
  std::optional<int> upper;
  std::string reason;
  /// For the best value that was reached.
  std::optional<Scheme> scheme;
};

struct Report {
  enum class Status { kValid, kInvalid, kUnreadable, kUnknown };

  Status status = Status::kUnknown;
  /// The exact statements that were established. Empty unless valid.
  std::vector<std::string> verified;
  std::string reason;
  /// A set that a scheme fails to store.
  std::optional<std::vector<int>> counterexample;
};

/// What a certificate claims. Only `check` tells whether that is true.
struct Certificate {
  std::optional<Scheme> scheme;
  std::optional<Problem> refuted;
};

[[nodiscard]] Answer solve(const Problem& problem, const Options& options = {});

/// The largest universe or capacity, or the least space or probes. The value that `problem` has for
/// `parameter` is ignored.
[[nodiscard]] Optimum optimise(const Problem& problem, Parameter parameter,
                               const Options& options = {});

/// Checks a certificate's folder or file, a grid's folder, or a .bpds model.
[[nodiscard]] Report check(const std::filesystem::path& path, const Options& options = {});

/// Reads a certificate's folder or file. Throws Error for a randomized scheme.
[[nodiscard]] Certificate read_certificate(const std::filesystem::path& path);

[[nodiscard]] std::string version();

}  // namespace bpds::api
#pragma GCC visibility pop
