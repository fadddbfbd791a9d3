// The symmetries of a linear scheme. A proof by cases sees only the patterns, which forms each
// table knows, and the answer on the tables' bits. So a permutation of forms and tables that keeps
// those three maps a rule that serves a case to one that serves its image.
#include "schemes/linear/symmetries.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <set>
#include <string>
#include <utility>

#include "support/problem/queries.hpp"

namespace bpds::linear {
namespace {

constexpr std::size_t kMostPermutedTables = 7;
constexpr std::size_t kMostSymmetries = 120;

bool keeps_answer(const Query& query, const std::vector<int>& tables) {
  const auto count = static_cast<int>(tables.size());
  for (unsigned row = 0; row < 1U << count; ++row) {
    unsigned image = 0;
    for (int table = 0; table < count; ++table) image |= (row >> table & 1) << tables[table];
    if (query.answer(memory_of(row, count)) != query.answer(memory_of(image, count))) return false;
  }
  return true;
}

/// Each pattern of the members and the query, with the part's forms in this order.
std::set<std::string> patterns_on(const std::vector<int>& forms, const LinearScheme& scheme,
                                  const StopToken& stop) {
  const int part = scheme.forms[forms[0]].part;
  const std::vector<int> own = scheme.forms_of(part);
  std::set<std::string> texts;
  if (!std::ranges::is_permutation(own, forms)) return texts;
  const int members = scheme.capacity;
  const auto patterns = Patterns::of(scheme, part, members, stop);
  for (const Patterns::Pattern& pattern : patterns->list()) {
    for (const Agreements query : pattern.queries) {
      std::string text;
      for (const int form : forms) {
        const auto place = std::ranges::find(own, form) - own.begin();
        text += pattern.words[place] +
                static_cast<char>(query >> (place * members) & ((1U << members) - 1));
      }
      texts.insert(text);
    }
  }
  return texts;
}

bool keeps_patterns(const LinearScheme& scheme, const std::vector<int>& forms,
                    const StopToken& stop) {
  for (int part = 0; part < std::ssize(scheme.parts); ++part) {
    const std::vector<int> own = scheme.forms_of(part);
    std::vector<int> images = own;
    for (int& form : images) form = forms[form];
    if (images != own && patterns_on(own, scheme, stop) != patterns_on(images, scheme, stop))
      return false;
  }
  return true;
}

Symmetry after(const Symmetry& second, Symmetry first) {
  for (int& form : first.forms) form = second.forms[form];
  for (int& table : first.tables) table = second.tables[table];
  return first;
}

}  // namespace

std::vector<Symmetry> symmetries_of(const LinearScheme& scheme, const StopToken& stop) {
  Symmetry next{std::vector<int>(scheme.forms.size()), std::vector<int>(scheme.tables.size())};
  std::iota(next.forms.begin(), next.forms.end(), 0);
  std::iota(next.tables.begin(), next.tables.end(), 0);
  const Symmetry identity = next;
  if (scheme.tables.size() > kMostPermutedTables) return {identity};
  const auto knows = [&](int table, int form) {
    return std::ranges::count(scheme.tables[table].known(), form) > 0;
  };
  std::vector<Symmetry> group;
  const std::function<void(std::size_t)> map_from = [&](std::size_t form) {
    stop.throw_if_requested();
    if (form == next.forms.size() && keeps_patterns(scheme, next.forms, stop))
      group.push_back(next);
    for (std::size_t at = form; at < next.forms.size() && group.size() <= kMostSymmetries; ++at) {
      std::swap(next.forms[form], next.forms[at]);
      if (std::ranges::all_of(identity.tables, [&](int table) {
            return knows(table, static_cast<int>(form)) ==
                   knows(next.tables[table], next.forms[form]);
          }))
        map_from(form + 1);
      std::swap(next.forms[form], next.forms[at]);
    }
  };
  do {
    if (keeps_answer(scheme.query, next.tables)) map_from(0);
  } while (std::ranges::next_permutation(next.tables).found);
  return group.size() <= kMostSymmetries ? group : std::vector{identity};
}

std::vector<Symmetry> generators_of(const std::vector<Symmetry>& group) {
  std::vector<Symmetry> generators;
  std::vector<Symmetry> reached{group.front()};
  // Exchanges are the easiest to state.
  for (const bool only_exchanges : {true, false}) {
    for (const Symmetry& each : group) {
      if (std::ranges::count(reached, each) > 0 ||
          (only_exchanges && after(each, each) != group.front()))
        continue;
      generators.push_back(each);
      for (std::size_t at = 0; at < reached.size(); ++at) {
        for (const Symmetry& generator : generators) {
          const Symmetry product = after(generator, reached[at]);
          if (std::ranges::count(reached, product) == 0) reached.push_back(product);
        }
      }
    }
  }
  return generators;
}

Letters image_of(const Letters& flips, const Symmetry& symmetry, const LinearScheme& scheme) {
  Letters images(flips.size());
  for (std::size_t table = 0; table < flips.size(); ++table) {
    const std::vector<int> from = scheme.tables[table].known();
    const std::vector<int> to = scheme.tables[symmetry.tables[table]].known();
    for (const std::string& kind : flips[table]) {
      std::string& image = images[symmetry.tables[table]].emplace_back(to.size(), '*');
      for (std::size_t place = 0; place < from.size(); ++place)
        image[std::ranges::find(to, symmetry.forms[from[place]]) - to.begin()] = kind[place];
    }
  }
  return images;
}

}  // namespace bpds::linear
