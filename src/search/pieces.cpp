#include "search/pieces.hpp"

#include <optional>
#include <string_view>

#include "core/errors.hpp"
#include "search/chain.hpp"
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
                      const EngineOptions& options,
                      const std::function<void(std::size_t, std::string_view)>& write) {
  const auto steps = chain_of(problem, options.switches);
  Finding finding;
  std::optional<Link> link;
  for (std::size_t index = 0; index < pieces.size() && !finding.queries; ++index) {
    const int step = pieces[index].step;
    if (step >= std::ssize(steps) || !is_search(steps[step]))
      throw InputError("a stored piece names no step of this search");
    if (index == 0 || step != pieces[index - 1].step)
      link.emplace(problem, steps[step], options.switches);
    const auto sink = [&](std::string_view bytes, const auto& /*next*/) { write(index, bytes); };
    finding.queries = link->search({options.threads, pieces[index].slice, sink, true},
                                   options.budget, finding.nodes);
  }
  return finding;
}

}  // namespace bpds::search
