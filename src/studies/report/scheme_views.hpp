#pragma once

#include <functional>
#include <map>
#include <string>

#include "schemes/program/memory_map.hpp"
#include "studies/report/picture.hpp"
#include "trusted/problem/query.hpp"

namespace bpds::report {

/// Some or all of a scheme's queries, by element, with the names of its bits.
struct SchemeView {
  std::string title;
  const MemoryMap& map;
  std::map<Int, Query> queries;
  bool with_graph = true;
  bool with_trees = true;
  std::function<std::string(Int)> name_of = [](Int element) { return std::to_string(element); };
  /// For a counterexample, the elements of its conflict.
  std::map<Int, Picture::Mark> marks = {};

  [[nodiscard]] Picture::Mark mark_of(Int element) const {
    return marks.contains(element) ? marks.at(element)
           : marks.empty()         ? Picture::kPlain
                                   : Picture::kBystander;
  }
};

/// Throws TooLarge if a drawing of so many parts is past `limit`.
void require_drawable(double parts, double limit);

/// Both throw TooLarge past limits::kPictureNodes, or for text a hundred times that.
std::string to_text(const SchemeView& view);
Picture to_picture(const SchemeView& view);

}  // namespace bpds::report
