#include "verify/counterexample.hpp"

#include <algorithm>
#include <string>

#include <fmt/format.h>

#include "conflicts/conflict_search.hpp"
#include "conflicts/reason.hpp"
#include "formats/query_text.hpp"
#include "util/errors.hpp"

namespace bpds::verify {
namespace {

formats::Json set_json(const SchemeProgram& program, const Set& set) {
  formats::Json json{{"set", set}};
  if (program.coordinates.empty()) return json;
  json["coordinates"] = formats::Json::array();
  for (const int element : set)
    json["coordinates"].push_back(tuple_at(element, program.coordinates));
  return json;
}

}  // namespace

void add_query(const SchemeProgram& program, const Query& query, int element, const Set& set,
               check::Report& report) {
  const std::string text =
      formats::short_query_text(query, [&](int address) { return program.map.name_of(address); });
  const bool member = std::ranges::binary_search(set, element);
  report.details.push_back(fmt::format("  query {} must say {}: {}", program.name_of(element),
                                       member ? "yes" : "no", text));
  report.extra["counterexample"].update(set_json(program, set));
  report.extra["counterexample"]["queries"].push_back(
      {{"element", element}, {"member", member}, {"query", text}});
}

void add_conflict(const SchemeProgram& program, const std::vector<Query>& queries, const Set& set,
                  const Set& conflict, const StopToken& stop, check::Report& report) {
  report.counterexample = set;
  report.extra["counterexample"]["conflict"] = conflict;
  report.details.emplace_back(
      "no memory gives all of these answers, and none of them can be left out:");
  for (const int element : conflict) add_query(program, queries[element], element, set, report);
  const std::vector<std::string> chain =
      conflicts::reason_for(program, queries, set, conflict, stop);
  report.extra["counterexample"]["chain"] = chain;
  report.details.emplace_back(chain.empty() ? "the reason is too long to print" : "the reason:");
  for (const std::string& line : chain) report.details.push_back("  " + line);
}

void add_largest_capacity(const SchemeProgram& program, const std::optional<Set>& failure,
                          check::Report& report) {
  if (failure && failure->empty()) {
    report.extra["largest_capacity"] = nullptr;
    report.details.emplace_back("the scheme serves no n: the empty set has no memory");
    return;
  }
  const Int largest = failure ? std::ssize(*failure) - 1 : program.universe;
  report.extra["largest_capacity"] = largest;
  report.details.push_back(fmt::format(
      "the largest n is {}: {}", largest,
      failure ? program.name_of(*failure) + " has no memory" : "every set has a memory"));
}

void add_kinds(const SchemeProgram& program, const std::vector<Query>& queries, int capacity,
               const StopToken& stop, check::Report& report) {
  const std::size_t heading = report.details.size();
  report.details.emplace_back();
  formats::Json kinds = formats::Json::array();
  std::string gap;
  try {
    conflicts::ConflictSearch search(queries, static_cast<int>(program.map.space()), capacity,
                                     conflicts::Method::kPlain, stop);
    search.list_kinds(capacity, [&](const Set& set) {
      const Set conflict = search.finder().sat().minimal_conflict(set);
      kinds.push_back(set_json(program, set));
      kinds.back()["conflict"] = conflict;
      report.details.push_back(
          fmt::format("  {}, where {} conflict", program.name_of(set), program.name_of(conflict)));
    });
  } catch (const Undecided& error) {
    gap = error.what();
  }
  report.extra["kinds"] = kinds;
  report.extra["kinds_complete"] = gap.empty();
  report.details[heading] = fmt::format(
      "up to symmetry, {}{} set(s) fail while all their subsets have memories{}:",
      gap.empty() ? "" : "at least ", kinds.size(), gap.empty() ? "" : " (" + gap + ")");
}

}  // namespace bpds::verify
