// Writes a linear scheme as a model, and a short proof as its storing algorithm.
#include "schemes/linear/model_writer.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <set>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "support/formats/linear_text.hpp"
#include "support/formats/query_text.hpp"
#include "support/problem/queries.hpp"
#include "trusted/checker/linear_check.hpp"
#include "trusted/checker/scheme_check.hpp"

namespace bpds::linear {
namespace {

/// Where the line gets too long, it is broken after the last `mark`, and the rest is indented.
std::string wrapped(std::string line, const std::string& mark) {
  constexpr std::size_t kWidth = 100;
  for (std::size_t start = 0; line.size() - start > kWidth;) {
    const std::size_t last = line.rfind(mark + " ", start + kWidth - mark.size());
    if (last == std::string::npos || last < start + mark.size() + 4) break;
    start = last + mark.size();
    line.replace(start++, 1, "\n    ");
  }
  return line + "\n";
}

/// With brackets only where `and` joins an `or`.
std::string all_of(std::vector<std::string> terms) {
  std::erase(terms, "true");
  for (std::string& term : terms) {
    if (terms.size() > 1 && term.find(" or ") != std::string::npos)
      term = fmt::format("({})", term);
  }
  return terms.empty() ? "true" : fmt::to_string(fmt::join(terms, " and "));
}

std::string any_of(const std::vector<std::string>& terms) {
  if (std::ranges::count(terms, "true") > 0) return "true";
  return terms.empty() ? "false" : fmt::to_string(fmt::join(terms, " or "));
}

class ModelWriter {
 public:
  ModelWriter(const LinearScheme& scheme, std::vector<std::string> sizes)
      : scheme_(scheme), sizes_(std::move(sizes)) {}

  [[nodiscard]] std::string lines(const std::string& capacity) const {
    std::vector<std::string> shape(coordinates_);
    for (std::size_t part = 0; part < sizes_.size(); ++part) {
      for (const int coordinate : scheme_.parts[part].coordinates) shape[coordinate] = sizes_[part];
    }
    std::vector<std::string> tables;
    for (const LinearScheme::Table& table : scheme_.tables)
      tables.push_back(
          indexed(table, "1", [&](std::size_t axis) { return size_of(table.address[axis]); }));
    return fmt::format("universe [{}]\ncapacity {}\nprobes {} {}\n{}\n{}", fmt::join(shape, ", "),
                       capacity, checker::probes_of(scheme_.query, scheme_.adaptive),
                       scheme_.adaptive ? "adaptive" : "nonadaptive",
                       wrapped(fmt::format("table {}", fmt::join(tables, ", ")), "],"), query());
  }

  /// The image of a rule, which starts from the image of the empty set's memory.
  [[nodiscard]] std::string storing_case(const ShortProof::Rule& rule,
                                         const Symmetry& symmetry) const {
    std::vector<std::string> members(rule.members);
    for (int member = 0; member < rule.members; ++member)
      members[member] = element(std::to_string(member + 1));
    std::vector<std::string> conditions;
    conditions.reserve(rule.conditions.size());
    for (const Condition& condition : rule.conditions)
      conditions.push_back(text_of(condition, symmetry));
    const std::string condition = any_of(conditions);
    std::string text =
        fmt::format("\nstore {{{}}}", fmt::join(members, ", ")) +
        (condition == "true" ? ":\n" : "\n" + wrapped("    if " + condition + ":", " or"));
    const Letters flips = image_of(rule.flips, symmetry, scheme_);
    for (std::size_t number = 0; number < flips.size(); ++number) {
      const LinearScheme::Table& table = scheme_.tables[number];
      const bool is_full =
          scheme_.tables[std::ranges::find(symmetry.tables, number) - symmetry.tables.begin()]
              .empty;
      const std::string cells =
          cells_in(table, boxes_of(flips[number], rule.members), rule.members);
      if (!is_full && cells == "false") continue;
      text += wrapped(fmt::format("  {}: {}", indexed(table, index_name(0), index_name),
                                  !is_full           ? cells
                                  : cells == "false" ? "true"
                                                     : "not (" + cells + ")"),
                      " or");
    }
    return text;
  }

 private:
  static std::string index_name(std::size_t axis) { return fmt::format("i{}", axis + 1); }

  static std::string indexed(const LinearScheme::Table& table, const std::string& blank,
                             const std::function<std::string(std::size_t axis)>& index_of) {
    std::vector<std::string> indices(std::max<std::size_t>(table.address.size(), 1), blank);
    for (std::size_t axis = 0; axis < table.address.size(); ++axis) indices[axis] = index_of(axis);
    return fmt::format("{}[{}]", table.name, fmt::join(indices, ", "));
  }

  [[nodiscard]] const std::string& size_of(int form) const {
    return sizes_[scheme_.forms[form].part];
  }

  [[nodiscard]] std::string element(const std::string& suffix) const {
    std::vector<std::string> names(coordinates_);
    for (int number = 0; number < coordinates_; ++number)
      names[number] = formats::coordinate_name(number) + suffix;
    return fmt::format("({})", fmt::join(names, ", "));
  }

  [[nodiscard]] std::string reduced(const std::string& sum, int form) const {
    return sum.find_first_of(" -") == std::string::npos
               ? sum
               : fmt::format("({}) % {}", sum, size_of(form));
  }

