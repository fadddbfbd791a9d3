// The command `show`: chooses what to draw of a scheme, and in which format.
#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include <fmt/format.h>

#include "front/cli/output.hpp"
#include "front/cli/scheme_source.hpp"
#include "front/cli/shared_flags.hpp"
#include "front/cli/supervisor.hpp"
#include "front/cli/value_lists.hpp"
#include "schemes/language/model_writer.hpp"
#include "schemes/program/unfold.hpp"
#include "studies/report/case_analysis.hpp"
#include "studies/report/edge_view.hpp"
#include "studies/report/lower_bound_proof.hpp"
#include "studies/report/obstructions.hpp"
#include "studies/report/scheme_views.hpp"
#include "support/matrix/matrix.hpp"
#include "trusted/util/errors.hpp"
#include "verify/one_size/program_check.hpp"

namespace bpds::cli {
namespace {

using formats::Format;
enum View { kBoth, kGraph, kTrees, kEdges };

const std::vector<OutputFormat> kPictureFormats{
    {"text", Format::kText},  {"dot", Format::kDot},     {"bpds", Format::kModel},
    {"tikz", Format::kLatex}, {"svg", Format::kSvg},     {"pdf", Format::kPdf},
    {"png", Format::kPng},    {"latex", Format::kLatex}, {"matrix", Format::kMatrix}};

/// Marks the conflict of a smallest counterexample.
void mark_conflict(const SchemeProgram& scheme, report::SchemeView& view, const StopToken& stop) {
  verify::ModelReport checked;
  try {
    verify::check_program(scheme, {.stop = stop, .use_given_memories = false}, checked);
  } catch (const InvalidEvidence&) {
    if (!checked.counterexample) throw;
  }
  if (!checked.counterexample)
    throw InputError("--counterexample: there is none, as every set has a memory");
  const Set& set = *checked.counterexample;
  for (const int element : *checked.conflict)
    view.marks[element] = std::ranges::binary_search(set, element) ? report::Picture::kMember
                                                                   : report::Picture::kOutsider;
  view.title += fmt::format(": {} has no memory", scheme.name_of(set));
}

void add_queries(const SchemeProgram& scheme, const Arguments& arguments, report::SchemeView& view,
                 const StopToken& stop) {
  Elements elements = read_elements(arguments, "--element", scheme);
  for (const auto& marked : view.marks) elements.push_back(marked.first);
  for (const Int element : elements) view.queries[element] = unfold(scheme, element, stop);
  if (!elements.empty() || arguments.has("--element")) return;
  for (Query& query : unfold_all(scheme, stop))
    view.queries.emplace(view.queries.size(), std::move(query));
}

/// In a small scheme, the other edges show where a conflict lies.
void add_bystanders(const SchemeProgram& scheme, report::SchemeView& view, const StopToken& stop) {
  constexpr Int kMostBystanders = 100;
  if (view.marks.empty() || scheme.universe > kMostBystanders) return;
  const auto conflict = view.queries;
  for (Int element = 0; element < scheme.universe; ++element)
    view.queries[element] = unfold(scheme, element, stop);
  if (!report::has_edge_view(view)) view.queries = conflict;
}

bool is_prose(Format format, const Arguments& arguments) {
  return (format == Format::kText || format == Format::kLatex) &&
         arguments.text("--format") != "tikz";
}

std::string rendered(report::Picture picture, bool has_marks, Format format,
                     const StopToken& stop) {
  if (has_marks) picture.caption.emplace_back("Thick blue: must say yes. Dashed red: must say no.");
  if (format == Format::kDot) return report::to_dot(picture);
  return format == Format::kLatex ? report::to_tikz(picture)
                                  : report::to_image(picture, std::string(name_of(format)), stop);
}

std::string draw(const SchemeProgram& scheme, Format format, const Arguments& arguments,
                 const StopToken& stop) {
  if (scheme.error)
    throw InputError(
        "show draws deterministic schemes; for a randomized one, query shows the probes");
  if (format == Format::kModel || format == Format::kMatrix) {
    if (arguments.has("--counterexample"))
      arguments.fail("--counterexample",
                     "a model or a matrix cannot mark one; choose a picture or text");
    const Queries queries = unfold_all(scheme, stop);
    return format == Format::kModel ? language::model_text(claim_of(scheme), queries)
                                    : formats::matrix_text(claim_of(scheme), queries);
  }
  const auto asked = arguments.choice("--view", {"both", "graph", "trees", "edges"});
  report::SchemeView view{
      claim_text(scheme), scheme.map,      {},
      asked != kTrees,    asked != kGraph, [&](Int element) { return scheme.name_of(element); }};
  if (arguments.has("--counterexample")) mark_conflict(scheme, view, stop);
  add_queries(scheme, arguments, view, stop);
  if (asked == kEdges && (format == Format::kText || !report::has_edge_view(view)))
    arguments.fail("--view", "edges is a picture of queries such as 'if A[a] then C[c] else B[b]'");
  if (format == Format::kText) return report::to_text(view);
  const bool as_edges =
      asked ? asked == kEdges : format != Format::kDot && report::has_edge_view(view);
  if (as_edges && !arguments.has("--element")) add_bystanders(scheme, view, stop);
  return rendered(as_edges ? report::to_edge_view(view) : report::to_picture(view),
                  !view.marks.empty(), format, stop);
}

std::string show_bound(const LowerBound& bound, Format format, const Arguments& arguments,
                       const StopToken& stop) {
  for (const char* key : {"--view", "--element", "--counterexample", "--set", "--universe",
                          "--capacity", "--space", "--probes"}) {
    if (arguments.has(key)) arguments.fail(key, "this is for a scheme, and not for a lower bound");
  }
  if (format == Format::kModel || format == Format::kMatrix)
    throw InputError("a lower bound is no scheme; choose text, latex or a picture");
  if (is_prose(format, arguments)) return report::lower_bound_proof(bound, format, stop);
  return rendered(report::picture_of_obstructions(bound, stop), true, format, stop);
}

int run_show(const Arguments& arguments) {
  const auto format = read_output_format(arguments, kPictureFormats);
  const SchemeSource source(arguments);
  formats::OutputFile output(read_output_path(arguments), format, source.files());
  Supervisor supervisor(arguments);
  const StopToken& stop = supervisor.stop();
  const auto has_any = [&](std::initializer_list<const char*> keys) {
    return std::ranges::any_of(keys, [&](const char* key) { return arguments.has(key); });
  };
  const bool shows_cases = (is_prose(format, arguments) ||
                            (format == Format::kModel && !has_any({"--set", "--universe"}))) &&
                           !has_any({"--view", "--element", "--counterexample"});
  const entry::Theorem theorem = source.open_theorem(shows_cases, stop);
  std::string drawing;
  if (const auto* linear = std::get_if<LinearScheme>(&theorem);
      linear != nullptr && !(format == Format::kModel && linear->instance)) {
    drawing = report::case_analysis(*linear, format, stop);
  } else if (const auto* bound = std::get_if<LowerBound>(&theorem)) {
    drawing = show_bound(*bound, format, arguments, stop);
  } else {
    drawing = draw(*source.open(stop), format, arguments, stop);
  }
  const auto cleared = supervisor.clear_line();
  output.write(drawing);
  output.commit();
  return kAnswered;
}

}  // namespace

Command show_command() {
  return {"show", "Draw a scheme or write it as a model; write the proof of an exponent",
          "bpds show out --format svg -o scheme.svg",
          scheme_source_flags() +
              Flags{{"--format", Flag::kValue, "FORMAT",
                     "text, dot, svg, pdf, png, tikz, latex, bpds or matrix (default: by the "
                     "output's extension, "
                     "or text)"},
                    {"--view", Flag::kValue, "VIEW",
                     "graph, trees, both, or edges for a three-table scheme (default: edges for "
                     "its svg, pdf, png and tikz, and else both)"},
                    {"--counterexample", Flag::kSwitch, "",
                     "Draw a smallest set without a memory, with its conflict marked"},
                    {"--element", Flag::kRepeated, "ELEMENTS", "Draw only these, such as 0..3"},
                    output_flag()} +
              limit_flags(),
          run_show};
}

}  // namespace bpds::cli
