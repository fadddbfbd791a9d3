// A search for the least exponent as jobs. Each takes a share of the candidates.
#include "studies/cluster/discover_jobs.hpp"

#include <algorithm>
#include <cstdint>
#include <vector>

#include "discover/discover.hpp"
#include "discover/record.hpp"
#include "studies/cluster/merge.hpp"
#include "studies/cluster/plan.hpp"
#include "support/formats/grid_writer.hpp"
#include "support/schedule/timings.hpp"

namespace bpds::cluster {
namespace {

using formats::Field;
using formats::Json;

}  // namespace

Json json_of(const DiscoverWork& work) {
  return {{"kind", "discover"},
          {"question", discover::question_json(work.question)},
          {"timeout", work.seconds},
          {"seed", work.seed},
          {"start", discover::record_json(work.start)}};
}

DiscoverWork read_discover_work(const Field& object) {
  const discover::Question question = discover::read_question(object["question"]);
  return {question, object["timeout"].amount(), static_cast<std::uint32_t>(object["seed"].size()),
          discover::read_record(object["start"], question)};
}

/// The jobs do not hear of each other's schemes, so they start from a good one.
Shares<DiscoverWork> deal(DiscoverWork& whole, const SplitContext& context) {
  whole.start =
      discover::discover(whole.question,
                         {.stop = context.options.stop,
                          .seconds = std::min(whole.seconds, schedule::kFirstSchemeSeconds),
                          .threads = context.options.threads,
                          .seed = whole.seed})
          .record;
  context.options.stop.throw_if_requested();
  return {std::vector<DiscoverWork>(context.jobs, whole)};
}

Json perform(const DiscoverWork& work, const JobContext& context) {
  const discover::Discovery discovery =
      discover::discover(work.question, {.stop = context.options.stop,
                                         .seconds = work.seconds,
                                         .threads = context.options.threads,
                                         .seed = work.seed,
                                         .checkpoint = context.checkpoints(),
                                         .share = {context.number, context.jobs},
                                         .start = work.start});
  context.options.stop.throw_if_requested();
  return {{"outcome", discovery.exhausted ? "decided" : "partly-decided"},
          {"reason", discovery.reason},
          {"exponent", discovery.best ? Json(discovery.best->growth.exponent().get_str()) : Json()},
          {"record", discover::record_json(discovery.record)}};
}

std::vector<discover::Record> JobResults::records() const {
  const auto& work = std::get<DiscoverWork>(plan_.work);
  std::vector records(plan_.jobs, work.start);
  for (const int number : jobs_in(Result::State::kDone))
    records[number] = discover::read_record(
        formats::Field(results_[number].content, job_name(number))["record"], work.question);
  return records;
}

}  // namespace bpds::cluster
