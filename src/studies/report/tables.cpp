// Writes tables for a terminal, in Markdown, in LaTeX and in HTML.
#include "studies/report/tables.hpp"

#include <algorithm>
#include <cstddef>
#include <regex>
#include <string>
#include <string_view>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "studies/report/latex.hpp"

namespace bpds::report {
namespace {

/// What fits on a page.
constexpr std::size_t kMostLatexRows = 40;

template <typename Render>
std::string each_as(const Tables& tables, Render render) {
  std::vector<std::string> texts(tables.size());
  std::ranges::transform(tables, texts.begin(), render);
  return fmt::to_string(fmt::join(texts, "\n"));
}

/// Numbers, intervals and the letters of the parameters go into math mode, and words stay text.
std::string in_latex(const std::string& text) {
  // A model's file is a name, whatever letters it has.
  if (text.ends_with(".bpds") || text.ends_with(".json")) return escape_latex(text);
  static const std::regex formula(
      R"(s = O\(U\^e\)|\b[Unsq]\b(=\d+)?|(\d+|\ba)?\.\.(\d+|b\b)?|^\d+$)");
  std::string latex;
  std::string rest = text;
  for (std::smatch match; std::regex_search(rest, match, formula); rest = match.suffix()) {
    std::string math = match.str();
    if (const auto dots = math.find(".."); dots != std::string::npos) {
      const std::string low = math.substr(0, dots);
      const std::string high = math.substr(dots + 2);
      math = low.empty()    ? "{\\le}" + high
             : high.empty() ? "{\\ge}" + low
                            : fmt::format("[{}, {}]", low, high);
    }
    latex += escape_latex(match.prefix().str()) + "$" + math + "$";
  }
  return latex + escape_latex(rest);
}

std::string escape_markdown(std::string_view text) {
  std::string escaped;
  for (const char each : text) {
    if (std::string_view("\\|*_`[]<>&~$").find(each) != std::string_view::npos) escaped += '\\';
    escaped += each == '\n' || each == '\r' ? fmt::format("&#{};", static_cast<int>(each))
                                            : std::string(1, each);
  }
  return escaped;
}

std::string latex_tabulars(const CaptionedTable& table) {
  const auto line = [](std::vector<std::string> row) {
    for (std::string& entry : row) entry = in_latex(entry);
    return fmt::format("{} \\\\\n", fmt::join(row, " & "));
  };
  std::string text = "\\par\\noindent " + in_latex(table.caption) + "\n";
  for (std::size_t first = 1; first < table.rows.size(); first += kMostLatexRows) {
    text += fmt::format(
        "\\begin{{center}}\\small\\setlength{{\\tabcolsep}}{{4pt}}\n\\begin{{tabular}}{{l{}}}"
        "\n\\hline\n{}\\hline\n",
        std::string(table.rows[0].size() - 1, 'r'), line(table.rows[0]));
    for (std::size_t row = first; row < std::min(first + kMostLatexRows, table.rows.size()); ++row)
      text += line(table.rows[row]);
    text += "\\hline\n\\end{tabular}\n\\end{center}\n";
  }
  return text;
}

}  // namespace

std::string to_terminal(const Tables& tables) {
  return each_as(tables, [](const CaptionedTable& table) {
    return table.caption + "\n" + aligned(table.rows);
  });
}

std::string to_markdown(const Tables& tables) {
  return each_as(tables, [](const CaptionedTable& table) {
    Rows rows = table.rows;
    rows.emplace(rows.begin() + 1, table.rows[0].size(), "---");
    std::string text = escape_markdown(table.caption) + ":\n\n";
    for (auto& row : rows) {
      for (std::string& entry : row) entry = escape_markdown(entry);
      text += fmt::format("| {} |\n", fmt::join(row, " | "));
    }
    return text;
  });
}

std::string to_latex(const Tables& tables) {
  return standalone_latex("\\usepackage[margin=1.5cm]{geometry}", each_as(tables, latex_tabulars));
}

std::string to_html_tables(const Tables& tables) {
  return each_as(tables, [](const CaptionedTable& table) {
    std::string text =
        fmt::format("<table class=\"values\"><caption>{}</caption>\n", escape_html(table.caption));
    for (const auto& row : table.rows) {
      text += "<tr>";
      for (const std::string& entry : row)
        text += fmt::format("<{0}>{1}</{0}>", &row == table.rows.data() ? "th" : "td",
                            escape_html(entry));
      text += "</tr>\n";
    }
    return text + "</table>";
  });
}

std::string escape_html(std::string_view text) {
  std::string escaped;
  for (const char each : text) {
    const bool is_special = std::string_view("&<>\"'").find(each) != std::string_view::npos;
    escaped += is_special ? fmt::format("&#{};", static_cast<int>(each)) : std::string(1, each);
  }
  return escaped;
}

}  // namespace bpds::report
