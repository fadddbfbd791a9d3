#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace bpds::language {

/// A byte offset in a model's text.
using Place = std::size_t;

/// A model's name and its decoded text.
struct Source {
  std::string name;
  std::string text;
  /// For a model that is made from a matrix with labels, the name of each element.
  std::vector<std::string> labels = {};

  [[nodiscard]] int line_of(Place place) const;
  /// For example "draft.bpds:5:14". A character of several bytes counts as one column.
  [[nodiscard]] std::string name_of(Place place) const;
  /// `problem` with the file, line and column, and the line with a caret under `place`.
  [[nodiscard]] std::string at(Place place, const std::string& problem) const;
  /// Throws that as an InputError.
  [[noreturn]] void fail(Place place, const std::string& problem) const;
};

}  // namespace bpds::language
