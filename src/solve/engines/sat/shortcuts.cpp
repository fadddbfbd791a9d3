// Two kinds of formula can give a scheme far sooner than the problem's own. One is a smaller
// problem of the plan, whose scheme extends by private bits. The other demands a rotation: the
// elements and the bits go round in cycles of one length, and the queries go with them. That leaves
// a fraction of the unknowns. Only their schemes are used, so nothing here can lead to
// `impossible`.

#include <algorithm>
#include <deque>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <utility>

#include "solve/engines/sat/formula_engines.hpp"
#include "solve/engines/sat/formula_plan.hpp"
#include "support/backends/abandonable.hpp"
#include "support/problem/queries.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/parallel.hpp"

namespace bpds::sat {
namespace {

constexpr int kMostFixedElements = 2;

/// The things that fill no cycle stay where they are.
int rotated(int thing, int things, int order) {
  return thing < things / order * order ? thing / order * order + (thing + 1) % order : thing;
}

void require_rotation(encode::Cnf& cnf, int order) {
  const auto& queries = cnf.query_variables();
  const auto universe = static_cast<int>(queries.size());
  const auto require_moved = [&](const encode::Literals& from, const encode::Literals& to,
                                 int cycle) {
    const auto size = static_cast<int>(from.size());
    for (int at = 0; at < size; ++at)
      cnf.circuit().require_equal(from[at], to[rotated(at, size, cycle)]);
  };
  for (int element = 0; element < universe / order * order; ++element) {
    const encode::QueryVariables& query = queries[element];
    const encode::QueryVariables& next = queries[rotated(element, universe, order)];
    require_moved(query.flags, next.flags, 1);
    require_moved(query.probes, next.probes, order);
    for (std::size_t slot = 0; slot < query.addresses.size(); ++slot)
      require_moved(query.addresses[slot], next.addresses[slot], order);
  }
}

class Shortcuts {
 public:
  Shortcuts(backends::SolverMaker make, const Problem& problem, EngineOptions options)
      : make_(make), space_(problem.space), options_(std::move(options)) {
    const Derivation steps = plan_formulas(problem, options_.switches);
    Formula unordered = formula_of(steps.back());
    // An order of the elements or addresses would contradict a rotation.
    unordered.switches = plain(unordered.switches);
    unordered.switches.empty_zeros = steps.back().switches.empty_zeros;
    unordered.switches.idle_slots = steps.back().switches.idle_slots;
    for (int order = 2; options_.switches.rotations && order <= std::min(problem.universe, space_);
         ++order) {
      if (problem.universe % order <= kMostFixedElements) waiting_.push_back({unordered, order});
    }
    for (const RefutationStep& step : std::span(steps).first(steps.size() - 1)) {
      if (has_formula(step)) waiting_.push_back({formula_of(step), 1});
    }
  }

  EngineResult run(const StopToken& turn) {
    const StopToken shared = turn.silent_child();
    in_parallel(options_.threads, shared, [&](int /*thread*/) { work(shared); });
    if (found_) return {std::move(found_)};
    if (!waiting_.empty()) turn.throw_if_requested();
    throw Undecided("no shortcut has a scheme");
  }

 private:
  struct Shortcut {
    Formula formula;
    /// The order of the rotation that the scheme must have. 1 demands nothing.
    int order;
  };

  /// Keeping a solver for each would take too much memory, so one that is stopped starts anew.
  void work(const StopToken& turn) {
    EngineOptions options = options_;
    options.stop = turn;
    for (std::unique_lock lock(mutex_); !waiting_.empty() && !turn.requested();) {
      const Shortcut shortcut = waiting_.front();
      waiting_.pop_front();
      lock.unlock();
      try {
        Attempt attempt(make_, shortcut.formula, {}, options);
        if (shortcut.order > 1) require_rotation(attempt.cnf(), shortcut.order);
        const auto queries = attempt.solve(turn);
        lock.lock();
        if (!queries) continue;
        found_ = with_private_bits(*queries, shortcut.formula.problem.space, space_);
        turn.request("a shortcut has a scheme");
      } catch (const Stopped&) {
        lock.lock();
        waiting_.push_back(shortcut);
      }
    }
  }

  backends::SolverMaker make_;
  int space_;
  EngineOptions options_;
  std::mutex mutex_;
  std::deque<Shortcut> waiting_;
  std::optional<Queries> found_;
};

}  // namespace

Decider start_shortcuts(backends::SolverMaker make, const Problem& problem,
                        const EngineOptions& options) {
  return [shortcuts = std::make_shared<Shortcuts>(make, problem, options),
          stop = options.stop](const StopToken& turn) {
    return backends::result_of_abandonable([shortcuts, turn] { return shortcuts->run(turn); },
                                           stop);
  };
}

}  // namespace bpds::sat
