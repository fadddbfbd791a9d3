// The symmetries of a given scheme. A symmetry renames and flips bits, and so turns each query into
// that of another element. It carries the memory of a set to a memory of that set's image.
//
// nauty finds them in a graph, where each element leads to the terms of a formula for its query,
// and each term to its literals. For small queries the terms are the prime implicants, which do not
// depend on how a query is written. The graph is not trusted: each symmetry is verified on the
// trees.
//
// nauty takes cubic time on a large symmetric group. Those come from twins, so colours tell twins
// apart, and their permutations are added afterwards.
#include "verify/one_size/symmetries.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <functional>
#include <map>
#include <numeric>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "support/problem/queries.hpp"
#include "support/storage/digest.hpp"
#include "support/util/limits.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::verify {
namespace {

constexpr std::size_t kMostImplicantBits = 8;
constexpr std::size_t kMostGeneratorEntries = 50'000'000;

/// The ranked literals of private bits follow kPrivate, and a member has kElement + 1. All vertices
/// of the i-th of a class of twins have i times kColours more.
enum Colour {
  kLiteral,
  kTerm,
  kPrivate,
  kElement = kPrivate + 2 * Twins::kMostPrivateBits,
  kColours = kElement + 2
};

/// Their bits are places in a query's support.
std::vector<Term> prime_implicants(const std::vector<bool>& table) {
  const std::size_t rows = table.size();
  // Entry [free][row] tells whether all rows that agree with `row` outside `free` are accepted.
  std::vector<std::vector<bool>> implies(rows, table);
  for (std::size_t free = 1; free < rows; ++free) {
    const std::size_t bit = std::bit_floor(free);
    for (std::size_t row = 0; row < rows; ++row)
      implies[free][row] = implies[free ^ bit][row] && implies[free ^ bit][row ^ bit];
  }
  std::vector<Term> primes;
  for (std::size_t free = 0; free < rows; ++free) {
    for (std::size_t row = 0; row < rows; ++row) {
      bool is_prime = (row & free) == 0 && implies[free][row];
      Term term;
      for (int at = 0; is_prime && std::size_t{1} << at < rows; ++at) {
        if ((free >> at & 1) != 0) continue;
        is_prime = !implies[free | std::size_t{1} << at][row];
        term.push_back(2 * at + static_cast<int>(row >> at & 1));
      }
      if (is_prime) primes.push_back(std::move(term));
    }
  }
  return primes;
}

void add_accepting_paths(const Query& query, const std::vector<int>& support, int name, Term& path,
                         std::vector<Term>& terms) {
  if (name == Query::kTrue) terms.push_back(path);
  if (name < Query::kFirstNode) return;
  const Query::Node& node = query.node(name);
  path.push_back(2 *
                 static_cast<int>(std::ranges::lower_bound(support, node.probe) - support.begin()));
  add_accepting_paths(query, support, node.zero, path, terms);
  ++path.back();
  add_accepting_paths(query, support, node.one, path, terms);
  path.pop_back();
}

class TermMaker {
 public:
  explicit TermMaker(int space) : memory_(space) {}

  std::vector<Term> terms_of(const Query& query, const std::vector<int>& support) {
    if (support.size() > kMostImplicantBits) {
      std::vector<Term> terms;
      Term path;
      add_accepting_paths(query, support, query.root, path, terms);
      return terms;
    }
    std::vector<bool> table(std::size_t{1} << support.size());
    for (std::size_t row = 0; row < table.size(); ++row) {
      for (std::size_t at = 0; at < support.size(); ++at)
        memory_[support[at]] = (row >> at & 1) != 0;
      table[row] = query.answer(memory_);
    }
    const auto [known, is_new] = primes_.try_emplace(table);
    if (is_new) known->second = prime_implicants(table);
    return known->second;
  }

 private:
  Memory memory_;
  std::map<std::vector<bool>, std::vector<Term>> primes_;
};

/// Compares two trees along all pairs of paths that one memory can take.
class TreeComparer {
 public:
  explicit TreeComparer(const std::vector<BitLiteral>& bits) : bits_(bits), values_(bits.size()) {}

