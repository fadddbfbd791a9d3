// Proposes candidates as sets of parts from the catalogue. Three kinds of clause narrow them down:
//
// - Parts that do not beat the goal give prices, and every better scheme has a part that is cheap.
// - An obstruction asks for a pair that all the parts join.
// - If the query is left open, its truth table is unknown too. An obstruction then asks for such a
//   pair, or else for bits in its cells with which that query answers all its elements.
//
// A part of which the tables see less is cheaper and joins less. So the clauses name only the
// highest parts of a set, through a variable that says "this part or one below it".
#include <algorithm>
#include <bit>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <random>
#include <span>
#include <utility>
#include <vector>

#include "discover/catalogue.hpp"
#include "discover/proposer.hpp"
#include "support/problem/queries.hpp"

namespace bpds::discover {
namespace {

using encode::Literal;
using encode::Literals;

/// A cut is made from the candidate and up to so many further parts.
constexpr int kAddedParts = 24;
/// Symmetries are broken on so many parts.
constexpr int kOrderedParts = 64;

class PartProposer : public Proposer {
 public:
  PartProposer(const Space& space, const Share& share, std::uint32_t seed)
      : Proposer(seed),
        tree_(space.tree),
        catalogue_(space.widest, space.tree),
        random_(seed),
        has_(circuit_.fresh(catalogue_.size())),
        has_up_to_(circuit_.fresh(catalogue_.size())),
        is_strict_(circuit_.fresh()) {
    for (int part = 0; part < catalogue_.size(); ++part) define_lower_parts(part);
    count_parts(space);
    if (!tree_.query) leave_query_open();
    break_symmetries();
    Literals splitting(answers_.rbegin(), answers_.rend());
    for (int part = 0; part < catalogue_.size(); ++part) {
      if (std::ranges::count(catalogue_[part].views, Part::kAll) == (tree_.tables + 1) / 2)
        splitting.push_back(has_up_to_[part]);
    }
    keep_to(share, splitting);
  }

  std::optional<Candidate> propose(int parts, const Growth& goal, const StopToken& stop) override {
    Literals assumptions{goal.constant == 0 ? is_strict_ : -is_strict_};
    if (at_least_[parts + 1] != encode::kFalse) assumptions.push_back(-at_least_[parts + 1]);
    while (solver_->solve(assumptions, stop)) {
      Parts chosen;
      for (int part = 0; part < catalogue_.size(); ++part) {
        if (solver_->is_true(has_[part])) chosen.push_back(catalogue_[part]);
      }
      const Sizes sizes = sizes_against(chosen, goal);
      if (sizes.growth.beats(goal)) return Candidate{query(), parts_in_use(chosen, sizes)};
      require_cheap_part(std::move(chosen), sizes, goal);
      stop.throw_if_requested();
    }
    return std::nullopt;
  }

  void learn(const Obstruction& obstruction) override {
    const Literal answered = tree_.query ? encode::kFalse : can_answer(obstruction);
    const std::vector<Set> joining =
        obstruction.unproved.empty() ? parts_that_join(obstruction) : std::vector<Set>();
    // An image would need another memory if the query is any function, and that costs too much.
    for (const std::vector<int>& image :
         std::span(catalogue_.images())
             .first(tree_.query || tree_.counts ? tree_.symmetries.size() : 1)) {
      Literals clause{answered};
      for (const Set& parts : joining) {
        Set moved(parts.size());
        for (int part = 0; part < catalogue_.size(); ++part) moved[image[part]] = parts[part];
        clause.push_back(has_only(moved));
      }
      for (const Part& part : obstruction.unproved) {
        const std::optional<int> number = catalogue_.number_of(part);
        clause.push_back(number ? -has_up_to_[image[*number]] : encode::kTrue);
      }
      circuit_.require(clause);
    }
  }

  void skip(const Parts& parts) override {
    Literals clause;
    for (const Part& part : parts)
      clause.push_back(
          -of_geometry_[part.geometry][std::ranges::count(parts, part.geometry, &Part::geometry)]);
    circuit_.require(clause);
  }

 private:
  /// Whether it holds each part of the catalogue.
  using Set = std::vector<char>;

