// The engine `search`. It builds a family of U queries depth first, and drops each candidate that
// cannot belong to a scheme with those chosen so far. If no family is left, there is no scheme.
// docs/search.md has the rules, and the checker replays each use of them.
//
// This file shares out the time among the searches of a chain (chain.hpp). A smaller problem may
// speed up a larger one a hundredfold, or be the harder of the two. So they take turns that double
// in length, and a search starts again only when its premise has become stronger.
#include "engines/exhaustive/search.hpp"

#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "deduce/best_known_schemes.hpp"
#include "engines/exhaustive/chain.hpp"
#include "engines/exhaustive/checkpoint.hpp"
#include "engines/exhaustive/shapes.hpp"
#include "engines/exhaustive/tree_size_estimate.hpp"
#include "util/errors.hpp"

namespace bpds::exhaustive {
namespace {

/// Turns are counted in nodes times the words of a truth table. The smaller problems are ahead by
/// about half a second each.
constexpr double kFirstTurn = 1 << 18;
constexpr double kHeadStart = 1 << 22;

/// A checkpoint that was begun without the degree rule goes on without it.
Switches switches_for(const Problem& problem, const EngineOptions& options) {
  require_searchable(with_distinct_queries(problem));
  Switches earlier = options.switches;
  earlier.degree = false;
  if (!options.checkpoint || !options.switches.degree) return options.switches;
  const RefutationStep step = Chain(problem, earlier).derivation().back();
  if (!step.pinned_bit ||
      !Checkpoint::holds_step(*options.checkpoint, step, earlier, options.evidence.has_value()))
    return options.switches;
  options.stop.remark("the search of " + to_string(problem) +
                      " goes on without the degree rule, as its checkpoint was made without it; a "
                      "new folder may be quicker");
  return earlier;
}

class ChainSearch {
 public:
  ChainSearch(const Problem& problem, const EngineOptions& options)
      : problem_(problem),
        options_(options),
        switches_(switches_for(problem, options)),
        chain_(problem, switches_),
        links_(problem.space + 1) {
    for (int space = 0; options.known != nullptr && space < problem.space; ++space)
      chain_.note_scheme(space, options.known->universe(space));
    if (options.can_refute) chain_.cite(options.can_refute);
    // A record is too large to wait in memory for its next turn.
    if (options.evidence && !options.checkpoint) scratch_.emplace(*options.evidence);
  }

  EngineResult decide() {
    for (double turn = kFirstTurn; !result_.queries && chain_.goal(); turn *= 2) {
      const bool has_rivals = work_below_goal(turn + kHeadStart);
      if (!result_.queries && chain_.goal())
        work_on(*chain_.goal(), has_rivals ? std::optional(turn) : std::nullopt);
    }
    if (result_.queries) return result_;
    result_.steps = chain_.derivation();
    for (const RefutationStep& step : result_.steps) {
      if (options_.evidence && !options_.replay && !step.evidence.empty())
        links_[step.problem.space].refuted->copy_record(*options_.evidence / step.evidence);
    }
    return result_;
  }

  Derivation plan(int jobs) {
    constexpr double kResolution = 24;
    std::optional<int> estimated_degree;
    double work = 0;
    for (double turn = kFirstTurn; work_below_goal(turn + kHeadStart) && !result_.queries;
         turn *= 2) {
      const RefutationStep step = chain_.derivation().back();
      if (std::exchange(estimated_degree, step.degree) != step.degree) {
        TreeSizeEstimate estimate(kResolution, options_.seed, options_.stop);
        ChainStep search(problem_, step, switches_);
        for (int layout = 0; layout < search.layouts(); ++layout)
          estimate.add(0, layout, search.brancher(layout, options_.stop));
        work = estimate.work();
      }
      if (turn * jobs > work) break;
    }
    return chain_.derivation();
  }

 private:
  struct Link {
    std::optional<ChainStep> search;
    /// Where `search` stands.
    std::optional<Checkpoint> place;
    /// The finished search of the least U.
    std::optional<Checkpoint> refuted;
  };

  /// Gives each space below the goal a turn. False if none of them has more to do.
  bool work_below_goal(double turn) {
    bool has_more = false;
    for (int space = 0; !result_.queries && space < chain_.goal(); ++space)
      has_more |= work_on(space, turn);
    return has_more;
  }

  /// True if the turn ran out.
  bool work_on(int space, std::optional<double> turn) {
    while (const auto step = result_.queries ? std::nullopt : chain_.next_step(space)) {
      Link& link = prepared(*step);
      TreeOptions tree{.threads = options_.threads,
                       .writes_record = options_.evidence.has_value(),
                       .interlude = options_.interlude};
      if (turn)
        tree.node_limit = static_cast<std::uint64_t>(std::min(*turn / table_words(space), 1e18));
      try {
        Family family = link.place->search(*link.search, tree, options_.stop, result_.nodes);
        if (!family) {
          chain_.note_refuted(*step);
          link.refuted = std::move(link.place);
        } else if (chain_.extends(*step)) {
          result_.queries = std::move(family);
          link.place->discard();
        } else {
          chain_.note_scheme(space, step->problem.universe);
        }
        link.place.reset();
      } catch (const OutOfNodes&) {
        options_.stop.throw_if_requested();
        return true;
      }
    }
    return false;
  }

  Link& prepared(const RefutationStep& step) {
    Link& link = links_[step.problem.space];
    if (!link.search) link.search.emplace(problem_, step, switches_);
    if (link.place && link.search->problem() == step.problem &&
        link.search->rules().degree == step.degree)
      return link;
    if (link.place && !link.place->was_resumed()) link.place->discard();
    link.search->change_to(step);
    if (options_.replay) {
      link.place.emplace(options_.replay(step));
    } else if (options_.checkpoint || scratch_) {
      link.place = Checkpoint::of_step(scratch_ ? scratch_->path() : *options_.checkpoint, step,
                                       switches_, options_.evidence.has_value(), options_.stop);
    } else {
      link.place.emplace(RecordReader());
    }
    return link;
  }

  const Problem& problem_;
  const EngineOptions& options_;
  Switches switches_;
  Chain chain_;
  std::optional<ScratchFolder> scratch_;
  std::vector<Link> links_;
  EngineResult result_;
};

}  // namespace

EngineResult decide(const Problem& problem, const EngineOptions& options) {
  return ChainSearch(problem, options).decide();
}

Derivation plan_chain(const Problem& problem, int jobs, const EngineOptions& options) {
  return ChainSearch(problem, options).plan(jobs);
}

double seconds_to_start(const Problem& problem) {
  constexpr double kSecondsPerCandidate = 1e-6;
  return kSecondsPerCandidate * estimate_query_count(with_distinct_queries(problem));
}

std::optional<std::string> refusal(const Problem& problem) {
  return excess_of([&] { require_searchable(with_distinct_queries(problem)); });
}

}  // namespace bpds::exhaustive
