// The table of published constructions, and the check of the parameters that are asked of one.
#include <algorithm>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include <fmt/format.h>

#include "schemes/constructions/builders.hpp"
#include "support/util/limits.hpp"
#include "support/util/suggest.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::constructions {

const std::vector<Entry>& catalogue() {
  constexpr Int kAny = limits::kConstructionCapacity;
  const std::string rrr = "Radhakrishnan, Raman and Rao, ";
  const std::string girth = "Dhamapurkar, Pawar and Radhakrishnan (reconstructed)";
  const ExtraParameter height{"k", 2, 1, 40, "the height of the tree"};
  const ExtraParameter space{"s", 0, 0, limits::kSchemeSpace,
                             "the space; 0 takes the least at which sampling succeeds"};
  static const std::vector<Entry> entries{
      {"bit-vector",
       "Blue, section 1",
       "one bit for each element",
       true,
       kAny,
       {},
       bit_vector,
       false,
       Entry::kByHand},
      {"sorted-table",
       "Blue, section 1",
       "a sorted table with binary search",
       true,
       kAny,
       {},
       sorted_table},
      {"fks",
       "Kopparty, section 5",
       "two-level hashing of Fredman, Komlos and Szemeredi",
       true,
       kAny,
       {},
       fks,
       false,
       Entry::kByHand},
      {"polynomial",
       "Blue, section 2",
       "q points on a polynomial",
       true,
       kAny,
       {{"q", 3, 1, 10'000, "the probes"}},
       polynomial},
      {"expander-greedy",
       "Blue, section 5",
       "four probes of a 14/5 expander, coloured greedily",
       false,
       8,
       {space},
       expander_greedy,
       false,
       Entry::kByHand},
      {"expander-matching",
       "Blue, section 6",
       "four probes of an 8/3 expander, coloured with matchings",
       false,
       8,
       {space},
       expander_matching,
       false,
       Entry::kByHand},
      {"majority",
       "Buhrman et al., Theorem 7.1",
       "the majority of 2t + 1 probes of an expander",
       false,
       8,
       {{"t", 1, 1, 7, "sets the probes"}, space},
       majority,
       false,
       Entry::kByHand},
      {"fks-blocks",
       "Buhrman et al., Theorem 7.2",
       "FKS on residues, then t bit vectors for each key",
       true,
       kAny,
       {{"t", 2, 1, 62, "the blocks of a key"}},
       fks_blocks,
       false,
       Entry::kByHand},
      {"augmented-partition",
       "Buhrman et al., Theorem 8.2",
       "two adaptive probes, from a random partition",
       false,
       2,
       {},
       augmented_partition,
       false,
       Entry::kByHand},
      {"square-root",
       "Buhrman et al., section 5",
       "three probes: three points on a line",
       true,
       2,
       {},
       square_root,
       false,
       Entry::kByHand},
      {"ranked-blocks",
       rrr + "Theorem 1",
       "a rank for each block, then its bit vector",
       true,
       kAny,
       {},
       ranked_blocks},
      {"two-probe-blocks",
       rrr + "Theorem 2",
       "two adaptive probes in three tables",
       true,
       2,
       {},
       two_probe_blocks},
      {"superblocks",
       rrr + "Theorem 3",
       "ranks for the superblocks with two or more elements",
       true,
       kAny,
       {},
       superblocks},
      {"superblocks-k",
       rrr + "Corollary 1",
       "ranks for the superblocks with k or more elements",
       true,
       kAny,
       {{"k", 3, 1, kAny, "the elements that make a superblock heavy"}},
       superblocks_k},
      {"superblocks-tuned",
       rrr + "Corollary 2",
       "the same with k = ceil(sqrt n) and tuned block sizes",
       true,
       kAny,
       {},
       superblocks_tuned},
      {"block-tree",
       rrr + "Theorem 4",
       "a tree of blocks, of height k",
       true,
       kAny,
       {height},
       block_tree},
      {"block-tree-tuned",
       rrr + "Corollary 3",
       "the same with tuned block sizes",
       true,
       kAny,
       {height},
       block_tree_tuned},
      {"block-tree-log",
       rrr + "Corollary 4",
       "the same with k = ceil(lg n)",
       true,
       kAny,
       {},
       block_tree_log},
      {"block-tree-nonadaptive",
       rrr + "section 3",
       "the tree, reading every bit that it might need",
       true,
       kAny,
       {height},
       block_tree_nonadaptive},
      {"cube",
       "Nicholson, and Baig and Kesh (reconstructed)",
       "a cell of a cube reads its shadows on the floor and on one of two walls",
       true,
       3,
       {},
       cube},
      {"girth-bipartite",
       girth,
       "elements on the edges of a complete bipartite graph",
       true,
       3,
       {},
       girth_bipartite},
      {"girth-plane",
       girth,
       "elements on the edges of a projective plane's incidence graph",
       true,
       4,
       {},
       girth_plane},
      {"girth-cage",
       girth,
       "elements on the edges of the best small cage",
       true,
       6,
       {},
       girth_cage},
      {"five-digits",
       "Lewenstein, Munro, Nicholson and Raman (reconstructed)",
       "three adaptive probes, in tables for pairs of digits",
       true,
       2,
       {},
       five_digits},
      {"majority-shifts",
       "in the style of Buhrman et al., Theorem 7.1 (reconstructed)",
       "the majority of three probes, at shifts that are found by search",
       false,
       2,
       {},
       majority_shifts},
      {"witness-code",
       "Cohen, Randriam and Zemor (reconstructed)",
       "a word for each element, which q of its bits single out",
       true,
       1,
       {{"q", 3, 1, 24, "the probes"}},
       witness_code},
      {"linear",
       "bpds discover, and others",
       "the smallest of the linear schemes that come with bpds",
       true,
       limits::kLinearCapacity,
       {{"q", 3, 1, 64, "the most probes"}},
       linear_nonadaptive,
       false,
       Entry::kByHand},
      {"linear-adaptive",
       "bpds discover, and others",
       "the same, with adaptive probes",
       true,
       limits::kLinearCapacity,
       {{"q", 3, 1, 64, "the most probes"}},
       linear_adaptive,
       false,
       Entry::kByHand},
      {"polynomial-random",
       "Blue, section 4",
       "all but one of q points, with false positives of 1/q",
       true,
       kAny,
       {{"q", 3, 1, 10'000, "the points"}},
       polynomial_random,
       false,
       Entry::kByHand},
      {"one-probe-expander",
       "Buhrman et al., Theorem 1",
       "one random probe of a two-coloured expander",
       false,
       8,
       {space},
       one_probe_expander,
       true,
       Entry::kByHand},
      {"one-probe-design",
       "Buhrman et al., Theorem 3",
       "one random probe of a design, with no false negatives",
       false,
       8,
       {space},
       one_probe_design,
       true,
       Entry::kByHand},
      {"several-probes",
       "Buhrman et al., Theorem 5",
       "4k + 1 random probes, with false positives of n^(-1/k)",
       false,
       8,
       {{"k", 2, 2, 3, "1/delta"}, space},
       several_probes,
       false,
       Entry::kByHand},
      {"one-probe-polynomial",
       "Buhrman et al., Theorem 9",
       "one random point of a polynomial, with no false negatives",
       true,
       16,
       {},
       one_probe_polynomial,
       true,
       Entry::kByHand},
  };
  return entries;
}

std::vector<std::string> names() {
  std::vector<std::string> all(catalogue().size());
  std::ranges::transform(catalogue(), all.begin(), &Entry::name);
  return all;
}

const Entry& entry_named(const std::string& name) {
  const auto entry = std::ranges::find(catalogue(), name, &Entry::name);
  if (entry != catalogue().end()) return *entry;
  throw InputError(
      fmt::format("there is no construction named '{}'{}; 'bpds construct --list' names them", name,
                  suggestion(name, names())));
}

Built construct(const Entry& entry, Request request) {
  const auto require = [&](std::string_view name, Int value, Int least, Int most) {
    if (value < least || value > most)
      throw InputError(
          fmt::format("{}: {} takes {} to {}, but got {}", name, entry.name, least, most, value));
  };
  require("-U", request.universe, 1, limits::kConstructionUniverse);
  require("-n", request.capacity, 1, entry.most_capacity);
  if (request.error && !entry.takes_error)
    throw InputError(fmt::format("--error: {} has no error to choose", entry.name));
  request.error = request.error.value_or(fraction(1, 4));
  if (*request.error * 64 < 1 || *request.error * 2 > 1 || request.error->get_den() > 1000) {
    throw InputError(
        "--error: a construction takes 1/64 to 1/2, with a denominator of at most 1000");
  }
  std::string known;
  for (const ExtraParameter& parameter : entry.parameters) {
    require(parameter.name,
            request.values.try_emplace(parameter.name, parameter.preset).first->second,
            parameter.least, parameter.most);
    known += ", " + parameter.name;
  }
  for (const auto& given : request.values) {
    if (std::ranges::count(entry.parameters, given.first, &ExtraParameter::name) > 0) continue;
    throw InputError(
        fmt::format("{} has no parameter {}; it has U, n{}", entry.name, given.first, known));
  }
  try {
    Built built = entry.build(request);
    built->universe = request.universe;
    built->capacity = request.capacity;
    return built;
  } catch (const std::overflow_error&) {
    throw TooLarge(
        fmt::format("{} would have more than 2^63 bits, which is the limit", entry.name));
  }
}

}  // namespace bpds::constructions
