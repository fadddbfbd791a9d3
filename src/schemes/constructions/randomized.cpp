// The randomized schemes of Blue, section 4, and of Buhrman et al. Each element owns many bits, of
// which the members can spoil only a small share, and its query reads one or a few at random.
#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <random>
#include <set>
#include <utility>
#include <vector>

#include "schemes/constructions/entries.hpp"
#include "schemes/constructions/expanders.hpp"
#include "schemes/constructions/polynomials.hpp"
#include "support/util/finite_field.hpp"
#include "support/util/integers.hpp"
#include "trusted/util/big_numbers.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::constructions {
namespace {

Int ceil_of(const Fraction& value) {
  return mpz_class((value.get_num() + value.get_den() - 1) / value.get_den()).get_si();
}

/// Blue, section 4: leave out one of the q points, at random.
class AllButOnePoint : public PolynomialScheme {
 public:
  explicit AllButOnePoint(const Request& request)
      : PolynomialScheme(request, request.values.at("q"), request.capacity) {
    probes = points_ - 1;
    paper_probes = {"q - 1", static_cast<double>(probes)};
    error = {fraction(1, to_big(points_)), Errors::kFalsePositives};
  }

  [[nodiscard]] Int coins(Int /*element*/) const override { return points_; }

  bool answer(Int element, Prober& prober) const override {
    for (Int index = 0; index < points_; ++index) {
      if (index != prober.coin && !prober.bit(address(element, index))) return false;
    }
    return true;
  }
};

/// Reads one of the element's bits, at random.
class OneRandomBit : public ExpanderScheme {
 public:
  using ExpanderScheme::ExpanderScheme;

  [[nodiscard]] Int coins(Int element) const override {
    return std::ssize(graph_.neighbours[element]);
  }
  bool answer(Int element, Prober& prober) const override {
    return prober.bit(graph_.neighbours[element][prober.coin]);
  }
};

/// Theorem 1's graph: lg(U)/e bits for each element, of which groups keep a share of 1 - e/2.
template <typename Scheme>
std::unique_ptr<Scheme> two_sided(const Request& request, const Fraction& error) {
  const int degree = std::max(1, static_cast<int>(Sizes::lg(Sizes(request).m) / error.get_d()));
  const int wrong =
      static_cast<int>(mpz_class(error.get_num() * degree / error.get_den()).get_si());
  const Fraction kept = degree * (1 - error / 2);
  const ExpanderScheme::Shape shape{degree, 1, static_cast<int>(kept.get_num().get_si()),
                                    static_cast<int>(kept.get_den().get_si()), false};
  return std::make_unique<Scheme>(request, shape, [wrong](const Graph& graph, const Set& members) {
    return colour_in_layers(graph, members, wrong);
  });
}

Built one_probe(Built scheme, const ErrorBound& error, Formula space) {
  scheme->probes = 1;
  scheme->paper_probes = {"1", 1};
  scheme->paper_space = std::move(space);
  scheme->error = error;
  return scheme;
}

/// Theorem 5. A coin i picks t bits of Theorem 1's table. If fewer than half are 1, bit i of a
/// second table decides: it is set for each coin on which some member would be missed.
class SeveralProbes : public ExpanderScheme {
 public:
  using ExpanderScheme::ExpanderScheme;

  void add_second_phase(const Request& request, double delta) {
    const Sizes sizes(request);
    const double tolerated = sizes.n * Sizes::lg(sizes.m);
    repeats_ = static_cast<int>(4 * request.values.at("k"));
    rescue_ =
        map.add("Rescue", {static_cast<Int>(std::ceil(2 * std::pow(sizes.n, delta) * tolerated))});
    universe = request.universe;
    probes = repeats_ + 1;
    error = {fraction(Big(std::pow(sizes.n, -delta) * static_cast<double>(rescue_.bits())),
                      to_big(rescue_.bits())),
             Errors::kFalsePositives};
    std::mt19937 random(request.seed);
    do {
      picks_.assign(request.universe, std::vector<Set>(rescue_.bits(), Set(repeats_)));
      for (Int element = 0; element < request.universe; ++element) {
        const Set& bits = graph_.neighbours[element];
        for (Set& pick : picks_[element])
          std::ranges::generate(pick, [&] { return bits[random() % bits.size()]; });
      }
    } while (!misses_are_few(request, tolerated));
    remark += "; and conditions (12) and (13), for every set";
  }

