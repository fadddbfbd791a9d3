// The cases of a linear scheme. A case is a pattern in each part. They are chosen part by part,
// each as the least under the renamings that fix the earlier ones, which gives one case of each
// orbit.
#include "schemes/linear/cases.hpp"

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <random>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "support/util/limits.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::linear {

void CaseCount::add_part(const Patterns& patterns) {
  named *= static_cast<double>(patterns.list().size());
  queries *= static_cast<double>(patterns.most_queries());
}

std::optional<std::string> CaseCount::excess(int members) const {
  double cases = named;
  for (int factor = 2; factor <= members; ++factor) cases /= factor;
  for (const auto& [count, limit, what] :
       {std::tuple(named, limits::kLinearNamedCases, "cases before renaming"),
        {cases, limits::kLinearCases, "cases"},
        {queries, limits::kLinearQueries, "patterns of the query in one case"}}) {
    if (count > static_cast<double>(limit))
      return fmt::format("{} members have about {:.3g} {}, and the limit is {}", members, count,
                         what, limit);
  }
  return std::nullopt;
}

Cases::Cases(const LinearScheme& scheme, int members, const StopToken& stop)
    : members_(members), forms_(scheme.forms.size()) {
  for (int part = 0; part < std::ssize(scheme.parts); ++part) {
    parts_.push_back({scheme.forms_of(part), Patterns::of(scheme, part, members, stop)});
    count_.add_part(*parts_.back().patterns);
  }
  if (const auto excess = count_.excess(members)) throw TooLarge(*excess);
}

std::vector<Case> Cases::list(const StopToken& stop) const {
  std::vector<int> renamings(parts_[0].patterns->renamed(stop).size());
  std::iota(renamings.begin(), renamings.end(), 0);
  std::vector<Case> cases;
  extend({}, renamings, ~0U, cases, stop);
  return cases;
}

void Cases::extend(Case chosen, const std::vector<int>& renamings, std::uint32_t equal_pairs,
                   std::vector<Case>& cases, const StopToken& stop) const {
  if (chosen.size() == parts_.size()) {
    if (equal_pairs == 0) cases.push_back(std::move(chosen));
    return;
  }
  const Patterns& own = *parts_[chosen.size()].patterns;
  const auto& renamed = own.renamed(stop);
  chosen.emplace_back();
  std::vector<int> fixing;
  for (int& next = chosen.back(); next < std::ssize(own.list()); ++next) {
    fixing.clear();
    const bool is_least = std::ranges::all_of(renamings, [&](int renaming) {
      if (renamed[renaming][next] == next) fixing.push_back(renaming);
      return renamed[renaming][next] >= next;
    });
    if (is_least) extend(chosen, fixing, equal_pairs & own.list()[next].equal_pairs, cases, stop);
  }
}

std::optional<Case> Cases::draw(std::mt19937_64& random) const {
  Case chosen;
  std::uint32_t equal_pairs = ~0U;
  for (const Part& part : parts_) {
    chosen.push_back(static_cast<int>(random() % part.patterns->list().size()));
    equal_pairs &= part.patterns->list()[chosen.back()].equal_pairs;
  }
  return equal_pairs == 0 ? std::optional(chosen) : std::nullopt;
}

std::vector<Case> Cases::orbit_of(const Case& chosen, const StopToken& stop) const {
  std::vector<Case> images(parts_[0].patterns->renamed(stop).size());
  for (std::size_t part = 0; part < parts_.size(); ++part) {
    const auto& renamed = parts_[part].patterns->renamed(stop);
    for (std::size_t renaming = 0; renaming < images.size(); ++renaming)
      images[renaming].push_back(renamed[renaming][chosen[part]]);
  }
  return images;
}

std::vector<Agreements> Cases::queries_of(const Case& chosen) const {
  assert(chosen.size() == parts_.size() && forms_ * members_ <= limits::kLinearAgreements);
  const Agreements all_members = (Agreements{1} << members_) - 1;
  std::vector<Agreements> queries{0};
  for (std::size_t part = 0; part < parts_.size(); ++part) {
    const auto& [forms, patterns] = parts_[part];
    const std::vector<Agreements>& own = patterns->list()[chosen[part]].queries;
    const std::size_t count = queries.size();
    queries.resize(count * own.size());
    for (std::size_t copy = own.size(); copy-- > 0;) {
      Agreements placed = 0;
      for (std::size_t form = 0; form < forms.size(); ++form)
        placed |= (own[copy] >> (form * members_) & all_members) << (forms[form] * members_);
      for (std::size_t index = 0; index < count; ++index)
        queries[copy * count + index] = queries[index] | placed;
    }
  }
  return queries;
}

std::vector<Agreements> Cases::members_of(const Case& chosen) const {
  std::vector<Agreements> members(members_);
  for (std::size_t part = 0; part < parts_.size(); ++part) {
    const auto& [forms, patterns] = parts_[part];
    for (std::size_t form = 0; form < forms.size(); ++form) {
      const std::string& word = patterns->list()[chosen[part]].words[form];
      for (int pair = 0; pair < members_ * members_; ++pair) {
        if (word[pair / members_] == word[pair % members_])
          members[pair / members_] |= Agreements{1} << (forms[form] * members_ + pair % members_);
      }
    }
  }
  return members;
}

std::string Cases::text_of(const Case& chosen) const {
  std::vector<std::string_view> words(forms_);
  for (std::size_t part = 0; part < parts_.size(); ++part) {
    const auto& [forms, patterns] = parts_[part];
    for (std::size_t form = 0; form < forms.size(); ++form)
      words[forms[form]] = patterns->list()[chosen[part]].words[form];
  }
  return fmt::to_string(fmt::join(words, " "));
}

Case Cases::named(const std::string& text) const {
  Case chosen;
  for (const auto& [forms, patterns] : parts_) {
    std::vector<std::string> words;
    words.reserve(forms.size());
    for (const int form : forms) words.push_back(text.substr(form * (members_ + 1UL), members_));
    const auto& list = patterns->list();
    chosen.push_back(
        static_cast<int>(std::ranges::find(list, words, &Patterns::Pattern::words) - list.begin()));
  }
  return chosen;
}

}  // namespace bpds::linear
