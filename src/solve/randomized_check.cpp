#include "check/randomized_check.hpp"

#include <optional>

#include <fmt/core.h>
#include <fmt/format.h>

#include "check/paths.hpp"
#include "core/errors.hpp"
#include "core/unfold.hpp"
#include "solve/procedure_check.hpp"
#include "solve/publish.hpp"
#include "solve/random_memories.hpp"

namespace bpds::solve {

// A found memory need only be as good as the worst so far. So the set that last raises the error
// has it on its best memory, and the result is the exact optimum over all choices of memories.
void check_randomized(const Procedure& procedure, const ProcedureCheck& options,
                      check::Report& report) {
  RandomScheme scheme{claim_of(procedure), *procedure.error};
  const Problem& claim = scheme.claim;
  require_memories_fit(claim);
  scheme.queries = unfold_randomized(procedure, options.budget);
  report.measured =
      with_value(claim, Parameter::kProbes, check::measure_probes(scheme.queries, claim.adaptive));
  check::require_flawless(check::find_distribution_flaw(claim, scheme.queries), report);

  options.budget.begin_stage("checking every set");
  const auto sets = count_sets(claim.universe, claim.capacity);
  std::optional<RandomMemoryFinder> finder;
  check::WorstError worst;
  Int given_sets = 0;
  Set set;
  do {
    options.budget.require_running();
    const auto given =
        options.use_given_memories ? procedure.store({set.begin(), set.end()}) : std::nullopt;
    if (!given && !finder) finder.emplace(scheme, options.budget);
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
    options.budget.add_done(1.0 / static_cast<double>(sets));
  } while (next_set(set, claim.universe, claim.capacity));

  check::report_worst_error(worst, scheme.error.kind, report);
  check::require_flawless(check::find_excess(worst, scheme.error), report);
  report.verified.push_back(check::statement(*report.measured, {worst.error, scheme.error.kind}));
  report.details.push_back(
      fmt::format("all {} sets have a memory: {} given, {} found; the worst error is {}", sets,
                  given_sets, sets - given_sets, worst.error.get_str()));
  if (options.certificate)
    note_certificate(*options.certificate, publish(scheme, *options.certificate), report);
}

}  // namespace bpds::solve
