// Turns a counterexample of a linear model into a pattern, and carries it over to larger sizes.
//
// A conflict needs only that some of its elements share cells, and that they are distinct. If whole
// numbers can be chosen for their coordinates so that each agreement holds without a modulus, the
// same tuples conflict at every size that has room for those numbers. A storing algorithm also sees
// where members differ, so its failure is carried over only where no table adds coordinates.
#include "verify/one_size/failing_agreements.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "schemes/linear/conditions.hpp"
#include "schemes/linear/prover.hpp"
#include "schemes/linear/recognise.hpp"
#include "schemes/linear/sizes.hpp"
#include "support/formats/linear_text.hpp"
#include "support/schedule/time_slice.hpp"
#include "support/schedule/timings.hpp"
#include "support/util/counted.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::verify {
namespace {

using Tuples = std::vector<std::vector<Int>>;

constexpr std::size_t kMostShownConditions = 12;
/// Not x, y and z, which mostly name the elements.
constexpr std::string_view kDigitNames = "uvwdefghijlmorstABCDEFGH";
static_assert(kDigitNames.size() == limits::kLinearCoordinates);

bool is_plain(const LinearScheme& scheme, int part) {
  return std::ranges::all_of(scheme.forms_of(part), [&](int form) {
    return scheme.forms[form].coefficients == std::vector<Int>{1};
  });
}

bool can_grow(const LinearScheme::Part& part) {
  return part.formula.find_first_not_of("0123456789") != std::string::npos;
}

/// With as many of its parameters free, from 1 on, as leave it linear.
linear::Recognised recognise_family(const language::Model& model, language::Settings settings,
                                    const StopToken& stop) {
  std::optional<linear::Recognised> widest;
  language::Openings openings;
  for (const auto& parameter : model.parameters()) {
    language::Settings least = settings;
    least[parameter.first] = 1;
    openings.parameters.insert(parameter.first);
    try {
      widest = linear::recognise({model.source(), least, openings}, stop);
      settings = least;
    } catch (const std::runtime_error&) {
      stop.throw_if_requested();
      openings.parameters.erase(parameter.first);
    }
  }
  return widest ? std::move(*widest) : linear::recognise(model, stop);
}

/// A size from which the coordinates of these elements in one part can have all their agreements,
/// if a short search finds one.
std::optional<Int> least_size(const LinearScheme& scheme, int part, const std::vector<Int>& sizes,
                              const Tuples& elements) {
  const std::vector<int>& coordinates = scheme.parts[part].coordinates;
  if (is_plain(scheme, part)) {
    std::set<Int> values;
    for (const auto& element : elements) values.insert(element[coordinates[0]]);
    return std::ssize(values);
  }
  Tuples whole = elements;
  const auto keeps_agreements = [&](std::size_t own) {
    for (const int form : scheme.forms_of(part)) {
      for (std::size_t other = 0; other < own; ++other) {
        Int gap = 0;
        for (std::size_t axis = 0; axis < coordinates.size(); ++axis)
          gap += scheme.forms[form].coefficients[axis] *
                 (whole[own][coordinates[axis]] - whole[other][coordinates[axis]]);
        if (gap != 0 && gap % sizes[part] == 0) return false;
      }
    }
    return true;
  };
  int steps_left = 100'000;
  const std::function<bool(std::size_t, std::size_t)> place = [&](auto own, auto axis) {
    if (own == whole.size()) return true;
    if (axis == coordinates.size()) return keeps_agreements(own) && place(own + 1, 0);
    return std::ranges::any_of(std::array{0, -1, 1}, [&](int turns) {
      whole[own][coordinates[axis]] = elements[own][coordinates[axis]] + turns * sizes[part];
      return --steps_left > 0 && place(own, axis + 1);
    });
  };
  if (!place(1, 0)) return std::nullopt;
  Int least = 1;
  for (const int coordinate : coordinates) {
    const auto [low, high] =
        std::ranges::minmax(whole, {}, [&](const auto& each) { return each[coordinate]; });
    least = std::max(least, high[coordinate] - low[coordinate] + 1);
  }
  return least;
}

class AgreementWriter {
 public:
  AgreementWriter(const language::Model& model, const language::Settings& settings,
                  const StopToken& stop)
      : model_(recognise_family(model, settings, stop)),
        scheme_(model_.under_conditions(0)),
        sizes_(linear::sizes_from(scheme_, model.parameters())),
        stop_(stop) {
    name_coordinates();
  }

  std::vector<std::string> write(const Set& set, ModelReport& report) {
    std::vector<std::string> lines;
    if (set.size() > 1) add_conditions(set, lines, report);
    Set involved = report.conflict.value_or(set);
    if (!report.conflict && !report.wanted.empty())
      involved.push_back(report.wanted.front().element);
    report.from_sizes = least_sizes(tuples_of(involved));
    std::vector<std::string> bounds;
    for (const auto& [size, least] : report.from_sizes.value_or(std::map<std::string, Int>()))
      bounds.push_back(fmt::format("{} >= {}", size, least));
    if (!bounds.empty())
      lines.push_back(fmt::format("it fails at every size with {}", fmt::join(bounds, ", ")));
    if (!report.from_sizes)
      lines.emplace_back("it is not decided whether it fails at all larger sizes");
    return lines;
  }

 private:
  [[nodiscard]] Tuples tuples_of(const Set& elements) const {
    Tuples tuples;
    for (const int element : elements)
      tuples.push_back(tuple_at(element, linear::shape_of(scheme_, sizes_)));
    return tuples;
  }

