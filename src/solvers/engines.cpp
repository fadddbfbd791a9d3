#include "solvers/engines.hpp"

#include "solvers/abandonable.hpp"

namespace bpds::solvers {

Finding decide(Backend backend, const Problem& problem, const EngineOptions& options) {
  if (backend == Backend::kZ3) return decide_by_smt(problem, options);
  return result_of_abandonable([=] { return decide_by_sat(backend, problem, options); },
                               options.budget);
}

}  // namespace bpds::solvers
