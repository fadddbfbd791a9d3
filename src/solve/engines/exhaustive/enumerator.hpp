// Counts schemes up to symmetry. The search meets at least one scheme of each kind, and may meet
// several. Each is put in nauty's canonical form, in which two schemes are equal exactly when they
// are of one kind.
#pragma once

#include <cstdint>
#include <map>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "solve/engines/engine.hpp"
#include "solve/engines/exhaustive/chain.hpp"
#include "solve/engines/exhaustive/chain_step.hpp"
#include "solve/engines/exhaustive/stabiliser.hpp"
#include "support/problem/queries.hpp"
#include "support/util/limits.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::exhaustive {

/// One scheme of each kind. Two are of a kind if a symmetry of the class, with a renaming of the
/// elements, turns one into the other.
class Enumerator {
 public:
  /// For a universe and a capacity of at least 1. What was found so far stays if this throws.
  void take(const Problem& problem, const EngineOptions& options);
  [[nodiscard]] std::size_t size() const { return kinds_.size(); }
  /// In an order that does not depend on that of the search.
  [[nodiscard]] std::vector<Queries> schemes() const;

 private:
  std::mutex mutex_;
  std::map<std::string, Queries> kinds_;
};

/// A text that depends on the function alone: its bits, and then its answers on them.
inline std::string spelling_of(const Query& query, int space) {
  const std::vector<int> support = query.support();
  std::string text{static_cast<char>(support.size())};
  text.append(support.begin(), support.end());
  Memory memory(space);
  for (unsigned row = 0; row < 1U << support.size(); ++row) {
    for (std::size_t at = 0; at < support.size(); ++at) memory[support[at]] = (row >> at & 1) != 0;
    text += query.answer(memory) ? '1' : '0';
  }
  return text;
}

inline void Enumerator::take(const Problem& problem, const EngineOptions& options) {
  Forecast forecast(options.stop);
  TreeOptions tree{.threads = options.threads, .forecast = &forecast};
  tree.visit = [&](std::span<const Word> queries, const Candidates& candidates) {
    const Relabelling relabelling = canonical_relabelling(queries, candidates, problem.decoders);
    std::vector<BitLiteral> inputs(problem.space);
    for (int bit = 0; bit < problem.space; ++bit)
      inputs[bit] = {relabelling.literal[bit] / 2, relabelling.literal[bit] % 2 == 1};
    std::map<std::string, Query> images;
    for (const Word id : queries) {
      const Query image = substituted(candidates.query(id), inputs, false);
      images.emplace(spelling_of(image, problem.space), image);
    }
    std::string kind;
    Queries renamed;
    for (auto& [spelling, image] : images) {
      kind += spelling;
      renamed.push_back(std::move(image));
    }
    const std::scoped_lock lock(mutex_);
    if (kinds_.size() == limits::kCountedSchemes && !kinds_.contains(kind))
      throw TooLarge(
          fmt::format("there are more schemes than the limit of {}", limits::kCountedSchemes));
    kinds_.try_emplace(kind, std::move(renamed));
  };
  std::uint64_t nodes = 0;
  ChainStep(problem, search_step(problem, options.switches, std::nullopt), options.switches,
            options.stop)
      .search(tree, options.stop, nodes);
}

inline std::vector<Queries> Enumerator::schemes() const {
  std::vector<Queries> schemes;
  schemes.reserve(kinds_.size());
  for (const auto& kind : kinds_) schemes.push_back(kind.second);
  return schemes;
}

}  // namespace bpds::exhaustive
