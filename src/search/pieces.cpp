#include "search/pieces.hpp"

#include <optional>

#include <fmt/format.h>

#include "core/errors.hpp"
#include "search/chain.hpp"
#include "search/checkpoint.hpp"
#include "search/survey.hpp"

namespace bpds::search {
namespace {

constexpr double kSamplesPerPiece = 5;

bool is_search(const RefutationStep& step) {
  return step.method == RefutationStep::Method::kSearch;
}

}  // namespace

Cut cut_into_pieces(const Problem& problem, int count, const EngineOptions& options) {
  const auto steps = chain_of(problem, options.switches);
  Survey survey(kSamplesPerPiece * count, options.seed, options.budget);
  for (int step = 0; step < std::ssize(steps); ++step) {
    if (!is_search(steps[step])) continue;
    Link link(problem, steps[step], options.switches);
    options.budget.begin_stage("surveying " + to_string(link.problem()));
    for (int layout = 0; layout < link.layouts(); ++layout)
      survey.add(step, layout, link.brancher(layout, options.budget));
  }
  std::vector<Piece> pieces;
  double work_before = 0;
  for (const auto& [step, position, work] : survey.milestones()) {
    const bool starts_step = position.empty();
    if (!starts_step && work - work_before < survey.work() / count) continue;
    if (!starts_step) pieces.back().slice.to = position;
    if (!pieces.empty()) pieces.back().work = work - work_before;
    pieces.push_back({step, {position}});
    work_before = work;
  }
  pieces.back().work = survey.work() - work_before;
  return {pieces, survey.seconds()};
}

Finding search_pieces(const Problem& problem, std::span<const Piece> pieces,
                      std::span<const std::filesystem::path> records,
                      const EngineOptions& options) {
  const auto steps = chain_of(problem, options.switches);
  Finding finding;
  std::optional<Link> link;
  std::vector<Checkpoint> done;
  try {
    for (const auto& [step, slice, work] : pieces) {
      if (step >= std::ssize(steps) || !is_search(steps[step]))
        throw InputError("a stored piece names no step of this search");
      if (done.empty() || step != pieces[done.size() - 1].step)
        link.emplace(problem, steps[step], options.switches);
      const formats::Json kind{to_string(problem), order_json(options.switches), step, slice.from,
                               slice.to.value_or(Position())};
      Checkpoint checkpoint(*options.checkpoint,
                            fmt::format("piece-{:.12}", storage::digest(kind.dump())), slice.from,
                            options.budget);
      finding.queries = checkpoint.search(*link,
                                          {.threads = options.threads,
                                           .slice = slice,
                                           .writes_record = true,
                                           .interlude = options.interlude},
                                          options.budget, finding.nodes);
      if (finding.queries) return finding;
      done.push_back(std::move(checkpoint));
    }
  } catch (const Undecided&) {
    // A piece that was quick has not been saved yet.
    for (Checkpoint& checkpoint : done) checkpoint.save();
    throw;
  }
  for (std::size_t index = 0; index < done.size(); ++index) done[index].copy_record(records[index]);
  return finding;
}

}  // namespace bpds::search
