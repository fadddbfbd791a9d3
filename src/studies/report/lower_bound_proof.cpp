// Writes a derivation of a lower bound as a proof. Tables are A, B, ..., and the constant that the
// certificate calls C is K here.
#include "studies/report/lower_bound_proof.hpp"

#include <algorithm>
#include <bit>
#include <span>
#include <utility>
#include <variant>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "studies/report/obstructions.hpp"
#include "studies/report/prose.hpp"
#include "support/formats/query_text.hpp"
#include "support/problem/queries.hpp"
#include "support/util/counted.hpp"
#include "trusted/checker/lower_bound_check.hpp"

namespace bpds::calculus {
namespace {

using Words = std::vector<std::string>;

std::string in_a_list(const Words& words) {
  if (words.size() < 2) return words.empty() ? "nothing" : words[0];
  return fmt::format("{} and {}", fmt::join(std::span(words).first(words.size() - 1), ", "),
                     words.back());
}

template <typename List, typename Word>
Words words_for(const List& list, Word word) {
  Words words;
  for (const auto& item : list) words.push_back(word(item));
  return words;
}

std::string table_letter(int table, char first = 'A') { return {static_cast<char>(first + table)}; }

/// The supposition that only a count refutes, if that is what the step is.
const Suppose* counted_supposition(const Step& step) {
  const auto* suppose = std::get_if<Suppose>(&step.rule);
  return suppose != nullptr && std::holds_alternative<TooFew>(suppose->steps[0].rule) ? suppose
                                                                                      : nullptr;
}

class BoundWriter : report::Prose {
 public:
  BoundWriter(const LowerBound& bound, bool is_latex, const StopToken& stop)
      : Prose(is_latex), bound_(bound), stop_(stop) {}

  std::string write() {
    paragraph(fmt::format(
        "{} Every {} scheme with {} for sets of at most {}{} has {}.", heading("Theorem."),
        bound_.kind.adaptive ? "adaptive" : "non-adaptive", counted(bound_.kind.probes, "probe"),
        counted(bound_.kind.capacity, "element"),
        bound_.kind.decoders == Decoders{} ? ""
                                           : " and decoders " + to_string(bound_.kind.decoders),
        is_latex_ ? math("s = \\Omega(" + raised("U", bound_.exponent) + ")")
                  : checker::growth_of(bound_)));
    paragraph(heading("Proof.") +
              " The command bpds-check has checked this derivation. Its terms and rules are "
              "defined and proved in the manual of bpds, in trust/exponents.md.");
    write_method();
    return is_latex_ ? report::standalone_latex("\\usepackage{tikz}", text_) : std::move(text_);
  }

 private:
  [[nodiscard]] std::string raised(const std::string& base, const Fraction& power) const {
    if (power == 1) return base;
    if (is_latex_) return fmt::format("{}^{{{}}}", base, power.get_str());
    return fmt::format(fmt::runtime(power.get_den() == 1 ? "{}^{}" : "{}^({})"), base,
                       power.get_str());
  }
  [[nodiscard]] std::string indexed(const std::string& letter, std::size_t index) const {
    return fmt::format(fmt::runtime(is_latex_ ? "{}_{{{}}}" : "{}{}"), letter, index);
  }
  [[nodiscard]] std::string bounded_by(const Fraction& power) const {
    return math("U = O(" + raised("s", power) + ")");
  }

  void write_method() {
    const Problem left = after_splits(bound_.kind, bound_.splits);
    if (bound_.splits > 0)
      paragraph(fmt::format(
          "By splitting on a bit {}, it is enough to show {} for {} and {}, with any decoders.",
          bound_.splits == 1 ? "once" : counted(bound_.splits, "time"),
          bounded_by(1 / bound_.exponent - bound_.splits), counted(left.capacity, "member"),
          counted(left.probes, "probe")));
    if (bound_.method == LowerBound::Method::kCounting)
      return paragraph(fmt::format("This is the counting bound, {}.", bounded_by(left.probes)));
    if (bound_.method == LowerBound::Method::kLink)
      return paragraph(
          fmt::format("In normal form, take the elements that share their cells in all tables but "
                      "two. They are "
                      "the edges of a graph. If an edge touches a cycle and is not on it, then it "
                      "cannot be stored "
                      "together with the edge of the cycle that is one step away. So the graph has "
                      "{} edges, and {}.",
                      math("O(s)"), bounded_by(left.probes - 1)));
    for (const DecoderProof& proof : bound_.decoders) write_decoder(proof);
  }

