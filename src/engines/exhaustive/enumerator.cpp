// Counts schemes up to symmetry. The search meets at least one family of each kind, and may meet
// several. Each is put in nauty's canonical form, in which two families are equal exactly when they
// are of one kind.
#include "engines/exhaustive/enumerator.hpp"

#include <cstdint>
#include <map>
#include <mutex>
#include <span>
#include <string>
#include <vector>

#include <fmt/format.h>

#include "engines/exhaustive/chain_step.hpp"
#include "engines/exhaustive/stabiliser.hpp"
#include "util/errors.hpp"
#include "util/limits.hpp"

namespace bpds::exhaustive {
namespace {

/// A text that depends on the function alone: its bits, and then its answers on them.
std::string spelling_of(const Query& query, int space) {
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

}  // namespace

void Enumerator::take(const Problem& problem, const EngineOptions& options) {
  TreeOptions tree{options.threads};
  tree.visit = [&](std::span<const Word> family, const Candidates& candidates) {
    const Relabelling relabelling = canonical_relabelling(family, candidates, problem.decoders);
    std::vector<BitLiteral> inputs(problem.space);
    for (int bit = 0; bit < problem.space; ++bit)
      inputs[bit] = {relabelling.literal[bit] / 2, relabelling.literal[bit] % 2 == 1};
    std::map<std::string, Query> images;
    for (const Word id : family) {
      const Query image = substituted(candidates.query(id), inputs, false);
      images.emplace(spelling_of(image, problem.space), image);
    }
    std::string kind;
    std::vector<Query> queries;
    for (auto& [spelling, image] : images) {
      kind += spelling;
      queries.push_back(std::move(image));
    }
    const std::scoped_lock lock(mutex_);
    if (kinds_.size() == limits::kCountedSchemes && !kinds_.contains(kind))
      throw TooLarge(
          fmt::format("there are more schemes than the limit of {}", limits::kCountedSchemes));
    kinds_.try_emplace(kind, std::move(queries));
  };
  std::uint64_t nodes = 0;
  ChainStep(problem, plain_step(problem), options.switches).search(tree, options.stop, nodes);
}

std::vector<std::vector<Query>> Enumerator::families() const {
  std::vector<std::vector<Query>> families;
  families.reserve(kinds_.size());
  for (const auto& kind : kinds_) families.push_back(kind.second);
  return families;
}

}  // namespace bpds::exhaustive
