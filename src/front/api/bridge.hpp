#pragma once

#include <chrono>
#include <exception>
#include <optional>
#include <stdexcept>
#include <stop_token>
#include <string>
#include <utility>

#include <bpds/bpds.hpp>

#include "front/entry/options.hpp"
#include "support/util/watchdog.hpp"
#include "trusted/checker/report.hpp"
#include "trusted/problem/randomized.hpp"
#include "trusted/util/timing.hpp"

namespace bpds::api {

/// Between the public types and the project's own. `inward` throws for a value out of range.
bpds::Problem inward(const Problem& problem);
entry::Options inward(const Options& options);
/// It also throws unless each query and memory is well formed.
bpds::Scheme inward(const Scheme& scheme);
Errors inward_errors(const std::string& kind);
Problem outward(const bpds::Problem& problem);
Query outward(const bpds::Query& query);
std::optional<Scheme> outward(const std::optional<bpds::Scheme>& scheme);
/// The scheme has an instance that is a Problem.
Scheme outward(const LinearScheme& scheme, const StopToken& stop);
Scheme outward(const NamedScheme& scheme, const StopToken& stop);
Report outward(const bpds::checker::Report& report);

template <typename Work>
auto with_public_errors(Work work) {
  try {
    std::optional<decltype(work())> result;
    with_full_stack([&] { result.emplace(work()); });
    return std::move(*result);
  } catch (const std::runtime_error& error) {
    throw Error(error.what());
  }
}

/// Runs `work` under the limits, the stop token and the progress function of `options`.
template <typename Work>
auto supervised(const Options& options, Work work) {
  const entry::Options inner = with_public_errors([&] { return inward(options); });
  const StopToken& token = inner.stop;
  const bpds::Watchdog watchdog(token, options.seconds, options.megabytes);
  const std::stop_callback on_stop(options.stop, [&] { token.request("cancelled"); });
  std::exception_ptr failure;
  std::optional<Ticker> ticker(std::in_place, std::chrono::milliseconds(100), [&] {
    const bpds::Progress::Snapshot progress = token.progress().snapshot();
    try {
      if (options.progress && !failure)
        options.progress({progress.stage, progress.stage_seconds, progress.done});
    } catch (...) {
      failure = std::current_exception();
      token.request("cancelled");
    }
  });
  auto result = with_public_errors([&] { return work(inner); });
  ticker.reset();
  if (failure) std::rethrow_exception(failure);
  return result;
}

}  // namespace bpds::api