  [[nodiscard]] Int coins(Int /*element*/) const override { return rescue_.bits(); }

  bool answer(Int element, Prober& prober) const override {
    return vote(element, prober.coin, [&](int bit) { return prober.bit(bit); }) ||
           prober.bit(rescue_.first + prober.coin);
  }

  [[nodiscard]] std::optional<SparseMemory> store(const Elements& set) const override {
    SparseMemory memory = *ExpanderScheme::store(set);
    for (const Int element : set) {
      for (const Int coin : wrong_votes(element, true, memory)) memory.set(rescue_.first + coin);
    }
    return memory;
  }

 private:
  template <typename Read>
  [[nodiscard]] bool vote(Int element, Int coin, Read read) const {
    return 2 * std::ranges::count_if(picks_[element][coin], read) >= repeats_;
  }

  [[nodiscard]] std::vector<Int> wrong_votes(Int element, bool member,
                                             const SparseMemory& memory) const {
    std::vector<Int> wrong;
    for (Int coin = 0; coin < rescue_.bits(); ++coin) {
      if (vote(element, coin, [&](int bit) { return memory.bit(bit); }) != member)
        wrong.push_back(coin);
    }
    return wrong;
  }

  [[nodiscard]] bool misses_are_few(const Request& request, double tolerated) const {
    Set set;
    do {
      request.stop.throw_if_requested();
      const SparseMemory memory = *ExpanderScheme::store({set.begin(), set.end()});
      std::set<Int> missed;
      for (int element = 0; element < universe; ++element) {
        const bool member = std::ranges::binary_search(set, element);
        const auto wrong = wrong_votes(element, member, memory);
        if (member) missed.insert(wrong.begin(), wrong.end());
        if (static_cast<double>(std::max(wrong.size(), missed.size())) > tolerated) return false;
      }
    } while (next_set(set, static_cast<int>(universe), static_cast<int>(request.capacity)));
    return true;
  }

  int repeats_ = 0;
  Table rescue_;
  /// For each element and coin, the bits to read.
  std::vector<std::vector<Set>> picks_;
};

/// Theorem 9: the bits of an element are the coefficients of a polynomial, and one of its points is
/// read.
class RandomPoint : public Construction {
 public:
  explicit RandomPoint(const Request& request)
      : field_(2, std::max(1, ceil_log(static_cast<Int>(
                                  std::ceil(Sizes(request).n * Sizes::lg(Sizes(request).m) /
                                            request.error->get_d()))))),
        bitmap_(map.add("Point", {field_.size(), field_.size()})) {}

  [[nodiscard]] Int coins(Int /*element*/) const override { return field_.size(); }
  bool answer(Int element, Prober& prober) const override {
    return prober.bit(address(element, prober.coin));
  }

  [[nodiscard]] std::optional<SparseMemory> store(const Elements& set) const override {
    SparseMemory memory;
    for (const Int element : set) {
      for (Int argument = 0; argument < field_.size(); ++argument)
        memory.set(address(element, argument));
    }
    return memory;
  }

 private:
  [[nodiscard]] Int address(Int element, Int argument) const {
    Int value = 0;
    for (int place = floor_log(element); place >= 0; --place)
      value = field_.multiply(value, argument) ^ (element >> place & 1);
    return bitmap_.address({argument, value});
  }

  FiniteField field_;
  Table bitmap_;
};

}  // namespace

