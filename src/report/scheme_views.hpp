#pragma once

#include <map>
#include <string>

#include "problem/query.hpp"
#include "program/memory_map.hpp"
#include "report/picture.hpp"

namespace bpds::report {

/// Some or all of a scheme's queries, by element, with the names of its bits.
struct SchemeView {
  std::string title;
  const MemoryMap& map;
  std::map<Int, Query> queries;
  bool with_graph = true;
  bool with_trees = true;
};

/// Both throw TooLarge past limits::kPictureNodes, or for text a hundred times that.
std::string to_text(const SchemeView& view);
Picture to_picture(const SchemeView& view);

}  // namespace bpds::report
