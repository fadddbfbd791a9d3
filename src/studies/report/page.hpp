// A grid as one HTML page that needs no other file, with the certificate behind each cell.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <set>
#include <stdexcept>
#include <string>
#include <utility>
#include <variant>

#include <fmt/format.h>

#include "studies/report/grid_tables.hpp"
#include "studies/report/plot.hpp"
#include "studies/report/scheme_views.hpp"
#include "support/formats/grid_writer.hpp"
#include "support/formats/query_text.hpp"
#include "trusted/checker/paths.hpp"
#include "trusted/formats/certificate.hpp"
#include "trusted/formats/text.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::report {

namespace fs = std::filesystem;

/// Past these, a scheme is only named, and not drawn.
inline constexpr std::size_t kMostShownQueries = 64;
inline constexpr std::uintmax_t kMostReadBytes = 4 << 20;
inline constexpr const char* kOpening = R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>Bit-probe membership schemes</title>
<style>
body { font: 15px/1.45 sans-serif; color: #1f2937; background: white; margin: 2em auto; max-width: 60em; padding: 0 1em }
table { border-collapse: collapse; margin-bottom: 1em }
caption { text-align: left; font-weight: bold; white-space: nowrap; padding: .3em 0 }
.values td, .values th { padding: .1em .6em; text-align: right; border-bottom: 1px solid #e5e7eb; white-space: nowrap }
.models { display: flex; gap: 3em; overflow-x: auto; align-items: start }
.heat th { font-weight: normal; font-size: 12px; padding: 0 .3em }
.heat td { min-width: 22px; height: 20px; padding: 0; text-align: center; font-size: 12px; border: 1px solid white }
.heat a { display: block; color: inherit; text-decoration: none }
.exists { background: #2563eb; color: white }
.impossible { background: #fed7aa; color: #7c2d12 }
.unknown { background: #e5e7eb; color: #374151 }
.key span { padding: .1em .6em }
svg { max-width: 100%; height: auto }
pre { overflow-x: auto }
.evidence { display: none; position: fixed; inset: 1em 1em 1em 35%; overflow: auto; padding: 0 1.5em; background: white; border: 1px solid #9ca3af; box-shadow: 0 0 2em #0004 }
.evidence:target { display: block }
</style></head><body>
<h1>Bit-probe membership schemes</h1>
<p>A (U, n; s, q) scheme stores any set of at most n out of U elements in s bits, and answers each query with q probes.</p>
<p class="key"><span class="exists">&#10003; exists</span> <span class="impossible">&times; impossible</span> <span class="unknown">? unknown</span>
Click a square for the certificate that it rests on.</p>
)";

using Links = std::set<std::pair<std::string, Verdict>>;

inline std::string anchor_of(const std::string& certificate, Verdict verdict) {
  return fmt::format("{}-{}", to_string(verdict), certificate);
}

inline std::string square_html(const Problem& problem, const Panel::Square& square, Links& links) {
  constexpr std::array kSigns{"&#10003;", "&times;", "?"};
  std::string sign = kSigns.at(static_cast<int>(square.verdict));
  if (!square.certificate.empty()) {
    links.emplace(square.certificate, square.verdict);
    sign =
        fmt::format(R"(<a href="#{}">{}</a>)", anchor_of(square.certificate, square.verdict), sign);
  }
  return fmt::format(R"(<td class="{0}" title="{1}: {0}">{2}</td>)", to_string(square.verdict),
                     escape_html(to_string(problem)), sign);
}

inline std::string heat_map(const Panel& panel, bool adaptive, Links& links) {
  const auto& squares = panel.squares.at(adaptive ? 1 : 0);
  if (squares.empty()) return "";
  std::string html = fmt::format("<table class=\"heat\"><caption>{}</caption>\n<tr><th>U \\ s</th>",
                                 adaptive ? "adaptive" : "non-adaptive");
  for (const int space : panel.spaces) html += fmt::format("<th>{}</th>", space);
  Problem problem = panel.kind;
  problem.adaptive = adaptive;
  for (const int universe : panel.universes) {
    html += fmt::format("</tr>\n<tr><th>{}</th>", universe);
    for (const int space : panel.spaces) {
      problem.universe = universe;
      problem.space = space;
      const auto square = squares.find({universe, space});
      html += square == squares.end() ? "<td></td>" : square_html(problem, square->second, links);
    }
  }
  return html + "</tr></table>\n";
}

inline std::string scheme_html(const Scheme& scheme, const StopToken& stop) {
  if (scheme.queries.size() > kMostShownQueries) return "<p>It has too many queries to draw.</p>";
  MemoryMap map;
  map.add("M", {scheme.claim.space});
  SchemeView view{to_string(scheme.claim), map, {}, true, false};
  std::string html = "<pre>";
  for (const Query& query : scheme.queries) {
    html += fmt::format("query {}: {}\n", view.queries.size(),
                        escape_html(formats::short_query_text(query)));
    view.queries.emplace(view.queries.size(), query);
  }
  html += "</pre>\n";
  try {
    const std::string svg = to_image(to_picture(view), "svg", stop);
    return html + svg.substr(svg.find("<svg"));
  } catch (const std::runtime_error& error) {
    stop.throw_if_requested();
    return html + fmt::format("<p>There is no picture: {}.</p>", escape_html(error.what()));
  }
}

inline std::string evidence_html(const formats::Grid& grid, const fs::path& folder,
                                 const std::string& name, Verdict verdict, const StopToken& stop) {
  const bool exists = verdict == Verdict::kExists;
  const fs::path file = folder / formats::kCellsFolder / name /
                        (exists ? formats::kSchemeFile : formats::kRefutationFile);
  if (const auto omitted = grid.omitted.find(name);
      omitted != grid.omitted.end() && !fs::exists(file))
    return fmt::format(
        "<p>This certificate is too large to pass on. To make it again:</p><pre>{}</pre>",
        escape_html(formats::regenerating_command(name, omitted->second)));
  const std::string command =
      fmt::format("<p>To check it, in the grid's folder: <code>bpds-check {}/{}</code></p>\n",
                  formats::kCellsFolder, name);
  if (fs::exists(file) && fs::file_size(file) > kMostReadBytes)
    return command + "<p>It is too large to show.</p>";
  const std::string text = formats::read_text(file);
  const formats::Certificate certificate = formats::parse_certificate(text, file.string());
  const Problem claim = formats::cell_claim(certificate);
  const auto* scheme = std::get_if<Scheme>(&certificate);
  return fmt::format(
      "<p>It shows that {}.</p>\n{}{}",
      escape_html(checker::statement(claim, exists ? Verdict::kExists : Verdict::kImpossible)),
      command,
      scheme != nullptr ? scheme_html(*scheme, stop) : "<pre>" + escape_html(text) + "</pre>");
}

/// One HTML page that needs no other file. The certificates are read from the grid's folder.
inline std::string to_page(const formats::Grid& grid, const fs::path& folder,
                           const StopToken& stop) {
  std::string html = kOpening + to_html_tables(tables_of(grid.cells));
  Links links;
  for (const Panel& panel : panels_of(grid.cells)) {
    const std::string non_adaptive = heat_map(panel, false, links);
    html += fmt::format("<h2>{}</h2>\n<div class=\"models\">{}{}</div>\n{}",
                        escape_html(panel.title()), non_adaptive, heat_map(panel, true, links),
                        to_plot({&panel, 1}, formats::Format::kSvg));
  }
  for (const auto& [name, verdict] : links) {
    html += fmt::format(
        "<section class=\"evidence\" id=\"{}\"><p><a "
        "href=\"#closed\">Close</a></p><h2>{}</h2>\n{}</section>\n",
        anchor_of(name, verdict), name, evidence_html(grid, folder, name, verdict, stop));
  }
  return html + "</body></html>\n";
}

}  // namespace bpds::report
