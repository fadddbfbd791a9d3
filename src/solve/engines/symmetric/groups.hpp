#pragma once

#include <cstdint>
#include <random>
#include <vector>

namespace bpds::symmetric {

using Random = std::mt19937_64;

/// A number from 0 to `count` - 1.
inline int below(Random& random, std::size_t count) { return static_cast<int>(random() % count); }

/// The image of each point.
using Permutation = std::vector<int>;

/// A prescribed symmetry: a group that permutes the bits, and the way in which it makes a scheme
/// out of a few queries.
struct Symmetry {
  /// One permutation of the bits for each member of the group, the identity first.
  std::vector<Permutation> members;
  /// For each free query, the members that give its copies.
  std::vector<std::vector<int>> blocks;
  /// For each bit, the number of its orbit.
  std::vector<int> orbit_of_bit;

  [[nodiscard]] int universe() const;
  /// Whether every block is a whole orbit, so that the scheme is sure to be symmetric.
  [[nodiscard]] bool is_regular() const;
};

/// A random small group that acts on `space` bits as on the cosets of random subgroups. Its blocks
/// hold at least `universe` queries.
Symmetry random_symmetry(int universe, int space, Random& random);

/// The same without blocks, for searches that take orbits of any length. The group is one of those
/// with an order up to about `scale`, or acts on an affine or a projective line.
Symmetry random_action(int scale, int space, Random& random);

/// The same, with a group that is not small and has only a few orbits of bits. `space` is over 8.
Symmetry nearly_transitive_action(int space, Random& random);

/// The images of a set of bits that are not yet `met`, which they then are.
std::vector<std::uint64_t> images_of(std::uint64_t bits, const Symmetry& symmetry,
                                     std::vector<bool>& met);

}  // namespace bpds::symmetric
