#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "trusted/formats/json.hpp"
#include "trusted/problem/monotone.hpp"

namespace bpds::formats {

/// The file of docs/guide/grids.md, and the folder beside it that holds the certificates.
inline constexpr const char* kGridFile = "grid.json";
inline constexpr const char* kGridFormat = "bpds-grid";
inline constexpr const char* kCellsFolder = "cells";

struct GridCell {
  Question question;
  Conclusion conclusion = {};
  /// The certificates that the conclusion rests on, by the name of their folder. Empty for none.
  std::string scheme = {};
  std::string refutation = {};
  /// Whether one of them belongs to another cell.
  bool inferred = false;
  std::string engine = {};
  double seconds = 0;
  /// For an unknown cell: why, and the longest time limit that has run out.
  std::string reason = {};
  double timeout = 0;
};

/// A certificate that is too large to be passed on with its grid.
struct Omitted {
  Problem claim;
  Verdict verdict;
};

struct Grid {
  std::vector<GridCell> cells;
  std::map<std::string, Omitted> omitted = {};
};

Question read_question(const Field& object);
/// Whether a name is safe in a path, a command and a web page. The table holds no other.
bool is_plain_name(const std::string& name);
std::string read_certificate_name(const Field& field);
Verdict read_verdict(const Field& field);

/// The command that makes an omitted certificate again, from within the grid's folder.
std::string regenerating_command(const std::string& name, const Omitted& omitted);

/// These check form alone, and throw InputError.
Grid parse_grid(std::string_view text, const std::string& source);
Grid read_grid(const std::filesystem::path& folder);

}  // namespace bpds::formats