  /// Then every pattern of the members and a query occurs at a large size.
  [[nodiscard]] bool has_only_growing_digits() const {
    bool all = std::ranges::all_of(scheme_.parts, can_grow);
    for (int part = 0; part < std::ssize(scheme_.parts); ++part) all &= is_plain(scheme_, part);
    return all;
  }

  /// By the formula of each size that a parameter can change.
  [[nodiscard]] std::optional<std::map<std::string, Int>> least_sizes(
      const Tuples& elements) const {
    std::map<std::string, Int> sizes;
    for (int part = 0; part < std::ssize(scheme_.parts); ++part) {
      const std::string& formula = scheme_.parts[part].formula;
      if (!can_grow(scheme_.parts[part])) continue;
      const auto least = model_.storing && !is_plain(scheme_, part)
                             ? std::nullopt
                             : least_size(scheme_, part, sizes_, elements);
      if (!least) return std::nullopt;
      sizes[formula] = std::max({sizes[formula], *least, Int{1}});
    }
    return sizes;
  }

  /// The model's own names, unless it cuts its elements into digits by arithmetic.
  void name_coordinates() {
    const bool has_names =
        std::ranges::all_of(model_.names, [](const auto& name) { return name.arithmetic.empty(); });
    if (model_.names.size() > kDigitNames.size()) throw TooLarge("it has too many digits");
    for (const auto& [element, arithmetic] : model_.names) {
      names_.push_back(has_names ? element : std::string(1, kDigitNames.at(names_.size())));
      if (!has_names)
        legend_.push_back(fmt::format("{} for {}{}", names_.back(), element, arithmetic));
    }
  }

  [[nodiscard]] std::string name_of(int form, int member) const {
    const LinearScheme::Form& own = scheme_.forms[form];
    return formats::sum_text(
        own.coefficients,
        [&](std::size_t axis) {
          const std::string& name = names_[scheme_.parts[own.part].coordinates[axis]];
          return fmt::format("{}{}{}", name, std::isdigit(name.back()) != 0 ? "_" : "", member + 1);
        },
        " * ");
  }

  /// Throws TooLarge if the cases are too many.
  std::vector<linear::Condition> failing(int members) {
    if (!(model_.storing ? model_.storing->prepare(scheme_) : linear::prepare(scheme_)) ||
        scheme_.open_coordinate())
      throw TooLarge("it has no case analysis");
    const linear::OrderedCases all(scheme_, members, {}, stop_);
    const linear::RuleFinder finder(scheme_, members);
    std::vector<bool> orbit_fails;
    std::vector<bool> fails;
    for (const auto& each : all.list()) {
      if (each.orbit == orbit_fails.size())
        orbit_fails.push_back(
            model_.storing ? model_.storing->ways(scheme_, all.cases(), each.parts, stop_).empty()
                           : !finder.find(all.cases().queries_of(each.parts),
                                          limits::kLinearAgreements, stop_));
      fails.push_back(orbit_fails[each.orbit]);
    }
    return all.describe(fails, orbit_fails, stop_);
  }

  void add_conditions(const Set& set, std::vector<std::string>& lines, ModelReport& report) {
    std::vector<linear::Condition> conditions;
    const char* verdict = has_only_growing_digits()
                              ? "at a large size, {} fail just if they can be numbered so that"
                              : "{} can fail only if they can be numbered so that";
    try {
      conditions = failing(static_cast<int>(set.size()));
    } catch (const Undecided&) {
      conditions = {linear::exactly(linear::pattern_of(scheme_, tuples_of(set), sizes_))};
      verdict = "among these {}";
    }
    lines.push_back(fmt::format(fmt::runtime(verdict), counted(set.size(), "member")));
    std::vector<std::string>& texts = report.agreements.emplace();
    for (const linear::Condition& condition : conditions) {
      const auto relations = linear::relations_of(
          condition, [&](int form, int member) { return name_of(form, member); }, "!=");
      texts.push_back(relations.empty()
                          ? (condition.is_exact ? "nothing agrees" : "anything agrees or differs")
                          : fmt::format("{}{}", fmt::join(relations, " and "),
                                        condition.is_exact ? ", and nothing else agrees" : ""));
      if (texts.size() <= kMostShownConditions)
        lines.push_back((texts.size() > 1 ? "  or " : "  ") + texts.back());
    }
    if (texts.size() > kMostShownConditions)
      lines.push_back(fmt::format("  or one of {} more, which --json lists",
                                  texts.size() - kMostShownConditions));
    if (!legend_.empty())
      lines.push_back(
          fmt::format("  where the digits of an element are {}", fmt::join(legend_, ", ")));
  }

  linear::Recognised model_;
  LinearScheme scheme_;
  std::vector<Int> sizes_;
  const StopToken& stop_;
  std::vector<std::string> names_;
  std::vector<std::string> legend_;
};

}  // namespace

void add_failing_agreements(const language::Model& model, const language::Settings& settings,
                            const StopToken& stop, ModelReport& report) {
  const TimeSlice slice(stop, schedule::kAgreementsSeconds);
  try {
    const auto lines =
        AgreementWriter(model, settings, slice.stop()).write(report.counterexample.value(), report);
    report.details.insert(report.details.end(), lines.begin(), lines.end());
  } catch (const Undecided&) {
    // The model is not linear, and the verdict stands.
  } catch (const InputError&) {
    // The same, as the sizes of its parts are no polynomials.
  }
}

}  // namespace bpds::verify
