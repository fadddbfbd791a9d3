/// The public interface of bpds. docs/guide/library.md has an example.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <stdexcept>
#include <stop_token>
#include <string>
#include <utility>
#include <vector>

#include <bpds/enums.hpp>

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

using bpds::Parameter;
using bpds::Verdict;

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
  /// If set, `solve` and `optimise` keep their place in this folder, and go on from there.
  std::optional<std::filesystem::path> checkpoint = {};
  /// As for --stream-check: a refutation is checked while it is made, and no evidence is kept.
  bool stream_check = false;
  /// Lemmas, symmetry breaks and fast paths to turn off, as for --disable.
  std::vector<std::string> disable = {};
  /// As for --given: certificates and grids for `solve`, `optimise` and `run_grid` to build on.
  std::vector<std::filesystem::path> given = {};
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
  /// One for each element. A scheme that is past the limits of a list has none, and nor has one
  /// whose call ran out of time while listing them.
  std::vector<Query> queries;
  /// By set, with its elements in increasing order. A large bit vector lists none, and nor does a
  /// scheme that is past the limits of a list, or whose call ran out of time while listing them.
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
  /// Why the problem is impossible, as lines of a proof.
  std::vector<std::string> derivation = {};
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
  using Status = bpds::Status;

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

/// Checks a certificate's folder or file, a grid's folder, or a .bpds model. As on the command
/// line, a model may be packed, or be one of the shipped ones, by its name.
[[nodiscard]] Report check(const std::filesystem::path& path, const Options& options = {});

/// Reads a certificate's folder or file. Throws Error for a lower bound on an exponent, for a
/// randomized scheme, and for a linear one that is invalid or has no size that fits a Problem.
[[nodiscard]] Certificate read_certificate(const std::filesystem::path& path);

/// Checks a model, with these values for its `param` lines.
[[nodiscard]] Report check_model(const std::filesystem::path& path,
                                 const std::map<std::string, std::int64_t>& parameters,
                                 const Options& options = {});

/// The flags of `bpds check` for a model.
struct ModelQuestion {
  /// As for --set.
  std::map<std::string, std::int64_t> parameters = {};
  /// Parameters to leave free, each with its least value. The questions below are for one size
  /// only.
  std::map<std::string, std::int64_t> for_all = {};
  /// With `for_all`, a file for the SMT-LIB script, or "-" for standard output.
  std::optional<std::filesystem::path> smt = {};
  std::string method = "auto";
  bool all_counterexamples = false;
  bool largest_capacity = false;
  /// Takes the columns of a matrix as the elements.
  bool transpose = false;
  /// Reads a list of blocks: each row has the positions of its ones.
  bool blocks = false;
  /// Names for the elements of a matrix, in place of any that its text has.
  std::vector<std::string> labels = {};
};

struct ModelReport {
  Report report;
  /// The values that were checked. With `for_all`, they are set only for a failure.
  std::map<std::string, std::int64_t> parameters = {};
  /// All sets up to this size have a memory. It is -1 if no size is done.
  int sizes_done = -1;
  /// Why the counterexample has no memory, as the lines of a proof.
  std::vector<std::string> chain = {};
  /// One failing set of each kind, and whether those are all.
  std::vector<std::vector<int>> kinds = {};
  bool kinds_complete = false;
  std::optional<std::int64_t> largest_capacity = {};
  /// For a model that is valid for all sizes, such as "3 k^2".
  std::string space_formula = {};
  /// Places where the model may not say what its author meant.
  std::vector<std::string> notes = {};
  /// False for a certificate or a grid, which is checked as it is, whatever the question asks.
  bool is_model = true;
  /// For a matrix: its rows, its columns, and the lines that were skipped, in words.
  std::string reading = {};
  /// For a matrix with labels, that of each element.
  std::vector<std::string> labels = {};
};

[[nodiscard]] ModelReport examine_model(const std::filesystem::path& path,
                                        const ModelQuestion& question, const Options& options = {});

/// The same for what a file would hold: a model, a matrix or a scheme.json.
[[nodiscard]] ModelReport examine_text(const std::string& text, const ModelQuestion& question = {},
                                       const Options& options = {});

/// The same for decision trees, in which each node comes after its children. The memories that
/// `scheme` lists are checked, and the others are searched for.
[[nodiscard]] ModelReport examine_scheme(const Scheme& scheme, const ModelQuestion& question = {},
                                         const Options& options = {});

/// The memory that `scheme` lists for `set`, or else one that is found. Throws Error if there is
/// none.
[[nodiscard]] Memory store(const Scheme& scheme, const std::set<int>& set,
                           const Options& options = {});

/// A .bpds model with these queries.
[[nodiscard]] std::string model_text(const Scheme& scheme);

