// Chooses the sizes of a linear scheme's parts. In their logarithms the space is convex and the
// universe is linear, so moving weight between two parts at a time finds the best real sizes. Whole
// sizes are then tried around those, with one part taking up the slack. If that one is rounded
// down, the elements that are left get a bit each, or a further summand.
#include "schemes/linear/sizes.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "trusted/util/errors.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::linear {
namespace {

/// About so many choices of whole sizes are tried for each part that takes up the slack.
constexpr double kMostChoices = 1000;
constexpr int kMostSummands = 3;
/// More bits than any layout has, and still exact as a double.
constexpr Int kNoLayout = Int{1} << 52;

class SizeChooser {
 public:
  explicit SizeChooser(const LinearScheme& scheme, const Decoders& decoders = {},
                       StopToken stop = {})
      : scheme_(scheme), has_own_bits_(narrowest_query(decoders) == 1), stop_(std::move(stop)) {
    for (const LinearScheme::Table& table : scheme.tables)
      tables_.push_back(scheme.powers_of(table));
  }

  [[nodiscard]] std::vector<double> real_sizes(double universe) const {
    const double logarithm = std::log(universe) / std::reduce(powers_.begin(), powers_.end());
    std::vector<double> sizes(powers_.size(), std::exp(logarithm));
    double least = space_at(sizes);
    for (double step = logarithm; step > 1e-7;) {
      const double before = least;
      for (std::size_t pair = 0; pair < sizes.size() * sizes.size(); ++pair) {
        const std::size_t from = pair / sizes.size();
        const std::size_t to = pair % sizes.size();
        std::vector<double> moved = sizes;
        moved[from] /= std::exp(step / powers_[from]);
        moved[to] *= std::exp(step / powers_[to]);
        if (const double space = space_at(moved); moved[from] >= 1 && space < least * (1 - 1e-13)) {
          least = space;
          sizes = std::move(moved);
        }
      }
      if (least == before) step /= 2;
    }
    return sizes;
  }

  [[nodiscard]] Layout layout(Int universe, int summands) const {
    Search search{static_cast<double>(universe), {{}, has_own_bits_ ? universe : kNoLayout}};
    const std::vector<double> real = real_sizes(search.universe);
    const double choices =
        std::pow(kMostChoices, 1 / std::max(1.0, static_cast<double>(real.size()) - 1));
    search.reach = std::clamp(static_cast<int>(choices / 2), 1, 16);
    for (search.last = 0; search.last < real.size(); ++search.last) {
      std::vector<double> sizes = real;
      choose(sizes, 0, search);
    }
    if (summands == 1 || search.nearly.summands.empty()) return search.best;
    const Layout rest = layout(search.left, summands - 1);
    if (search.nearly.space + rest.space >= search.best.space) return search.best;
    search.nearly.space += rest.space;
    std::ranges::copy(rest.summands, std::back_inserter(search.nearly.summands));
    return search.nearly;
  }

  [[nodiscard]] double space_at(const std::vector<double>& sizes) const {
    double space = 0;
    for (const std::vector<int>& table : tables_) space += product_of(table, sizes);
    return space;
  }

  /// The next size from `size` on, in steps of `step`, that meets the part's condition, or 0.
  [[nodiscard]] double allowed(std::size_t part, double size, int step) const {
    while (size > 0 && std::gcd(static_cast<Int>(size), scheme_.parts[part].coprime_to) != 1)
      size += step;
    return std::max(size, 0.0);
  }

 private:
  struct Search {
    double universe;
    Layout best;
    /// The summand that leaves the fewest elements out, among those with less space than `best`.
    Layout nearly = {};
    Int left = 0;
    int reach = 0;
    std::size_t last = 0;
  };

  /// Exact for whole numbers below 2^53, and larger ones lose to a bit for each element.
  static double product_of(const std::vector<int>& powers, const std::vector<double>& sizes) {
    double product = 1;
    for (std::size_t part = 0; part < sizes.size(); ++part) {
      for (int factor = 0; factor < powers[part]; ++factor) product *= sizes[part];
    }
    return product;
  }

  void choose(std::vector<double>& sizes, std::size_t part, Search& search) const {
    if (part == sizes.size()) return take_up_slack(sizes, search);
    if (part == search.last) return choose(sizes, part + 1, search);
    const double real = sizes[part];
    for (const int step : {-1, 1}) {
      sizes[part] = std::floor(real) + (step < 0 ? 1 : 0);
      for (int count = 0; count < search.reach; ++count) {
        sizes[part] = allowed(part, sizes[part] + step, step);
        if (sizes[part] > 0) choose(sizes, part + 1, search);
      }
    }
    sizes[part] = real;
  }

