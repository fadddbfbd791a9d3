// Writes each obstruction out in full. It walks from the theorem to the claims that it cites, and
// carries along the gadget behind each hypothesis. A demand is then replaced by a fresh copy of its
// gadget, on the cells where it is used, until only members and outsiders are left.
#include "studies/report/obstructions.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <numeric>
#include <set>
#include <string>
#include <variant>

#include <fmt/format.h>

#include "discover/lower/relation.hpp"
#include "studies/report/edge_view.hpp"
#include "support/problem/queries.hpp"
#include "support/util/limits.hpp"
#include "trusted/checker/lower_bound_check.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::calculus {
namespace {

using report::Obstruction;

/// Adds the elements behind a demand on an element with these cells.
using Supplier = std::function<void(const std::vector<int>& cells, Obstruction&)>;

/// What a step of a claim can refer to.
struct Scope {
  const Claim* claim;
  /// For each table of the claim, that of the theorem. Symmetries move them.
  std::vector<int> tables;
  std::vector<Supplier> hypotheses;
  Base base;
  std::vector<const Twin*> twins = {};

  /// `named` has the obstruction's cell for some cells of the base, and gets more.
  int cell_of(int element, int table, std::map<int, int>& named, Obstruction& whole) const {
    int& size = whole.sizes[tables[table]];
    const auto [cell, is_new] = named.try_emplace(base.elements[element][table], size);
    size += is_new ? 1 : 0;
    return cell->second;
  }

  void unfold(const Gadget& gadget, std::map<int, int> named, Obstruction& whole) const {
    const auto cells_of = [&](int element) {
      std::vector<int> cells(tables.size());
      for (int table = 0; table < std::ssize(tables); ++table)
        cells[tables[table]] = cell_of(element, table, named, whole);
      return cells;
    };
    for (const int element : numbers_in(gadget.members | gadget.outsiders))
      whole.elements.push_back({cells_of(element), has(gadget.members, element)});
    // Cells count too, as a gadget need not have an element of its own.
    if (std::ssize(whole.elements) + std::reduce(whole.sizes.begin(), whole.sizes.end()) >
        limits::kPictureNodes)
      throw TooLarge(fmt::format("an obstruction has more than the limit of {} elements and cells",
                                 limits::kPictureNodes));
    for (const auto& [demand, element] : gadget.uses) {
      if (element) {
        hypotheses[demand](cells_of(*element), whole);
        continue;
      }
      std::map<int, int> shared;
      for (int reader = 0; reader < base.size(); ++reader) {
        for (const int table : numbers_in(base.tables_within(reader, twins[demand]->shared)))
          shared[base.elements[reader][table]] = cell_of(reader, table, named, whole);
      }
      unfold(twins[demand]->gadget, shared, whole);
    }
  }
};

class Unfolding {
 public:
  Unfolding(const DecoderProof& proof, const StopToken& stop)
      : proof_(proof), tables_(tables_of(proof.decoder)), stop_(stop) {
    if (!proof.rank)
      walk(
          {&proof.claims.back(), numbers_in(all_below(tables_)), {}, Base::of_one_element(tables_)},
          proof.claims.back().steps);
  }

  std::vector<Obstruction> found;

 private:
  void walk(Scope scope, const Steps& steps) {
    stop_.throw_if_requested();
    for (const auto& [rule] : steps) {
      if (const auto* extend = std::get_if<Extend>(&rule)) {
        if (extend->by) enter(scope, *extend->by, {});
        scope.base = scope.base.extended(extend->element, extend->tables);
        scope.twins.clear();
      } else if (const auto* doubling = std::get_if<Double>(&rule)) {
        scope.base = scope.base.doubled(doubling->shared, doubling->kept);
        scope.twins.clear();
      } else if (const auto* suppose = std::get_if<Suppose>(&rule)) {
        walk(scope, suppose->steps);
      } else if (const auto* twin = std::get_if<Twin>(&rule)) {
        scope.twins.push_back(twin);
      } else if (const auto* conclude = std::get_if<Conclude>(&rule)) {
        close(scope, *conclude);
      }
    }
  }

