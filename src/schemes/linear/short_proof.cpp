// Shortens the case analysis of a certificate. A rule that was found for one case serves many more,
// once the members are renamed and the scheme's symmetries applied. So the rule that serves the
// most new orbits for its length is taken, again and again. Its conditions may also hold for the
// cases that earlier rules have taken. Nothing here is trusted: the result is checked as a model.
#include "schemes/linear/short_proof.hpp"

#include <algorithm>
#include <iterator>
#include <map>
#include <optional>
#include <set>
#include <utility>

#include "trusted/util/errors.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::linear {
namespace {

/// The rules that are tried, times the cases that each is tried on.
constexpr std::size_t kMostTries = 60'000'000;

std::string renamed(std::string kind, char from, char to) {
  std::ranges::replace(kind, from, to);
  return kind;
}

/// About its number of words.
double length_of(const Letters& flips, int members) {
  std::size_t words = 4;
  for (const std::vector<std::string>& kinds : flips) {
    for (const Box& box : boxes_of(kinds, members)) {
      for (const std::string& letters : box) words += letters.size();
    }
  }
  return static_cast<double>(words);
}

/// A rule for one member, applied to each of several.
Letters for_each_member(const Letters& single, int members) {
  Letters flips(single.size());
  for (std::size_t table = 0; table < single.size(); ++table) {
    std::set<std::string> kinds;
    for (const std::string& kind : single[table]) {
      for (int member = 0; member < members; ++member)
        kinds.insert(renamed(kind, '1', static_cast<char>('1' + member)));
    }
    flips[table].assign(kinds.begin(), kinds.end());
  }
  return flips;
}

class Shortener {
 public:
  Shortener(const LinearScheme& scheme, int members, std::span<const std::vector<int>> symmetries,
            const StopToken& stop)
      : members_(members),
        stop_(stop),
        finder_(scheme, members),
        all_(scheme, members, symmetries, stop),
        is_open_(all_.orbits(), true) {
    for (const LinearScheme::Rule& rule : scheme.rules) {
      if (rule.members == 1 && members > 1) add_to_pool(for_each_member(rule.flips, members));
    }
    const auto own = std::ranges::count(scheme.rules, members, &LinearScheme::Rule::members);
    const std::size_t stride = 1 + own * all_.list().size() / kMostTries;
    std::size_t number = 0;
    for (const LinearScheme::Rule& rule : scheme.rules) {
      if (rule.members == members && number++ % stride == 0) add_to_pool(rule.flips);
    }
  }

  void add_rules(std::vector<ShortProof::Rule>& rules) {
    try_pool(0);
    while (std::ranges::count(is_open_, true) > 0) {
      const Candidate& best = *std::ranges::max_element(pool_, {}, [](const Candidate& each) {
        return static_cast<double>(each.served.size()) / each.length;
      });
      if (best.served.empty()) {
        add_missing();
      } else {
        rules.push_back(take(best));
      }
    }
  }

 private:
  struct Candidate {
    Flips flips;
    double length;
    /// For each open orbit that it serves, one such pattern.
    std::map<std::size_t, const Case*> served = {};
  };

  void add_to_pool(const Letters& flips) {
    pool_.push_back({finder_.flips_of(flips), length_of(flips, members_)});
  }

  /// Passes on each pattern of an open orbit, with a test of whether a rule serves it.
  template <typename Visit>
  void for_each_open(Visit visit) const {
    for (const OrderedCases::Ordered& each : all_.list()) {
      if (!is_open_[each.orbit]) continue;
      stop_.throw_if_requested();
      const std::vector<Agreements> members = all_.cases().members_of(each.parts);
      std::vector<Agreements> queries;
      visit(each, [&](const Flips& flips) {
        if (!finder_.finds(flips, members)) return false;
        if (queries.empty()) queries = all_.cases().queries_of(each.parts);
        return finder_.serves(flips, queries);
      });
    }
  }

  void try_pool(std::size_t from) {
    for_each_open([&](const OrderedCases::Ordered& each, const auto& is_served_by) {
      for (Candidate& candidate : std::span(pool_).subspan(from)) {
        if (!candidate.served.contains(each.orbit) && is_served_by(candidate.flips))
          candidate.served.emplace(each.orbit, &each.parts);
      }
    });
  }

