#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "schemes/program/scheme_program.hpp"
#include "support/formats/query_text.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/stop_token.hpp"
#include "verify/one_size/conflict_search.hpp"
#include "verify/one_size/model_report.hpp"
#include "verify/one_size/reason.hpp"

/// Writes what is known of a failing set into a report, in the scheme's own names.
namespace bpds::verify {

inline void add_query(const SchemeProgram& program, const Query& query, int element, const Set& set,
                      ModelReport& report) {
  const std::string text =
      formats::short_query_text(query, [&](int address) { return program.map.name_of(address); });
  const bool member = std::ranges::binary_search(set, element);
  report.details.push_back(fmt::format("  query {} must say {}: {}", program.name_of(element),
                                       member ? "yes" : "no", text));
  report.wanted.push_back({element, member, text});
}

/// `set` has no memory, as the queries of `conflict` cannot all answer rightly.
inline void add_conflict(const SchemeProgram& program, const Queries& queries, const Set& set,
                         const Set& conflict, const StopToken& stop, ModelReport& report) {
  report.counterexample = set;
  report.conflict = conflict;
  report.details.emplace_back(
      "no memory gives all of these answers, and none of them can be left out:");
  for (const int element : conflict) add_query(program, queries[element], element, set, report);
  report.proof = reason_for(program, queries, set, conflict, stop);
  report.details.emplace_back(report.proof.empty() ? "the reason is too long to print"
                                                   : "the reason:");
  for (const std::string& line : report.proof) report.details.push_back("  " + line);
}

inline void add_whether_smallest(const Set& set, ModelReport& report) {
  const int done = report.sizes_done.value_or(-1);
  report.is_smallest = std::ssize(set) <= done + 1;
  report.details.push_back(
      *report.is_smallest ? "no smaller set fails"
                          : "a smaller set may fail too" +
                                (done < 0 ? "" : fmt::format(", but none up to size {}", done)));
}

/// Lists the queries that answer wrongly on a memory that the author gives, and returns the first.
inline std::optional<int> add_wrong_answers(const SchemeProgram& program, const Queries& queries,
                                            const StoredSet& stored, ModelReport& report) {
  constexpr std::size_t kMostShown = 20;
  Set wrong;
  for (int element = 0; element < std::ssize(queries); ++element) {
    if (queries[element].answer(stored.memory) != std::ranges::binary_search(stored.set, element))
      wrong.push_back(element);
  }
  if (!wrong.empty()) report.details.emplace_back("these queries go wrong:");
  for (const int element : wrong) {
    add_query(program, queries[element], element, stored.set, report);
    if (report.wanted.size() > kMostShown) report.details.pop_back();
  }
  if (wrong.size() > kMostShown)
    report.details.push_back(fmt::format("  and {} more", wrong.size() - kMostShown));
  return wrong.empty() ? std::nullopt : std::optional(wrong.front());
}

/// Why a case of a storing algorithm fails, given a query that it misleads.
inline std::string describe_wrong_case(const SchemeProgram& program, const GivenMemory& given,
                                       int element) {
  const Trace trace = run_query(program, element, given.memory);
  std::vector<std::string> bits(trace.addresses.size());
  std::ranges::transform(trace.addresses, bits.begin(), [&](Int address) {
    return fmt::format("{} = {:d}", program.map.name_of(address), given.memory.bit(address));
  });
  return fmt::format("the case on line {} stores {} wrongly: query {} reads {}, and says {}",
                     given.line.value(), program.name_of(given.members), program.name_of(element),
                     bits.empty() ? "nothing" : fmt::to_string(fmt::join(bits, ", ")),
                     trace.answer ? "yes" : "no");
}

/// `failure` is a smallest set without a memory, if there is any.
inline void add_largest_capacity(const SchemeProgram& program, const std::optional<Set>& failure,
                                 ModelReport& report) {
  const Int largest = failure ? std::ssize(*failure) - 1 : program.universe;
  report.largest_capacity = largest;
  if (largest < 0)
    return report.details.push_back("the scheme serves no n: the empty set has no memory");
  report.details.push_back(fmt::format(
      "the largest n is {}: {}", largest,
      failure ? program.name_of(*failure) + " has no memory" : "every set has a memory"));
}

/// Searches for all kinds of counterexample. A stop or a limit leaves the list marked as
/// incomplete.
inline void add_kinds(const SchemeProgram& program, const Queries& queries, int capacity,
                      const StopToken& stop, ModelReport& report) {
  const std::size_t heading = report.details.size();
  report.details.emplace_back();
  auto& kinds = report.kinds.emplace();
  std::string gap;
  try {
    ConflictSearch search(queries, static_cast<int>(program.map.space()), capacity, Method::kPlain,
                          stop);
    search.list_kinds(capacity, [&](const Set& set) {
      const Set conflict = search.finder().sat().minimal_conflict(set);
      kinds.push_back({set, conflict});
      report.details.push_back(
          fmt::format("  {}, where {} conflict", program.name_of(set), program.name_of(conflict)));
    });
  } catch (const Undecided& error) {
    gap = error.what();
  }
  report.kinds_complete = gap.empty();
  report.details[heading] = fmt::format(
      "up to symmetry, {}{} set(s) fail while all their subsets have memories{}:",
      gap.empty() ? "" : "at least ", kinds.size(), gap.empty() ? "" : " (" + gap + ")");
}

}  // namespace bpds::verify