  bool agree(const Query& query, int name, const Query& image, int image_name) {
    if (name < Query::kFirstNode && image_name < Query::kFirstNode) return name == image_name;
    const bool in_image = name < Query::kFirstNode;
    const Query::Node& node = in_image ? image.node(image_name) : query.node(name);
    const BitLiteral read = in_image ? BitLiteral{node.probe} : bits_[node.probe];
    const auto follow = [&](bool value) {
      const int below = value != read.negated ? node.one : node.zero;
      return agree(query, in_image ? name : below, image, in_image ? below : image_name);
    };
    std::optional<bool>& known = values_[read.address];
    if (known) return follow(*known);
    const bool both = follow(known.emplace(false)) && follow(known.emplace(true));
    known.reset();
    return both;
  }

 private:
  const std::vector<BitLiteral>& bits_;
  std::vector<std::optional<bool>> values_;
};

template <typename Range, typename Image>
bool is_bijection(const Range& range, Image image_of) {
  std::vector<bool> hit(range.size());
  for (const auto& item : range) {
    const int image = std::invoke(image_of, item);
    if (image < 0 || image >= std::ssize(hit) || hit[image]) return false;
    hit[image] = true;
  }
  return true;
}

}  // namespace

bool is_symmetry(const Queries& queries, const Permutation& elements,
                 const std::vector<BitLiteral>& bits) {
  if (!is_bijection(elements, std::identity()) || !is_bijection(bits, &BitLiteral::address))
    return false;
  TreeComparer comparer(bits);
  for (std::size_t element = 0; element < queries.size(); ++element) {
    const Query& image = queries[elements[element]];
    if (!comparer.agree(queries[element], queries[element].root, image, image.root)) return false;
  }
  return true;
}

SchemeGraph::SchemeGraph(const Queries& queries, int space, const StopToken& stop)
    : queries_(queries), space_(space) {
  graph_.colours.assign(queries.size(), kElement);
  std::vector<int> zero_vertex(space, -1);
  for (const Query& query : queries) {
    for (const Query::Node& node : query.nodes) {
      if (zero_vertex[node.probe] >= 0) continue;
      read_.push_back(node.probe);
      zero_vertex[node.probe] = graph_.add_vertex(kLiteral);
      graph_.edges.emplace_back(zero_vertex[node.probe], graph_.add_vertex(kLiteral));
    }
  }
  TermMaker maker(space);
  const auto universe = static_cast<int>(queries.size());
  std::vector<std::vector<Term>> formulas;
  for (int element = 0; element < universe; ++element) {
    stop.throw_if_requested();
    const std::vector<int> support = queries[element].support();
    for (Term& term : formulas.emplace_back(maker.terms_of(queries[element], support))) {
      const int vertex = graph_.add_vertex(kTerm);
      graph_.edges.emplace_back(element, vertex);
      for (int& literal : term) {
        literal = zero_vertex[support[literal / 2]] + literal % 2 - universe;
        graph_.edges.emplace_back(vertex, universe + literal);
      }
    }
    if (graph_.colours.size() > limits::kSymmetryVertices)
      throw TooLarge(fmt::format("the scheme's graph has {} or more vertices, and the limit is {}",
                                 graph_.colours.size(), limits::kSymmetryVertices));
  }
  twins_ = find_twins(formulas, static_cast<int>(read_.size()), stop);
  tell_twins_apart();
}

// Colouring the elements alone would do, but nauty takes quadratic time to pass that on.
void SchemeGraph::tell_twins_apart() {
  const auto universe = static_cast<int>(queries_.size());
  std::vector<int> shifts(universe);
  for (const Set& twins : twins_.classes) {
    for (int at = 0; at < std::ssize(twins); ++at) shifts[twins[at]] = at * kColours;
  }
  for (int element = 0; element < universe; ++element) {
    graph_.colours[element] += shifts[element];
    const std::vector<int>& ranked = twins_.ranked_literals[element];
    for (const int flip : {0, 1}) {
      for (int at = 0; at < std::ssize(ranked); ++at)
        graph_.colours[universe + (ranked[at] ^ flip)] = kPrivate + 2 * at + flip;
    }
    for (const int literal : twins_.private_literals[element]) {
      for (const int flip : {0, 1}) graph_.colours[universe + (literal ^ flip)] += shifts[element];
    }
  }
  for (const auto& [from, to] : graph_.edges) {
    if (from < universe) graph_.colours[to] += shifts[from];
  }
}

