#pragma once

#include <string>
#include <utility>
#include <vector>

namespace bpds::theorems {

inline constexpr int kBlueTables = 14;

struct TableEntry {
  /// Our value, to as many digits as the thesis prints.
  std::string computed;
  std::string printed;
  /// Why they differ. It is empty if they agree.
  std::string explanation;
};

struct BlueTable {
  std::string title;
  /// The first heading is that of the rows' keys.
  std::vector<std::string> headings;
  std::vector<std::pair<int, std::vector<TableEntry>>> rows = {};
};

/// Table 1 to 14 of Blue's thesis, worked out anew and set beside the printed entries.
BlueTable blue_table(int number);

}  // namespace bpds::theorems
