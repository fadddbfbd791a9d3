// Checks a scheme against the definition: each set is listed once, each query fits the claim, and
// on each set's memory exactly the members' queries say yes.
//
// Unless the check is plain, the memories are taken 64 at a time, one in each bit of a word, so one
// walk through a tree serves them all.
#include "trusted/checker/scheme_check.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <unordered_set>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "trusted/checker/decoder_class.hpp"

namespace bpds::checker {
namespace {

/// One bit for each of up to 64 memories that are checked together.
using Lanes = std::uint64_t;

/// Those of `lanes` on which the subtree `name` answers yes.
Lanes accepted(const Query& query, int name, const std::vector<Lanes>& bits, Lanes lanes) {
  if (name < Query::kFirstNode || lanes == 0) return name == Query::kTrue ? lanes : 0;
  const Query::Node& node = query.node(name);
  return accepted(query, node.zero, bits, lanes & ~bits[node.probe]) |
         accepted(query, node.one, bits, lanes & bits[node.probe]);
}

Flaw wrong_answer(const Set& set, int element) {
  return {fmt::format("the memory of {} answers element {} wrongly, with {}", to_string(set),
                      element, std::ranges::binary_search(set, element) ? "no" : "yes"),
          set};
}

/// What find_wrong_memory finds, straight from the definition.
std::optional<Flaw> find_wrong_memory_plainly(const Scheme& scheme, const StopToken& stop) {
  for (const StoredSet& stored : scheme.memories) {
    stop.throw_if_requested();
    if (auto flaw = find_length_flaw(stored, scheme.claim.space)) return flaw;
    for (int element = 0; element < scheme.claim.universe; ++element) {
      if (scheme.queries[element].answer(stored.memory) !=
          std::ranges::binary_search(stored.set, element))
        return wrong_answer(stored.set, element);
    }
  }
  return std::nullopt;
}

/// Whether some path that agrees with itself, and with `path`, leads from `name` to `leaf`.
bool reaches(const Query& query, int name, int leaf, std::vector<std::pair<int, bool>>& path) {
  if (name < Query::kFirstNode) return name == leaf;
  const Query::Node& node = query.node(name);
  for (const bool value : {false, true}) {
    if (std::ranges::count(path, std::pair(node.probe, !value)) > 0) continue;
    path.emplace_back(node.probe, value);
    const bool reached = reaches(query, value ? node.one : node.zero, leaf, path);
    path.pop_back();
    if (reached) return true;
  }
  return false;
}

/// Queries on disjoint bits that can each give both answers can give them in any combination.
std::optional<Flaw> find_private_bits_flaw(const Queries& queries) {
  std::unordered_set<int> taken;
  std::vector<std::pair<int, bool>> path;
  for (std::size_t element = 0; element < queries.size(); ++element) {
    const Query& query = queries[element];
    for (const int address : query.support()) {
      if (!taken.insert(address).second)
        return Flaw{fmt::format("bit {} is not private to query {}", address, element)};
    }
    if (!reaches(query, query.root, Query::kFalse, path) ||
        !reaches(query, query.root, Query::kTrue, path)) {
      return Flaw{fmt::format("query {} always gives the same answer", element)};
    }
  }
  return std::nullopt;
}

}  // namespace

int probes_of(const Query& query, bool adaptive) {
  return adaptive ? query.depth() : static_cast<int>(query.support().size());
}

std::optional<Flaw> find_tree_flaw(const Problem& claim, const Query& tree, int element) {
  for (const Query::Node& node : tree.nodes) {
    if (node.probe < 0 || node.probe >= claim.space) {
      return Flaw{fmt::format("query {} reads bit {}, but the space is {}", element, node.probe,
                              claim.space)};
    }
  }
  if (const int probes = probes_of(tree, claim.adaptive); probes > claim.probes) {
    return Flaw{fmt::format("query {} makes {} {} probes, but the claim allows {}", element, probes,
                            claim.adaptive ? "adaptive" : "non-adaptive", claim.probes)};
  }
  return std::nullopt;
}

std::optional<Flaw> find_listing_flaw(const Problem& claim,
                                      const std::vector<StoredSet>& memories) {
  std::vector<const Set*> listed;
  for (const auto& [set, memory] : memories) {
    const bool increases = std::ranges::adjacent_find(set, std::greater_equal<>()) == set.end();
    if (!increases || std::ssize(set) > claim.capacity ||
        (!set.empty() && (set[0] < 0 || set.back() >= claim.universe))) {
      return Flaw{fmt::format("{} is not a set of at most {} of the {} elements", to_string(set),
                              claim.capacity, claim.universe)};
    }
    listed.push_back(&set);
  }
  std::ranges::sort(listed, [](const Set* left, const Set* right) {
    return left->size() != right->size() ? left->size() < right->size() : *left < *right;
  });
  auto next = listed.begin();
  Set wanted;
  do {
    if (next == listed.end() || **next != wanted)
      return Flaw{"no memory is listed for " + to_string(wanted), wanted};
    if (++next != listed.end() && **next == wanted)
      return Flaw{"two memories are listed for " + to_string(wanted), wanted};
  } while (next_set(wanted, claim.universe, claim.capacity));
  return std::nullopt;
}

std::optional<Flaw> find_length_flaw(const StoredSet& stored, int space) {
  if (std::ssize(stored.memory) == space) return std::nullopt;
  return Flaw{fmt::format("the memory of {} has {} bits, but the space is {}",
                          to_string(stored.set), stored.memory.size(), space),
              stored.set};
}

int measure_probes(const Queries& queries, bool adaptive) {
  int most = 0;
  for (const Query& query : queries) most = std::max(most, probes_of(query, adaptive));
  return most;
}

std::optional<Flaw> find_query_flaw(const Problem& claim, const Queries& queries) {
  if (std::ssize(queries) != claim.universe) {
    return Flaw{
        fmt::format("there are {} queries for a universe of {}", queries.size(), claim.universe)};
  }
  for (int element = 0; element < claim.universe; ++element) {
    if (auto flaw = find_tree_flaw(claim, queries[element], element)) return flaw;
  }
  if (auto violation = class_violation(claim.decoders, queries)) return Flaw{std::move(*violation)};
  return std::nullopt;
}

std::optional<Flaw> find_wrong_memory(const Queries& queries, int space,
                                      std::span<const StoredSet> memories, const StopToken& stop) {
  for (const StoredSet& stored : memories) {
    if (auto flaw = find_length_flaw(stored, space)) return flaw;
  }
  for (std::size_t first = 0; first < memories.size(); first += 64) {
    stop.throw_if_requested();
    const auto batch = memories.subspan(first, std::min<std::size_t>(64, memories.size() - first));
    std::vector<Lanes> bits(space);
    std::vector<Lanes> wrong(queries.size());
    for (std::size_t lane = 0; lane < batch.size(); ++lane) {
      auto column = bits.begin();
      for (const bool bit : batch[lane].memory) *column++ |= static_cast<Lanes>(bit) << lane;
      for (const int element : batch[lane].set) wrong[element] |= Lanes{1} << lane;
    }
    Lanes any_wrong = 0;
    for (std::size_t element = 0; element < queries.size(); ++element) {
      wrong[element] ^=
          accepted(queries[element], queries[element].root, bits, ~Lanes{0} >> (64 - batch.size()));
      any_wrong |= wrong[element];
    }
    if (any_wrong == 0) continue;
    const int lane = std::countr_zero(any_wrong);
    const auto element =
        std::ranges::find_if(wrong, [&](Lanes lanes) { return (lanes >> lane & 1) != 0; }) -
        wrong.begin();
    return wrong_answer(batch[lane].set, static_cast<int>(element));
  }
  return std::nullopt;
}

std::optional<Flaw> find_flaw(const Scheme& scheme, const StopToken& stop, Kernel kernel) {
  if (auto flaw = find_query_flaw(scheme.claim, scheme.queries)) return flaw;
  if (scheme.private_bits) return find_private_bits_flaw(scheme.queries);
  if (auto flaw = find_listing_flaw(scheme.claim, scheme.memories)) return flaw;
  if (kernel == Kernel::kPlain) return find_wrong_memory_plainly(scheme, stop);
  return find_wrong_memory(scheme.queries, scheme.claim.space, scheme.memories, stop);
}

}  // namespace bpds::checker