/// As SVG. Throws Error if the scheme is too large to draw, or Graphviz is missing.
[[nodiscard]] std::string picture(const Scheme& scheme);

struct Completion {
  /// Exists if a filling works, and impossible if none does.
  Verdict verdict = Verdict::kUnknown;
  std::string reason;
  /// The completed model, which has passed the check.
  std::string text;
  /// The entries of each hole, the last index running fastest.
  std::map<std::string, std::vector<std::int64_t>> holes;
};

/// Fills the holes of a model.
[[nodiscard]] Completion complete(const std::filesystem::path& path,
                                  const std::map<std::string, std::int64_t>& parameters = {},
                                  const Options& options = {});

[[nodiscard]] Completion complete_text(const std::string& text,
                                       const std::map<std::string, std::int64_t>& parameters = {},
                                       const Options& options = {});

struct Count {
  /// Unknown unless the count is complete.
  Verdict verdict = Verdict::kUnknown;
  /// The queries of one checked scheme of each kind. Empty if the count is not complete.
  std::vector<std::vector<Query>> schemes;
  /// The kinds that were met.
  std::size_t at_least = 0;
  std::string reason;
};

/// Counts the schemes up to symmetry. That none is missing rests on the search, unchecked.
[[nodiscard]] Count count(const Problem& problem, const Options& options = {});

/// Probabilities are exact, and are written as "1/3" or "0.25".
struct ErrorLimit {
  /// For `solve_randomized`, "min" asks for the least error.
  std::string most = "min";
  /// "both", "false-positives" or "false-negatives".
  std::string errors = "both";
};

struct RandomizedScheme {
  Problem problem;
  /// As the checker measured it.
  std::string error;
  /// For each element, its trees with their probabilities.
  std::vector<std::vector<std::pair<std::string, Query>>> queries;
  std::map<std::vector<int>, Memory> memories;
};

struct RandomizedAnswer {
  Verdict verdict = Verdict::kUnknown;
  /// False if any part of the verdict rests on Z3 alone. A scheme itself is always checked.
  bool checked = false;
  std::string reason;
  std::optional<RandomizedScheme> scheme;
};

/// For schemes with one probe.
[[nodiscard]] RandomizedAnswer solve_randomized(const Problem& problem, const ErrorLimit& error,
                                                const Options& options = {});

/// Every combination of the four lists. One list may be empty, to ask for its best value.
struct Grid {
  std::vector<int> universes = {};
  std::vector<int> capacities = {};
  std::vector<int> spaces = {};
  std::vector<int> probes = {};
  bool adaptive = false;
  /// Takes each cell both non-adaptive and adaptive.
  bool both = false;
  /// One class, or several with commas between.
  std::string decoders = "any";
  /// The longest try for one cell. The limits in Options are those of the whole run.
  double cell_seconds = 60;
};

struct Cell {
  /// Its value of `parameter` is 0.
  Problem problem;
  /// Set if the cell asks for a best value.
  std::optional<Parameter> parameter;
  Verdict verdict = Verdict::kUnknown;
  /// The proved interval of the best value, or for an unknown cell, of its largest universe.
  std::optional<int> lower;
  std::optional<int> upper;
  /// The certificates that it rests on, as folders in the grid's "cells". Empty for none.
  std::string scheme;
  std::string refutation;
};

/// Keeps results and certificates in `folder`, and goes on from what that holds.
[[nodiscard]] std::vector<Cell> run_grid(const Grid& asked, const std::filesystem::path& folder,
                                         const Options& options = {});

/// What a grid's folder claims. Only `check` tells whether that is true.
[[nodiscard]] std::vector<Cell> read_grid(const std::filesystem::path& folder);

/// The tables that `bpds report` prints.
[[nodiscard]] std::string grid_table(const std::vector<Cell>& cells, bool as_html = false);

/// The least space against the universe, as "svg", "pdf" or "pgfplots". A PDF needs Graphviz.
[[nodiscard]] std::string grid_plot(const std::vector<Cell>& cells,
                                    const std::string& format = "svg");

/// Which linear schemes `discover` goes through. A bound that is missing widens as time allows.
struct DiscoverQuestion {
  int capacity = 0;
  int probes = 0;
  bool adaptive = false;
  std::string decoders = "any";
  std::optional<int> dimension = {};
  std::optional<int> directions = {};
  std::optional<int> parts = {};
};

/// A scheme for every size, with about `constant` U^exponent bits. The checker has accepted it.
struct Discovered {
  /// Such as "3/7".
  std::string exponent;
  int constant = 0;
  /// The text of a .bpds model with the parameter k.
  std::string model;
  std::string theorem;
};

