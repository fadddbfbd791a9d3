// Finds the exact worst error of a randomized program.
//
// A found memory need only be as good as the worst so far. So the set that last raises the error
// has it on its best memory, and the result is the optimum over all choices of memories.
#include "check/randomized_check.hpp"

#include <optional>

#include <fmt/core.h>
#include <fmt/format.h>

#include "check/paths.hpp"
#include "program/unfold.hpp"
#include "solve/publish.hpp"
#include "util/errors.hpp"
#include "verify/program_check.hpp"
#include "verify/random_memories.hpp"

namespace bpds::verify {

void check_randomized(const SchemeProgram& program, const ProgramCheck& options,
                      check::Report& report) {
  RandomScheme scheme{claim_of(program), *program.error};
  const Problem& claim = scheme.claim;
  require_memories_fit(claim);
  scheme.queries = unfold_randomized(program, options.stop);
  report.measured =
      with_value(claim, Parameter::kProbes, check::measure_probes(scheme.queries, claim.adaptive));
  check::require_flawless(check::find_distribution_flaw(claim, scheme.queries), report);

  options.stop.begin_stage("checking every set");
  const auto sets = count_sets(claim.universe, claim.capacity);
  std::optional<RandomMemoryFinder> finder;
  check::WorstError worst;
  Int given_sets = 0;
  Set set;
  do {
    options.stop.throw_if_requested();
    const auto given =
        options.use_given_memories ? program.store({set.begin(), set.end()}) : std::nullopt;
    if (!given && !finder) finder.emplace(scheme, options.stop);
    const auto memory = given ? given->dense(claim.space) : finder->find(set, worst.error);
    if (!memory)
      check::require_flawless(
          check::Flaw{fmt::format("every memory for {} gives a kind of error that is not allowed",
                                  to_string(set)),
                      set},
          report);
    check::require_flawless(
        check::measure_errors(scheme, scheme.memories.emplace_back(StoredSet{set, *memory}), worst),
        report);
    given_sets += given ? 1 : 0;
    options.stop.add_done(1.0 / static_cast<double>(sets));
  } while (next_set(set, claim.universe, claim.capacity));

  check::report_worst_error(worst, scheme.error.kind, report);
  check::require_flawless(check::find_excess(worst, scheme.error), report);
  report.verified.push_back(check::statement(*report.measured, {worst.error, scheme.error.kind}));
  report.details.push_back(
      fmt::format("all {} sets have a memory: {} given, {} found; the worst error is {}", sets,
                  given_sets, sets - given_sets, worst.error.get_str()));
  if (options.certificate)
    note_certificate(*options.certificate, solve::publish(scheme, *options.certificate), report);
}

}  // namespace bpds::verify
