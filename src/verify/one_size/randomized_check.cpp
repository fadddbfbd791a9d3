// Finds the exact worst error of a randomized program.
//
// A found memory need only be as good as the worst so far. So the set that last raises the error
// has it on its best memory, and the result is the optimum over all choices of memories.
#include "trusted/checker/randomized_check.hpp"

#include <optional>

#include <fmt/format.h>

#include "schemes/program/unfold.hpp"
#include "support/problem/listing.hpp"
#include "support/storage/publish.hpp"
#include "trusted/checker/paths.hpp"
#include "trusted/util/errors.hpp"
#include "verify/one_size/program_check.hpp"
#include "verify/one_size/random_memories.hpp"

namespace bpds::verify {

void check_randomized(const SchemeProgram& program, const ProgramCheck& options,
                      ModelReport& report) {
  RandomScheme scheme{claim_of(program), *program.error};
  const Problem& claim = scheme.claim;
  require_memories_fit(claim);
  scheme.queries = unfold_randomized(program, options.stop);
  report.measured = with_value(claim, Parameter::kProbes,
                               checker::measure_probes(scheme.queries, claim.adaptive));
  checker::require_flawless(checker::find_distribution_flaw(claim, scheme.queries), report);

  options.stop.progress().begin_stage("checking every set");
  const auto sets = count_sets(claim.universe, claim.capacity);
  std::optional<RandomMemoryFinder> finder;
  checker::WorstError worst;
  Int given_sets = 0;
  Set set;
  do {
    options.stop.throw_if_requested();
    const auto given =
        options.use_given_memories ? program.store({set.begin(), set.end()}) : std::nullopt;
    if (!given && !finder) finder.emplace(scheme, options.stop);
    const auto memory = given ? given->dense(claim.space) : finder->find(set, worst.error);
    if (!memory)
      checker::require_flawless(
          checker::Flaw{fmt::format("every memory for {} gives a kind of error that is not allowed",
                                    to_string(set)),
                        set},
          report);
    checker::require_flawless(
        checker::measure_errors(scheme, scheme.memories.emplace_back(StoredSet{set, *memory}),
                                worst),
        report);
    given_sets += given ? 1 : 0;
    options.stop.progress().add_done(1.0 / static_cast<double>(sets));
  } while (next_set(set, claim.universe, claim.capacity));

  checker::report_worst_error(worst, scheme.error.kind, report);
  checker::require_flawless(checker::find_excess(worst, scheme.error), report);
  report.verified.push_back(checker::statement(*report.measured, {worst.error, scheme.error.kind}));
  report.details.push_back(
      fmt::format("all {} sets have a memory: {} given, {} found; the worst error is {}", sets,
                  given_sets, sets - given_sets, worst.error.get_str()));
  if (options.certificate)
    write_certificate({.random_scheme = &scheme}, *options.certificate, report);
}

}  // namespace bpds::verify
