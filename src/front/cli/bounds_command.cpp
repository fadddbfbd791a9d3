#include <string>

#include <fmt/format.h>

#include "front/cli/shared_flags.hpp"
#include "front/cli/value_lists.hpp"
#include "front/entry/quantities.hpp"
#include "studies/report/text_table.hpp"
#include "studies/theorems/blue_tables.hpp"
#include "studies/theorems/bounds.hpp"
#include "support/util/limits.hpp"
#include "trusted/formats/json.hpp"
#include "trusted/util/console.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::cli {
namespace {

using formats::Json;

Big read_big(const Arguments& arguments, const std::string& key, Parameter parameter) {
  const auto text = arguments.text(key);
  if (!text)
    throw InputError(
        fmt::format("{} is missing: give -U, -n and -q, or --table", flag_of(parameter)));
  Big value = entry::parse_whole_number(*text).value_or(0);
  if (value < 1 || value > Big(1) << limits::kBoundsBits) {
    arguments.fail(
        key,
        fmt::format(
            "expected a number such as 1000 or 2^72-1, from 1 to the limit of 2^{}, but got '{}'",
            limits::kBoundsBits, text->substr(0, 40)));
  }
  return value;
}

void print_bounds(const Arguments& arguments) {
  theorems::BoundQuestion question{read_big(arguments, "--universe", Parameter::kUniverse),
                                   read_big(arguments, "--capacity", Parameter::kCapacity)};
  const auto probes = arguments.integer("--probes", 1, limits::kBoundsProbes);
  if (!probes) throw InputError("-q is missing: give -U, -n and -q, or --table");
  question.probes = *probes;
  const Problem kind = read_adaptivity_and_class(arguments);
  question.adaptive = kind.adaptive;
  question.decoders = kind.decoders;
  if (const auto error = read_error(arguments))
    question.error = ErrorBound{*error, read_errors(arguments)};
  report::Rows rows{{"", "space", "", "source", "formula"}};
  for (const theorems::Bound& bound : theorems::published_bounds(question)) {
    const char* side = bound.is_lower ? "lower" : "upper";
    const Json json{
        {"kind", side},           {"space", bound.space ? Json(bound.space->get_str()) : Json()},
        {"best", bound.is_best},  {"asymptotic", bound.note.starts_with("asymptotic")},
        {"source", bound.source}, {"formula", bound.formula},
        {"note", bound.note}};
    if (arguments.has("--json")) print_out("{}\n", formats::to_line(json));
    rows.push_back({side, bound.space ? bound.space->get_str() : "-", bound.is_best ? "best" : "",
                    bound.source, bound.formula + (bound.note.empty() ? "" : "; " + bound.note)});
  }
  if (!arguments.has("--json")) print_out("{}", report::aligned(rows));
}

void print_table(int number, bool as_json) {
  const theorems::BlueTable table = theorems::blue_table(number);
  report::Rows rows{table.headings};
  std::string differences;
  for (const auto& [key, entries] : table.rows) {
    auto& row = rows.emplace_back(1, std::to_string(key));
    for (const auto& [computed, printed, explanation] : entries) {
      const std::string& column = table.headings.at(row.size());
      const Json json{{"table", number},      {"row", key},         {"column", column},
                      {"computed", computed}, {"printed", printed}, {"explanation", explanation}};
      if (as_json) print_out("{}\n", formats::to_line(json));
      row.push_back(computed + (explanation.empty() ? "" : "*"));
      if (!explanation.empty())
        differences += fmt::format("* {} = {}, {}: the text we have prints {}; {}\n",
                                   table.headings[0], key, column, printed, explanation);
    }
  }
  if (!as_json)
    print_out("{}\n{}{}\n", table.title, report::aligned(rows),
              differences.empty() ? "Every entry agrees with the thesis.\n" : differences);
}

int run_bounds(const Arguments& arguments) {
  const auto tables = arguments.text("--table");
  if (!tables) {
    print_bounds(arguments);
    return kAnswered;
  }
  for (const Int number :
       parse_list(arguments, "--table",
                  *tables == "all" ? fmt::format("1..{}", theorems::kBlueTables) : *tables)) {
    if (number < 1 || number > theorems::kBlueTables)
      arguments.fail("--table", fmt::format("Blue's tables are 1 to {}", theorems::kBlueTables));
    print_table(static_cast<int>(number), arguments.has("--json"));
  }
  return kAnswered;
}

}  // namespace

Command bounds_command() {
  return {"bounds", "Evaluate the papers' bounds on the space, and our own",
          "bpds bounds -U 2^32 -n 2 -q 3",
          Flags{{"-U,-m,--universe", Flag::kValue, "U",
                 "The number of elements, such as 1000 or 2^72-1"},
                {"-n,--capacity", Flag::kValue, "N", "The most elements in a stored set"},
                {"-q,-t,--probes", Flag::kValue, "Q", "The bits that a query may read"},
                {"--adaptive", Flag::kSwitch, "", "Give the bounds for adaptive schemes"},
                non_adaptive_flag(),
                problem_flags().back(),
                {"--table", Flag::kValue, "N",
                 "Regenerate tables of Blue's thesis: a list such as 1..4, or all"},
                json_flag()} +
              error_flags(),
          run_bounds};
}

}  // namespace bpds::cli
