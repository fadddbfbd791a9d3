#pragma once

#include <functional>
#include <memory>
#include <utility>

#include "trusted/util/stop_token.hpp"

namespace bpds::backends {

/// Runs `work` on its own thread, and passes on what it throws. If it does not react to the end of
/// the stop token in a moment, it is left to finish alone and this throws Undecided. So `work` must
/// own everything that it uses.
void run_abandonable(std::function<void()> work, const StopToken& stop);

template <typename Work>
auto result_of_abandonable(Work work, const StopToken& stop) {
  const auto result = std::make_shared<decltype(work())>();
  run_abandonable([result, work] { *result = work(); }, stop);
  return std::move(*result);
}

/// Whether work that was left behind is still running. A normal exit waits for it, as it would
/// destroy what the work uses.
bool has_abandoned_work();

}  // namespace bpds::backends
