// Checks a scheme that is given as a program. Its queries are unfolded into trees. The plain method
// then gives every set a memory, from the author or from a search, and the trusted checker confirms
// each. A larger scheme goes to the search for conflicts, which tries far fewer sets. Small sets go
// first, so a counterexample is a smallest one unless the report says otherwise.
#include "verify/one_size/program_check.hpp"

#include <algorithm>
#include <filesystem>
#include <functional>
#include <iterator>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "schemes/program/unfold.hpp"
#include "support/backends/memory_finder.hpp"
#include "support/problem/listing.hpp"
#include "support/storage/publish.hpp"
#include "support/util/journal.hpp"
#include "trusted/checker/paths.hpp"
#include "trusted/checker/scheme_check.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/limits.hpp"
#include "verify/one_size/counterexample.hpp"

namespace bpds::verify {
namespace {

constexpr std::size_t kBatchSets = 1024;
constexpr std::size_t kMostNamedBits = 20;

class ProgramChecker {
 public:
  ProgramChecker(const SchemeProgram& program, const ProgramCheck& options, ModelReport& report)
      : program_(program), options_(options), report_(report), scheme_{claim_of(program), {}, {}} {}

  void run() {
    const Problem& claim = scheme_.claim;
    if (options_.certificate) require_memories_fit(claim);
    measure();
    if (const auto flaw = checker::find_query_flaw(claim, scheme_.queries))
      throw InvalidEvidence(flaw->reason);
    if (options_.suspect) try_one(*options_.suspect);
    if (options_.suspect) throw Undecided("the one set that was tried has a memory");
    if (options_.hint) {
      report_.method = "linear";
      report_.sizes_done = static_cast<int>(options_.hint->size()) - 1;
      try_one(*options_.hint);
    }
    const std::optional<Set> failure = with_sizes_done(
        [&] { return is_plain() ? try_every_set() : search().first_failure(capacity_); });
    if (search_) report_.method = search_->method();
    journal::trace(options_.stop, fmt::format("sets tried by the method {}: {}", *report_.method,
                                              (search_ ? search_->order() : order_).tried()));
    if (failure) fail_without_memory(*failure);
    report_.verified.push_back(checker::statement(*report_.measured, Verdict::kExists));
    report_.details.push_back(search_ ? "all sets have a memory: " + search_->basis()
                                      : fmt::format("all {} sets have a memory: {} given, {} found",
                                                    sets_, given_, sets_ - given_));
    if (options_.largest_capacity) find_largest_capacity();
    if (options_.certificate)
      write_certificate({.scheme = &scheme_}, *options_.certificate, report_);
  }

  void measure() {
    scheme_.queries = unfold_all(program_, options_.stop);
    const Problem& claim = scheme_.claim;
    report_.measured = with_value(claim, Parameter::kProbes,
                                  checker::measure_probes(scheme_.queries, claim.adaptive));
    Memory read(claim.space);
    for (const Query& query : scheme_.queries) {
      for (const Query::Node& node : query.nodes) read[node.probe] = true;
    }
    std::vector<std::string> unused;
    for (int address = 0; address < claim.space; ++address) {
      if (!read[address]) unused.push_back(program_.map.name_of(address));
    }
    report_.unused_bits = unused;
    std::string line =
        fmt::format("measured: U = {}, n = {}, s = {}, q = {}; unused bits: {}", claim.universe,
                    claim.capacity, claim.space, report_.measured->probes, unused.size());
    if (unused.size() > kMostNamedBits) {
      unused.resize(kMostNamedBits);
      unused.emplace_back("...");
    }
    report_.details.push_back(
        unused.empty() ? line : fmt::format("{} ({})", line, fmt::join(unused, ", ")));
  }

 private:
  [[nodiscard]] bool is_plain() const {
    if (options_.certificate || (options_.use_given_memories && program_.gives_memories()))
      return true;
    return options_.method == Method::kPlain ||
           (options_.method == Method::kAuto && has_few_sets(program_));
  }

