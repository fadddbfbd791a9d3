// Writes a linear scheme's rules as a proof. They are shortened where that is within reach, and
// what is printed is then checked again, as the storing algorithm of a model.
#include "studies/report/case_analysis.hpp"

#include <algorithm>
#include <cstddef>
#include <functional>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "schemes/linear/model_writer.hpp"
#include "studies/report/latex.hpp"
#include "studies/report/prose.hpp"
#include "support/formats/decoder_text.hpp"
#include "support/formats/linear_text.hpp"
#include "support/util/counted.hpp"
#include "trusted/checker/linear_check.hpp"
#include "trusted/checker/scheme_check.hpp"
#include "trusted/util/errors.hpp"
#include "verify/all_sizes/all_sizes.hpp"

namespace bpds::report {
namespace {

using linear::ShortProof;

class CaseWriter : Prose {
 public:
  CaseWriter(const LinearScheme& scheme, ShortProof proof, bool is_latex)
      : Prose(is_latex), scheme_(scheme), proof_(std::move(proof)) {}

  std::string write() {
    write_theorem();
    write_scheme();
    write_symmetries();
    for (int members = 1; members <= scheme_.capacity; ++members) write_rules(members);
    paragraph(fmt::format("To store a set, number its members{} so that it meets the first "
                          "condition that it can. ",
                          proof_.symmetries.size() > 1 ? ", and apply those symmetries," : "") +
              legend());
    text_ += rules_;
    write_ending();
    return is_latex_ ? standalone_latex("", text_) : std::move(text_);
  }

 private:
  /// A sum of products such as "2 rows^2 b + b", as the checker writes it.
  [[nodiscard]] std::string polynomial(const std::string& plain) const {
    if (!is_latex_) return plain;
    std::string latex;
    std::istringstream words(plain);
    for (std::string word, last; words >> word; last = word) {
      if (!last.empty()) latex += word == "+" || last == "+" ? " " : "\\,";
      const std::size_t caret = word.find('^');
      latex += name(word.substr(0, caret));
      if (caret != std::string::npos) latex += "^{" + word.substr(caret + 1) + "}";
    }
    return math(latex);
  }

  /// Of the query if `member` is 0, and else of the member with that letter.
  [[nodiscard]] std::string form(int number, char member = 0) const {
    return formats::form_text(scheme_, number,
                              member == 0 ? "" : std::string(is_latex_ ? "_" : "") + member, "");
  }

  [[nodiscard]] std::string in_braces(const std::string& list) const {
    return fmt::format("{0}{{{1}{0}}}", is_latex_ ? "\\" : "", list);
  }

  [[nodiscard]] std::string values(int number, const std::string& letters) {
    std::vector<std::string> items;
    for (const char letter : letters)
      items.push_back(letter == '*' || letter == '-' ? std::string(1, letter)
                                                     : form(number, letter));
    used_ += letters + (letters.size() > 1 ? "{" : "");
    return items.size() == 1 ? items[0] : in_braces(fmt::to_string(fmt::join(items, ", ")));
  }

  [[nodiscard]] std::string cell(const LinearScheme::Table& table,
                                 const std::vector<std::string>& indices) const {
    return math(fmt::format("{}[{}]", name(table.name), fmt::join(indices, ", ")));
  }

  [[nodiscard]] std::string own_cell(const LinearScheme::Table& table) const {
    std::vector<std::string> indices(table.address.size());
    std::ranges::transform(table.address, indices.begin(),
                           [&](int number) { return form(number); });
    return cell(table, indices);
  }

  [[nodiscard]] std::string cells(const LinearScheme::Table& table, const linear::Box& box) {
    std::vector<std::string> indices;
    std::string conditions;
    const std::vector<int> known = table.known();
    for (std::size_t place = 0; place < known.size(); ++place) {
      if (place < table.address.size()) {
        indices.push_back(values(known[place], box[place]));
      } else if (box[place] != "*") {
        conditions += fmt::format(" where {} is {}", math(form(known[place])),
                                  math(values(known[place], box[place])));
      }
    }
    return cell(table, indices) + conditions;
  }

