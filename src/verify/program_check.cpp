// Checks a scheme that is given as a program. Its queries are unfolded into trees, and then every
// set gets a memory, from the author or from a search. The trusted checker confirms each memory.
// Small sets go first, so a counterexample is a smallest one.
#include "verify/program_check.hpp"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "check/paths.hpp"
#include "check/scheme_check.hpp"
#include "engines/sat/memory_finder.hpp"
#include "formats/query_text.hpp"
#include "program/unfold.hpp"
#include "solve/publish.hpp"
#include "util/errors.hpp"
#include "util/limits.hpp"

namespace bpds::verify {
namespace {

constexpr std::size_t kBatchSets = 1024;
constexpr std::size_t kMostNamedBits = 20;

class ProgramChecker {
 public:
  ProgramChecker(const SchemeProgram& program, const ProgramCheck& options, check::Report& report)
      : program_(program), options_(options), report_(report), scheme_{claim_of(program), {}, {}} {}

  void run() {
    const Problem& claim = scheme_.claim;
    if (sets_ > limits::kCheckedSets) {
      throw TooLarge(fmt::format("there are {}{} sets, and the limit is {}",
                                 sets_ == kManySets ? "over " : "", sets_, limits::kCheckedSets));
    }
    if (options_.certificate) require_memories_fit(claim);
    scheme_.queries = unfold_all(program_, options_.stop);
    measure();
    if (const auto flaw = check::find_query_flaw(claim, scheme_.queries))
      throw InvalidEvidence(flaw->reason);
    check_sets();
    report_.verified.push_back(check::statement(*report_.measured, true));
    report_.details.push_back(fmt::format("all {} sets have a memory: {} given, {} found", sets_,
                                          given_, sets_ - given_));
    if (options_.certificate)
      note_certificate(*options_.certificate, solve::publish(scheme_, *options_.certificate),
                       report_);
  }

 private:
  void measure() {
    const Problem& claim = scheme_.claim;
    report_.measured = with_value(claim, Parameter::kProbes,
                                  check::measure_probes(scheme_.queries, claim.adaptive));
    Memory read(claim.space);
    for (const Query& query : scheme_.queries) {
      for (const Query::Node& node : query.nodes) read[node.probe] = true;
    }
    std::vector<std::string> unused;
    for (int address = 0; address < claim.space; ++address) {
      if (!read[address]) unused.push_back(program_.map.name_of(address));
    }
    report_.extra["unused_bits"] = unused;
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

  void check_sets() {
    const Problem& claim = scheme_.claim;
    options_.stop.begin_stage("checking every set");
    std::optional<sat::MemoryFinder> finder;
    Set set;
    Elements elements;
    do {
      elements.assign(set.begin(), set.end());
      const auto given = options_.use_given_memories ? program_.store(elements) : std::nullopt;
      if (!given && !finder) finder.emplace(scheme_.queries, claim.space, options_.stop);
      auto memory = given ? given->dense(claim.space) : finder->find(set);
      if (!memory) {
        check_batch();
        fail_without_memory(set, finder->sat().minimal_conflict(set));
      }
      given_ += given ? 1 : 0;
      batch_.push_back({set, std::move(*memory)});
      if (batch_.size() == kBatchSets) check_batch();
    } while (next_set(set, claim.universe, claim.capacity));
    check_batch();
  }

  void check_batch() {
    if (const auto flaw =
            check::find_wrong_memory(scheme_.queries, scheme_.claim.space, batch_, options_.stop)) {
      report_.counterexample = flaw->set;
      const StoredSet& wrong = *std::ranges::find(batch_, flaw->set, &StoredSet::set);
      for (int element = 0; element < scheme_.claim.universe; ++element) {
        if (scheme_.queries[element].answer(wrong.memory) !=
            std::ranges::binary_search(wrong.set, element))
          show_query(element, wrong.set);
      }
      throw InvalidEvidence(flaw->reason);
    }
    options_.stop.add_done(static_cast<double>(batch_.size()) / static_cast<double>(sets_));
    if (options_.certificate) std::ranges::move(batch_, std::back_inserter(scheme_.memories));
    batch_.clear();
  }

  [[noreturn]] void fail_without_memory(const Set& set, const Set& conflict) {
    report_.counterexample = set;
    report_.extra["counterexample"]["conflict"] = conflict;
    report_.details.emplace_back(
        "no memory gives all of these answers, and none of them can be left out:");
    for (const int element : conflict) show_query(element, set);
    throw InvalidEvidence(fmt::format("the set {} has no memory: the queries of {} conflict",
                                      to_string(set), to_string(conflict)));
  }

  void show_query(int element, const Set& set) {
    const std::string text = formats::short_query_text(
        scheme_.queries[element], [&](int address) { return program_.map.name_of(address); });
    const bool member = std::ranges::binary_search(set, element);
    report_.details.push_back(
        fmt::format("  query {} must say {}: {}", element, member ? "yes" : "no", text));
    report_.extra["counterexample"]["queries"].push_back(
        {{"element", element}, {"member", member}, {"query", text}});
  }

  const SchemeProgram& program_;
  const ProgramCheck& options_;
  check::Report& report_;
  Scheme scheme_;
  Int sets_ = count_sets(scheme_.claim.universe, scheme_.claim.capacity);
  Int given_ = 0;
  std::vector<StoredSet> batch_;
};

}  // namespace

void check_program(const SchemeProgram& program, const ProgramCheck& options,
                   check::Report& report) {
  if (program.error) return check_randomized(program, options, report);
  report.has_scheme = true;
  ProgramChecker(program, options, report).run();
}

void note_certificate(const std::filesystem::path& folder,
                      const std::optional<std::filesystem::path>& aside, check::Report& report) {
  if (aside) report.details.push_back("moved an earlier certificate to " + aside->string());
  report.details.push_back("certificate: " + folder.string());
}

}  // namespace bpds::verify
