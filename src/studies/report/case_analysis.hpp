// Writes a linear scheme's rules as a proof.
#pragma once

#include <algorithm>
#include <cstddef>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "studies/report/latex.hpp"
#include "studies/report/prose.hpp"
#include "support/formats/certificate_writer.hpp"
#include "support/formats/linear_text.hpp"
#include "support/formats/output_file.hpp"
#include "support/formats/query_text.hpp"
#include "support/util/counted.hpp"
#include "trusted/checker/linear_check.hpp"
#include "trusted/checker/scheme_check.hpp"
#include "trusted/problem/linear_scheme.hpp"

namespace bpds::report {

class CaseWriter : Prose {
 public:
  CaseWriter(const LinearScheme& scheme, bool is_latex) : Prose(is_latex), scheme_(scheme) {}

  std::string write() {
    write_theorem();
    write_scheme();
    paragraph(
        fmt::format("To store a set, number its members so that it fits a case below, and start "
                    "from the empty set. "
                    "A case lists all the agreements between members. As an index, {} stands for "
                    "every value, and {} "
                    "for every value that no member has.",
                    math("*"), math("-")));
    for (int members = 1; members <= scheme_.capacity; ++members) {
      paragraph(heading(counted(members, "member") + "."));
      if (is_latex_) text_ += "\\begin{itemize}\n";
      for (const LinearScheme::Rule& rule : scheme_.rules) {
        if (rule.members == members) write_rule(rule);
      }
      text_ += is_latex_ ? "\\end{itemize}\n" : "\n";
    }
    text_ +=
        "In each case, the bits that a query reads depend only on where it agrees with the "
        "members.\n"
        "Going through those agreements shows that just the members are present.\n";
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

  /// Of the query if `member` is 0, and else of the member with that digit.
  [[nodiscard]] std::string form(int number, char member = 0) const {
    return formats::form_text(scheme_, number,
                              member == 0 ? "" : std::string(is_latex_ ? "_" : "") + member, "");
  }

  /// The query's own cell, or the cells of a kind.
  [[nodiscard]] std::string cell(const LinearScheme::Table& table,
                                 const std::string* kind = nullptr) const {
    std::vector<std::string> indices;
    std::string conditions;
    const std::vector<int> known = table.known();
    for (std::size_t place = 0; place < known.size(); ++place) {
      const char letter = kind != nullptr ? (*kind)[place] : '\0';
      const std::string value =
          letter == '*' || letter == '-' ? std::string(1, letter) : form(known[place], letter);
      if (place < table.address.size()) {
        indices.push_back(value);
      } else if (kind != nullptr && letter != '*') {
        conditions += fmt::format(" where {} is {}", math(form(known[place])), math(value));
      }
    }
    return math(fmt::format("{}[{}]", name(table.name), fmt::join(indices, ", "))) + conditions;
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
    paragraph(fmt::format(
        "{} An element is {}, with {}. For the empty set all bits are 0{}. The query answers:",
        heading("Proof."), math(fmt::format("({})", fmt::join(coordinates, ", "))),
        fmt::join(moduli, "; "),
        full.empty() ? "" : fmt::format(", except those of {}", fmt::join(full, ", "))));
    const std::string query =
        formats::query_text(scheme_.query, [&](int table) { return cell(scheme_.tables[table]); });
    paragraph(is_latex_ ? "\\begin{quote}\\raggedright " + query + "\\end{quote}" : "    " + query);
  }

  [[nodiscard]] std::string agreements(const std::string& pattern, std::size_t members) const {
    std::vector<std::string> chains;
    for (int number = 0; number < std::ssize(scheme_.forms); ++number) {
      const std::string word = pattern.substr(number * (members + 1), members);
      for (std::size_t first = 0; first < members; ++first) {
        std::vector<std::string> equal;
        for (std::size_t member = first; member < members; ++member) {
          if (word[member] == static_cast<char>('1' + first))
            equal.push_back(form(number, static_cast<char>('1' + member)));
        }
        if (equal.size() > 1) chains.push_back(math(fmt::to_string(fmt::join(equal, " = "))));
      }
    }
    return chains.empty() ? "no agreement" : fmt::to_string(fmt::join(chains, ", "));
  }

  void write_rule(const LinearScheme::Rule& rule) {
    std::vector<std::string> actions;
    for (const bool is_cleared : {false, true}) {
      std::vector<std::string> cells;
      for (std::size_t table = 0; table < rule.flips.size(); ++table) {
        for (const std::string& kind : rule.flips[table]) {
          if (scheme_.tables[table].empty == is_cleared)
            cells.push_back(cell(scheme_.tables[table], &kind));
        }
      }
      if (!cells.empty())
        actions.push_back(fmt::format("{} {}",
                                      !is_cleared       ? "Set"
                                      : actions.empty() ? "Clear"
                                                        : "clear",
                                      fmt::join(cells, ", ")));
    }
    std::vector<std::string> cases;
    for (const std::string& pattern : rule.cases)
      cases.push_back(agreements(pattern, rule.members));
    text_ += fmt::format("{}{}{}{}\n", is_latex_ ? "\\item " : "  ", fmt::join(actions, ", and "),
                         rule.members == 1 ? "."
                         : is_latex_       ? ".\\\\\n  Cases: "
                                           : " in these cases:\n    ",
                         rule.members == 1
                             ? ""
                             : fmt::to_string(fmt::join(cases, is_latex_ ? ";\n  " : "\n    ")) +
                                   (is_latex_ ? "." : ""));
  }

  const LinearScheme& scheme_;
};

/// The theorem of a checked linear scheme with its proof by cases, as text or as LaTeX that
/// compiles alone and through \input.
inline std::string case_analysis(const LinearScheme& scheme, formats::Format format) {
  return CaseWriter(scheme, format == formats::Format::kLatex).write();
}

}  // namespace bpds::report
