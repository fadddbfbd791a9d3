// A case is a small scheme of its own: its elements are the patterns of the query, and its bits the
// kinds of cell. So the ordinary search for a memory decides it. The memory is then written in as
// few and as wide kinds as possible, which makes it likely to serve other cases too.
#include "schemes/linear/rules.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <optional>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "support/backends/memory_finder.hpp"

namespace bpds::linear {

RuleFinder::RuleFinder(const LinearScheme& scheme, int members)
    : scheme_(scheme), members_(members), tree_(scheme.query) {
  for (Query::Node& node : tree_.nodes) {
    if (scheme.tables[node.probe].empty) std::swap(node.zero, node.one);
  }
  for (std::size_t form = 0; form < scheme.forms.size(); ++form)
    first_member_ |= Agreements{1} << (form * members);
  for (const LinearScheme::Table& table : scheme.tables) {
    Agreements& seen = known_.emplace_back();
    for (const int form : table.known()) seen |= all_on(form);
  }
}

bool RuleFinder::answer(const Flips& flips, Agreements query) const {
  int at = tree_.root;
  while (at >= Query::kFirstNode) {
    const Query::Node& node = tree_.node(at);
    at = node.zero;
    for (const Kind& kind : flips[node.probe]) {
      if ((query & kind.tested) == kind.wanted) at = node.one;
    }
  }
  return at == Query::kTrue;
}

bool RuleFinder::is_member(Agreements query) const {
  for (int member = 0; member < members_; ++member) {
    if ((~query & all_of(member)) == 0) return true;
  }
  return false;
}

bool RuleFinder::finds(const Flips& flips, const std::vector<Agreements>& members) const {
  return std::ranges::all_of(members, [&](Agreements member) { return answer(flips, member); });
}

bool RuleFinder::serves(const Flips& flips, const std::vector<Agreements>& queries) const {
  // The last queries agree with the members most, and so are the likeliest to go wrong.
  return std::all_of(queries.rbegin(), queries.rend(),
                     [&](Agreements query) { return answer(flips, query) == is_member(query); });
}

/// It names as few members as it can, so that it reads as "the cell of member 2".
Kind RuleFinder::kind_of(int table, Agreements cell) const {
  Kind kind{known_[table], 0};
  while (cell != 0) {
    Agreements best = 0;
    for (int member = 0; member < members_; ++member) {
      if (std::popcount(cell & all_of(member)) > std::popcount(best)) best = cell & all_of(member);
    }
    kind.wanted |= best;
    for (; best != 0; best &= best - 1) {
      const Agreements form = all_on(std::countr_zero(best) / members_);
      cell &= ~form;
      kind.tested &= ~form;
    }
  }
  kind.tested |= kind.wanted;
  return kind;
}

void RuleFinder::shorten(Flips& flips, const std::vector<Agreements>& queries) const {
  for (std::vector<Kind>& kinds : flips) {
    // Kinds with many cells come first, as they may take in the others.
    std::ranges::stable_sort(kinds, {},
                             [](const Kind& kind) { return std::popcount(kind.wanted); });
    for (std::size_t index = 0; index < kinds.size(); ++index) {
      for (Agreements rest = kinds[index].tested & ~kinds[index].wanted; rest != 0;) {
        const Agreements form = all_on(std::countr_zero(rest) / members_);
        rest &= ~form;
        kinds[index].tested &= ~form;
        if (!serves(flips, queries)) kinds[index].tested |= form;
      }
    }
  }
  for (std::vector<Kind>& kinds : flips) {
    for (auto index = std::ssize(kinds) - 1; index >= 0; --index) {
      const Kind kind = kinds[index];
      kinds.erase(kinds.begin() + index);
      if (!serves(flips, queries)) kinds.insert(kinds.begin() + index, kind);
    }
  }
}

std::optional<Flips> RuleFinder::find(const std::vector<Agreements>& queries, int most_open,
                                      const StopToken& stop) const {
  std::vector<std::pair<int, Agreements>> cells;
  std::vector<std::unordered_map<Agreements, int>> addresses(known_.size());
  Queries trees(queries.size(), tree_);
  Set members;
  for (int element = 0; element < std::ssize(queries); ++element) {
    for (Query::Node& node : trees[element].nodes) {
      const Agreements cell = cell_of(node.probe, queries[element]);
      const auto [address, is_new] = addresses[node.probe].try_emplace(cell, cells.size());
      if (is_new) cells.emplace_back(node.probe, cell);
      if (std::ranges::count_if(scheme_.tables[node.probe].address,
                                [&](int form) { return (cell & all_on(form)) == 0; }) > most_open)
        node.one = node.zero;
      node.probe = address->second;
    }
    if (is_member(queries[element])) members.push_back(element);
  }
  const auto changes =
      backends::MemoryFinder(trees, static_cast<int>(cells.size()), stop).find_changes(members);
  if (!changes) return std::nullopt;
  Flips flips(known_.size());
  for (const int address : *changes)
    flips[cells[address].first].push_back(kind_of(cells[address].first, cells[address].second));
  return flips;
}

Flips RuleFinder::flips_where(const std::vector<Agreements>& queries,
                              const std::function<bool(int, Agreements)>& is_flipped) const {
  Flips flips(known_.size());
  std::vector<Agreements> cells;
  for (int table = 0; table < std::ssize(flips); ++table) {
    cells.clear();
    for (const Agreements query : queries) cells.push_back(cell_of(table, query));
    std::ranges::sort(cells);
    cells.erase(std::unique(cells.begin(), cells.end()), cells.end());
    for (const Agreements cell : cells) {
      if (is_flipped(table, cell)) flips[table].push_back(kind_of(table, cell));
    }
  }
  return flips;
}

Flips RuleFinder::flips_of(const Letters& letters) const {
  Flips flips(letters.size());
  for (std::size_t table = 0; table < letters.size(); ++table) {
    const std::vector<int> known = scheme_.tables[table].known();
    for (const std::string& word : letters[table]) {
      Agreements all = 0;
      Agreements none = 0;
      for (std::size_t place = 0; place < known.size(); ++place) {
        if (word[place] == '-') none |= all_on(known[place]);
        if (word[place] > '0') all |= all_on(known[place]) & all_of(word[place] - '1');
      }
      if ((all & none) == 0) flips[table].push_back({all | none, all});
    }
  }
  return flips;
}

Letters RuleFinder::letters_of(const Flips& flips) const {
  Letters letters(flips.size());
  for (std::size_t table = 0; table < flips.size(); ++table) {
    for (const Kind& kind : flips[table]) {
      std::string& word = letters[table].emplace_back();
      for (const int form : scheme_.tables[table].known()) {
        const Agreements wanted = kind.wanted & all_on(form);
        word += wanted != 0 ? static_cast<char>('1' + std::countr_zero(wanted) % members_)
                : (kind.tested & all_on(form)) != 0 ? '-'
                                                    : '*';
      }
    }
    std::ranges::sort(letters[table]);
  }
  return letters;
}

}  // namespace bpds::linear
