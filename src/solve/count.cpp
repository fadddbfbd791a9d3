#include "solve/count.hpp"

#include <utility>

#include <fmt/format.h>

#include "solve/engines/exhaustive/enumerator.hpp"
#include "support/storage/publish.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/timing.hpp"

namespace bpds::solve {

Count count_schemes(const Problem& problem, const Options& options) {
  if (problem.universe == 0 || problem.capacity == 0)
    throw InputError("--count: this needs U and n of at least 1");
  engines::require_ability(options.engine, engines::EngineInfo::kCounts, "count");
  const auto start = Clock::now();
  Count count{{problem, Verdict::kUnknown, "search"}};
  count.folder = options.certificate;
  exhaustive::Enumerator enumerator;
  const auto failure = failure_of(options.stop, [&] {
    if (!sets_outnumber_memories(problem))
      enumerator.take(problem, {options.switches, options.stop, options.threads, options.seed, {}});
    for (Queries& queries : enumerator.schemes()) {
      const Scheme scheme = complete_scheme(problem, queries, options.stop);
      if (options.certificate)
        storage::publish({.scheme = &scheme},
                         *options.certificate / fmt::format("scheme-{}", count.schemes.size()));
      count.schemes.push_back(std::move(queries));
    }
  });
  if (failure) {
    count.answer.reason = *failure;
    count.schemes.clear();
    count.at_least = enumerator.size();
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