  void write_decoder(const DecoderProof& proof) {
    const std::vector<int> tables = numbers_in(all_below(tables_of(proof.decoder)));
    const auto bit = [&](int table) { return math(table_letter(table, 'a')); };
    const Query query =
        tabulated_query(tables, [&](Tables input) { return proof.decoder[input] == '1'; });
    const std::string opening = fmt::format(
        "{} In normal form, an element reads the bits {} of the tables {}, and answers: {}.",
        heading("Decoder."), in_a_list(words_for(tables, bit)),
        in_a_list(words_for(tables, [&](int table) { return math(table_letter(table)); })),
        formats::query_text(query, bit));
    if (const auto& rank = proof.rank) {
      const Words terms = words_for(rank->terms, [](const auto& term) {
        std::string text = term.second != 1 || term.first == 0 ? std::to_string(term.second) : "";
        for (const int table : numbers_in(term.first)) text += table_letter(table, 'a');
        return text;
      });
      return paragraph(
          fmt::format("{} That is no just when {} modulo {}. The elements' polynomials must be "
                      "linearly independent, so {}.",
                      opening,
                      math(fmt::format(
                          "{} = 0", terms.empty() ? "0" : fmt::to_string(fmt::join(terms, " + ")))),
                      rank->prime, bounded_by(proof.power)));
    }
    paragraph(fmt::format(
        "{} Each claim refutes {} for a large constant {}. Counts are up to constant factors.",
        opening, math("U = K " + raised("s", proof.power)), math("K")));
    obstructions_ = report::obstructions_of(proof, stop_);
    for (const Claim& claim : proof.claims)
      write_claim(claim, &claim - proof.claims.data(), proof.decoder);
    for (const report::Obstruction& obstruction : obstructions_)
      write_obstruction(obstruction, proof.decoder);
    earlier_obstructions_ += obstructions_.size();
  }

  /// What a step can refer to, with the count of its base.
  struct Place {
    Base base;
    Count count{.universe = 1};
    std::size_t twins = 0;
    int depth = 1;
  };

  void write_claim(const Claim& claim, std::size_t number, const Decoder& decoder) {
    stop_.throw_if_requested();
    const auto& [own, demands] = claim.hypotheses;
    Words assumed;
    if (!own.empty())
      assumed.push_back(
          in_a_list(words_for(own, [&](Tables tables) { return tables_text(tables); })) +
          (own.size() == 1 ? " is own" : " are own"));
    for (const Demand& demand : demands)
      assumed.push_back(
          fmt::format("every element has the demand {}, which {}",
                      math(indexed("H", &demand - demands.data() + 1)),
                      demand_text(demand, [](int table) { return table_letter(table, 'a'); })));
    const Place first{Base::of_one_element(tables_of(decoder))};
    paragraph(fmt::format("{} {}. Start from {}.", heading(fmt::format("Claim {}.", number + 1)),
                          assumed.empty()
                              ? "Assume nothing"
                              : fmt::format("Assume that {}", fmt::join(assumed, "; and that ")),
                          elements_with_cells(first.base, 0)));
    text_.pop_back();
    write_steps(claim.steps, first);
    text_ += "\n";
  }

  void line(const Place& place, const std::string& words) {
    if (is_latex_) {
      text_ += fmt::format("\\par{{\\leftskip={}em\\noindent\\hangindent=1em {}\\par}}\n",
                           place.depth, wrapped(words, "  "));
      return;
    }
    const std::string indent(std::size_t{2} * place.depth, ' ');
    text_ += wrapped(indent + words, indent + "  ") + "\n";
  }

  void write_steps(const Steps& steps, Place place) {
    for (auto step = steps.begin(); step != steps.end();) {
      const Suppose* first = counted_supposition(*step);
      if (first == nullptr) {
        std::visit([&](const auto& rule) { this->write_rule(rule, place); }, step++->rule);
        continue;
      }
      std::vector<std::pair<std::string, Elements>> reasons;
      for (; step != steps.end(); ++step) {
        const Suppose* same = counted_supposition(*step);
        if (same == nullptr || same->cells != first->cells) break;
        const std::string reason = fewer_text(std::get<TooFew>(same->steps[0].rule), place.base);
        if (reasons.empty() || reasons.back().first != reason) reasons.emplace_back(reason, 0);
        reasons.back().second |= only(same->element);
      }
      const Words free = words_for(reasons, [&](const auto& each) {
        return fmt::format("{} {} free (else {})", elements_text(each.second),
                           std::has_single_bit(each.second) ? "is" : "are", each.first);
      });
      line(place, fmt::format("Given {}, {}.", cells_text(place.base, first->cells),
                              fmt::join(free, "; ")));
    }
  }

