// Checks a linear scheme for all sizes; docs/guide/linear.md has the proof in full. Real members
// have one of the listed patterns in each part, and so has a real query beside them. A rule gives
// each cell a bit that depends only on its indices, and the pattern of a query tells the bits that
// it reads. So if every pattern of distinct members is, after renaming them, a case of some rule
// under which every pattern of the query gets the right answer, then every set has a memory.
#include "trusted/checker/linear_check.hpp"

#include <algorithm>
#include <cstddef>
#include <map>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "trusted/checker/decoder_class.hpp"
#include "trusted/checker/linear_patterns.hpp"
#include "trusted/checker/scheme_check.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::checker {
namespace {

void check_forms(const LinearScheme& scheme) {
  // A query that agrees with a member on all forms must be that member.
  if (const auto open = scheme.open_coordinate())
    throw InvalidEvidence(fmt::format("the forms do not determine coordinate {}", *open));
  for (const LinearScheme::Table& table : scheme.tables) {
    for (const int form : table.implied) {
      if (!scheme.determines(table.address, scheme.forms[form]))
        throw InvalidEvidence(
            fmt::format("the address of {} does not determine form {}", table.name, form));
    }
  }
}

/// Checks the sets of exactly so many members.
class CaseChecker {
 public:
  CaseChecker(const LinearScheme& scheme, int members, const StopToken& stop)
      : scheme_(scheme), members_(members), stop_(stop) {
    Int named_cases = 1;
    for (int part = 0; part < std::ssize(scheme.parts); ++part) {
      named_cases *= std::ssize(parts_.emplace_back(patterns_of(part)).words);
      if (named_cases > limits::kLinearNamedCases)
        throw TooLarge(fmt::format("{} members have more patterns than the limit of {}", members,
                                   limits::kLinearNamedCases));
    }
    covered_.resize(named_cases);
    for (int form = 0; form < std::ssize(scheme.forms); ++form) first_member_ |= bit_of(form, 0);
  }

  void check(const LinearScheme::Rule& rule) {
    const std::vector<std::vector<Kind>> flips = kinds_of(rule);
    for (const std::string& pattern : rule.cases) {
      const std::vector<int> numbers = numbers_of(pattern);
      for (const Agreements query : queries_of(numbers)) {
        stop_.throw_if_requested();
        if (answer(flips, query) != is_member(query))
          throw InvalidEvidence(fmt::format("the rule of the case '{}' answers {} wrongly", pattern,
                                            is_member(query) ? "a member" : "an outsider"));
      }
      for (std::size_t renaming = 0; renaming < parts_[0].renamed.size(); ++renaming) {
        std::size_t index = 0;
        for (std::size_t part = 0; part < parts_.size(); ++part)
          index = index * parts_[part].words.size() + parts_[part].renamed[renaming][numbers[part]];
        covered_[index] = true;
      }
    }
  }

  void require_all_covered() const {
    std::string pattern(scheme_.forms.size() * (members_ + 1) - 1, ' ');
    for (std::size_t index = 0; index < covered_.size(); ++index) {
      if (covered_[index]) continue;
      stop_.throw_if_requested();
      std::size_t rest = index;
      for (auto part = parts_.rbegin(); part != parts_.rend(); ++part) {
        const std::string& words = part->words[rest % part->words.size()];
        rest /= part->words.size();
        for (std::size_t own = 0; own < part->forms.size(); ++own)
          words.copy(&pattern[part->forms[own] * (members_ + 1UL)], members_, own * members_);
      }
      if (are_distinct(pattern))
        throw InvalidEvidence(fmt::format("no rule has the case '{}'", pattern));
    }
  }

 private:
  struct Patterns {
    std::vector<int> forms;
    /// In increasing order.
    std::vector<std::string> words = {};
    std::vector<std::vector<Agreements>> queries = {};
    /// For each permutation of the members, the number of each pattern's image.
    std::vector<std::vector<int>> renamed = {};

    [[nodiscard]] int number_of(const std::string& wanted) const {
      const auto found = std::ranges::lower_bound(words, wanted);
      return found != words.end() && *found == wanted ? static_cast<int>(found - words.begin())
                                                      : -1;
    }
  };
  /// The queries that read a cell of this kind have those agreements among the `tested` ones.
  struct Kind {
    Agreements tested = 0;
    Agreements wanted = 0;
  };

  [[nodiscard]] Agreements bit_of(int form, int member) const {
    return Agreements{1} << (form * members_ + member);
  }

