// Makes a candidate fit to be shown, and hands it to the prover and the checker.
#include "discover/proof.hpp"

#include <algorithm>
#include <bit>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "discover/model_text.hpp"
#include "discover/refuter.hpp"
#include "schemes/linear/prover.hpp"
#include "schemes/linear/recognise.hpp"
#include "support/formats/query_text.hpp"
#include "support/problem/queries.hpp"

namespace bpds::discover {
namespace {

Candidate without_unread_tables(Candidate candidate) {
  const std::vector<int> read = candidate.query.support();
  std::vector<BitLiteral> renamed(candidate.tables());
  for (int table = 0; table < std::ssize(read); ++table) renamed[read[table]].address = table;
  candidate.query = substituted(candidate.query, renamed, false);
  for (Part& part : candidate.parts) {
    const std::string views = std::exchange(part.views, "");
    for (const int table : read) part.views += views[table];
  }
  return candidate;
}

/// With the bits of some tables negated, so that it counts ones, or else is shortest to write.
Query plainest(const Query& query, int tables) {
  std::vector<Query> variants;
  for (int negated = 0; negated < 1 << tables; ++negated) {
    std::vector<BitLiteral> inputs(tables);
    for (int table = 0; table < tables; ++table)
      inputs[table] = {table, (negated >> table & 1) != 0};
    variants.push_back(substituted(query, inputs, false));
  }
  return std::ranges::min(variants, {}, [&](const Query& variant) {
    const auto counts = accepted_counts(variant, tables);
    return counts ? std::pair(0UL, std::reduce(counts->begin(), counts->end()))
                  : std::pair(formats::query_text(variant).size(), 0);
  });
}

/// A, B, C and so on. In a full tree, each is followed by the bits that lead to it.
std::string table_name(int table, bool is_full_tree) {
  if (!is_full_tree) return {static_cast<char>('A' + table)};
  const std::string path = fmt::format("{:b}", table + 1).substr(1);
  return static_cast<char>('A' + path.size()) + path;
}

}  // namespace

std::variant<Found, Obstruction> prove(const Candidate& candidate, const Question& question,
                                       int threads, const StopToken& stop) {
  Sizes sizes = best_sizes(without_unread_tables(candidate).parts);
  const Candidate used{candidate.query, parts_in_use(candidate.parts, sizes)};
  std::erase(sizes.powers, 0);
  Candidate shown = without_unread_tables(used);
  const bool is_full_tree =
      shown.tables() > question.probes && std::has_single_bit(shown.tables() + 1U);
  if (!is_full_tree && question.decoders == Decoders{})
    shown.query = plainest(shown.query, shown.tables());

  linear::Recognised proof{scheme_of(shown, question.capacity), {}, {}, {}, {}};
  LinearScheme& scheme = proof.scheme;
  scheme.adaptive = question.adaptive;
  for (int table = 0; table < shown.tables(); ++table)
    scheme.tables[table].name = table_name(table, is_full_tree);
  for (const LinearScheme::Part& part : scheme.parts) proof.coprime_to.push_back(part.coprime_to);
  if (const auto failure = linear::find_rules(proof, threads, stop))
    return obstruction_in(used, *failure, stop);
  std::string model = write_model(scheme, sizes);
  linear::confirm(scheme, stop);
  return Found{used, sizes.growth, std::move(scheme), std::move(model)};
}

}  // namespace bpds::discover