std::vector<int> SchemeGraph::rotation_of(std::span<const int> twins) const {
  const auto universe = static_cast<int>(queries_.size());
  std::vector<int> image(universe + 2 * read_.size());
  std::iota(image.begin(), image.end(), 0);
  for (std::size_t at = 0; at < twins.size(); ++at) {
    const int next = image[twins[at]] = twins[(at + 1) % twins.size()];
    const std::vector<int>& literals = twins_.private_literals[twins[at]];
    for (std::size_t bit = 0; bit < literals.size(); ++bit) {
      for (const int flip : {0, 1})
        image[universe + (literals[bit] ^ flip)] =
            universe + (twins_.private_literals[next][bit] ^ flip);
    }
  }
  return image;
}

Group SchemeGraph::symmetries(const StopToken& stop) const {
  const std::size_t points = queries_.size() + 2 * read_.size();
  const auto universe = static_cast<int>(queries_.size());
  std::vector<std::vector<int>> images;
  Group group;
  // Leaving generators out gives a subgroup, which is as sound.
  const auto has_room = [&] { return images.size() * points < kMostGeneratorEntries; };
  const auto keep = [&](const int* image) {
    if (has_room()) images.emplace_back(image, image + points);
  };
  const backends::GraphAnalysis analysis =
      backends::analyse_large(graph_, backends::Labelling::kAny, keep, stop);
  group.log_order = analysis.log_order;
  for (const Set& twins : twins_.classes) {
    for (std::size_t count = 2; count <= twins.size(); ++count)
      group.log_order += std::log10(count);
    // The other classes of an orbit get theirs by conjugation.
    if (twins.size() == 1 || analysis.orbits[twins[0]] != twins[0] || !has_room()) continue;
    keep(rotation_of(twins).data());
    if (twins.size() > 2) keep(rotation_of(std::span(twins).first(2)).data());
  }

  std::vector<BitLiteral> bits(space_);
  for (int address = 0; address < space_; ++address) bits[address] = {address};
  for (std::vector<int>& image : images) {
    stop.throw_if_requested();
    for (std::size_t at = 0; at < read_.size(); ++at) {
      const int literal = image[universe + 2 * at] - universe;
      bits[read_[at]] = {read_.at(literal / 2), literal % 2 != 0};
    }
    image.resize(universe);
    if (!is_symmetry(queries_, image, bits))
      throw InternalError("a graph automorphism is no symmetry of the queries");
    if (!std::ranges::is_sorted(image)) group.generators.push_back(std::move(image));
  }
  if (group.generators.empty()) group.log_order = 0;
  return group;
}

std::string SchemeGraph::kind_of(const Set& set, const StopToken& stop) const {
  backends::ColouredGraph marked = graph_;
  // Only the number of members in a class of twins matters.
  for (const Set& twins : twins_.classes) {
    auto next = twins.begin();
    for (const int element : set) {
      if (std::ranges::binary_search(twins, element)) ++marked.colours[*next++];
    }
  }
  const std::vector<int> order =
      backends::analyse_large(
          marked, backends::Labelling::kCanonical, [](const int* /*image*/) {}, stop)
          .order;
  std::vector<int> rank(order.size());
  for (int at = 0; at < std::ssize(order); ++at) rank[order[at]] = at;
  for (auto& edge : marked.edges) edge = std::minmax(rank[edge.first], rank[edge.second]);
  std::ranges::sort(marked.edges);
  for (const int vertex : order) marked.edges.emplace_back(rank[vertex], marked.colours[vertex]);
  return storage::digest({reinterpret_cast<const char*>(marked.edges.data()),
                          marked.edges.size() * sizeof(marked.edges[0])});
}

}  // namespace bpds::verify
