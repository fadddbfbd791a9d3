// Makes the case analysis of a linear scheme. Neighbouring cases are alike, so the rules that
// served last are tried before a new one is sought. Nothing here is trusted.
#include "schemes/linear/prover.hpp"

#include <algorithm>
#include <atomic>
#include <cassert>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "schemes/linear/cases.hpp"
#include "schemes/linear/rules.hpp"
#include "support/util/big_functions.hpp"
#include "trusted/checker/linear_check.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/parallel.hpp"

namespace bpds::linear {
namespace {

/// One thread takes so many cases at a time, and tries so many of their latest rules.
constexpr std::size_t kBatchCases = 8192;
constexpr std::size_t kRecentRules = 512;
/// An analysis is meant for people up to so many cases times renamings, and then each case gets a
/// rule of its own, with few set bits.
constexpr std::size_t kReadableCases = 1000;

class CaseAnalysis {
 public:
  CaseAnalysis(const LinearScheme& scheme, int members, const StopToken& stop)
      : scheme_(scheme), members_(members), finder_(scheme, members), all_(scheme, members, stop) {}

  /// Returns the first case without a memory.
  std::optional<std::string> add_rules(std::vector<LinearScheme::Rule>& rules, int threads,
                                       const StopToken& stop) {
    cases_ = all_.list(stop);
    is_readable_ = factorial(members_) * cases_.size() <= kReadableCases;
    stop.progress().begin_stage(
        fmt::format("finding memories for {} cases of {} members", cases_.size(), members_));
    std::vector<Batch> batches((cases_.size() + kBatchCases - 1) / kBatchCases);
    std::atomic<std::size_t> next = 0;
    std::atomic<bool> has_failed = false;
    const StopToken shared = stop.child();
    in_parallel(std::clamp(static_cast<int>(batches.size()), 1, threads), shared, [&](int) {
      for (std::size_t index = 0; !has_failed && (index = next++) < batches.size();) {
        const std::span rest = std::span(cases_).subspan(index * kBatchCases);
        batches[index] = solve(rest.first(std::min(rest.size(), kBatchCases)), shared);
        if (batches[index].failure) has_failed = true;
        stop.progress().add_done(1 / static_cast<double>(batches.size()));
      }
    });
    RuleList distinct(rules, members_);
    for (const Batch& batch : batches) {
      if (batch.failure) return batch.failure;
      for (const Rule& rule : batch.rules) {
        std::vector<std::string>& cases = distinct.with(finder_.letters_of(rule.flips)).cases;
        for (const Case& each : rule.cases) cases.push_back(all_.text_of(each));
      }
    }
    return std::nullopt;
  }

 private:
  struct Rule {
    Flips flips;
    std::vector<Case> cases;
  };
  struct Batch {
    std::vector<Rule> rules;
    std::optional<std::string> failure;
  };

  [[nodiscard]] Batch solve(std::span<const Case> cases, const StopToken& stop) const {
    Batch batch;
    std::vector<std::size_t> recent;
    for (const Case& chosen : cases) {
      stop.throw_if_requested();
      const std::vector<Agreements> queries = all_.queries_of(chosen);
      const std::vector<Agreements> members = all_.members_of(chosen);
      if (is_readable_) recent.clear();
      auto served = std::ranges::find_if(recent, [&](std::size_t rule) {
        return finder_.finds(batch.rules[rule].flips, members) &&
               finder_.serves(batch.rules[rule].flips, queries);
      });
      if (served == recent.end()) {
        const int all_open = static_cast<int>(scheme_.forms.size());
        int most_open = is_readable_ ? 0 : all_open;
        std::optional<Flips> flips;
        while (!(flips = finder_.find(queries, most_open, stop)) && most_open < all_open)
          ++most_open;
        if (!flips) return {{}, all_.text_of(chosen)};
        finder_.shorten(*flips, queries);
        assert(finder_.finds(*flips, members) && finder_.serves(*flips, queries));
        if (recent.size() == kRecentRules) recent.pop_back();
        served = recent.insert(recent.end(), batch.rules.size());
        batch.rules.push_back({std::move(*flips), {}});
      }
      batch.rules[*served].cases.push_back(chosen);
      std::rotate(recent.begin(), served, served + 1);
    }
    return batch;
  }

  const LinearScheme& scheme_;
  int members_;
  RuleFinder finder_;
  Cases all_;
  std::vector<Case> cases_;
  bool is_readable_ = false;
};

void add_implied_forms(LinearScheme& scheme) {
  for (LinearScheme::Table& table : scheme.tables) {
    table.implied.clear();
    for (int form = 0; form < std::ssize(scheme.forms); ++form) {
      if (std::ranges::count(table.address, form) == 0 &&
          scheme.determines(table.address, scheme.forms[form]))
        table.implied.push_back(form);
    }
  }
}

/// Sets the tables on a path from subtree `at` to the answer no, with zeros where they do.
bool store_empty_set(LinearScheme& scheme, int at) {
  if (at < Query::kFirstNode) return at == Query::kFalse;
  const Query::Node& node = scheme.query.node(at);
  if (store_empty_set(scheme, node.zero)) return true;
  return scheme.tables[node.probe].empty = store_empty_set(scheme, node.one);
}

}  // namespace

bool prepare(LinearScheme& scheme) {
  checker::require_within_limits(scheme);
  add_implied_forms(scheme);
  scheme.rules.clear();
  return store_empty_set(scheme, scheme.query.root);
}

std::optional<std::string> find_rules(LinearScheme& scheme, int threads, const StopToken& stop) {
  if (!prepare(scheme)) return "";
  // All are listed first, so that a scheme past the limits is refused at once.
  stop.progress().begin_stage("listing the patterns of the members");
  std::vector<CaseAnalysis> analyses;
  for (int members = 1; members <= scheme.capacity; ++members)
    analyses.emplace_back(scheme, members, stop);
  for (CaseAnalysis& analysis : analyses) {
    if (auto failure = analysis.add_rules(scheme.rules, threads, stop)) return failure;
  }
  return std::nullopt;
}

void confirm(const LinearScheme& scheme, const StopToken& stop) {
  try {
    checker::check_linear_scheme(scheme, stop);
  } catch (const InvalidEvidence& error) {
    throw InternalError(std::string("the checker rejects a case analysis: ") + error.what());
  }
}

}  // namespace bpds::linear