struct Exponent {
  std::string value;
  std::string source;
};

struct Discovery {
  std::optional<Discovered> best;
  /// Whether nothing within the question's bounds has a smaller exponent. That has no certificate.
  bool exhausted = false;
  /// For each space, the number of parts up to which it has no smaller exponent.
  std::map<std::string, int> spaces;
  /// Why the search ended.
  std::string reason;
  Exponent lower_bound;
  /// The best that we found published, for any decoders.
  Exponent published;
};

/// Searches for the least exponent. At a limit it returns the best so far, and without a time limit
/// it takes two minutes at most. It also uses the options' certificate and checkpoint. `on_better`
/// is called from any thread, one at a time.
[[nodiscard]] Discovery discover(const DiscoverQuestion& question, const Options& options = {},
                                 const std::function<void(const Discovered&)>& on_better = {});

/// Which schemes `discover_lower_bound` is to bound.
struct LowerBoundQuestion {
  int capacity = 0;
  int probes = 0;
  bool adaptive = false;
  std::string decoders = "any";
  /// The most elements of a base. If it is missing, they grow as time allows.
  std::optional<int> elements = {};
};

/// Every such scheme has s = Omega(U^exponent). The checker has accepted the derivation.
struct ProvedBound {
  /// Such as "4/7".
  std::string exponent;
  std::string theorem;
};

struct LowerBoundDiscovery {
  ProvedBound best;
  /// Whether `scheme` has the same exponent.
  bool tight = false;
  /// The least exponent of a scheme that we know.
  std::optional<Exponent> scheme;
  /// The best lower bound that we found published, for any decoders.
  Exponent published;
  /// Whether the search had nothing left to try. A better bound may still be true.
  bool exhausted = false;
  /// Why the search ended.
  std::string reason;
};

/// Searches for the largest exponent that it can prove, which is at least 1/q. Limits, options and
/// `on_better` work as for `discover`.
[[nodiscard]] LowerBoundDiscovery discover_lower_bound(
    const LowerBoundQuestion& question, const Options& options = {},
    const std::function<void(const ProvedBound&)>& on_better = {});

/// A memory of any size as its runs of ones: from the first address of each to the one after it.
using Runs = std::map<std::int64_t, std::int64_t>;

[[nodiscard]] std::vector<std::string> construction_names();

/// A published scheme, as `bpds construct` builds it. Copies share it.
class Construction {
 public:
  /// `parameters` are those of --set, and `error` that of --error. A limit throws Error.
  Construction(const std::string& name, std::int64_t universe, std::int64_t capacity,
               const std::map<std::string, std::int64_t>& parameters = {},
               const Options& options = {}, const std::optional<std::string>& error = {});

  [[nodiscard]] std::int64_t space() const;
  [[nodiscard]] std::int64_t probes() const;
  [[nodiscard]] bool adaptive() const;

  [[nodiscard]] Runs store(const std::set<std::int64_t>& set) const;
  /// For a randomized scheme, draw `coins` at random.
  [[nodiscard]] bool query(std::int64_t element, const Runs& memory, std::uint64_t coins = 0) const;
  /// Tries every set, with the storing algorithm of its paper.
  [[nodiscard]] Report check(const Options& options = {}) const;

 private:
  struct Built;
  std::shared_ptr<const Built> built_;
};

/// The sizes are in decimal, as they may be far past 64 bits.
struct BoundsQuestion {
  std::string universe;
  std::string capacity;
  int probes = 1;
  bool adaptive = false;
  /// Gives the bounds for randomized schemes.
  std::optional<ErrorLimit> error = {};
  /// For deterministic schemes, as for --decoders.
  std::string decoders = "any";
};

struct Bound {
  bool is_lower = false;
  /// Missing for an asymptotic result, or one that is too large to evaluate.
  std::optional<std::string> space;
  bool is_best = false;
  std::string source;
  std::string formula;
  std::string note;
};

/// The bounds on the space whose hypotheses hold, as `bpds bounds` lists them.
[[nodiscard]] std::vector<Bound> bounds(const BoundsQuestion& question);

struct Proof {
  std::string statement;
  /// As `bpds prove` prints it, such as "verified-in-range".
  std::string status;
  std::string range;
  std::string evidence;
  /// The cases that could have failed.
  std::int64_t cases = 0;
  /// The theorem in proofs/coq that proves the statement for every size. `prove` does not run Coq.
  std::optional<std::string> coq = {};
};

[[nodiscard]] std::vector<std::string> claim_names();
[[nodiscard]] Proof prove(const std::string& claim, const Options& options = {});

[[nodiscard]] std::string version();

}  // namespace bpds::api
#pragma GCC visibility pop
