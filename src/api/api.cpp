#include <algorithm>
#include <chrono>
#include <filesystem>
#include <optional>
#include <stdexcept>
#include <stop_token>
#include <string>
#include <thread>
#include <variant>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "bpds/bpds.hpp"
#include "check/paths.hpp"
#include "core/errors.hpp"
#include "core/limits.hpp"
#include "core/parallel.hpp"
#include "core/platform.hpp"
#include "formats/certificate.hpp"
#include "language/model.hpp"
#include "solve/optimise.hpp"
#include "solve/procedure_check.hpp"
#include "solve/publish.hpp"
#include "solve/watchdog.hpp"
#include "solvers/abandonable.hpp"

namespace bpds::api {
namespace {

namespace fs = std::filesystem;

bpds::Problem inward(const Problem& problem) {
  bpds::Problem inner{problem.universe, problem.capacity, problem.space,
                      problem.probes,   problem.adaptive, parse_decoders(problem.decoders)};
  for (const bpds::Parameter parameter : kParameters) {
    if (const int value = value_of(inner, parameter); value < 0 || value > limits::kParameter)
      throw Error(fmt::format("{}: expected a number from 0 to {}, but got {}",
                              to_string(parameter), limits::kParameter, value));
  }
  inner.adaptive |= inner.decoders.kind == Decoders::Kind::kThreeTable;
  return inner;
}

bpds::solve::Options inward(const Options& options) {
  const auto& names = bpds::solve::kEngineNames;
  const auto* engine = std::ranges::find(names, options.engine);
  if (engine == names.end())
    throw Error(fmt::format("engine: expected one of {}, but got '{}'", fmt::join(names, ", "),
                            options.engine));
  if (options.threads < 0 || options.threads > limits::kThreads)
    throw Error(fmt::format("threads: expected a number from 0 to {}", limits::kThreads));
  return {
      static_cast<bpds::solve::Engine>(engine - names.begin()),  {},           {},
      options.threads > 0 ? options.threads : available_cores(), options.seed, options.certificate};
}

Problem outward(const bpds::Problem& problem) {
  return {problem.universe, problem.capacity, problem.space,
          problem.probes,   problem.adaptive, to_string(problem.decoders)};
}

std::optional<Scheme> outward(const std::optional<bpds::Scheme>& scheme) {
  if (!scheme) return std::nullopt;
  Scheme outer{outward(scheme->claim), {}, {}};
  for (const bpds::Query& query : scheme->queries) {
    Query& tree = outer.queries.emplace_back(Query{{}, query.root});
    for (const auto& node : query.nodes) tree.nodes.push_back({node.probe, node.zero, node.one});
  }
  for (const StoredSet& stored : scheme->memories)
    outer.memories.emplace(stored.set, stored.memory);
  return outer;
}

template <typename Work>
auto with_public_errors(Work work) {
  try {
    return work();
  } catch (const std::runtime_error& error) {
    throw Error(error.what());
  }
}

/// Runs `work` under the limits, the stop token and the progress function of `options`.
template <typename Work>
auto supervised(const Options& options, Work work) {
  const bpds::solve::Options inner = inward(options);
  const Budget& budget = inner.budget;
  const bpds::solve::Watchdog watchdog(budget, options.seconds, options.megabytes);
  const std::stop_callback on_stop(options.stop, [&] { budget.stop("cancelled"); });
  std::exception_ptr failure;
  std::optional<Ticker> ticker(std::in_place, std::chrono::milliseconds(100), [&] {
    const Budget::Progress progress = budget.progress();
    try {
      if (options.progress && !failure)
        options.progress({progress.stage, progress.stage_seconds, progress.done});
    } catch (...) {
      failure = std::current_exception();
      budget.stop("cancelled");
    }
  });
  auto result = with_public_errors([&] { return work(inner); });
  ticker.reset();
  // The caller may exit at once, and must not do so under a solver that is still running.
  while (solvers::has_stragglers()) std::this_thread::sleep_for(std::chrono::milliseconds(5));
  if (failure) std::rethrow_exception(failure);
  return result;
}

void read_into(Certificate& certificate, const fs::path& file) {
  formats::Certificate content = formats::read_certificate(file);
  if (std::holds_alternative<RandomScheme>(content))
    throw Error(file.string() + " holds a randomized scheme");
  if (auto* scheme = std::get_if<bpds::Scheme>(&content))
    certificate.scheme = outward(std::move(*scheme));
  if (const auto* refutation = std::get_if<Refutation>(&content))
    certificate.refuted = outward(refutation->claim);
}

}  // namespace

bool Query::answer(const Memory& memory) const {
  int name = root;
  while (name >= bpds::Query::kFirstNode) {
    const Node& node = nodes.at(name - bpds::Query::kFirstNode);
    name = memory.at(node.probe) ? node.one : node.zero;
  }
  return name == bpds::Query::kTrue;
}

Answer solve(const Problem& problem, const Options& options) {
  return supervised(options, [&](const bpds::solve::Options& inner) {
    const bpds::solve::Answer answer = bpds::solve::decide(inward(problem), inner);
    if (options.certificate && answer.checked) bpds::solve::publish(answer, *options.certificate);
    return Answer{static_cast<Verdict>(answer.verdict), answer.engine, answer.checked,
                  answer.reason, outward(answer.scheme)};
  });
}

Optimum optimise(const Problem& problem, Parameter parameter, const Options& options) {
  return supervised(options, [&](const bpds::solve::Options& inner) {
    const bpds::solve::Optimum optimum =
        bpds::solve::optimise(inward(problem), static_cast<bpds::Parameter>(parameter), inner);
    if (options.certificate) bpds::solve::publish(optimum, *options.certificate);
    return Optimum{static_cast<Verdict>(optimum.verdict), optimum.lower, optimum.upper,
                   optimum.reason,
                   optimum.possible ? outward(optimum.possible->scheme) : std::nullopt};
  });
}

Report check(const fs::path& path, const Options& options) {
  return supervised(options, [&](const bpds::solve::Options& inner) {
    const auto check_model = [&](bpds::check::Report& report) {
      bpds::solve::check_procedure(*language::read_model(path, {}), {inner.budget}, report);
    };
    const bpds::check::Report report =
        path.extension() == ".bpds"
            ? bpds::check::report_on(path, check_model)
            : bpds::check::check_certificate(path, {inner.budget, inner.threads});
    return Report{static_cast<Report::Status>(report.status), report.verified, report.reason,
                  report.counterexample};
  });
}

Certificate read_certificate(const fs::path& path) {
  return with_public_errors([&] {
    Certificate certificate;
    if (!fs::is_directory(path)) read_into(certificate, path);
    for (const char* name : {formats::kSchemeFile, formats::kRefutationFile}) {
      if (fs::is_directory(path) && fs::exists(path / name)) read_into(certificate, path / name);
    }
    if (!certificate.scheme && !certificate.refuted)
      throw Error(path.string() + " holds no certificate");
    return certificate;
  });
}

std::string version() { return BPDS_VERSION; }

}  // namespace bpds::api
