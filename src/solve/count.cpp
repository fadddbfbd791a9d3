#include "solve/count.hpp"

#include <vector>

#include <fmt/format.h>

#include "core/timing.hpp"
#include "search/census.hpp"
#include "solve/publish.hpp"

namespace bpds::solve {

Count count_schemes(const Problem& problem, const Options& options) {
  const auto start = Clock::now();
  Count count{{problem, Verdict::kUnknown, "search"}};
  search::Census census;
  const auto failure = failure_of([&] {
    if (!sets_outnumber_memories(problem))
      census.take(problem, {options.switches, options.budget, options.threads, options.seed, {}});
    for (std::vector<Query>& family : census.families()) {
      const Scheme scheme = complete_scheme(problem, family, options.budget);
      if (options.certificate)
        publish(scheme, *options.certificate / fmt::format("scheme-{}", count.schemes.size()));
      count.schemes.push_back(std::move(family));
    }
  });
  if (failure) {
    count.answer.reason = *failure;
    count.schemes.clear();
    count.at_least = census.size();
  } else if (count.schemes.empty() && options.certificate) {
    count.answer = decide(problem, options);
  } else {
    count.answer.verdict = count.schemes.empty() ? Verdict::kImpossible : Verdict::kExists;
    count.answer.checked = !count.schemes.empty();
  }
  count.answer.seconds = seconds_since(start);
  return count;
}

}  // namespace bpds::solve
