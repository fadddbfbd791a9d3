// A scheme's probe graph and decision trees, as text or as a picture.
#include "studies/report/scheme_views.hpp"

#include <algorithm>
#include <map>
#include <string>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "support/util/limits.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::report {
namespace {

double parts_of(const SchemeView& view) {
  double nodes = 0;
  for (const auto& [element, query] : view.queries) {
    if (view.with_graph) nodes += 1 + static_cast<double>(query.support().size());
    if (view.with_trees) nodes += 2 + 2 * query.unfolded_size();
  }
  return nodes;
}

std::string label_of(const SchemeView& view, const Query& query, int name) {
  if (name >= Query::kFirstNode) return view.map.name_of(query.node(name).probe);
  return name == Query::kTrue ? "yes" : "no";
}

void print_tree(const SchemeView& view, const Query& query, int name, const std::string& indent,
                std::string& text) {
  text += label_of(view, query, name) + (name >= Query::kFirstNode ? "?\n" : "\n");
  if (name < Query::kFirstNode) return;
  text += indent + "+- 0: ";
  print_tree(view, query, query.node(name).zero, indent + "|     ", text);
  text += indent + "`- 1: ";
  print_tree(view, query, query.node(name).one, indent + "      ", text);
}

constexpr double kLevelHeight = 32;
constexpr double kRowHeight = 20;

/// Draws a subtree from `left` on, and moves that past it. Returns its root.
std::size_t draw_subtree(const SchemeView& view, const Query& query, int name, double y,
                         double& left, Picture& picture) {
  constexpr double kGap = 4;
  const std::size_t root =
      picture.add({label_of(view, query, name),
                   name >= Query::kFirstNode ? Picture::kBit : Picture::kAnswer, 0, y});
  const double start = left;
  if (name >= Query::kFirstNode) {
    picture.edges.push_back(
        {root, draw_subtree(view, query, query.node(name).zero, y + kLevelHeight, left, picture),
         true});
    picture.edges.push_back(
        {root, draw_subtree(view, query, query.node(name).one, y + kLevelHeight, left, picture)});
  }
  const double spare = std::max(start + picture.nodes[root].width() + kGap - left, 0.0);
  for (std::size_t below = root + 1; below < picture.nodes.size(); ++below)
    picture.nodes[below].x += spare / 2;
  left += spare;
  picture.nodes[root].x = (start + left) / 2;
  return root;
}

Picture tree_of(const SchemeView& view, Int element, const Query& query) {
  Picture tree;
  double left = 0;
  const std::size_t root = draw_subtree(view, query, query.root, kLevelHeight, left, tree);
  tree.edges.push_back(
      {tree.add({view.name_of(element), Picture::kElement, left / 2, 0, view.mark_of(element)}),
       root});
  return tree;
}

/// The elements on the left, and their bits on the right in the order of the memory.
Picture probe_graph_of(const SchemeView& view) {
  std::map<int, std::size_t> bits;
  for (const auto& each : view.queries) {
    for (const int address : each.second.support()) bits[address];
  }
  const double height =
      kRowHeight * static_cast<double>(std::max(bits.size(), view.queries.size()));
  const auto row = [&](std::size_t at, std::size_t rows) {
    return height * (static_cast<double>(at) + 0.5) / static_cast<double>(rows);
  };
  Picture graph;
  for (auto& [address, node] : bits)
    node = graph.add({view.map.name_of(address), Picture::kBit, std::max(130.0, 0.55 * height),
                      row(graph.nodes.size(), bits.size())});
  for (const auto& [element, query] : view.queries) {
    const Picture::Mark mark = view.mark_of(element);
    const std::size_t reader =
        graph.add({view.name_of(element), Picture::kElement, 0,
                   row(graph.nodes.size() - bits.size(), view.queries.size()), mark});
    for (const int address : query.support())
      graph.edges.push_back({reader, bits[address], mark == Picture::kOutsider, mark, true});
  }
  return graph;
}

}  // namespace

void require_drawable(double parts, double limit) {
  if (parts > limit)
    throw TooLarge(
        fmt::format("the drawing would have {:.0f} parts, and the limit is {}; choose some "
                    "elements with --element",
                    parts, limit));
}

std::string to_text(const SchemeView& view) {
  require_drawable(parts_of(view), 100.0 * limits::kPictureNodes);
  std::string text = view.title + "\n";
  if (view.with_graph) {
    text += "\nprobe graph:\n";
    std::map<int, std::vector<std::string>> readers;
    for (const auto& [element, query] : view.queries) {
      text += fmt::format("  element {} reads", view.name_of(element));
      for (const int address : query.support()) {
        text += " " + view.map.name_of(address);
        readers[address].push_back(view.name_of(element));
      }
      text += query.nodes.empty() ? " nothing\n" : "\n";
    }
    for (const auto& [address, elements] : readers)
      text +=
          fmt::format("  {} is read by {}\n", view.map.name_of(address), fmt::join(elements, " "));
  }
  if (!view.with_trees) return text;
  for (const auto& [element, query] : view.queries) {
    text += fmt::format("\nquery {}:\n  ", view.name_of(element));
    print_tree(view, query, query.root, "  ", text);
  }
  return text;
}

Picture to_picture(const SchemeView& view) {
  require_drawable(parts_of(view), limits::kPictureNodes);
  std::vector<Picture> panels;
  if (view.with_graph) panels.push_back(probe_graph_of(view));
  for (const auto& [element, query] : view.queries) {
    if (view.with_trees) panels.push_back(tree_of(view, element, query));
  }
  Picture picture = arranged(panels);
  picture.caption = {view.title};
  if (view.with_trees) picture.caption.emplace_back("In a tree, a dashed edge reads 0.");
  return picture;
}

}  // namespace bpds::report