  void write_theorem() {
    std::vector<std::string> sizes;
    for (const LinearScheme::Part& part : scheme_.parts)
      sizes.push_back(math(name(part.name)) +
                      (part.coprime_to > 1 ? fmt::format(" coprime to {}", part.coprime_to) : ""));
    const int probes = checker::probes_of(scheme_.query, scheme_.adaptive);
    paragraph(fmt::format(
        "{} For all {}, any set of at most {} of {} elements can be stored in {} bits, so that {} "
        "{} membership.",
        heading("Theorem."), fmt::join(sizes, ", "), scheme_.capacity,
        polynomial(checker::universe_formula(scheme_)), polynomial(checker::space_formula(scheme_)),
        counted(probes, scheme_.adaptive ? "adaptive probe" : "non-adaptive probe"),
        probes == 1 ? "decides" : "decide"));
  }

  void write_scheme() {
    std::vector<std::string> coordinates;
    std::vector<std::string> moduli;
    for (const LinearScheme::Part& part : scheme_.parts) {
      std::vector<std::string> own;
      for (const int number : part.coordinates) {
        own.push_back(formats::coordinate_name(number));
        coordinates.push_back(formats::coordinate_name(static_cast<int>(coordinates.size())));
      }
      moduli.push_back(math(fmt::to_string(fmt::join(own, ", "))) + " modulo " +
                       math(name(part.name)));
    }
    std::vector<std::string> full;
    for (const LinearScheme::Table& table : scheme_.tables) {
      if (table.empty) full.push_back(math(name(table.name)));
    }
    const int tables = static_cast<int>(scheme_.tables.size());
    const auto bit = [&](int table) { return own_cell(scheme_.tables[table]); };
    const auto decoder = formats::decoder_name(scheme_.query, tables);
    std::string query = scheme_.adaptive ? formats::query_text(scheme_.query, bit)
                                         : formats::shortest_formula(scheme_.query, bit);
    if (decoder) query = bit(0);
    for (int table = 1; decoder && table < tables; ++table) query += ", " + bit(table);
    paragraph(fmt::format(
        "{} An element is {}, with {}. For the empty set all bits are 0{}. The query {}:",
        heading("Proof."), math(fmt::format("({})", fmt::join(coordinates, ", "))),
        fmt::join(moduli, "; "),
        full.empty() ? "" : fmt::format(", except those of {}", fmt::join(full, ", ")),
        decoder ? "says yes just if " + *decoder : "answers"));
    paragraph(is_latex_ ? "\\begin{quote}\\raggedright " + query + "\\end{quote}" : "    " + query);
  }

  void add_cycles(const std::vector<int>& images, const std::function<std::string(int)>& name_of,
                  std::vector<std::string>& cycles) const {
    for (int first = 0; first < std::ssize(images); ++first) {
      std::vector<std::string> names{name_of(first)};
      int next = images[first];
      for (; next > first; next = images[next]) names.push_back(name_of(next));
      if (next < first || names.size() == 1) continue;
      cycles.push_back(
          names.size() == 2
              ? fmt::format("{} with {}", math(names[0]), math(names[1]))
              : fmt::format("{} in a cycle", math(fmt::to_string(fmt::join(names, ", ")))));
    }
  }

  void write_symmetries() {
    if (proof_.symmetries.size() < 2) return;
    std::vector<std::string> exchanges;
    for (const linear::Symmetry& each : linear::generators_of(proof_.symmetries)) {
      std::vector<std::string> cycles;
      add_cycles(
          each.forms, [&](int number) { return form(number); }, cycles);
      add_cycles(
          each.tables, [&](int table) { return name(scheme_.tables[table].name); }, cycles);
      exchanges.push_back(fmt::to_string(fmt::join(cycles, ", ")));
    }
    paragraph(fmt::format(
        "The query, and the ways in which elements can agree, stay the same if we exchange {}.",
        fmt::join(exchanges, "; or ")));
  }

  [[nodiscard]] std::string text_of(const linear::Condition& condition) {
    std::vector<std::string> relations = linear::relations_of(
        condition,
        [&](int number, int member) { return form(number, static_cast<char>('1' + member)); },
        is_latex_ ? "\\ne" : "!=");
    if (relations.empty()) return condition.is_exact ? "nothing agrees" : "";
    if (condition.is_exact) used_ += 'o';
    for (std::string& relation : relations) relation = math(relation);
    return fmt::format("{}{}", condition.is_exact ? "only " : "", fmt::join(relations, ", "));
  }