  void define_lower_parts(int part) {
    Literals reasons{-has_up_to_[part], has_[part]};
    circuit_.require({-has_[part], has_up_to_[part]});
    for (const int lower : catalogue_.below(part)) {
      reasons.push_back(has_up_to_[lower]);
      circuit_.require({-has_up_to_[lower], has_up_to_[part]});
      // Beside a lower part, this one is of no use.
      circuit_.require({-has_up_to_[lower], -has_[part]});
    }
    circuit_.require(reasons);
  }

  void count_parts(const Space& space) {
    std::map<Geometry, Literals> literals;
    for (int part = 0; part < catalogue_.size(); ++part)
      literals[catalogue_[part].geometry].push_back(has_[part]);
    Literals all;
    Literals widest;
    for (const auto& [geometry, own] : literals) {
      const Literals& count = of_geometry_[geometry] = circuit_.count(own, space.parts + 1);
      all.insert(all.end(), count.begin() + 1, count.end());
      if (geometry.directions == space.widest.directions) widest.push_back(count[1]);
    }
    at_least_ = circuit_.count(all, space.parts + 1);
    circuit_.require(widest);
  }

  void leave_query_open() {
    if (tree_.counts) {
      const Literals accepts = circuit_.fresh(tree_.tables + 1);
      circuit_.require_lex_order(accepts, Literals(accepts.rbegin(), accepts.rend()));
      for (unsigned row = 0; row < 1U << tree_.tables; ++row)
        answers_.push_back(accepts[std::popcount(row)]);
      return;
    }
    answers_ = circuit_.fresh(1 << tree_.tables);
    circuit_.require({-answers_[0]});
    // Negating the bits of some tables changes nothing, so the least such function stands for all.
    for (std::size_t negated = 1; negated < answers_.size(); ++negated) {
      Literals image;
      for (std::size_t row = 0; row < answers_.size(); ++row)
        image.push_back(answers_[row ^ negated]);
      circuit_.require_lex_order(image, answers_);
    }
  }

  /// The orbits of parts are taken in turn, the widest first. In the first orbit that a candidate
  /// meets, it has the first part. Of its images that keep that part, it is the greatest.
  void break_symmetries() {
    const std::vector<std::vector<int>>& images = catalogue_.images();
    std::vector<Literals> first_and_kept(images.size());
    Literal has_earlier = encode::kFalse;
    for (int part = catalogue_.size() - 1; part >= 0; --part) {
      if (std::ranges::any_of(images,
                              [&](const std::vector<int>& image) { return image[part] > part; }))
        continue;
      const Literal is_first = circuit_.both(has_[part], -has_earlier);
      for (std::size_t symmetry = 0; symmetry < images.size(); ++symmetry) {
        circuit_.require({-has_[images[symmetry][part]], has_[part], has_earlier});
        if (images[symmetry][part] == part) first_and_kept[symmetry].push_back(is_first);
      }
      has_earlier = circuit_.either(has_earlier, has_[part]);
    }
    for (std::size_t symmetry = 1; symmetry < images.size(); ++symmetry) {
      Literals own{-circuit_.any_of(first_and_kept[symmetry])};
      Literals moved{encode::kFalse};
      for (int part = 0; part < catalogue_.size() && std::ssize(own) <= kOrderedParts; ++part) {
        if (images[symmetry][part] == part) continue;
        own.push_back(has_[part]);
        moved.push_back(has_[images[symmetry][part]]);
      }
      circuit_.require_lex_order(own, moved);
    }
  }

  Query query() {
    if (tree_.query) return *tree_.query;
    return tabulated_query(tree_.symmetries[0],
                           [&](std::uint32_t row) { return solver_->is_true(answers_[row]); });
  }

  /// The parts of the set that are not below another one.
  [[nodiscard]] std::vector<int> highest_of(const Set& set) const {
    std::vector<int> highest;
    for (int part = 0; part < catalogue_.size(); ++part) {
      if (set[part] != 0 && std::ranges::none_of(catalogue_.above(part),
                                                 [&](int higher) { return set[higher] != 0; }))
        highest.push_back(part);
    }
    return highest;
  }

