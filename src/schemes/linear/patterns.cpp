// The patterns of one part, for the prover; the checker lists them again by itself. A pattern is a
// closed set of equations between the members and a query. Each is reached once, from the closure
// of its own earlier equations, as in Kuznetsov's Close-by-One.
#include "schemes/linear/patterns.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <numeric>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "support/util/integers.hpp"
#include "trusted/problem/lattice.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::linear {
namespace {

int pair_number(int first, int second) {
  const auto [low, high] = std::minmax(first, second);
  return high * (high - 1) / 2 + low;
}

/// The word in which each member names the first one that `agrees` with it.
template <typename Agrees>
std::string word_of(int members, Agrees agrees) {
  std::string word;
  for (int member = 0; member < members; ++member) {
    int first = 0;
    while (first < member && !agrees(first, member)) ++first;
    word += static_cast<char>('1' + first);
  }
  return word;
}

void add_closed_sets(const std::vector<Lattice::Row>& equations, std::uint64_t closed,
                     const Lattice& span, std::size_t from, std::vector<std::uint64_t>& sets,
                     const StopToken& stop) {
  stop.throw_if_requested();
  if (std::ssize(sets) == limits::kLinearPatterns)
    throw TooLarge(
        fmt::format("a part has more patterns than the limit of {}", limits::kLinearPatterns));
  sets.push_back(closed);
  for (std::size_t next = from; next < equations.size(); ++next) {
    if ((closed >> next & 1) != 0) continue;
    Lattice larger = span;
    larger.add(equations[next]);
    std::uint64_t closure = closed;
    bool is_new = true;
    for (std::size_t each = 0; is_new && each < equations.size(); ++each) {
      if ((closed >> each & 1) != 0 || !larger.contains(equations[each])) continue;
      closure |= std::uint64_t{1} << each;
      is_new = each >= next;
    }
    if (is_new) add_closed_sets(equations, closure, larger, next + 1, sets, stop);
  }
}

/// Bit (pair * forms + form) of a set is the equation of that pair of points and that form.
std::vector<std::uint64_t> closed_sets(const LinearScheme& scheme, int part, int points,
                                       const StopToken& stop) {
  const std::size_t dimension = scheme.parts[part].coordinates.size();
  std::vector<Lattice::Row> equations;
  for (int high = 1; high < points; ++high) {
    for (int low = 0; low < high; ++low) {
      for (const int form : scheme.forms_of(part)) {
        // Only differences matter, so point 0 is the origin.
        Lattice::Row& row = equations.emplace_back(dimension * (points - 1));
        for (std::size_t axis = 0; axis < dimension; ++axis) {
          row[(high - 1) * dimension + axis] = scheme.forms[form].coefficients[axis];
          if (low > 0) row[(low - 1) * dimension + axis] = -scheme.forms[form].coefficients[axis];
        }
      }
    }
  }
  if (equations.size() > limits::kLinearAgreements)
    throw TooLarge(fmt::format("a part has {} equations, and the limit is {}", equations.size(),
                               limits::kLinearAgreements));
  std::vector<std::uint64_t> sets;
  add_closed_sets(equations, 0, Lattice(dimension * (points - 1), scheme.parts[part].coprime_to), 0,
                  sets, stop);
  return sets;
}

/// Each further point multiplies the patterns by more than the last did. So a listing that would
/// take long to reach the limit is refused from the smaller ones.
void refuse_if_far_too_many(const LinearScheme& scheme, int part, int points,
                            const StopToken& stop) {
  double before = 1;
  for (int fewer = 2; fewer < points; ++fewer) {
    const auto count = static_cast<double>(closed_sets(scheme, part, fewer, stop).size());
    if (count * std::pow(count / before, points - fewer) > limits::kLinearPatterns)
      throw TooLarge(
          fmt::format("a part has more patterns than the limit of {}", limits::kLinearPatterns));
    before = count;
  }
}

}  // namespace

std::shared_ptr<const Patterns> Patterns::of(const LinearScheme& scheme, int part, int members,
                                             const StopToken& stop) {
  static std::mutex mutex;
  static std::map<std::vector<Int>, std::weak_ptr<const Patterns>> listed;
  std::vector<Int> key{members, scheme.parts[part].coprime_to,
                       std::ssize(scheme.parts[part].coordinates)};
  for (const LinearScheme::Form& form : scheme.forms) {
    if (form.part == part)
      key.insert(key.end(), form.coefficients.begin(), form.coefficients.end());
  }
  std::unique_lock lock(mutex);
  if (auto known = listed[key].lock()) return known;
  lock.unlock();
  auto fresh = std::make_shared<const Patterns>(scheme, part, members, stop);
  lock.lock();
  if (auto known = listed[key].lock()) return known;
  listed[key] = fresh;
  return fresh;
}

Patterns::Patterns(const LinearScheme& scheme, int part, int members, const StopToken& stop)
    : members_(members) {
  const int count = static_cast<int>(scheme.forms_of(part).size());
  refuse_if_far_too_many(scheme, part, members + 1, stop);
  std::map<std::vector<std::string>, int> numbers;
  for (const std::uint64_t closed : closed_sets(scheme, part, members + 1, stop)) {
    Pattern pattern{{}, (1U << pair_number(0, members)) - 1};
    Agreements query = 0;
    for (int form = 0; form < count; ++form) {
      const auto agrees = [&](int first, int second) {
        return (closed >> (pair_number(first, second) * count + form) & 1) != 0;
      };
      pattern.words.push_back(word_of(members, agrees));
      for (int member = 0; member < members; ++member) {
        if (agrees(member, members)) query |= Agreements{1} << (form * members + member);
        for (int other = 0; other < member; ++other) {
          if (!agrees(other, member)) pattern.equal_pairs &= ~(1U << pair_number(other, member));
        }
      }
    }
    const auto [number, is_new] = numbers.emplace(pattern.words, list_.size());
    if (is_new) list_.push_back(std::move(pattern));
    list_[number->second].queries.push_back(query);
    most_queries_ = std::max(most_queries_, list_[number->second].queries.size());
  }
}

