// Draws a small group at random, with an action on the bits. Every action is a union of actions on
// the cosets of subgroups, so random subgroups reach them all.
#include "solve/engines/symmetric/groups.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <functional>
#include <numeric>
#include <utility>
#include <vector>

#include "solve/engines/symmetric/line_groups.hpp"

namespace bpds::symmetric {
namespace {

constexpr int kLargestOrder = 128;

Group tabulate(int order, const std::function<int(int, int)>& product) {
  Group group(order, std::vector<int>(order));
  for (int left = 0; left < order; ++left) {
    for (int right = 0; right < order; ++right) group[left][right] = product(left, right);
  }
  return group;
}

int random_divisor(int number, Random& random) {
  std::vector<int> divisors;
  for (int divisor = 1; divisor <= number; ++divisor) {
    if (number % divisor == 0) divisors.push_back(divisor);
  }
  return divisors[below(random, divisors.size())];
}

/// A cyclic group, extended by another that multiplies it by a unit. That covers the cyclic,
/// dihedral and Frobenius groups.
Group metacyclic(int order, Random& random) {
  const int top = random_divisor(order, random);
  const int base = order / top;
  std::vector<int> powers;
  do {
    const int unit = below(random, 2) == 0 ? 1 : below(random, base);
    powers = {1 % base};
    while (std::ssize(powers) <= top) powers.push_back(powers.back() * unit % base);
  } while (powers.back() != powers.front());
  return tabulate(order, [&](int left, int right) {
    return (left + powers[left / base] * (right % base)) % base +
           (left / base + right / base) % top * base;
  });
}

/// The permutations of four points, or only the even ones.
Group on_four_points(bool even_only) {
  std::vector<std::array<int, 4>> members;
  std::array points{0, 1, 2, 3};
  do {
    int inversions = 0;
    for (int at = 0; at < 4; ++at)
      inversions += static_cast<int>(std::count_if(
          points.begin(), points.begin() + at, [&](int earlier) { return earlier > points[at]; }));
    if (!even_only || inversions % 2 == 0) members.push_back(points);
  } while (std::next_permutation(points.begin(), points.end()));
  return tabulate(static_cast<int>(members.size()), [&](int left, int right) {
    std::array<int, 4> product{};
    for (int at = 0; at < 4; ++at) product[at] = members[left][members[right][at]];
    return static_cast<int>(std::ranges::find(members, product) - members.begin());
  });
}

Group random_group(int order, Random& random) {
  const int first = below(random, 2) == 0 ? order : random_divisor(order, random);
  const Group one = (first == 12 || first == 24) && below(random, 3) == 0
                        ? on_four_points(first == 12)
                        : metacyclic(first, random);
  const Group other = metacyclic(order / first, random);
  return tabulate(order, [&](int left, int right) {
    return one[left % first][right % first] + first * other[left / first][right / first];
  });
}

/// The left cosets of a subgroup.
struct Cosets {
  std::vector<int> of_member;
  std::vector<int> leaders;
};

Cosets cosets_of(const Group& group, const std::vector<int>& generators) {
  Cosets cosets{std::vector<int>(group.size(), -1), {}};
  for (int leader = 0; leader < std::ssize(group); ++leader) {
    if (cosets.of_member[leader] >= 0) continue;
    const int coset = cosets.of_member[leader] = static_cast<int>(cosets.leaders.size());
    cosets.leaders.push_back(leader);
    for (std::vector<int> open{leader}; !open.empty();) {
      const int member = open.back();
      open.pop_back();
      for (const int generator : generators) {
        if (std::exchange(cosets.of_member[group[member][generator]], coset) < 0)
          open.push_back(group[member][generator]);
      }
    }
  }
  return cosets;
}

/// The most numerous among a few tries that give at most `most` cosets.
Cosets cosets_within(const Group& group, int most, Random& random) {
  Cosets best{std::vector<int>(group.size()), {0}};
  const int wanted = 1 + below(random, 2);
  for (int tries = 0, found = 0; tries < 20 && found < wanted; ++tries) {
    std::vector<int> generators(below(random, 4));
    for (int& generator : generators) generator = below(random, group.size());
    Cosets cosets = cosets_of(group, generators);
    if (std::ssize(cosets.leaders) > most || cosets.leaders.size() == 1) continue;
    ++found;
    if (cosets.leaders.size() > best.leaders.size()) best = std::move(cosets);
  }
  return best;
}

/// The first orbits are the cosets of `subgroups`, each given by generators, as far as they fit.
Symmetry act_on_bits(const Group& group, int space, const std::vector<std::vector<int>>& subgroups,
                     Random& random) {
  Symmetry symmetry{std::vector<Permutation>(group.size()), {}, {}};
  for (int orbit = 0; std::ssize(symmetry.orbit_of_bit) < space; ++orbit) {
    const int first = static_cast<int>(symmetry.orbit_of_bit.size());
    Cosets cosets = orbit < std::ssize(subgroups) ? cosets_of(group, subgroups[orbit]) : Cosets{};
    if (cosets.leaders.empty() || std::ssize(cosets.leaders) > space - first)
      cosets = cosets_within(group, space - first, random);
    for (const int leader : cosets.leaders) {
      symmetry.orbit_of_bit.push_back(orbit);
      for (std::size_t member = 0; member < group.size(); ++member)
        symmetry.members[member].push_back(first + cosets.of_member[group[member][leader]]);
    }
  }
  return symmetry;
}

/// The translations of a nearly cubic box of at least `universe` cells, with one of the
/// `subgroups` for each side. Their cosets are the lines of the box, on which many published
/// schemes rest.
Group box(int universe, std::vector<std::vector<int>>& subgroups, Random& random) {
  std::vector<int> sides(2 + below(random, 3), 1);
  int order = 1;
  for (std::size_t side = 0; order < universe; side = (side + 1) % sides.size()) {
    order += order / sides[side];
    ++sides[side];
  }
  std::vector<int> axes{1};
  for (const int side : sides) axes.push_back(axes.back() * side);
  const auto product = [&](int left, int right) {
    int sum = 0;
    for (std::size_t side = 0; side < sides.size(); ++side)
      sum += (left / axes[side] + right / axes[side]) % sides[side] * axes[side];
    return sum;
  };
  for (const int axis : axes) {
    if (axis < order) subgroups.push_back({axis});
  }
  return tabulate(order, product);
}

/// Mostly an order that divides the universe, or nearly does.
int random_order(int universe, Random& random) {
  const int near =
      std::max(universe + std::array{0, 0, 0, 0, -1, -1, 1, -2, 2, -3}.at(below(random, 10)), 1);
  const int order = below(random, 8) == 0
                        ? 1 + below(random, universe)
                        : std::max(random_divisor(near, random), random_divisor(near, random));
  return order <= kLargestOrder ? order : 1 + below(random, kLargestOrder);
}

/// A member that moves no bit would give a query twice.
bool is_faithful(const Symmetry& symmetry) {
  return std::ranges::count(symmetry.members, symmetry.members[0]) == 1;
}

Symmetry line_action(int space, Random& random) {
  const LineGroup line = random_line_group(space, random);
  return act_on_bits(line.group, space, line.stabilisers, random);
}

}  // namespace

int Symmetry::universe() const {
  std::size_t total = 0;
  for (const auto& block : blocks) total += block.size();
  return static_cast<int>(total);
}

bool Symmetry::is_regular() const { return blocks.back().size() == members.size(); }

Symmetry random_symmetry(int universe, int space, Random& random) {
  while (true) {
    std::vector<std::vector<int>> axes;
    const bool is_box = universe > 16 && universe <= kLargestOrder && below(random, 10) == 0;
    const Group group =
        is_box ? box(universe, axes, random) : random_group(random_order(universe, random), random);
    const int order = static_cast<int>(group.size());
    Symmetry symmetry = act_on_bits(group, space, axes, random);
    if (!is_faithful(symmetry)) continue;
    std::vector<int> whole(order);
    std::iota(whole.begin(), whole.end(), 0);
    const int rest = universe % order;
    const bool rounds_up =
        rest > 0 && (universe < order || (order - rest <= 2 && order > 3 && below(random, 2) == 0));
    symmetry.blocks.assign(universe / order + (rounds_up ? 1 : 0), whole);

    while (symmetry.universe() < universe)
      symmetry.blocks.push_back(
          cosets_within(group, universe - symmetry.universe(), random).leaders);
    return symmetry;
  }
}

Symmetry random_action(int scale, int space, Random& random) {
  if (space < 4 || below(random, 3) > 0)
    return random_symmetry(1 + below(random, scale), space, random);
  return line_action(space, random);
}

Symmetry nearly_transitive_action(int space, Random& random) {
  constexpr int kMostOrbits = 4;
  constexpr int kLeastOrder = 9;
  for (;;) {
    const int length = (space - below(random, 3)) / (1 + below(random, 3));
    const int order = length * (1 + below(random, 1 + below(random, kLargestOrder / length)));
    Symmetry symmetry = below(random, 2) == 0
                            ? line_action(space, random)
                            : act_on_bits(random_group(order, random), space, {}, random);
    if (std::ssize(symmetry.members) >= kLeastOrder && symmetry.orbit_of_bit.back() < kMostOrbits &&
        is_faithful(symmetry))
      return symmetry;
  }
}

std::vector<std::uint64_t> images_of(std::uint64_t bits, const Symmetry& symmetry,
                                     std::vector<bool>& met) {
  std::vector<std::uint64_t> images;
  for (const Permutation& member : symmetry.members) {
    std::uint64_t image = 0;
    for (std::uint64_t rest = bits; rest != 0; rest &= rest - 1)
      image |= std::uint64_t{1} << member[std::countr_zero(rest)];
    if (!met[image]) images.push_back(image);
    met[image] = true;
  }
  return images;
}

}  // namespace bpds::symmetric
