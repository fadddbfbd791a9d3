// Prints the results of `solve` for people.
#include "front/cli/answer_output.hpp"

#include <algorithm>
#include <cstdio>
#include <string>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "support/formats/query_text.hpp"
#include "support/problem/listing.hpp"
#include "support/problem/names.hpp"
#include "trusted/checker/linear_check.hpp"
#include "trusted/util/colour.hpp"
#include "trusted/util/console.hpp"
#include "trusted/util/progress_line.hpp"

namespace bpds::cli {
namespace {

constexpr std::size_t kMostPrintedQueries = 100;
constexpr std::size_t kMostPrintedMemories = 200;
constexpr int kMostPrintedBits = 200;

void print_rest(std::size_t total, std::size_t printed) {
  if (total > printed)
    print_out("  ... and {} more (--certificate DIR writes them all)\n", total - printed);
}

void print_queries(const Queries& queries) {
  for (std::size_t element = 0; element < std::min(queries.size(), kMostPrintedQueries); ++element)
    print_out("  query {}: {}\n", element, formats::short_query_text(queries[element]));
  print_rest(queries.size(), kMostPrintedQueries);
}

void print_memories(const std::vector<StoredSet>& memories) {
  if (memories.empty() || std::ssize(memories[0].memory) > kMostPrintedBits) return;
  print_out("\nmemories, M[0] first:\n");
  for (std::size_t index = 0; index < std::min(memories.size(), kMostPrintedMemories); ++index)
    print_out("  {}  {}\n", to_string(memories[index].memory), to_string(memories[index].set));
  print_rest(memories.size(), kMostPrintedMemories);
}

void print_scheme(const Scheme& scheme) {
  if (!scheme.queries.empty()) print_out("\nqueries:\n");
  print_queries(scheme.queries);
  print_memories(scheme.memories);
}

void print_sizes(const LinearScheme& scheme) {
  print_out("  {}\n", checker::theorem_of(scheme));
  Big left = to_big(scheme.instance->claim.universe);
  for (const std::vector<Int>& sizes : scheme.instance->summands) {
    std::string values;
    for (std::size_t part = 0; part < sizes.size(); ++part)
      values +=
          fmt::format("{}{} = {}", part > 0 ? ", " : "", scheme.parts[part].name, sizes[part]);
    left -= scheme.universe_at(to_big(sizes));
    print_out("  with {}: {} elements in {} bits\n", values,
              scheme.universe_at(to_big(sizes)).get_str(),
              scheme.space_at(to_big(sizes)).get_str());
  }
  if (left > 0) print_out("  and {} more, with a bit each\n", left.get_str());
}

void print_verdict(const solve::Answer& answer) {
  print_out("{}: {}\n", coloured(answer.verdict), to_string(answer.problem));
  if (!answer.reason.empty()) print_out("  {}\n", answer.reason);
  if (answer.verdict == Verdict::kUnknown) return;
  std::string checked = answer.verdict == Verdict::kExists ? "the checker accepts the scheme"
                                                           : "the checker accepts the refutation";
  if (answer.is_unkept()) checked += ", whose evidence was not kept";
  if (!answer.checked)
    checked = "not checked (--certificate DIR writes a refutation and checks it)";
  print_out("  engine {}, {}; {}\n", answer.engine, duration_text(answer.seconds), checked);
  // One step of an engine, or a trivial one, would only repeat the lines above.
  if (answer.derivation.size() == 1 && answer.engine != "lemma") return;
  for (const std::string& line : answer.derivation) print_out("  {}\n", line);
}

}  // namespace

void print_text(const solve::Optimum& optimum) {
  const std::string best =
      fmt::format("{} {}", harder_step(optimum.parameter) > 0 ? "largest" : "least",
                  letter_of(optimum.parameter));
  if (optimum.verdict == Verdict::kUnknown) {
    // Only if no more than the empty set is stored can every U have a scheme.
    const bool is_bounded =
        optimum.parameter == Parameter::kUniverse && optimum.problem.capacity > 0;
    print_out("unknown: the {} is at least {}{}\n", best, optimum.lower.value_or(0),
              optimum.upper ? fmt::format(" and at most {}", *optimum.upper)
              : is_bounded  ? ""
                            : ", if there is one");
  } else if (optimum.lower && optimum.upper) {
    print_out("the {} is {}\n", best, *optimum.lower);
  } else {
    print_out("there is no {}\n", best);
  }
  if (!optimum.reason.empty()) print_out("  {}\n", optimum.reason);
  if (optimum.impossible) print_verdict(*optimum.impossible);
  if (optimum.possible) print_text(*optimum.possible);
}

void print_text(const solve::Answer& answer) {
  print_verdict(answer);
  if (answer.scheme) print_scheme(*answer.scheme);
  if (answer.linear) print_sizes(*answer.linear);
}

void print_text(const solve::Count& count) {
  if (count.answer.verdict == Verdict::kUnknown) {
    print_verdict(count.answer);
    return print_out("  schemes up to symmetry: at least {}\n", count.at_least);
  }
  print_out(
      "schemes for {}, up to symmetry: {}\n  {}; each scheme is checked, and the count rests on "
      "the search\n",
      to_string(count.answer.problem), count.schemes.size(), duration_text(count.answer.seconds));
  for (std::size_t number = 0; number < count.schemes.size(); ++number) {
    print_out("\nscheme {}:\n", number);
    print_queries(count.schemes[number]);
  }
  if (count.folder && !count.schemes.empty())
    print_out("\ncertificates: {}/scheme-*\n", count.folder->string());
}

void print_text(const solve::RandomAnswer& answer) {
  const std::string subject = fmt::format("randomized {}", to_string(answer.problem));
  if (answer.asked) {
    print_out("{}: {} with {}\n", to_string(answer.verdict), subject,
              to_string(ErrorBound{*answer.asked, answer.kind}));
  } else {
    print_out("{} {}: {}\n",
              answer.verdict == Verdict::kExists ? "the least error is"
                                                 : "unknown: the least error is at most",
              answer.scheme ? answer.scheme->error.most.get_str() : "1", subject);
  }
  if (!answer.reason.empty()) print_out("  {}\n", answer.reason);
  if (!answer.scheme) return;
  print_out("  the checker accepts a scheme with {}\n\nqueries, with the chance of each tree:\n",
            to_string(answer.scheme->error));
  for (std::size_t element = 0; element < answer.scheme->queries.size(); ++element) {
    std::vector<std::string> trees;
    for (const auto& [weight, tree] : answer.scheme->queries[element])
      trees.push_back(weight.get_str() + " " + formats::query_text(tree));
    print_out("  query {}: {}\n", element, fmt::join(trees, "; "));
  }
  print_memories(answer.scheme->memories);
}

}  // namespace bpds::cli