Entry polynomial_random() {
  const auto build = [](const Request& request) -> Built {
    return std::make_unique<AllButOnePoint>(request);
  };
  return {.name = "polynomial-random",
          .source = "Blue, section 4",
          .summary = "all but one of q points, with false positives of 1/q",
          .is_explicit = true,
          .parameters =
              {{.name = "q", .preset = 3, .least = 1, .most = 10'000, .meaning = "the points"}},
          .use = Entry::kByHand,
          .build = build};
}

Entry one_probe_expander() {
  const auto build = [](const Request& request) -> Built {
    const Sizes sizes(request);
    return one_probe(two_sided<OneRandomBit>(request, *request.error), {*request.error},
                     {"200 n lg(U) / e^2",
                      200 * sizes.n * Sizes::lg(sizes.m) / std::pow(request.error->get_d(), 2)});
  };
  return {.name = "one-probe-expander",
          .source = "Buhrman et al., Theorem 1",
          .summary = "one random probe of a two-coloured expander",
          .is_explicit = false,
          .most_capacity = 8,
          .parameters = {space_parameter()},
          .takes_error = true,
          .use = Entry::kByHand,
          .build = build};
}

// Two sets of l bits that share at most a read at least 2l - a between them.
Entry one_probe_design() {
  const auto build = [](const Request& request) -> Built {
    const int shared = std::max(1, ceil_log(request.universe));
    const int size = static_cast<int>(ceil_of(to_big(request.capacity * shared) / *request.error));
    Request pairs = request;
    pairs.capacity = 1;
    const auto paint_members = [size](const Graph& graph, const Set& members) {
      return colour_in_layers(graph, members, size);
    };
    Built scheme = std::make_unique<OneRandomBit>(
        pairs, ExpanderScheme::Shape{size, 1, 2 * size - shared, 2, false}, paint_members);
    return one_probe(std::move(scheme), {*request.error, Errors::kFalsePositives},
                     {"2 exp(2) l^2 / a, for a = ceil(lg U) and l = ceil(n a / e)",
                      2 * std::exp(2) * size * size / shared});
  };
  return {.name = "one-probe-design",
          .source = "Buhrman et al., Theorem 3",
          .summary = "one random probe of a design, with no false negatives",
          .is_explicit = false,
          .most_capacity = 8,
          .parameters = {space_parameter()},
          .takes_error = true,
          .use = Entry::kByHand,
          .build = build};
}

Entry one_probe_polynomial() {
  const auto build = [](const Request& request) -> Built {
    const Sizes sizes(request);
    return one_probe(
        std::make_unique<RandomPoint>(request), {*request.error, Errors::kFalsePositives},
        {"O((n lg(U) / e)^2)", std::pow(sizes.n * Sizes::lg(sizes.m) / request.error->get_d(), 2)});
  };
  return {.name = "one-probe-polynomial",
          .source = "Buhrman et al., Theorem 9",
          .summary = "one random point of a polynomial, with no false negatives",
          .is_explicit = true,
          .most_capacity = 16,
          .takes_error = true,
          .use = Entry::kByHand,
          .build = build};
}

Entry several_probes() {
  const auto build = [](const Request& request) -> Built {
    const Sizes sizes(request);
    const double delta = 1.0 / static_cast<double>(request.values.at("k"));
    auto scheme = two_sided<SeveralProbes>(
        request, fraction(1, Big(std::ceil(2 * std::exp(1) * std::pow(sizes.n, delta / 2)))));
    scheme->add_second_phase(request, delta);
    scheme->paper_space = {
        "(800 exp(2) + 2) n^(1 + 1/k) lg U",
        (800 * std::exp(2) + 2) * std::pow(sizes.n, 1 + delta) * Sizes::lg(sizes.m)};
    scheme->paper_probes = {"4k + 1", 4 / delta + 1};
    return scheme;
  };
  return {.name = "several-probes",
          .source = "Buhrman et al., Theorem 5",
          .summary = "4k + 1 random probes, with false positives of n^(-1/k)",
          .is_explicit = false,
          .most_capacity = 8,
          .parameters = {{.name = "k", .preset = 2, .least = 2, .most = 3, .meaning = "1/delta"},
                         space_parameter()},
          .use = Entry::kByHand,
          .build = build};
}

}  // namespace bpds::constructions
