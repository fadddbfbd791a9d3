#include <string>
#include <utility>

#include <fmt/core.h>
#include <fmt/format.h>

#include "cli/output.hpp"
#include "cli/scheme_source.hpp"
#include "cli/shared_flags.hpp"
#include "cli/supervisor.hpp"
#include "cli/value_lists.hpp"
#include "language/model_writer.hpp"
#include "program/unfold.hpp"
#include "report/scheme_views.hpp"
#include "util/errors.hpp"

namespace bpds::cli {
namespace {

enum PictureFormat { kText, kDot, kImage, kTikz, kModel };

PictureFormat read_picture_format(const Arguments& arguments) {
  return static_cast<PictureFormat>(read_output_format(arguments, {{"text", {".txt"}},
                                                                   {"dot", {".dot", ".gv"}},
                                                                   {"svg", {".svg"}},
                                                                   {"tikz", {".tex", ".tikz"}},
                                                                   {"bpds", {".bpds"}}}));
}

std::string draw(const SchemeProgram& scheme, PictureFormat format, const Arguments& arguments,
                 const StopToken& stop) {
  if (scheme.error)
    throw InputError(
        "show draws deterministic schemes; for a randomized one, query shows the probes");
  if (format == kModel) return language::model_text(claim_of(scheme), unfold_all(scheme, stop));
  const int parts = arguments.choice("--view", {"both", "graph", "trees"}).value_or(0);
  report::SchemeView view{claim_text(scheme), scheme.map, {}, parts != 2, parts != 1};
  if (!arguments.has("--element")) {
    for (Query& query : unfold_all(scheme, stop))
      view.queries.emplace(view.queries.size(), std::move(query));
  }
  for (const Int element : read_list(arguments, "--element")) {
    if (element < 0 || element >= scheme.universe)
      arguments.fail("--element",
                     fmt::format("{} is outside the universe of {}", element, scheme.universe));
    view.queries[element] = unfold(scheme, element, stop);
  }
  if (format == kText) return report::to_text(view);
  const report::Picture picture = report::to_picture(view);
  if (format == kDot) return report::to_dot(picture);
  return format == kImage ? report::to_svg(picture) : report::to_tikz(picture);
}

int run_show(const Arguments& arguments) {
  const PictureFormat format = read_picture_format(arguments);
  Supervisor supervisor(arguments);
  const std::string drawing =
      draw(*open_scheme(arguments, supervisor.stop()), format, arguments, supervisor.stop());
  const auto cleared = supervisor.clear_line();
  Output output(arguments);
  output.write(drawing);
  output.commit();
  return kAnswered;
}

}  // namespace

Command show_command() {
  return {"show", "Draw a scheme's probe graph and decision trees, or write it as a model",
          "bpds show out --format svg -o scheme.svg",
          scheme_source_flags() +
              Flags{{"--format", Flag::kValue, "FORMAT",
                     "text, dot, svg, tikz or bpds (default: by the output's extension, or text)"},
                    {"--view", Flag::kValue, "VIEW", "graph, trees or both (default)"},
                    {"--element", Flag::kRepeated, "ELEMENTS", "Draw only these, such as 0..3"},
                    output_flag()} +
              limit_flags(),
          run_show};
}

}  // namespace bpds::cli
