// Draws small groups of maps x -> (a f(x) + b) / (c f(x) + d) over a finite field, where f is an
// automorphism. With c = 0 they are affine. Many of the best designs have such a group. They are
// made from three kinds of maps: multiplications with automorphisms, translations, and x -> 1 / x.
#include "solve/engines/symmetric/line_groups.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "support/util/finite_field.hpp"

namespace bpds::symmetric {
namespace {

constexpr std::size_t kLargestLineGroup = 256;
constexpr int kLargestField = 64;

Permutation identity_on(std::size_t points) {
  Permutation identity(points);
  std::iota(identity.begin(), identity.end(), 0);
  return identity;
}

Permutation after(const Permutation& second, Permutation first) {
  for (int& point : first) point = second[point];
  return first;
}

/// Those of a primitive element, from 1 on.
std::vector<int> powers_in(const FiniteField& field) {
  std::vector<int> powers;
  for (Int base = 1; std::ssize(powers) < field.size() - 1; ++base) {
    powers = {1};
    for (Int next = base; next != 1; next = field.multiply(next, base))
      powers.push_back(static_cast<int>(next));
  }
  return powers;
}

/// Infinity is the point after the field's elements.
Permutation random_map(const FiniteField& field, bool is_projective, Random& random) {
  const std::vector<int> powers = powers_in(field);
  const std::size_t units = powers.size();
  Permutation map = identity_on(units + 2);
  for (int round = 0; round < (is_projective ? 2 : 1); ++round) {
    std::size_t exponent = 1;
    for (int times = below(random, 2) * below(random, 6); times > 0; --times)
      exponent *= field.prime();
    if (round > 0) exponent = units - exponent % units;
    const int factor = below(random, units);
    Permutation step = identity_on(units + 2);
    for (std::size_t log = 0; log < units; ++log)
      step[powers[log]] = powers[(log * exponent + factor) % units];
    if (round > 0) std::swap(step.front(), step.back());
    const int shift = below(random, field.size());
    for (int& point : step)
      point = point == field.size() ? point : static_cast<int>(field.add(point, shift));
    map = after(step, map);
  }
  // Its powers have smaller orders, and so go with more other maps.
  Permutation power = map;
  for (int times = below(random, 2) * below(random, 6); times > 0; --times)
    power = after(map, power);
  return power;
}

/// The members that some maps generate, and for each map, the number of its product with each
/// member.
struct Closure {
  std::vector<Permutation> members;
  std::vector<std::vector<int>> steps;
};

std::optional<Closure> closure_of(const std::vector<Permutation>& maps, std::size_t points) {
  Closure closure{{identity_on(points)}, std::vector<std::vector<int>>(maps.size())};
  std::map<Permutation, int> numbers{{closure.members[0], 0}};
  for (std::size_t member = 0; member < closure.members.size(); ++member) {
    for (std::size_t map = 0; map < maps.size(); ++map) {
      const auto [entry, is_new] =
          numbers.try_emplace(after(maps[map], closure.members[member]), numbers.size());
      if (is_new) closure.members.push_back(entry->first);
      closure.steps[map].push_back(entry->second);
    }
    if (closure.members.size() > kLargestLineGroup) return std::nullopt;
  }
  return closure;
}

}  // namespace

LineGroup random_line_group(int points, Random& random) {
  const bool is_projective = below(random, 2) == 0;
  const int most = std::min(points - (is_projective ? 1 : 0), kLargestField);
  int size =
      std::max({3, 1 + below(random, most), 1 + below(random, most), most * below(random, 2)});
  while (!FiniteField::of_size(size)) --size;
  const FiniteField field = *FiniteField::of_size(size);
  std::vector<Permutation> maps;
  Closure closure = *closure_of(maps, size + 1);
  for (int tries = 2 + below(random, 4); tries > 0; --tries) {
    maps.push_back(random_map(field, is_projective, random));
    if (auto larger = closure_of(maps, size + 1)) {
      closure = std::move(*larger);
    } else {
      maps.pop_back();
    }
  }
  const auto& [members, steps] = closure;
  // Each member is a map after an earlier member, and so is its row of the table.
  LineGroup line{Group(members.size()), {}};
  line.group[0] = identity_on(members.size());
  for (std::size_t member = 0; member < members.size(); ++member) {
    for (const std::vector<int>& step : steps) {
      if (line.group[step[member]].empty())
        line.group[step[member]] = after(step, line.group[member]);
    }
  }
  for (int point = 0; point <= size; ++point) {
    std::vector<int> fixing;
    bool is_least = true;
    for (int member = 0; member < std::ssize(members); ++member) {
      if (members[member][point] == point) fixing.push_back(member);
      is_least &= members[member][point] >= point;
    }
    if (is_least && fixing.size() < members.size()) line.stabilisers.push_back(std::move(fixing));
  }
  return line;
}

}  // namespace bpds::symmetric
