// Two kinds of formula can give a scheme far sooner than the problem's own. One is a smaller
// problem of the plan, whose scheme extends by private bits. The other demands a rotation: the
// elements and the bits go round in cycles of one length, and the queries go with them. That leaves
// a fraction of the unknowns. Only their schemes are used, so nothing here can lead to
// `impossible`.
#include "engines/sat/shortcuts.hpp"

#include <algorithm>
#include <utility>

#include "engines/sat/formula_plan.hpp"
#include "util/errors.hpp"
#include "util/time_slice.hpp"

namespace bpds::sat {
namespace {

/// Of one thread.
constexpr double kShareOfTime = 0.25;
constexpr double kFirstTrySeconds = 0.05;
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

}  // namespace

Shortcuts::Shortcuts(SolverMaker make, const Derivation& steps, EngineOptions options)
    : make_(make), whole_(steps.back().problem), options_(std::move(options)) {
  Formula unordered = formula_of(steps.back());
  // An order of the elements or addresses would contradict a rotation.
  unordered.switches = plain(unordered.switches);
  unordered.switches.empty_zeros = steps.back().switches.empty_zeros;
  unordered.switches.idle_slots = steps.back().switches.idle_slots;
  for (int order = 2;
       options_.switches.rotations && order <= std::min(whole_.universe, whole_.space); ++order) {
    if (whole_.universe % order <= kMostFixedElements)
      candidates_.push_back({unordered, order, kFirstTrySeconds});
  }
  for (std::size_t step = 0; step + 1 < steps.size(); ++step) {
    if (has_formula(steps[step]))
      candidates_.push_back({formula_of(steps[step]), 1, kFirstTrySeconds});
  }
}

Family Shortcuts::attempt(const Candidate& candidate, const StopToken& turn) {
  EngineOptions options = options_;
  options.stop = turn;
  Attempt attempt(make_, candidate.formula, {}, options);
  if (candidate.order > 1) require_rotation(attempt.cnf(), candidate.order);
  return extended(attempt.solve(turn), candidate.formula.problem, whole_);
}

Family Shortcuts::take_turn() {
  const std::unique_lock lock(mutex_, std::try_to_lock);
  while (lock && !candidates_.empty() && used_ < kShareOfTime * seconds_since(start_)) {
    Candidate candidate = candidates_.front();
    candidates_.pop_front();
    const auto start = Clock::now();
    try {
      if (Family family =
              attempt(candidate, TimeSlice(options_.stop, candidate.seconds, false).stop()))
        return family;
    } catch (const Undecided&) {
      options_.stop.throw_if_requested();
      candidate.seconds *= 2;
      candidates_.push_back(candidate);
    }
    used_ += seconds_since(start);
  }
  return std::nullopt;
}

}  // namespace bpds::sat