const std::vector<std::vector<int>>& Patterns::renamed(const StopToken& stop) const {
  const std::scoped_lock lock(mutex_);
  if (!renamed_.empty()) return renamed_;
  std::map<std::vector<std::string>, int> numbers;
  for (const Pattern& pattern : list_) numbers.emplace(pattern.words, numbers.size());
  std::vector<std::vector<int>> all;
  std::vector<int> old(members_);
  std::iota(old.begin(), old.end(), 0);
  do {
    stop.throw_if_requested();
    std::vector<int>& images = all.emplace_back();
    for (const Pattern& pattern : list_) {
      std::vector<std::string> words = pattern.words;
      for (std::string& word : words)
        word = word_of(members_, [&](int a, int b) { return word[old[a]] == word[old[b]]; });
      images.push_back(numbers.at(words));
    }
  } while (std::ranges::next_permutation(old).found);
  return renamed_ = std::move(all);
}

Int value_of(const LinearScheme& scheme, int form, const std::vector<Int>& element,
             const std::vector<Int>& sizes) {
  const auto& [part, coefficients] = scheme.forms[form];
  Int value = 0;
  for (std::size_t axis = 0; axis < coefficients.size(); ++axis)
    value += multiply_mod(coefficients[axis], element[scheme.parts[part].coordinates[axis]],
                          sizes[part]);
  return value % sizes[part];
}

/// Each equation carries a column that counts how often it is used.
Combination combination_for(const LinearScheme& scheme, const std::vector<int>& address, int form) {
  const int part = scheme.forms[form].part;
  const std::size_t dimension = scheme.forms[form].coefficients.size();
  const auto row_of = [&](int each) {
    Lattice::Row row = scheme.forms[each].coefficients;
    row.resize(dimension + address.size());
    return row;
  };
  Lattice span(dimension + address.size(), scheme.parts[part].coprime_to);
  for (std::size_t axis = 0; axis < address.size(); ++axis) {
    if (scheme.forms[address[axis]].part != part) continue;
    Lattice::Row row = row_of(address[axis]);
    row[dimension + axis] = -1;
    span.add(std::move(row));
  }
  Lattice::Row row = row_of(form);
  const Int multiple = span.clear(row, dimension);
  row.erase(row.begin(), row.begin() + static_cast<std::ptrdiff_t>(dimension));
  return {multiple, row};
}

std::string pattern_of(const LinearScheme& scheme, const std::vector<std::vector<Int>>& members,
                       const std::vector<Int>& sizes) {
  std::string pattern;
  for (int form = 0; form < std::ssize(scheme.forms); ++form) {
    pattern += (form > 0 ? " " : "") + word_of(static_cast<int>(members.size()), [&](int a, int b) {
                 return value_of(scheme, form, members[a], sizes) ==
                        value_of(scheme, form, members[b], sizes);
               });
  }
  return pattern;
}

std::vector<Int> shape_of(const LinearScheme& scheme, const std::vector<Int>& sizes) {
  const std::vector<int> powers = scheme.universe_powers();
  std::vector<Int> shape(std::reduce(powers.begin(), powers.end()));
  for (std::size_t part = 0; part < sizes.size(); ++part) {
    for (const int coordinate : scheme.parts[part].coordinates) shape[coordinate] = sizes[part];
  }
  return shape;
}

std::optional<std::vector<std::vector<Int>>> members_with(const LinearScheme& scheme,
                                                          const std::string& pattern,
                                                          const std::vector<Int>& sizes) {
  const std::size_t count = std::min(pattern.find(' '), pattern.size());
  std::vector members(count, std::vector<Int>(shape_of(scheme, sizes).size()));
  int steps_left = 200'000;
  for (int part = 0; part < std::ssize(scheme.parts); ++part) {
    const std::vector<int>& coordinates = scheme.parts[part].coordinates;
    const std::vector<int> forms = scheme.forms_of(part);
    const auto fits = [&](std::size_t member) {
      for (std::size_t other = 0; other < member; ++other) {
        for (const int form : forms) {
          const char* word = &pattern[form * (count + 1)];
          if ((word[other] == word[member]) != (value_of(scheme, form, members[other], sizes) ==
                                                value_of(scheme, form, members[member], sizes)))
            return false;
        }
      }
      return true;
    };
    const std::function<bool(std::size_t, std::size_t)> place = [&](auto member, auto axis) {
      if (member >= count) return true;
      if (axis == coordinates.size()) return fits(member) && place(member + 1, 0);
      Int& value = members[member][coordinates[axis]];
      for (value = 0; value < sizes[part] && --steps_left > 0; ++value) {
        if (place(member, axis + 1)) return true;
      }
      return false;
    };
    if (!place(1, 0)) return std::nullopt;
  }
  return members;
}

}  // namespace bpds::linear
