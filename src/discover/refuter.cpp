// Turns a case without a memory into an obstruction. The smaller that is, the more schemes it rules
// out. So few parts and few members are tried first, and of the case's clauses only a minimal
// unsatisfiable set is kept. Each clause of a non-member then becomes an element of its own.
#include "discover/refuter.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "schemes/linear/prover.hpp"
#include "schemes/linear/rules.hpp"
#include "support/backends/sat_solver.hpp"
#include "trusted/checker/linear_check.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::discover {
namespace {

using encode::Literal;
using encode::Literals;

/// So many sets of parts are tried of each size, and so many cases of each.
constexpr std::size_t kSampledSubsets = 24;
constexpr int kSampledCases = 64;
constexpr std::size_t kMostKeptQueries = 48;
/// A larger tree has too many prime implicants.
constexpr int kMostTablesForPrimes = 7;

/// Values for some of the tables.
struct Term {
  std::uint32_t tables = 0;
  std::uint32_t ones = 0;
};

bool forces(const Query& query, int at, Term term, int answer) {
  if (at < Query::kFirstNode) return at == answer;
  const auto [table, zero, one] = query.node(at);
  if ((term.tables >> table & 1) != 0)
    return forces(query, (term.ones >> table & 1) != 0 ? one : zero, term, answer);
  return forces(query, zero, term, answer) && forces(query, one, term, answer);
}

void add_paths(const Query& query, int at, Term term, int answer, std::vector<Term>& terms) {
  if (at == answer) terms.push_back(term);
  if (at < Query::kFirstNode) return;
  const auto [table, zero, one] = query.node(at);
  add_paths(query, zero, {term.tables | 1U << table, term.ones}, answer, terms);
  add_paths(query, one, {term.tables | 1U << table, term.ones | 1U << table}, answer, terms);
}

/// Terms that force this answer, and cover all ways to get it.
std::vector<Term> implicants(const Query& query, int tables, int answer) {
  std::vector<Term> terms;
  if (tables > kMostTablesForPrimes) {
    add_paths(query, query.root, {}, answer, terms);
    return terms;
  }
  for (std::uint32_t set = 0; set < 1U << tables; ++set) {
    for (std::uint32_t ones = 0; ones <= set; ++ones) {
      const auto is_within = [&](Term known) {
        return (known.tables & ~set) == 0 && (ones & known.tables) == known.ones;
      };
      if ((ones & ~set) == 0 && std::ranges::none_of(terms, is_within) &&
          forces(query, query.root, {set, ones}, answer))
        terms.push_back({set, ones});
    }
  }
  return terms;
}

/// Part of what it takes to answer one query of a case.
struct Clause {
  int query;
  Literals literals;
};

/// Of clauses that have no solution, some that have none but would without any one of them.
std::vector<Clause> minimal_core(std::vector<Clause> clauses, int variables,
                                 const StopToken& stop) {
  std::unique_ptr<backends::SatSolver> solver;
  Literals core;
  const auto is_refuted = [&](Literals selectors) {
    if (solver->solve(selectors, stop)) return false;
    std::erase_if(selectors, [&](Literal selector) { return !solver->was_needed(selector); });
    core = std::move(selectors);
    return true;
  };
  const auto load = [&] {
    solver = backends::make_cadical({});
    core.clear();
    for (const Clause& clause : clauses) {
      Literals literals = clause.literals;
      literals.push_back(-core.emplace_back(variables + 1 + std::ssize(core)));
      solver->add_clause(literals);
    }
    if (!is_refuted(core)) throw InternalError("a case that had no memory has one");
  };
  const auto keep_core = [&] {
    std::vector<Clause> kept;
    for (const Literal selector : core)
      kept.push_back(std::move(clauses[selector - variables - 1]));
    clauses = std::move(kept);
  };
  load();
  keep_core();
  load();
  for (std::size_t needed = 0; needed < core.size();) {
    Literals fewer = core;
    fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(needed));
    if (!is_refuted(fewer)) ++needed;
  }
  keep_core();
  return clauses;
}

/// `tables` has the table of each variable.
Obstruction elements_of(const std::vector<Clause>& core, const std::vector<int>& tables, int count,
                        const std::function<bool(int query)>& is_member) {
  Obstruction obstruction;
  std::map<int, std::size_t> members;
  for (const Clause& clause : core) {
    if (is_member(clause.query)) members.emplace(clause.query, members.size());
  }
  obstruction.members = static_cast<int>(members.size());
  const Obstruction::Cells alone(count, Obstruction::kOwnCell);
  obstruction.elements.assign(members.size(), alone);
  for (const Clause& clause : core) {
    Obstruction::Cells& cells = is_member(clause.query)
                                    ? obstruction.elements[members[clause.query]]
                                    : obstruction.elements.emplace_back(alone);
    for (const Literal literal : clause.literals)
      cells[tables[std::abs(literal) - 1]] = std::abs(literal);
  }
  return obstruction;
}

/// These queries of a case, with all their cells.
Obstruction as_they_are(std::vector<linear::Agreements> queries, const linear::RuleFinder& finder,
                        const Candidate& candidate) {
  const auto others =
      std::stable_partition(queries.begin(), queries.end(),
                            [&](linear::Agreements query) { return finder.is_member(query); });
  Obstruction obstruction{{}, static_cast<int>(others - queries.begin()), candidate.parts};
  std::map<std::pair<int, linear::Agreements>, int> numbers;
  for (const linear::Agreements query : queries) {
    Obstruction::Cells& cells = obstruction.elements.emplace_back();
    for (int table = 0; table < candidate.tables(); ++table)
      cells.push_back(
          numbers.try_emplace({table, finder.cell_of(table, query)}, numbers.size()).first->second);
  }
  return obstruction;
}

