#include "report/scheme_views.hpp"

#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "util/errors.hpp"
#include "util/limits.hpp"

namespace bpds::report {
namespace {

void require_drawable(const SchemeView& view, double limit) {
  double nodes = 0;
  for (const auto& [element, query] : view.queries) {
    if (view.with_graph) nodes += 1 + static_cast<double>(query.support().size());
    if (view.with_trees) nodes += 2 + 2 * query.unfolded_size();
  }
  if (nodes > limit)
    throw TooLarge(
        fmt::format("the drawing would have {:.0f} parts, and the limit is {}; choose some "
                    "elements with --element",
                    nodes, limit));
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

std::size_t add_node(Picture& picture, std::string label, Picture::Shape shape) {
  picture.nodes.push_back({std::move(label), shape});
  return picture.nodes.size() - 1;
}

void draw_tree(const SchemeView& view, const Query& query, int name, Picture::Edge arrival,
               Picture& picture) {
  arrival.to = add_node(picture, label_of(view, query, name),
                        name >= Query::kFirstNode ? Picture::kBit : Picture::kAnswer);
  picture.edges.push_back(arrival);
  if (name < Query::kFirstNode) return;
  draw_tree(view, query, query.node(name).zero, {arrival.to, 0, true}, picture);
  draw_tree(view, query, query.node(name).one, {arrival.to, 0, false}, picture);
}

}  // namespace

std::string to_text(const SchemeView& view) {
  require_drawable(view, 100.0 * limits::kPictureNodes);
  std::string text = view.title + "\n";
  if (view.with_graph) {
    text += "\nprobe graph:\n";
    std::map<int, std::vector<Int>> readers;
    for (const auto& [element, query] : view.queries) {
      text += fmt::format("  element {} reads", element);
      for (const int address : query.support()) {
        text += " " + view.map.name_of(address);
        readers[address].push_back(element);
      }
      text += query.nodes.empty() ? " nothing\n" : "\n";
    }
    for (const auto& [address, elements] : readers)
      text +=
          fmt::format("  {} is read by {}\n", view.map.name_of(address), fmt::join(elements, " "));
  }
  if (!view.with_trees) return text;
  for (const auto& [element, query] : view.queries) {
    text += fmt::format("\nquery {}:\n  ", element);
    print_tree(view, query, query.root, "  ", text);
  }
  return text;
}

Picture to_picture(const SchemeView& view) {
  require_drawable(view, limits::kPictureNodes);
  Picture picture{view.title + (view.with_trees ? "; in a tree, a dashed edge reads 0" : "")};
  std::map<int, std::size_t> bits;
  for (const auto& [element, query] : view.queries) {
    if (view.with_trees)
      draw_tree(view, query, query.root,
                {add_node(picture, std::to_string(element), Picture::kElement), 0}, picture);
    if (!view.with_graph) continue;
    const std::size_t reader = add_node(picture, std::to_string(element), Picture::kElement);
    for (const int address : query.support()) {
      if (!bits.contains(address))
        bits[address] = add_node(picture, view.map.name_of(address), Picture::kBit);
      picture.edges.push_back({reader, bits[address]});
    }
  }
  return picture;
}

}  // namespace bpds::report