  [[nodiscard]] std::string actions_of(const ShortProof::Rule& rule) {
    std::vector<std::string> actions;
    for (const bool is_cleared : {false, true}) {
      std::vector<std::string> all;
      for (std::size_t table = 0; table < rule.flips.size(); ++table) {
        if (scheme_.tables[table].empty != is_cleared) continue;
        for (const linear::Box& box : linear::boxes_of(rule.flips[table], rule.members))
          all.push_back(cells(scheme_.tables[table], box));
      }
      if (!all.empty())
        actions.push_back(fmt::format("{} {}", is_cleared ? "clear" : "set", fmt::join(all, ", ")));
    }
    return fmt::to_string(fmt::join(actions, ", and "));
  }

  void write_rules(int members) {
    rules_ +=
        heading(counted(members, "member") + ".") + (is_latex_ ? "\n\\begin{itemize}\n" : "\n");
    bool is_first = true;
    for (const ShortProof::Rule& rule : proof_.rules) {
      if (rule.members != members) continue;
      std::vector<std::string> conditions;
      conditions.reserve(rule.conditions.size());
      for (const linear::Condition& each : rule.conditions) conditions.push_back(text_of(each));
      const bool takes_all = members == 1 || std::ranges::count(conditions, "") > 0;
      const std::string head = !takes_all ? fmt::format("If {}", fmt::join(conditions, "; or "))
                               : is_first ? "Always"
                                          : "Otherwise";
      is_first = false;
      rules_ +=
          wrapped(fmt::format("{}{}: {}.", is_latex_ ? "\\item " : "- ", head, actions_of(rule)),
                  "    ") +
          "\n";
    }
    rules_ += is_latex_ ? "\\end{itemize}\n" : "\n";
  }

  /// Explains only the notation that the rules have used.
  [[nodiscard]] std::string legend() const {
    std::string text = "Then start from the empty set, and change the cells that are named.";
    for (const auto& [letter, sentence] :
         {std::pair('*', fmt::format(" The index {} stands for every value.", math("*"))),
          {'-', fmt::format(" The index {} stands for every value that no member has.", math("-"))},
          {'{', " Braces list several values of one index."},
          {linear::kEachMember,
           fmt::format(" A cell that names member {} is meant for each member.", math("i"))},
          {'o', " After the word only come all the agreements between members."}}) {
      if (used_.find(letter) != std::string::npos) text += sentence;
    }
    return text;
  }

  void write_ending() {
    const auto command = [&](const std::string& words) {
      return is_latex_ ? "\\texttt{" + escape_latex(words) + "}" : "'" + words + "'";
    };
    std::vector<std::string> sizes(scheme_.parts.size());
    std::ranges::transform(scheme_.parts, sizes.begin(), &LinearScheme::Part::name);
    const std::string check =
        fmt::format("bpds check proof.bpds --for-all {}", fmt::join(sizes, ","));
    text_ += wrapped(
                 "The bits that a query reads depend only on where it agrees with the members. A "
                 "machine has gone "
                 "through all those agreements, and found that just the members are present. To "
                 "repeat that for "
                 "the certificate DIR, run " +
                     (proof_.symmetries.empty()
                          ? command("bpds-check DIR")
                          : command("bpds show DIR -o proof.bpds") + " and " + command(check)) +
                     ".",
                 "") +
             "\n";
  }

  const LinearScheme& scheme_;
  ShortProof proof_;
  std::string rules_;
  /// The letters of the notation that they use.
  std::string used_;
};

/// Throws TooLarge if the model cannot be checked.
std::string checked_model(const ShortProof& proof, const LinearScheme& scheme,
                          const StopToken& stop) {
  const language::Source source{"proof.bpds", linear::model_with(proof, scheme)};
  language::Settings least;
  for (const LinearScheme::Part& part : scheme.parts) least[part.name] = 1;
  const verify::ModelReport report = verify::check_all_sizes(source, {}, least, {.stop = stop});
  stop.throw_if_requested();
  if (report.status == Status::kInvalid)
    throw InternalError("a shortened proof is wrong: " + report.reason);
  if (report.status != Status::kValid)
    throw TooLarge("its storing algorithm cannot be checked: " + report.reason);
  return source.text;
}

}  // namespace

std::string case_analysis(const LinearScheme& scheme, formats::Format format,
                          const StopToken& stop) {
  if (format == formats::Format::kModel)
    return checked_model(linear::shortened(scheme, stop), scheme, stop);
  ShortProof proof;
  if (excess_of([&] { checked_model(proof = linear::shortened(scheme, stop), scheme, stop); }))
    proof = linear::as_certified(scheme);
  return CaseWriter(scheme, std::move(proof), format == formats::Format::kLatex).write();
}

}  // namespace bpds::report
