// The library's calls that solve and count, as translations to and from the entry layer.
#include "front/entry/solving.hpp"

#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <variant>

#include "front/api/bridge.hpp"
#include "trusted/checker/linear_check.hpp"
#include "trusted/checker/named_check.hpp"
#include "trusted/formats/certificate.hpp"

namespace bpds::api {
namespace {

namespace fs = std::filesystem;

std::optional<Scheme> scheme_of(const bpds::solve::Answer& answer, const StopToken& stop) {
  if (answer.named) return outward(*answer.named, stop);
  return answer.linear ? outward(*answer.linear, stop) : outward(answer.scheme);
}

/// One Options serves all calls, and the header says that these fields are for other ones.
entry::Options self_contained(entry::Options options) {
  options.checkpoint.reset();
  options.stream_check = false;
  options.given.clear();
  return options;
}

void read_into(Certificate& certificate, const fs::path& file) {
  formats::Certificate content = formats::read_certificate(file);
  if (std::holds_alternative<RandomScheme>(content))
    throw Error(file.string() + " holds a randomized scheme");
  if (std::holds_alternative<LowerBound>(content))
    throw Error(file.string() + " holds a lower bound on an exponent, which has no size");
  if (auto* scheme = std::get_if<bpds::Scheme>(&content))
    certificate.scheme = outward(std::move(*scheme));
  if (const auto* linear = std::get_if<LinearScheme>(&content)) {
    if (!formats::scheme_claim(content))
      throw Error(file.string() + " holds a scheme for all sizes, or for one past an int");
    checker::check_linear_scheme(*linear, {});
    certificate.scheme = outward(*linear, {});
  }
  if (const auto* named = std::get_if<NamedScheme>(&content)) {
    checker::require_claim_met(*named);
    certificate.scheme = outward(*named, {});
  }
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
  return supervised(options, [&](const entry::Options& inner) {
    const auto published = entry::decide(inward(problem), inner);
    const bpds::solve::Answer& answer = published.require_written();
    return Answer{answer.verdict,
                  answer.engine,
                  answer.checked,
                  answer.reason,
                  scheme_of(answer, inner.stop),
                  answer.derivation};
  });
}

Optimum optimise(const Problem& problem, Parameter parameter, const Options& options) {
  return supervised(options, [&](const entry::Options& inner) {
    const auto published = entry::optimise(inward(problem), parameter, inner);
    const bpds::solve::Optimum& optimum = published.require_written();
    return Optimum{optimum.verdict, optimum.lower, optimum.upper, optimum.reason,
                   optimum.possible ? scheme_of(*optimum.possible, inner.stop) : std::nullopt};
  });
}

Count count(const Problem& problem, const Options& options) {
  return supervised(options, [&](const entry::Options& inner) {
    const auto published = entry::count(inward(problem), self_contained(inner));
    const bpds::solve::Count& counted = published.require_written();
    Count outer{counted.answer.verdict,
                {},
                std::max(counted.at_least, counted.schemes.size()),
                counted.answer.reason};
    for (const auto& family : counted.schemes) {
      auto& queries = outer.schemes.emplace_back();
      for (const bpds::Query& query : family) queries.push_back(outward(query));
    }
    return outer;
  });
}

RandomizedAnswer solve_randomized(const Problem& problem, const ErrorLimit& error,
                                  const Options& options) {
  return supervised(options, [&](const entry::Options& inner) {
    const auto asked =
        error.most == "min" ? std::nullopt : std::optional(entry::probability_from(error.most));
    const auto published = entry::decide_randomized(inward(problem), inward_errors(error.errors),
                                                    asked, self_contained(inner));
    const bpds::solve::RandomAnswer& answer = published.require_written();
    RandomizedAnswer outer{answer.verdict,
                           answer.verdict == bpds::Verdict::kExists && !answer.refuted_script,
                           answer.reason,
                           {}};
    if (!answer.scheme) return outer;
    RandomizedScheme& scheme = outer.scheme.emplace(RandomizedScheme{
        outward(answer.scheme->claim), answer.scheme->error.most.get_str(), {}, {}});
    for (const RandomQuery& query : answer.scheme->queries) {
      auto& trees = scheme.queries.emplace_back();
      for (const auto& [weight, tree] : query) trees.emplace_back(weight.get_str(), outward(tree));
    }
    for (const StoredSet& stored : answer.scheme->memories)
      scheme.memories.emplace(stored.set, stored.memory);
    return outer;
  });
}

Certificate read_certificate(const fs::path& path) {
  return with_public_errors([&] {
    Certificate certificate;
    if (!fs::is_directory(path)) read_into(certificate, path);
    for (const char* name :
         {formats::kSchemeFile, formats::kRefutationFile, formats::kLowerBoundFile}) {
      if (fs::is_directory(path) && fs::exists(path / name)) read_into(certificate, path / name);
    }
    if (!certificate.scheme && !certificate.refuted)
      throw Error(path.string() + " holds no certificate");
    return certificate;
  });
}

std::string version() { return BPDS_VERSION; }

}  // namespace bpds::api
