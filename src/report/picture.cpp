#include "report/picture.hpp"

#include <array>
#include <sstream>

#include <fmt/core.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "formats/text.hpp"
#include "util/errors.hpp"
#include "util/files.hpp"

namespace bpds::report {
namespace {

std::string quoted_for_dot(std::string_view text) {
  std::string quoted = "\"";
  for (const char each : text) {
    if (each == '"' || each == '\\') quoted += '\\';
    // Graphviz reads HTML entities even in plain labels.
    quoted += each == '&' ? std::string("&amp;") : std::string(1, each);
  }
  return quoted + '"';
}

std::string run_dot(const Picture& picture, const std::string& format) {
  const ScratchFolder folder;
  write_file(folder.path() / "in", to_dot(picture));
  std::array<std::string, 4> words{"dot", "-T" + format, "-o" + (folder.path() / "out").string(),
                                   (folder.path() / "in").string()};
  const std::array<char*, 5> pointers{words[0].data(), words[1].data(), words[2].data(),
                                      words[3].data(), nullptr};
  pid_t child = 0;
  int status = 0;
  if (posix_spawnp(&child, "dot", nullptr, nullptr, pointers.data(), environ) != 0) {
    throw InputError("this picture needs the dot program, from the package graphviz");
  }
  if (waitpid(child, &status, 0) < 0 || status != 0)
    throw InputError("Graphviz's dot program failed to lay out the picture");
  return formats::read_text(folder.path() / "out");
}

}  // namespace

std::string to_dot(const Picture& picture) {
  constexpr std::array kStyles{R"(shape=circle, style=filled, fillcolor="#dbeafe")",
                               R"(shape=box, style=rounded)", "shape=plaintext"};
  std::string text = fmt::format(
      "digraph scheme {{\n  label={};\n  rankdir=LR; nodesep=0.15; fontname=\"Helvetica\";\n"
      "  node [fontname=\"Helvetica\", height=0.3, width=0.3, margin=0.05];\n  edge "
      "[arrowsize=0.6];\n",
      quoted_for_dot(picture.caption));
  for (std::size_t index = 0; index < picture.nodes.size(); ++index) {
    text +=
        fmt::format("  n{} [label={}, {}];\n", index, quoted_for_dot(picture.nodes[index].label),
                    kStyles.at(picture.nodes[index].shape));
  }
  for (const auto& [from, to, dashed] : picture.edges)
    text += fmt::format("  n{} -> n{}{};\n", from, to, dashed ? " [style=dashed]" : "");
  return text + "}\n";
}

std::string to_svg(const Picture& picture) { return run_dot(picture, "svg"); }

std::string to_tikz(const Picture& picture) {
  constexpr std::array kStyles{"draw, circle, fill=blue!10", "draw, rounded corners", "draw=none"};
  std::string text =
      fmt::format("% {}\n\\begin{{tikzpicture}}[x=0.8in, y=0.8in, font=\\small, inner sep=2pt]\n",
                  picture.caption);
  std::istringstream layout(run_dot(picture, "plain"));
  for (std::string line; std::getline(layout, line);) {
    if (!line.starts_with("node n")) continue;
    std::size_t index = 0;
    std::string x;
    std::string y;
    std::istringstream(line.substr(6)) >> index >> x >> y;
    const Picture::Node& node = picture.nodes.at(index);
    text += fmt::format("  \\node[{}] (n{}) at ({}, {}) {{{}}};\n", kStyles.at(node.shape), index,
                        x, y, escape_latex(node.label));
  }
  for (const auto& [from, to, dashed] : picture.edges)
    text += fmt::format("  \\draw[->{}] (n{}) -- (n{});\n", dashed ? ", dashed" : "", from, to);
  return text + "\\end{tikzpicture}\n";
}

std::string escape_latex(std::string_view text) {
  std::string escaped;
  for (const char each : text) {
    if (std::string_view("_&%$#{}").find(each) != std::string_view::npos) {
      escaped += {'\\', each};
    } else if (std::string_view("\\^~").find(each) != std::string_view::npos) {
      escaped += fmt::format("\\symbol{{{}}}", static_cast<int>(each));
    } else {
      escaped += each;
    }
  }
  return escaped;
}

}  // namespace bpds::report