  void write_rule(const Extend& step, Place& place) {
    const int old = place.base.size();
    place = {place.base.extended(step.element, step.tables), step.count, 0, place.depth};
    const std::string values =
        step.by ? fmt::format("{} values, by {}", math("U/K"), citation_text(*step.by))
                : count_text({0, std::popcount(step.tables)}) + " values";
    line(place, fmt::format("Add {}. The shared cells have {}, so there are {} copies.",
                            elements_with_cells(place.base, old), values, count_text(step.count)));
  }

  void write_rule(const Double& step, Place& place) {
    const Place old = place;
    place = {old.base.doubled(step.shared, step.kept), step.count, 0, old.depth};
    line(place,
         fmt::format(
             "Double over {}, which are given by {}. Of the second copy keep {}, as {}{}. By "
             "Cauchy-Schwarz there are {} copies.",
             cells_text(old.base, step.shared), description_text(step.range, old.base),
             elements_text(step.kept), elements_with_cells(place.base, old.base.size()),
             step.completions.empty()
                 ? ""
                 : "; the rest is given by " + description_text(step.completions, old.base),
             count_text(step.count)));
  }

  void write_rule(const Suppose& step, Place& place) {
    const std::string cells = cells_text(place.base, step.cells);
    line(place,
         fmt::format("Case: {} is determined by {}.", elements_text(only(step.element)), cells));
    Place inner = place;
    ++inner.depth;
    write_steps(step.steps, inner);
    line(place, fmt::format("So {} is free given {}.", elements_text(only(step.element)), cells));
  }

  void write_rule(const Twin& step, Place& place) {
    line(place,
         fmt::format(
             "A twin on {} with {} is the demand {}: it {}.", cells_text(place.base, step.shared),
             gadget_text(step.gadget), math(indexed("T", ++place.twins)),
             demand_text(step.demand, [&](int cell) { return cell_name(place.base, cell); })));
  }

  void write_rule(const TooFew& step, Place& place) {
    line(place, fmt::format("But {}, which are too few.", fewer_text(step, place.base)));
  }

  void write_rule(const Conclude& step, Place& place) {
    if (step.by)
      return line(place, fmt::format("With {}, the element {} has the demands of {}.",
                                     gadget_text(step.gadget), elements_text(only(step.element)),
                                     citation_text(*step.by)));
    const auto found = std::ranges::find(obstructions_, &step, &report::Obstruction::step);
    line(place, fmt::format("With {}, there is no memory{}.", gadget_text(step.gadget),
                            found == obstructions_.end()
                                ? ""
                                : fmt::format(" (obstruction {})", number_of(*found))));
  }

  [[nodiscard]] std::size_t number_of(const report::Obstruction& obstruction) const {
    return earlier_obstructions_ + (&obstruction - obstructions_.data()) + 1;
  }

  void write_obstruction(const report::Obstruction& obstruction, const Decoder& decoder) {
    Words members;
    Words outsiders;
    for (const auto& [cells, is_member] : obstruction.elements) {
      std::string name;
      for (int table = 0; table < std::ssize(cells); ++table)
        name += fmt::format("{}[{}]", table_letter(table), cells[table]);
      (is_member ? members : outsiders).push_back(math(name));
    }
    const std::string words =
        fmt::format("{} In full, its members read {}, and its outsiders read {}.",
                    heading(fmt::format("Obstruction {}.", number_of(obstruction))),
                    in_a_list(members), in_a_list(outsiders));
    if (!is_latex_) return paragraph(words);
    text_ += fmt::format(
        "\\medskip\\noindent\\begin{{minipage}}{{0.27\\linewidth}}\\raggedright\\small\n{}\n"
        "\\end{{minipage}}\\hfill\\begin{{minipage}}{{0.71\\linewidth}}\n{}\\end{{minipage}}\n\n",
        wrapped(words, ""), report::tikz_environment(obstruction.picture(decoder), 0.69));
  }

  /// Such as b2, for the second cell of the table B.
  [[nodiscard]] std::string cell_name(const Base& base, int cell) const {
    int table = 0;
    const auto cells_in = [&](int column) {
      Cells cells = 0;
      for (const std::vector<int>& element : base.elements) cells |= only(element[column]);
      return cells;
    };
    while (!has(cells_in(table), cell)) ++table;
    return indexed(table_letter(table, 'a'), std::popcount(cells_in(table) & all_below(cell + 1)));
  }

  [[nodiscard]] std::string cells_text(const Base& base, Cells cells) const {
    Words names = words_for(numbers_in(cells), [&](int cell) { return cell_name(base, cell); });
    std::ranges::sort(names);
    return names.empty() ? "nothing" : math(fmt::to_string(fmt::join(names, is_latex_ ? "" : " ")));
  }