Obstruction explain(const Candidate& candidate, const linear::RuleFinder& finder,
                    const std::vector<linear::Agreements>& queries, const StopToken& stop) {
  const std::array wrong{implicants(candidate.query, candidate.tables(), Query::kTrue),
                         implicants(candidate.query, candidate.tables(), Query::kFalse)};
  std::map<std::pair<int, linear::Agreements>, Literal> variables;
  std::vector<int> tables;
  std::vector<Clause> clauses;
  // The members come first, so that the solver starts from them.
  for (const bool is_member : {true, false}) {
    for (int query = 0; query < std::ssize(queries); ++query) {
      if (finder.is_member(queries[query]) != is_member) continue;
      for (const Term term : wrong[is_member ? 1 : 0]) {
        Literals& literals = clauses.emplace_back(Clause{query, {}}).literals;
        for (std::uint32_t rest = term.tables; rest != 0; rest &= rest - 1) {
          const int table = std::countr_zero(rest);
          const auto [entry, is_new] = variables.try_emplace(
              {table, finder.cell_of(table, queries[query])}, tables.size() + 1);
          if (is_new) tables.push_back(table);
          literals.push_back((term.ones >> table & 1) != 0 ? -entry->second : entry->second);
        }
      }
    }
  }
  const std::vector<Clause> core =
      minimal_core(std::move(clauses), static_cast<int>(tables.size()), stop);
  Obstruction obstruction = elements_of(core, tables, candidate.tables(), [&](int query) {
    return finder.is_member(queries[query]);
  });
  if (obstruction.occurs_in(candidate.parts)) return obstruction;
  // This rules out no other parts, but the more queries it has, the more decoders.
  if (queries.size() <= kMostKeptQueries) return as_they_are(queries, finder, candidate);
  std::set<linear::Agreements> needed;
  for (const Clause& clause : core) needed.insert(queries[clause.query]);
  return as_they_are({needed.begin(), needed.end()}, finder, candidate);
}

}  // namespace

std::optional<Obstruction> Refuter::refute(const Candidate& candidate, const StopToken& stop) {
  if (candidate.query != query_) passed_.clear();
  query_ = candidate.query;
  const std::size_t count = candidate.parts.size();
  std::vector<std::vector<unsigned>> by_size(count + 1);
  for (unsigned subset = 1; subset < 1U << count; ++subset)
    by_size[std::popcount(subset)].push_back(subset);
  for (std::vector<unsigned>& subsets : by_size) {
    std::ranges::shuffle(subsets, random_);
    subsets.resize(std::min(subsets.size(), kSampledSubsets));
    for (int members = 1; members <= capacity_; ++members) {
      for (const unsigned subset : subsets) {
        Candidate smaller{candidate.query, {}};
        for (std::size_t part = 0; part < count; ++part) {
          if ((subset >> part & 1) != 0) smaller.parts.push_back(candidate.parts[part]);
        }
        std::ranges::sort(smaller.parts);
        if (passed_.contains({smaller.parts, members})) continue;
        if (auto obstruction = sample(smaller, members, stop)) return obstruction;
        passed_.emplace(std::move(smaller.parts), members);
      }
    }
  }
  return std::nullopt;
}

bool Refuter::can_list(const LinearScheme& scheme, const Parts& parts) {
  if (excess_of([&] { checker::require_within_limits(scheme); })) return false;
  linear::CaseCount count;
  for (int part = 0; part < std::ssize(parts); ++part) {
    const std::pair key(parts[part].geometry, scheme.capacity);
    if (!patterns_.contains(key) && excess_of([&] {
          patterns_[key] = linear::Patterns::of(scheme, part, scheme.capacity, stop_);
        }))
      patterns_[key] = nullptr;
    if (patterns_[key] == nullptr) return false;
    count.add_part(*patterns_[key]);
  }
  return !count.excess(scheme.capacity);
}

std::optional<Obstruction> Refuter::sample(const Candidate& candidate, int members,
                                           const StopToken& stop) {
  LinearScheme scheme = scheme_of(candidate, members);
  if (!can_list(scheme, candidate.parts)) return std::nullopt;
  linear::prepare(scheme);
  const linear::Cases all(scheme, members, stop);
  std::vector<linear::Case> cases;
  if (all.count().named <= kSampledCases) {
    cases = all.list(stop);
  } else {
    for (int draw = 0; draw < kSampledCases; ++draw) {
      if (auto chosen = all.draw(random_)) cases.push_back(std::move(*chosen));
    }
  }
  const linear::RuleFinder finder(scheme, members);
  for (const linear::Case& chosen : cases) {
    const std::vector<linear::Agreements> queries = all.queries_of(chosen);
    if (!finder.find(queries, static_cast<int>(scheme.forms.size()), stop))
      return explain(candidate, finder, queries, stop);
  }
  return std::nullopt;
}

Obstruction obstruction_in(const Candidate& candidate, const std::string& pattern,
                           const StopToken& stop) {
  const int members = static_cast<int>(std::min(pattern.find(' '), pattern.size()));
  LinearScheme scheme = scheme_of(candidate, members);
  linear::prepare(scheme);
  const linear::Cases all(scheme, members, stop);
  return explain(candidate, linear::RuleFinder(scheme, members), all.queries_of(all.named(pattern)),
                 stop);
}

}  // namespace bpds::discover
