// Draws a three-table scheme as a graph: bits are its vertices, and each element is an edge.
#include "studies/report/edge_view.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "support/util/limits.hpp"

namespace bpds::report {
namespace {

struct ElementEdge {
  Int element;
  int first;
  /// The second probe after reading 0, and after reading 1.
  int tail;
  int head;
};

bool is_last_probe(const Query& query, int name) {
  return name >= Query::kFirstNode &&
         query.node(name).zero + query.node(name).one == Query::kFalse + Query::kTrue;
}

std::vector<std::vector<ElementEdge>> components_of(const SchemeView& view) {
  std::vector<ElementEdge> edges;
  std::map<int, int> parents;
  const auto root_of = [&](int bit) {
    while (parents.contains(bit)) bit = parents[bit];
    return bit;
  };
  for (const auto& [element, query] : view.queries) {
    const Query::Node& root = query.node(query.root);
    edges.push_back({element, root.probe, query.node(root.zero).probe, query.node(root.one).probe});
    const auto [low, high] = std::minmax({root_of(edges.back().tail), root_of(edges.back().head)});
    if (low != high) parents[high] = low;
  }
  std::map<int, std::vector<ElementEdge>> by_root;
  for (const ElementEdge& edge : edges) by_root[root_of(edge.tail)].push_back(edge);
  std::vector<std::vector<ElementEdge>> components;
  for (auto& each : by_root) {
    if (std::ranges::any_of(each.second, [&](const ElementEdge& edge) {
          return view.mark_of(edge.element) != Picture::kBystander;
        }))
      components.push_back(std::move(each.second));
  }
  return components;
}

/// Whether no bit is both a tail and a head.
bool is_bipartite(const std::vector<ElementEdge>& edges) {
  return std::ranges::find_first_of(edges, edges, {}, &ElementEdge::tail, &ElementEdge::head) ==
         edges.end();
}

/// Where an edge starts and ends.
std::pair<Picture::Node, Picture::Node> ends_of(const Picture::Edge& edge, const Picture& panel) {
  std::pair ends(panel.nodes[edge.from], panel.nodes[edge.to]);
  if (edge.between_columns) {
    ends.first.x += ends.first.width() / 2;
    ends.second.x -= ends.second.width() / 2;
  }
  return ends;
}

/// In two columns if they are bipartite, and else on a circle.
std::map<int, std::size_t> place_bits(const SchemeView& view, const std::vector<ElementEdge>& edges,
                                      double labels, Picture& panel) {
  std::set<int> tails;
  std::set<int> heads;
  std::map<int, std::size_t> nodes;
  for (const ElementEdge& edge : edges) {
    tails.insert(edge.tail);
    heads.insert(edge.head);
  }
  for (const std::set<int>& side : {tails, heads}) {
    for (const int bit : side) nodes[bit];
  }
  const bool in_columns = is_bipartite(edges);
  const auto count = [](const auto& things) { return static_cast<double>(things.size()); };
  const double height = std::max(26 * std::max(count(tails), count(heads)),
                                 (view.marks.empty() ? 52 : 75) * std::sqrt(labels));
  const double radius = std::max({11 * count(nodes), 30 * std::sqrt(labels), 70.0});
  for (auto& [bit, node] : nodes) {
    const std::set<int>& side = tails.contains(bit) ? tails : heads;
    const double angle = 2 * std::numbers::pi * count(panel.nodes) / count(nodes);
    node = panel.add({view.map.name_of(bit), Picture::kBit, radius * std::sin(angle),
                      -radius * std::cos(angle)});
    if (!in_columns) continue;
    panel.nodes[node].x =
        &side == &tails ? 0 : std::max(view.marks.empty() ? 175.0 : 280.0, height);
    panel.nodes[node].y = height *
                          (static_cast<double>(std::distance(side.begin(), side.find(bit))) + 0.5) /
                          count(side);
  }
  return nodes;
}

/// How badly a label would hide the other nodes, and be mistaken for that of another edge.
double clutter_of(const Picture::Node& label, const Picture& panel) {
  double clutter = 0;
  for (const Picture::Node& node : panel.nodes) {
    clutter += std::max((label.width() + node.width()) / 2 + 3 - std::abs(label.x - node.x), 0.0) *
               std::max((label.height() + node.height()) / 2 + 1 - std::abs(label.y - node.y), 0.0);
  }
  for (const Picture::Edge& edge : panel.edges) {
    const auto [from, to] = ends_of(edge, panel);
    const double distance =
        std::abs((to.x - from.x) * (label.y - from.y) - (to.y - from.y) * (label.x - from.x)) /
        std::hypot(to.x - from.x, to.y - from.y);
    if (edge.mark != Picture::kBystander) clutter += std::max(12 - distance, 0.0);
  }
  return clutter;
}

Picture panel_of(const SchemeView& view, const std::vector<ElementEdge>& edges) {
  constexpr int kPlaces = 24;
  Picture panel;
  const bool in_columns = is_bipartite(edges);
  const auto is_labelled = [&](const ElementEdge& edge) {
    return view.mark_of(edge.element) != Picture::kBystander;
  };
  const auto nodes = place_bits(
      view, edges, static_cast<double>(std::ranges::count_if(edges, is_labelled)), panel);
  for (const ElementEdge& edge : edges) {
    const Picture::Mark mark = view.mark_of(edge.element);
    panel.edges.push_back(
        {nodes.at(edge.tail), nodes.at(edge.head), mark == Picture::kOutsider, mark, in_columns});
  }
  for (const ElementEdge& edge : edges) {
    if (!is_labelled(edge)) continue;
    const auto [from, to] = ends_of(panel.edges[&edge - edges.data()], panel);
    const std::string label = (view.marks.empty() ? "" : view.name_of(edge.element) + ": ") +
                              view.map.name_of(edge.first);
    std::multimap<double, Picture::Node> places;
    for (int place = 3; place <= kPlaces - 3; ++place) {
      const double share = static_cast<double>(place) / kPlaces;
      const Picture::Node node{label, Picture::kEdgeLabel, std::lerp(from.x, to.x, share),
                               std::lerp(from.y, to.y, share), view.mark_of(edge.element)};
      places.emplace(clutter_of(node, panel) + std::abs(share - 0.5), node);
    }
    panel.add(places.begin()->second);
  }
  return panel;
}

}  // namespace

bool has_edge_view(const SchemeView& view) {
  return !view.queries.empty() && std::ranges::all_of(view.queries, [](const auto& each) {
    const Query& query = each.second;
    if (query.root < Query::kFirstNode) return false;
    const Query::Node& root = query.node(query.root);
    return is_last_probe(query, root.zero) && is_last_probe(query, root.one) &&
           query.node(root.zero).probe != query.node(root.one).probe;
  });
}

Picture to_edge_view(const SchemeView& view) {
  require_drawable(3 * static_cast<double>(view.queries.size()), limits::kPictureNodes);
  std::vector<Picture> panels;
  for (const auto& edges : components_of(view)) panels.push_back(panel_of(view, edges));
  Picture picture = arranged(panels);
  picture.caption = {
      view.title,
      "Each element is an edge. If the bit on it is 1, it reads the head, and else the tail."};
  return picture;
}

}  // namespace bpds::report