  /// For an orbit whose rule was left out of the pool.
  void add_missing() {
    const auto open =
        std::ranges::find_if(all_.list(), [&](const auto& each) { return is_open_[each.orbit]; });
    const std::vector<Agreements> queries = all_.cases().queries_of(open->parts);
    std::optional<Flips> flips = finder_.find(queries, limits::kLinearAgreements, stop_);
    if (!flips) throw InternalError("a certified case has no memory");
    finder_.shorten(*flips, queries);
    add_to_pool(finder_.letters_of(*flips));
    try_pool(pool_.size() - 1);
  }

  ShortProof::Rule take(Candidate chosen) {
    std::vector<Agreements> queries;
    for (const auto& each : chosen.served)
      std::ranges::copy(all_.cases().queries_of(*each.second), std::back_inserter(queries));
    Flips fewer = chosen.flips;
    finder_.shorten(fewer, queries);
    if (length_of(finder_.letters_of(fewer), members_) < chosen.length) chosen.flips = fewer;
    std::vector<bool> allowed(all_.list().size(), true);
    std::vector<bool> taken(all_.orbits());
    for_each_open([&](const OrderedCases::Ordered& each, const auto& is_served_by) {
      const bool is_served = is_served_by(chosen.flips);
      allowed[&each - all_.list().data()] = is_served;
      if (is_served) taken[each.orbit] = true;
    });
    for (std::size_t orbit = 0; orbit < taken.size(); ++orbit) {
      if (!taken[orbit]) continue;
      is_open_[orbit] = false;
      for (Candidate& each : pool_) each.served.erase(orbit);
    }
    return {members_, all_.describe(allowed, taken, stop_), finder_.letters_of(chosen.flips)};
  }

  int members_;
  const StopToken& stop_;
  RuleFinder finder_;
  OrderedCases all_;
  std::vector<bool> is_open_;
  std::vector<Candidate> pool_;
};

}  // namespace

ShortProof shortened(const LinearScheme& scheme, const StopToken& stop) {
  // The most members come first, so that too many cases are refused at once.
  [[maybe_unused]] const OrderedCases largest(scheme, scheme.capacity, {}, stop);
  ShortProof proof{{}, symmetries_of(scheme, stop)};
  std::vector<std::vector<int>> forms(proof.symmetries.size());
  std::ranges::transform(proof.symmetries, forms.begin(), &Symmetry::forms);
  stop.progress().begin_stage("shortening the proof");
  for (int members = 1; members <= scheme.capacity; ++members)
    Shortener(scheme, members, forms, stop).add_rules(proof.rules);
  return proof;
}

ShortProof as_certified(const LinearScheme& scheme) {
  ShortProof proof;
  for (const LinearScheme::Rule& rule : scheme.rules) {
    ShortProof::Rule& own =
        proof.rules.emplace_back(ShortProof::Rule{rule.members, {}, rule.flips});
    for (const std::string& pattern : rule.cases) {
      own.conditions.push_back(exactly(pattern));
      // There may be a million, and the text does not name these.
      own.conditions.back().differing = {};
    }
  }
  return proof;
}

std::vector<Box> boxes_of(const std::vector<std::string>& kinds, int members) {
  std::set<std::string> left(kinds.begin(), kinds.end());
  for (const std::string& kind : kinds) {
    if (members < 2 || kind.find('1') == std::string::npos ||
        kind.find_first_not_of("1*-") != std::string::npos)
      continue;
    const std::vector<std::string> family = for_each_member({{kind}}, members)[0];
    if (!std::ranges::includes(left, family)) continue;
    for (const std::string& each : family) left.erase(each);
    left.insert(renamed(kind, '1', kEachMember));
  }
  std::vector<Box> boxes;
  for (const std::string& kind : left) {
    Box& box = boxes.emplace_back();
    for (const char letter : kind) box.push_back({letter});
  }
  // Boxes that differ in one place alone are joined, at the place where that saves the most.
  for (;;) {
    std::map<std::pair<std::size_t, Box>, std::vector<std::size_t>> groups;
    for (std::size_t number = 0; number < boxes.size(); ++number) {
      for (std::size_t place = 0; place < boxes[number].size(); ++place) {
        Box rest = boxes[number];
        rest[place].clear();
        groups[{place, rest}].push_back(number);
      }
    }
    const auto largest =
        std::ranges::max_element(groups, {}, [](const auto& each) { return each.second.size(); });
    if (largest == groups.end() || largest->second.size() < 2) return boxes;
    auto [place, joined] = largest->first;
    for (const std::size_t number : largest->second)
      joined[place] += std::exchange(boxes[number], {})[place];
    boxes[largest->second.front()] = joined;
    std::erase(boxes, Box());
  }
}

}  // namespace bpds::linear