  void close(const Scope& scope, const Conclude& step) {
    if (!step.by) {
      scope.unfold(step.gadget, {},
                   found.emplace_back(Obstruction{&step, {}, std::vector<int>(tables_)}));
      return;
    }
    enter(scope, *step.by, [&](const std::vector<int>& cells, Obstruction& whole) {
      std::map<int, int> named;
      for (int table = 0; table < tables_; ++table)
        named[scope.base.elements[step.element][table]] = cells[scope.tables[table]];
      scope.unfold(step.gadget, named, whole);
    });
  }

  /// `gadget` supplies the demands that follow from no hypothesis.
  void enter(const Scope& from, const Citation& by, const Supplier& gadget) {
    if (!entered_.insert(by.claim).second) return;
    const Claim& claim = proof_.claims[by.claim];
    Scope scope{&claim, from.tables, {}, Base::of_one_element(tables_)};
    for (int table = 0; by.renaming && table < tables_; ++table)
      scope.tables[table] = from.tables[by.renaming->tables[table]];
    const std::vector<Demand>& assumed = from.claim->hypotheses.demands;
    for (const Demand& demand : claim.hypotheses.renamed(by.renaming).demands) {
      const auto same = std::ranges::find_if(assumed, [&](const Demand& each) {
        return forced_by(each, tables_).implies(forced_by(demand, tables_));
      });
      scope.hypotheses.push_back(same == assumed.end() ? gadget
                                                       : from.hypotheses[same - assumed.begin()]);
    }
    walk(scope, claim.steps);
  }

  const DecoderProof& proof_;
  int tables_;
  const StopToken& stop_;
  std::set<int> entered_;
};

}  // namespace
}  // namespace bpds::calculus

namespace bpds::report {

Queries Obstruction::queries(const calculus::Decoder& decoder) const {
  Queries all;
  for (const Element& element : elements) {
    std::vector<int> bits(sizes.size());
    std::exclusive_scan(sizes.begin(), sizes.end(), bits.begin(), 0);
    std::ranges::transform(bits, element.cells, bits.begin(), std::plus());
    all.push_back(
        tabulated_query(bits, [&](std::uint32_t input) { return decoder[input] == '1'; }));
  }
  return all;
}

Picture Obstruction::picture(const calculus::Decoder& decoder) const {
  MemoryMap map;
  for (const int size : sizes)
    map.add(std::string(1, static_cast<char>('A' + map.tables().size())), {size});
  SchemeView view{"", map, {}, true, false};
  for (const Query& query : queries(decoder)) {
    const Int element = std::ssize(view.queries);
    view.marks[element] = elements[element].is_member ? Picture::kMember : Picture::kOutsider;
    view.queries[element] = query;
  }
  return has_edge_view(view) ? to_edge_view(view) : to_picture(view);
}

std::vector<Obstruction> obstructions_of(const calculus::DecoderProof& proof,
                                         const StopToken& stop) {
  return calculus::Unfolding(proof, stop).found;
}

Picture picture_of_obstructions(const LowerBound& bound, const StopToken& stop) {
  std::vector<Picture> panels;
  double nodes = 0;
  for (const calculus::DecoderProof& proof : bound.decoders) {
    for (const Obstruction& each : obstructions_of(proof, stop))
      nodes += static_cast<double>(panels.emplace_back(each.picture(proof.decoder)).nodes.size());
  }
  if (panels.empty())
    throw InputError(
        "this proof is by lemmas, and has no obstruction to draw; choose text or latex");
  if (nodes > limits::kPictureNodes)
    throw TooLarge(
        fmt::format("the drawing would have {} parts, and the limit is {}; latex draws each "
                    "obstruction by itself",
                    nodes, limits::kPictureNodes));
  Picture whole = arranged(panels);
  whole.caption = panels[0].caption;
  whole.caption[0] = "The obstructions for " + checker::theorem_of(bound);
  return whole;
}

}  // namespace bpds::report
