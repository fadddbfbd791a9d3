#pragma once

#include <functional>
#include <memory>

#include "core/budget.hpp"

namespace bpds::solvers {

/// Runs `work` on its own thread, and passes on what it throws. If it does not react to the end of
/// the budget in a moment, it is left to finish alone and this throws Undecided. So `work` must own
/// everything that it uses.
void run_abandonable(std::function<void()> work, const Budget& budget);

template <typename Work>
auto result_of_abandonable(Work work, const Budget& budget) {
  const auto result = std::make_shared<decltype(work())>();
  run_abandonable([result, work] { *result = work(); }, budget);
  return std::move(*result);
}

/// Whether work that was left behind is still running, so that a normal exit could disturb it.
bool has_stragglers();

}  // namespace bpds::solvers