  [[nodiscard]] Patterns patterns_of(int part) const {
    Patterns own{scheme_.forms_of(part)};
    for (auto& [words, queries] : list_patterns(scheme_, part, members_, stop_)) {
      own.words.push_back(words);
      own.queries.push_back(std::move(queries));
    }
    std::vector<int> from(members_);
    std::iota(from.begin(), from.end(), 0);
    do {
      stop_.throw_if_requested();
      std::vector<int>& images = own.renamed.emplace_back();
      for (const std::string& words : own.words) {
        std::string image;
        for (std::size_t start = 0; start < words.size(); start += members_) {
          for (int member = 0; member < members_; ++member) {
            int first = 0;
            while (words[start + from[first]] != words[start + from[member]]) ++first;
            image += static_cast<char>('1' + first);
          }
        }
        if (images.emplace_back(own.number_of(image)) < 0)
          throw InternalError("a renamed pattern is not listed");
      }
    } while (std::ranges::next_permutation(from).found);
    return own;
  }

  [[nodiscard]] std::vector<std::vector<Kind>> kinds_of(const LinearScheme::Rule& rule) const {
    std::vector<std::vector<Kind>> kinds(scheme_.tables.size());
    for (std::size_t table = 0; table < kinds.size(); ++table) {
      const std::vector<int> known = scheme_.tables[table].known();
      for (const std::string& letters : rule.flips[table]) {
        Agreements all = 0;
        Agreements none = 0;
        for (std::size_t place = 0; place < known.size(); ++place) {
          for (int member = 0; member < members_; ++member) {
            if (letters[place] == '1' + member) all |= bit_of(known[place], member);
            if (letters[place] == '-') none |= bit_of(known[place], member);
          }
        }
        // A form may be known twice, and then a kind may have no cell.
        if ((all & none) == 0) kinds[table].push_back({all | none, all});
      }
    }
    return kinds;
  }

  [[nodiscard]] std::vector<int> numbers_of(const std::string& pattern) const {
    if (pattern.size() + 1 != scheme_.forms.size() * (members_ + 1) ||
        std::ranges::count(pattern, ' ') + 1 != std::ssize(scheme_.forms))
      throw InvalidEvidence(fmt::format("the case '{:.80}' needs {} words of {} digits", pattern,
                                        scheme_.forms.size(), members_));
    std::vector<int> numbers;
    for (const Patterns& part : parts_) {
      std::string words;
      for (const int form : part.forms) words.append(pattern, form * (members_ + 1UL), members_);
      if (numbers.emplace_back(part.number_of(words)) < 0)
        throw InvalidEvidence(fmt::format("the case '{}' is no pattern of these forms", pattern));
    }
    return numbers;
  }

  [[nodiscard]] std::vector<Agreements> queries_of(const std::vector<int>& numbers) const {
    std::vector<Agreements> queries{0};
    for (std::size_t part = 0; part < parts_.size(); ++part) {
      const std::vector<Agreements>& own = parts_[part].queries[numbers[part]];
      if (queries.size() * own.size() > limits::kLinearQueries)
        throw TooLarge(fmt::format("a case has more patterns of the query than the limit of {}",
                                   limits::kLinearQueries));
      std::vector<Agreements> longer;
      longer.reserve(queries.size() * own.size());
      for (const Agreements query : queries) {
        for (const Agreements more : own) longer.push_back(query | more);
      }
      queries = std::move(longer);
    }
    return queries;
  }

  [[nodiscard]] bool answer(const std::vector<std::vector<Kind>>& flips, Agreements query) const {
    int at = scheme_.query.root;
    while (at >= Query::kFirstNode) {
      const Query::Node& node = scheme_.query.node(at);
      bool is_flipped = false;
      for (const Kind& kind : flips[node.probe]) is_flipped |= (query & kind.tested) == kind.wanted;
      at = is_flipped != scheme_.tables[node.probe].empty ? node.one : node.zero;
    }
    return at == Query::kTrue;
  }

  [[nodiscard]] bool is_member(Agreements query) const {
    for (int member = 0; member < members_; ++member) {
      if ((query >> member & first_member_) == first_member_) return true;
    }
    return false;
  }

  [[nodiscard]] bool are_distinct(const std::string& pattern) const {
    for (int later = 1; later < members_; ++later) {
      for (int earlier = 0; earlier < later; ++earlier) {
        bool are_equal = true;
        for (std::size_t start = 0; start < pattern.size(); start += members_ + 1)
          are_equal &= pattern[start + earlier] == pattern[start + later];
        if (are_equal) return false;
      }
    }
    return true;
  }