  /// Of the query, or of a member from 0.
  [[nodiscard]] std::string value(int form, std::optional<int> member = {}) const {
    return reduced(
        formats::form_text(scheme_, form, member ? std::to_string(*member + 1) : "", " * "), form);
  }

  [[nodiscard]] std::string query() const {
    const std::string head = fmt::format("query {}:", element(""));
    const auto bit = [&](int number) {
      const LinearScheme::Table& table = scheme_.tables[number];
      return indexed(table, "0", [&](std::size_t axis) { return value(table.address[axis]); });
    };
    const int tables = static_cast<int>(scheme_.tables.size());
    if (const auto counts = tables > 1 && scheme_.query.depth() == tables
                                ? accepted_counts(scheme_.query, tables)
                                : std::nullopt) {
      std::vector<std::string> bits(tables);
      for (int table = 0; table < tables; ++table) bits[table] = bit(table);
      return fmt::format("{}\n{}  ones = {}\n", head,
                         wrapped(fmt::format("  let ones = {}", fmt::join(bits, " + ")), "]"),
                         fmt::join(*counts, " or ones = "));
    }
    return head + "\n" + wrapped("  " + formats::query_text(scheme_.query, bit), "]");
  }

  [[nodiscard]] std::string text_of(const Condition& condition, const Symmetry& symmetry) const {
    std::vector<std::string> terms;
    for (const auto& [pairs, relation] :
         {std::pair(&condition.agreeing, "="), {&condition.differing, "!="}}) {
      for (const auto& [form, first, second] : *pairs)
        terms.push_back(fmt::format("{} {} {}", value(symmetry.forms[form], first), relation,
                                    value(symmetry.forms[form], second)));
    }
    return all_of(terms);
  }

  /// Whether the cell has a member's value of the known form in that place.
  [[nodiscard]] std::string compared(const LinearScheme::Table& table, std::size_t place,
                                     int member, const char* relation) const {
    const int form = table.known()[place];
    if (place < table.address.size())
      return fmt::format("{} {} {}", index_name(place), relation, value(form, member));
    const auto [multiple, weights] = combination_for(scheme_, table.address, form);
    const std::string own = value(form, member);
    return fmt::format(
        "{} {} {}", reduced(formats::sum_text(weights, index_name, " * "), form), relation,
        multiple == 1 ? own : reduced(fmt::format("{} * ({})", multiple, own), form));
  }

  [[nodiscard]] std::string cells_in(const LinearScheme::Table& table,
                                     const std::vector<Box>& boxes, int members) const {
    const auto matches = [&](std::size_t place, char letter) {
      if (letter > '0') return compared(table, place, letter - '1', "=");
      std::vector<std::string> terms;
      for (int member = 0; letter == '-' && member < members; ++member)
        terms.push_back(compared(table, place, member, "!="));
      return all_of(terms);
    };
    std::vector<std::string> alternatives;
    for (const Box& box : boxes) {
      for (int member = 0; member < members; ++member) {
        std::vector<std::string> places;
        for (const std::string& letters : box) {
          std::vector<std::string> values;
          for (const char letter : letters)
            values.push_back(matches(
                places.size(), letter == kEachMember ? static_cast<char>('1' + member) : letter));
          places.push_back(any_of(values));
        }
        if (std::ranges::count(alternatives, all_of(places)) == 0)
          alternatives.push_back(all_of(places));
      }
    }
    return any_of(alternatives);
  }

  const LinearScheme& scheme_;
  std::vector<std::string> sizes_;
  int coordinates_ = static_cast<int>(shape_of(scheme_, std::vector<Int>(sizes_.size())).size());
};

}  // namespace

std::string model_lines(const LinearScheme& scheme, const std::vector<std::string>& sizes,
                        const std::string& capacity) {
  return ModelWriter(scheme, sizes).lines(capacity);
}

std::string model_with(const ShortProof& proof, const LinearScheme& scheme) {
  std::vector<std::string> sizes;
  std::string text = fmt::format("# U = {} in {} bits, with a storing algorithm.\n",
                                 checker::universe_formula(scheme), checker::space_formula(scheme));
  for (const LinearScheme::Part& part : scheme.parts) {
    Int least = 2;
    while (std::gcd(least, part.coprime_to) > 1) ++least;
    text += fmt::format("param {} = {}{}\n", sizes.emplace_back(part.name), least,
                        part.coprime_to > 1 ? fmt::format(" coprime to {}", part.coprime_to) : "");
  }
  const ModelWriter writer(scheme, sizes);
  text += writer.lines(std::to_string(scheme.capacity)) +
          writer.storing_case({0, {Condition()}, Letters(scheme.tables.size())},
                              proof.symmetries.front());
  for (const ShortProof::Rule& rule : proof.rules) {
    std::set<std::string> written;
    const bool takes_all = std::ranges::any_of(rule.conditions, [](const Condition& each) {
      return each.agreeing.empty() && each.differing.empty();
    });
    for (const Symmetry& symmetry : proof.symmetries) {
      const auto [image, is_new] = written.insert(writer.storing_case(rule, symmetry));
      if (is_new) text += *image;
      if (takes_all) break;
    }
  }
  return text;
}

}  // namespace bpds::linear
