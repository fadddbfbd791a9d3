// Describes a set of cases by short conditions. A condition starts from one pattern, and must keep,
// for each pattern outside the set, an agreement on which the two differ. So it is a hitting set,
// which is found greedily. The conditions that cover the most for their length are then taken.
#include "schemes/linear/conditions.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <map>
#include <set>
#include <unordered_map>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "trusted/util/errors.hpp"

namespace bpds::linear {
namespace {

constexpr double kMostOrderedCases = 200'000;
constexpr int kMostPairs = 64;

/// By pair, and then by form.
std::vector<Condition::Pair> pairs_of(int forms, int members) {
  std::vector<Condition::Pair> pairs;
  for (int second = 1; second < members; ++second) {
    for (int at = 0; at < second * forms; ++at) pairs.push_back({at % forms, at / forms, second});
  }
  return pairs;
}

/// Few bits, of which each of the `differences` has one. Ties go to the `preferred` bits.
std::uint64_t hitting_set(const std::vector<std::uint64_t>& differences, std::uint64_t preferred) {
  std::uint64_t chosen = 0;
  for (std::vector<std::uint64_t> missed = differences; !missed.empty();) {
    std::array<std::size_t, kMostPairs> hits{};
    for (std::uint64_t rest = preferred; rest != 0; rest &= rest - 1)
      hits[std::countr_zero(rest)] = 1;
    for (std::uint64_t rest : missed) {
      for (; rest != 0; rest &= rest - 1) hits[std::countr_zero(rest)] += 2;
    }
    chosen |= std::uint64_t{1} << (std::ranges::max_element(hits) - hits.begin());
    std::erase_if(missed, [&](std::uint64_t each) { return (each & chosen) != 0; });
  }
  for (std::uint64_t rest = chosen; rest != 0; rest &= rest - 1) {
    const std::uint64_t fewer = chosen ^ (rest & -rest);
    if (std::ranges::all_of(differences, [&](std::uint64_t each) { return (each & fewer) != 0; }))
      chosen = fewer;
  }
  return chosen;
}

/// About its number of words.
double length_of(const Condition& condition) {
  const auto relations = relations_of(
      condition, [](int, int) { return "x"; }, "=");
  double words = condition.is_exact ? 2 : 1;
  for (const std::string& relation : relations)
    words += 1 + static_cast<double>(std::ranges::count(relation, ' '));
  return words;
}

}  // namespace

Condition exactly(const std::string& pattern) {
  const std::size_t members = std::min(pattern.find(' '), pattern.size());
  Condition condition{.is_exact = true};
  for (const Condition::Pair& pair : pairs_of(
           static_cast<int>((pattern.size() + 1) / (members + 1)), static_cast<int>(members))) {
    const char* word = &pattern[pair.form * (members + 1)];
    (word[pair.first] == word[pair.second] ? condition.agreeing : condition.differing)
        .push_back(pair);
  }
  return condition;
}

std::vector<std::string> relations_of(const Condition& condition,
                                      const std::function<std::string(int, int)>& name_of,
                                      const std::string& differs) {
  // For each form and member, the first member that it is known to agree with.
  std::map<std::pair<int, int>, int> leaders;
  for (const auto& [form, first, second] : condition.agreeing) {
    const int one = leaders.try_emplace({form, first}, first).first->second;
    const int other = leaders.try_emplace({form, second}, second).first->second;
    for (auto& [value, leader] : leaders) {
      if (value.first == form && leader == std::max(one, other)) leader = std::min(one, other);
    }
  }
  std::map<std::pair<int, int>, std::vector<std::string>> chains;
  for (const auto& [value, leader] : leaders)
    chains[{value.first, leader}].push_back(name_of(value.first, value.second));
  std::vector<std::string> relations;
  relations.reserve(chains.size());
  for (const auto& chain : chains)
    relations.push_back(fmt::to_string(fmt::join(chain.second, " = ")));
  if (condition.is_exact) return relations;
  auto differing = condition.differing;
  std::ranges::stable_sort(differing, {}, &Condition::Pair::form);
  for (const auto& [form, first, second] : differing)
    relations.push_back(
        fmt::format("{} {} {}", name_of(form, first), differs, name_of(form, second)));
  return relations;
}

OrderedCases::OrderedCases(const LinearScheme& scheme, int members,
                           std::span<const std::vector<int>> symmetries, const StopToken& stop)
    : cases_(scheme, members, stop),
      forms_(static_cast<int>(scheme.forms.size())),
      pairs_(pairs_of(forms_, members)) {
  if (cases_.count().named > kMostOrderedCases || pairs_.size() > kMostPairs)
    throw TooLarge("the cases are too many for short conditions");
  for (const Case& chosen : cases_.list(stop)) {
    const std::vector<Case> images = cases_.orbit_of(chosen, stop);
    for (const Case& image : std::set(images.begin(), images.end())) {
      const std::vector<Agreements> own = cases_.members_of(image);
      std::uint64_t agreements = 0;
      for (std::size_t bit = 0; bit < pairs_.size(); ++bit)
        agreements |=
            (own[pairs_[bit].first] >> (pairs_[bit].form * members + pairs_[bit].second) & 1)
            << bit;
      list_.push_back({image, agreements, orbits_});
    }
    ++orbits_;
  }
  merge_orbits(symmetries);
}

void OrderedCases::merge_orbits(std::span<const std::vector<int>> symmetries) {
  std::unordered_map<std::uint64_t, std::size_t> orbit_of;
  for (const Ordered& each : list_) orbit_of.emplace(each.agreements, each.orbit);
  std::vector<std::optional<std::size_t>> merged(std::exchange(orbits_, 0));
  for (Ordered& each : list_) {
    if (!merged[each.orbit]) {
      for (const std::vector<int>& forms : symmetries) {
        std::uint64_t image = 0;
        for (int bit = 0; bit < std::ssize(pairs_); ++bit)
          image |= (each.agreements >> bit & 1) << (bit - bit % forms_ + forms[bit % forms_]);
        merged[orbit_of.at(image)] = orbits_;
      }
      merged[each.orbit] = orbits_++;
    }
    each.orbit = merged[each.orbit].value();
  }
}

Condition OrderedCases::condition_on(std::uint64_t tested, std::uint64_t pattern) const {
  Condition condition{.is_exact = tested == ~std::uint64_t{0}};
  for (std::size_t bit = 0; bit < pairs_.size(); ++bit) {
    if ((tested >> bit & 1) != 0)
      ((pattern >> bit & 1) != 0 ? condition.agreeing : condition.differing).push_back(pairs_[bit]);
  }
  return condition;
}

std::vector<Condition> OrderedCases::describe(const std::vector<bool>& allowed,
                                              const std::vector<bool>& wanted,
                                              const StopToken& stop) const {
  constexpr int kTriesForAnOrbit = 2;
  struct Candidate {
    Condition condition;
    std::set<std::size_t> orbits;
    double length = length_of(condition);
  };
  std::vector<const Ordered*> inside;
  std::vector<std::uint64_t> outside;
  for (std::size_t index = 0; index < list_.size(); ++index) {
    if (!allowed[index]) outside.push_back(list_[index].agreements);
    if (allowed[index] && wanted[list_[index].orbit]) inside.push_back(&list_[index]);
  }
  std::vector<Candidate> candidates;
  std::vector<int> tries(orbits_);
  std::vector<std::uint64_t> differences(outside.size());
  for (const Ordered* start : inside) {
    if (tries[start->orbit]++ >= kTriesForAnOrbit) continue;
    stop.throw_if_requested();
    const std::uint64_t pattern = start->agreements;
    std::ranges::transform(outside, differences.begin(),
                           [&](std::uint64_t each) { return each ^ pattern; });
    const std::uint64_t tested = hitting_set(differences, pattern);
    Candidate& wide = candidates.emplace_back(Candidate{condition_on(tested, pattern), {}});
    for (const Ordered* each : inside) {
      if (((each->agreements ^ pattern) & tested) == 0) wide.orbits.insert(each->orbit);
    }
    candidates.push_back({condition_on(~std::uint64_t{0}, pattern), {start->orbit}});
  }
  std::vector<Condition> conditions;
  while (!candidates.empty()) {
    const Candidate best = std::ranges::max(candidates, {}, [](const Candidate& each) {
      return static_cast<double>(each.orbits.size()) / each.length;
    });
    conditions.push_back(best.condition);
    for (Candidate& each : candidates)
      std::erase_if(each.orbits, [&](std::size_t orbit) { return best.orbits.contains(orbit); });
    std::erase_if(candidates, [](const Candidate& each) { return each.orbits.empty(); });
  }
  return conditions;
}

}  // namespace bpds::linear
