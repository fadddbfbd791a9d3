#pragma once

#include <cstddef>
#include <string>

namespace bpds::language {

/// A byte offset in a model's text.
using Place = std::size_t;

/// A model's name and its decoded text.
struct Source {
  std::string name;
  std::string text;

  /// Throws InputError with the file, line and column, and the line with a caret under `place`.
  [[noreturn]] void fail(Place place, const std::string& problem) const;
};

}  // namespace bpds::language
