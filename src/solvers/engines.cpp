#include "solvers/engines.hpp"

#include "solvers/abandonable.hpp"

namespace bpds::solvers {

Finding decide(Backend backend, const Problem& problem, const EngineOptions& options) {
  return result_of_abandonable(
      [=] {
        return backend == Backend::kZ3 ? decide_by_smt(problem, options)
                                       : decide_by_sat(backend, problem, options);
      },
      options.budget);
}

}  // namespace bpds::solvers