  /// For the largest n, the method has to suit sets that are larger than the claimed ones.
  ConflictSearch& search() {
    if (!search_)
      search_.emplace(scheme_.queries, scheme_.claim.space,
                      capacity_ + (options_.largest_capacity ? 2 : 0), options_.method,
                      options_.stop,
                      options_.largest_capacity ? Seeking::kNever
                      : options_.uses_all_time  ? Seeking::kUntilStopped
                                                : Seeking::kBeside);
    return *search_;
  }

  backends::MemoryFinder& finder() {
    if (search_) return search_->finder();
    if (!finder_) finder_.emplace(scheme_.queries, scheme_.claim.space, options_.stop);
    return *finder_;
  }

  /// Runs `work`, and adds to the report, and to the reason for a stop, how far the check has come.
  std::optional<Set> with_sizes_done(const std::function<std::optional<Set>()>& work) {
    const auto note = [&] {
      const int done = std::max(order_.sizes_done(), search_ ? search_->order().sizes_done() : -1);
      report_.sizes_done = done;
      return done < 0 ? "; no size of set is done"
                      : fmt::format("; all sets up to size {} have a memory", done);
    };
    try {
      std::optional<Set> failure = work();
      note();
      return failure;
    } catch (const TooLarge& error) {
      throw TooLarge(error.what() + note());
    } catch (const Undecided& error) {
      throw Undecided(error.what() + note());
    }
  }

  /// Adds the author's memories of a set to the batch, or else one that is found. False if there is
  /// none.
  bool add_memories(const Set& set) {
    std::vector<GivenMemory> given;
    try {
      if (options_.use_given_memories) given = program_.store_each_way({set.begin(), set.end()});
    } catch (const UncoveredSet& uncovered) {
      check_batch();
      fail_with_given(set, uncovered.what());
    }
    given_ += given.empty() ? 0 : 1;
    for (GivenMemory& each : given) {
      batch_.push_back({set, each.memory.dense(scheme_.claim.space)});
      if (each.line) cases_.emplace(batch_.size() - 1, std::move(each));
    }
    if (!given.empty()) return true;
    std::optional<Memory> memory = finder().find(set);
    if (memory) batch_.push_back({set, std::move(*memory)});
    return memory.has_value();
  }

  void try_one(const Set& set) {
    if (!add_memories(set)) fail_without_memory(set);
    check_batch();
    scheme_.memories.clear();
    given_ = 0;
  }

  std::optional<Set> try_every_set() {
    const int universe = scheme_.claim.universe;
    EverySet every(universe);
    std::optional<Set> failure;
    report_.method = kMethodNames.at(static_cast<int>(Method::kPlain));
    order_.run(every, capacity_, [&](const Set& set) {
      report_.sizes_done = order_.sizes_done();
      if (!add_memories(set)) failure = set;
      const bool ends_size = set.empty() || set[0] == universe - std::ssize(set);
      if (failure || ends_size || batch_.size() >= kBatchSets) check_batch();
      return !failure;
    });
    return failure;
  }

  void check_batch() {
    if (const auto flaw = checker::find_wrong_memory(scheme_.queries, scheme_.claim.space, batch_,
                                                     options_.stop)) {
      for (std::size_t at = 0; at < batch_.size(); ++at) {
        const auto element = batch_[at].set == flaw->set
                                 ? add_wrong_answers(program_, scheme_.queries, batch_[at], report_)
                                 : std::nullopt;
        if (!element) continue;
        if (!cases_.contains(at)) break;
        report_.case_line = cases_.at(at).line;
        report_.case_members = cases_.at(at).members;
        fail_with_given(batch_[at].set, describe_wrong_case(program_, cases_.at(at), *element));
      }
      report_.counterexample = flaw->set;
      throw InvalidEvidence(flaw->reason);
    }
    const auto is_same_set = [](const auto& one, const auto& other) {
      return one.set == other.set;
    };
    batch_.erase(std::unique(batch_.begin(), batch_.end(), is_same_set), batch_.end());
    if (!batch_.empty())
      options_.stop.progress().add_done(
          static_cast<double>(batch_.size()) /
          binomial(scheme_.claim.universe, batch_[0].set.size()).get_d());
    if (options_.certificate) std::ranges::move(batch_, std::back_inserter(scheme_.memories));
    batch_.clear();
    cases_.clear();
  }