  [[nodiscard]] std::string tables_text(Tables tables) const {
    const Words letters =
        words_for(numbers_in(tables), [](int table) { return table_letter(table); });
    return math(fmt::format(fmt::runtime(is_latex_ ? "\\{{{}\\}}" : "{{{}}}"),
                            fmt::to_string(fmt::join(letters, ", "))));
  }

  [[nodiscard]] std::string elements_text(Elements elements) const {
    return in_a_list(words_for(numbers_in(elements),
                               [&](int element) { return math(indexed("x", element + 1)); }));
  }

  /// From `first` on.
  [[nodiscard]] std::string elements_with_cells(const Base& base, int first) const {
    return in_a_list(
        words_for(numbers_in(all_below(base.size()) & ~all_below(first)), [&](int element) {
          const Words cells =
              words_for(base.elements[element], [&](int cell) { return cell_name(base, cell); });
          return math(fmt::format("{} = ({})", indexed("x", element + 1), fmt::join(cells, ", ")));
        }));
  }

  [[nodiscard]] std::string count_text(const Count& count) const {
    Words above;
    Words below;
    for (const auto& [letter, power] :
         {std::pair("K", count.constant), {"U", count.universe}, {"s", count.space}}) {
      if (power != 0) (power > 0 ? above : below).push_back(raised(letter, std::abs(power)));
    }
    if (above.empty()) above.emplace_back("1");
    return math(fmt::format("{}{}{}", fmt::join(above, " "), below.empty() ? "" : "/",
                            fmt::join(below, "/")));
  }

  [[nodiscard]] std::string description_text(const Description& description,
                                             const Base& base) const {
    return in_a_list(words_for(description, [&](const Naming& naming) {
      return naming.is_element ? elements_text(only(naming.number))
                               : math(cell_name(base, naming.number));
    }));
  }

  [[nodiscard]] std::string fewer_text(const TooFew& step, const Base& base) const {
    return fmt::format("naming {} gives all copies, in {} ways",
                       description_text(step.description, base), count_text(step.count));
  }

  template <typename Name>
  [[nodiscard]] std::string demand_text(const Demand& demand, Name name_of) const {
    const Words excluded = words_for(demand.excluded, [&](const Values& values) {
      Words each = words_for(numbers_in(values.cells), [&](int cell) {
        return fmt::format("{} = {}", name_of(cell), has(values.ones, cell) ? 1 : 0);
      });
      std::ranges::sort(each);
      if (each.size() < 2) return each.empty() ? "everything" : math(each[0]);
      return math(fmt::format("({})", fmt::join(each, ", ")));
    });
    return fmt::format("rules out {}, with {}", in_a_list(excluded),
                       demand.members == 0 ? "no member" : counted(demand.members, "member"));
  }

  [[nodiscard]] std::string gadget_text(const Gadget& gadget) const {
    Words parts;
    if (gadget.members != 0) parts.push_back(elements_text(gadget.members) + " in the set");
    if (gadget.outsiders != 0) parts.push_back(elements_text(gadget.outsiders) + " outside");
    for (const auto& [demand, element] : gadget.uses)
      parts.push_back(element
                          ? math(indexed("H", demand + 1)) + " on " + elements_text(only(*element))
                          : math(indexed("T", demand + 1)));
    return in_a_list(parts);
  }

  [[nodiscard]] std::string citation_text(const Citation& by) const {
    Words changes;
    for (int table = 0; by.renaming && table < std::ssize(by.renaming->tables); ++table) {
      const int image = by.renaming->tables[table];
      const bool is_negated = has(by.renaming->negated, table);
      if (image != table || is_negated)
        changes.push_back(fmt::format("{}{} for {}", is_negated ? "negated " : "",
                                      math(table_letter(image)), math(table_letter(table))));
    }
    return fmt::format("Claim {}{}", by.claim + 1,
                       changes.empty() ? "" : " (with " + in_a_list(changes) + ")");
  }

  const LowerBound& bound_;
  const StopToken& stop_;
  /// Of the decoder at hand, and the number of those before.
  std::vector<report::Obstruction> obstructions_;
  std::size_t earlier_obstructions_ = 0;
};

}  // namespace
}  // namespace bpds::calculus

namespace bpds::report {

std::string lower_bound_proof(const LowerBound& bound, formats::Format format,
                              const StopToken& stop) {
  return calculus::BoundWriter(bound, format == formats::Format::kLatex, stop).write();
}

}  // namespace bpds::report