  void take_up_slack(std::vector<double>& sizes, Search& search) const {
    stop_.throw_if_requested();
    const std::size_t part = search.last;
    sizes[part] = 1;
    const double root =
        std::floor(std::pow(search.universe / product_of(powers_, sizes), 1.0 / powers_[part]));
    for (const int step : {-1, 1}) {
      sizes[part] = allowed(part, root + (step > 0 ? 1 : 0), step);
      const double space = space_at(sizes);
      if (sizes[part] == 0 || space >= static_cast<double>(search.best.space)) continue;
      const auto left =
          static_cast<Int>(std::max(search.universe - product_of(powers_, sizes), 0.0));
      const auto with_space = [&](Int more) {
        return Layout{{std::vector<Int>(sizes.begin(), sizes.end())},
                      static_cast<Int>(space) + more};
      };
      if ((has_own_bits_ || left == 0) && static_cast<Int>(space) + left < search.best.space) {
        search.best = with_space(left);
      } else if (search.left == 0 || left < search.left ||
                 search.nearly.space >= search.best.space) {
        search.nearly = with_space(0);
        search.left = left;
      }
    }
  }

  const LinearScheme& scheme_;
  bool has_own_bits_;
  StopToken stop_;
  std::vector<int> powers_ = scheme_.universe_powers();
  std::vector<std::vector<int>> tables_;
};

}  // namespace

Layout layout_for(const LinearScheme& scheme, Int universe, const Decoders& decoders,
                  const StopToken& stop) {
  return SizeChooser(scheme, decoders, stop).layout(universe, kMostSummands);
}

// The least real space is concave in the universe, so sums do not beat it. The margin is for the
// error of finding it.
bool may_fit(const LinearScheme& scheme, Int universe, Int space) {
  constexpr double kMargin = 1.02;
  const SizeChooser chooser(scheme);
  return universe <= space || chooser.space_at(chooser.real_sizes(static_cast<double>(universe))) <=
                                  kMargin * static_cast<double>(space);
}

Big space_for(const LinearScheme& scheme, const Big& universe, const Decoders& decoders) {
  if (universe <= to_big(limits::kModelSize))
    return to_big(layout_for(scheme, universe.get_si(), decoders).space);
  const std::vector<double> real = SizeChooser(scheme).real_sizes(universe.get_d());
  std::vector<Big> sizes(real.size());
  for (double margin = 1 - 1e-12; scheme.universe_at(sizes) < universe; margin += 1e-12) {
    for (std::size_t part = 0; part < sizes.size(); ++part) {
      sizes[part] = std::ceil(real[part] * margin);
      while (gcd(sizes[part], to_big(scheme.parts[part].coprime_to)) != 1) ++sizes[part];
    }
  }
  return scheme.space_at(sizes);
}

std::vector<Int> sizes_from(const LinearScheme& scheme, const language::Settings& settings) {
  const bool are_named = std::ranges::all_of(
      scheme.parts, [&](const auto& part) { return settings.contains(part.name); });
  // The formulas are in the models' language, so a model that does nothing else works them out.
  std::string text = "universe 0\ncapacity 0\nprobes 0 adaptive\nquery _x: false\n";
  for (const auto& each : settings) text += fmt::format("param {} = 0\n", each.first);
  std::vector<std::string> wanted;
  for (const LinearScheme::Part& part : scheme.parts) {
    text += fmt::format("param _{} = {}\n", part.name, are_named ? part.name : part.formula);
    wanted.push_back(part.formula.empty() ? part.name : part.name + " = " + part.formula);
  }
  std::vector<Int> sizes;
  try {
    const language::Model model({"", text}, settings);
    for (const LinearScheme::Part& part : scheme.parts)
      sizes.push_back(model.parameters().at("_" + part.name));
  } catch (const InputError&) {
    throw InputError(
        fmt::format("this certificate is for all sizes {}: choose them with --set, or give -U",
                    fmt::join(wanted, ", ")));
  }
  for (std::size_t part = 0; part < sizes.size(); ++part) {
    if (sizes[part] < 1 || std::gcd(sizes[part], scheme.parts[part].coprime_to) != 1)
      throw InputError(
          fmt::format("the size {} is {}, but must be positive{}", wanted[part], sizes[part],
                      scheme.parts[part].coprime_to > 1
                          ? fmt::format(" and coprime to {}", scheme.parts[part].coprime_to)
                          : ""));
  }
  return sizes;
}

}  // namespace bpds::linear