  /// For a set on which a storing algorithm fails.
  [[noreturn]] void fail_with_given(const Set& set, const std::string& reason) {
    report_.counterexample = set;
    add_whether_smallest(set, report_);
    report_.details.emplace_back(
        finder().find(set) ? "this set has a memory, so the storing algorithm is at fault"
                           : "this set has no memory at all, so the queries are at fault");
    throw InvalidEvidence(reason);
  }

  [[noreturn]] void fail_without_memory(const Set& set) {
    const Set conflict = finder().sat().minimal_conflict(set);
    if (conflict.empty()) throw InternalError(program_.name_of(set) + " has a memory after all");
    add_whether_smallest(set, report_);
    add_conflict(program_, scheme_.queries, set, conflict, options_.stop, report_);
    if (options_.largest_capacity) add_largest_capacity(program_, set, report_);
    if (options_.all_counterexamples)
      add_kinds(program_, scheme_.queries, capacity_, options_.stop, report_);
    // The details list the whole conflict.
    constexpr std::size_t kMostNamed = 40;
    const std::string named = program_.name_of(conflict);
    throw InvalidEvidence(fmt::format(
        "the set {} has no memory: the queries of {} conflict", program_.name_of(set),
        named.size() <= kMostNamed ? named : fmt::format("{} elements", conflict.size())));
  }

  /// One size at a time, so that only the size in hand can be past the limit.
  void find_largest_capacity() {
    const auto larger_failure = [&] {
      std::optional<Set> failure;
      for (int size = capacity_ + 1; !failure && size <= scheme_.claim.universe;
           size = std::max(size, search().order().sizes_done()) + 1)
        failure = search().first_failure(size);
      return failure;
    };
    try {
      add_largest_capacity(program_, with_sizes_done(larger_failure), report_);
    } catch (const Undecided& error) {
      // The verdict is about the claimed capacity, and stands.
      report_.details.push_back(fmt::format("the largest n is at least {}, and is not known: {}",
                                            *report_.sizes_done, error.what()));
    }
  }

  const SchemeProgram& program_;
  const ProgramCheck& options_;
  ModelReport& report_;
  Scheme scheme_;
  Int sets_ = count_sets(scheme_.claim.universe, scheme_.claim.capacity);
  int capacity_ = std::min(scheme_.claim.capacity, scheme_.claim.universe);
  SizeOrder order_{scheme_.claim.universe, options_.stop};
  std::optional<backends::MemoryFinder> finder_;
  std::optional<ConflictSearch> search_;
  Int given_ = 0;
  std::vector<StoredSet> batch_;
  /// For each memory of the batch that a storing algorithm has made, its case.
  std::map<std::size_t, GivenMemory> cases_;
};

}  // namespace

void check_program(const SchemeProgram& program, const ProgramCheck& options, ModelReport& report) {
  if (program.error && (options.all_counterexamples || options.largest_capacity))
    throw InputError("the kinds of counterexample and the largest n are for deterministic schemes");
  report.coordinates = program.coordinates;
  if (program.error) return check_randomized(program, options, report);
  report.has_scheme = true;
  ProgramChecker(program, options, report).run();
}

void measure_program(const SchemeProgram& program, const StopToken& stop, ModelReport& report) {
  ProgramChecker(program, {stop}, report).measure();
}

bool has_few_sets(const SchemeProgram& program) {
  constexpr double kFewAnswers = 2e7;
  const auto clamped = [](Int size) {
    return static_cast<int>(std::min<Int>(size, limits::kParameter));
  };
  return static_cast<double>(count_sets(clamped(program.universe), clamped(program.capacity))) *
             static_cast<double>(program.universe) <=
         kFewAnswers;
}

void write_certificate(const storage::Parts& parts, const std::filesystem::path& folder,
                       ModelReport& report) {
  if (const auto aside = storage::publish(parts, folder))
    report.details.push_back("moved an earlier certificate to " + aside->string());
  report.details.push_back("certificate: " + folder.string());
}

}  // namespace bpds::verify