  /// The more parts fail together, the fewer are cheap at their prices.
  void require_cheap_part(Parts failing, Sizes sizes, const Growth& goal) {
    const auto cheap_parts = [&] {
      Set cheap(catalogue_.size());
      for (int part = 0; part < catalogue_.size(); ++part)
        cheap[part] = static_cast<char>(sizes.is_cheap(catalogue_[part], goal));
      return highest_of(cheap);
    };
    std::vector<int> cheap = cheap_parts();
    for (int tried = 0; tried < kAddedParts && !cheap.empty(); ++tried) {
      failing.push_back(catalogue_[cheap[random_() % cheap.size()]]);
      if (Sizes wider = sizes_against(failing, goal); wider.growth.beats(goal)) {
        failing.pop_back();
      } else {
        sizes = std::move(wider);
        cheap = cheap_parts();
      }
    }
    Literals clause{goal.constant == 0 ? -is_strict_ : encode::kFalse};
    for (const int part : cheap) clause.push_back(has_up_to_[part]);
    circuit_.require(clause);
  }

  /// A set for each pair, unless another pair's holds it.
  [[nodiscard]] std::vector<Set> parts_that_join(const Obstruction& obstruction) const {
    std::vector sets(obstruction.pairs(), Set(catalogue_.size()));
    for (int part = 0; part < catalogue_.size(); ++part) {
      const std::vector<bool> joined = obstruction.joined_in(catalogue_[part]);
      for (std::size_t pair = 0; pair < sets.size(); ++pair)
        sets[pair][part] = static_cast<char>(joined[pair]);
    }
    std::vector<Set> largest;
    for (Set& set : sets) {
      if (std::ranges::any_of(largest, [&](const Set& known) {
            return std::ranges::equal(set, known, std::less_equal{});
          }))
        continue;
      std::erase_if(largest, [&](const Set& known) {
        return std::ranges::equal(known, set, std::less_equal{});
      });
      largest.push_back(std::move(set));
    }
    return largest;
  }

  /// True only if the candidate's parts are all in the set.
  Literal has_only(Set set) {
    for (char& holds : set) holds ^= 1;
    const auto [entry, is_new] = has_none_.try_emplace(highest_of(set));
    if (!is_new) return entry->second;
    entry->second = circuit_.fresh();
    for (const int part : entry->first) circuit_.require({-entry->second, -has_up_to_[part]});
    return entry->second;
  }

  /// True only if some memory answers all its elements.
  Literal can_answer(const Obstruction& obstruction) {
    const Literal answered = circuit_.fresh();
    std::map<int, Literal> shared;
    for (int element = 0; element < std::ssize(obstruction.elements); ++element) {
      Literals bits;
      for (const int cell : obstruction.elements[element]) {
        Literal& bit = shared[cell];
        if (bit == 0 || cell == Obstruction::kOwnCell) bit = circuit_.fresh();
        bits.push_back(bit);
      }
      for (std::size_t row = 0; row < answers_.size(); ++row) {
        Literals clause{-answered, element < obstruction.members ? answers_[row] : -answers_[row]};
        for (std::size_t table = 0; table < bits.size(); ++table)
          clause.push_back((row >> table & 1) != 0 ? -bits[table] : bits[table]);
        circuit_.require(clause);
      }
    }
    return answered;
  }

  Tree tree_;
  Catalogue catalogue_;
  std::mt19937 random_;
  Literals has_;
  Literals has_up_to_;
  /// The goal is a smaller exponent, so that the cuts which rule out a tie are in force.
  Literal is_strict_;
  /// The truth table of an open query.
  Literals answers_;
  /// Entry k says that there are at least k parts.
  Literals at_least_;
  std::map<Geometry, Literals> of_geometry_;
  /// By the highest parts that it rules out.
  std::map<std::vector<int>, Literal> has_none_;
};

}  // namespace

std::unique_ptr<Proposer> propose_parts(const Space& space, const Share& share,
                                        std::uint32_t seed) {
  return std::make_unique<PartProposer>(space, share, seed);
}

}  // namespace bpds::discover