  const LinearScheme& scheme_;
  int members_;
  const StopToken& stop_;
  std::vector<Patterns> parts_;
  /// The agreements of the query that is member 1.
  Agreements first_member_ = 0;
  /// For each choice of a pattern in every part.
  std::vector<bool> covered_;
};

/// A sum stores each set copy by copy, and an element with a bit of its own needs one probe. A
/// query reads one cell of each table, so it is in a class if the query on the tables is.
void check_instance(const LinearScheme& scheme, const LinearScheme::Instance& instance) {
  const LargeProblem& claim = instance.claim;
  Big universe = 0;
  Big space = 0;
  for (const std::vector<Int>& sizes : instance.summands) {
    for (std::size_t part = 0; part < sizes.size(); ++part) {
      if (std::gcd(sizes[part], scheme.parts[part].coprime_to) != 1)
        throw InvalidEvidence(fmt::format("{} = {} is not coprime to {}", scheme.parts[part].name,
                                          sizes[part], scheme.parts[part].coprime_to));
    }
    universe += scheme.universe_at(to_big(sizes));
    space += scheme.space_at(to_big(sizes));
  }
  Queries own_bit;
  if (universe < to_big(claim.universe)) {
    space += to_big(claim.universe) - universe;
    own_bit.push_back({{{0, Query::kFalse, Query::kTrue}}, Query::kFirstNode});
  }
  if (class_violation(claim.decoders, {scheme.query}) || class_violation(claim.decoders, own_bit))
    throw InvalidEvidence("the instance has a query outside the class " +
                          to_string(claim.decoders));
  const int probes = std::max(probes_of(scheme.query, claim.adaptive), 1);
  if (space > to_big(claim.space) || probes > claim.probes || scheme.capacity < claim.capacity)
    throw InvalidEvidence(fmt::format(
        "the instance claims n = {}, s = {}, q = {}, but has n = {}, s = {}, q = {}",
        claim.capacity, claim.space, claim.probes, scheme.capacity, space.get_str(), probes));
}

std::string monomial_text(const LinearScheme& scheme, const std::vector<int>& powers, int times) {
  std::vector<std::string> factors;
  if (times != 1) factors.push_back(std::to_string(times));
  for (std::size_t part = 0; part < powers.size(); ++part) {
    if (powers[part] > 0)
      factors.push_back(scheme.parts[part].name +
                        (powers[part] > 1 ? fmt::format("^{}", powers[part]) : ""));
  }
  return factors.empty() ? "1" : fmt::to_string(fmt::join(factors, " "));
}

}  // namespace

void require_within_limits(const LinearScheme& scheme) {
  if (scheme.capacity > limits::kLinearCapacity ||
      scheme.capacity * std::ssize(scheme.forms) > limits::kLinearAgreements)
    throw TooLarge(fmt::format(
        "a linear scheme has a limit of {} members, and of {} for its members times its forms",
        limits::kLinearCapacity, limits::kLinearAgreements));
}

void check_linear_scheme(const LinearScheme& scheme, const StopToken& stop) {
  require_within_limits(scheme);
  check_forms(scheme);
  if (scheme.instance) check_instance(scheme, *scheme.instance);
  Memory empty;
  for (const LinearScheme::Table& table : scheme.tables) empty.push_back(table.empty);
  if (scheme.query.answer(empty)) throw InvalidEvidence("the memory of the empty set answers yes");
  for (int members = 1; members <= scheme.capacity; ++members) {
    if (std::ranges::count(scheme.rules, members, &LinearScheme::Rule::members) == 0)
      throw InvalidEvidence(fmt::format("no rule is for {} members", members));
    stop.progress().begin_stage(fmt::format("checking the cases of {} members", members));
    CaseChecker cases(scheme, members, stop);
    for (const LinearScheme::Rule& rule : scheme.rules) {
      if (rule.members == members) cases.check(rule);
      stop.progress().add_done(1.0 / static_cast<double>(scheme.rules.size()));
    }
    cases.require_all_covered();
  }
}

std::string universe_formula(const LinearScheme& scheme) {
  return monomial_text(scheme, scheme.universe_powers(), 1);
}

std::string space_formula(const LinearScheme& scheme) {
  std::map<std::vector<int>, int, std::greater<>> counts;
  for (const LinearScheme::Table& table : scheme.tables) ++counts[scheme.powers_of(table)];
  std::string text;
  for (const auto& [powers, times] : counts)
    text += (text.empty() ? "" : " + ") + monomial_text(scheme, powers, times);
  return text.empty() ? "0" : text;
}

std::string theorem_of(const LinearScheme& scheme) {
  std::string sizes;
  for (const LinearScheme::Part& part : scheme.parts) {
    sizes += part.coprime_to == 1   ? fmt::format("{}, ", part.name)
             : part.coprime_to == 2 ? fmt::format("odd {}, ", part.name)
                                    : fmt::format("{} coprime to {}, ", part.name, part.coprime_to);
  }
  return fmt::format("for all {}{} scheme exists for U = {}, n = {}, s = {}, q = {}", sizes,
                     scheme.adaptive ? "an adaptive" : "a non-adaptive", universe_formula(scheme),
                     scheme.capacity, space_formula(scheme),
                     probes_of(scheme.query, scheme.adaptive));
}

}  // namespace bpds::checker
