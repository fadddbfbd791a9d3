#include "discover/catalogue.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "support/util/integers.hpp"

namespace bpds::discover {
namespace {

constexpr int kMostTables = 7;
constexpr std::size_t kMostListedParts = 20'000;

/// With one direction more than dimensions, a change of coordinates renames them in any way.
Part in_normal_form(Part part) {
  if (part.geometry.directions != part.geometry.dimension + 1) return part;
  std::string seen;
  for (char& view : part.views) {
    if (view == Part::kNothing || view == Part::kAll) continue;
    if (seen.find(view) == std::string::npos) seen += view;
    view = static_cast<char>('0' + seen.find(view));
  }
  return part;
}

/// Stops once they are past the limit.
Parts parts_up_to(const Geometry& widest, int tables) {
  Parts parts;
  for (const Geometry& geometry : geometries_up_to(widest, tables)) {
    const std::string letters = geometry.views();
    const std::string needed = letters.substr(geometry.dimension == 1 ? 1 : 2);
    const Int count = checked_power(std::ssize(letters), tables);
    for (Int code = 0; code < count && parts.size() <= kMostListedParts; ++code) {
      Part part{geometry, {}};
      for (Int rest = code; std::ssize(part.views) < tables; rest /= std::ssize(letters))
        part.views += letters[rest % std::ssize(letters)];
      if (needed.find_first_not_of(part.views) == std::string::npos && in_normal_form(part) == part)
        parts.push_back(std::move(part));
    }
  }
  return parts;
}

}  // namespace

std::vector<Geometry> geometries_up_to(const Geometry& widest, int tables) {
  std::vector<Geometry> geometries{{}};
  for (int directions = 3; directions <= std::min(widest.directions, tables); ++directions) {
    for (int dimension = 2; dimension <= std::min(widest.dimension, directions - 1); ++dimension)
      geometries.push_back({dimension, directions});
  }
  return geometries;
}

bool Catalogue::can_hold(const Geometry& widest, int tables) {
  return tables <= kMostTables && parts_up_to(widest, tables).size() <= kMostListedParts;
}

Catalogue::Catalogue(const Geometry& widest, const Tree& tree)
    : parts_(parts_up_to(widest, tree.tables)), below_(parts_.size()), above_(parts_.size()) {
  for (const Part& part : parts_) numbers_.emplace(part, numbers_.size());
  for (int number = 0; number < size(); ++number) {
    const Part& part = parts_[number];
    for (int table = 0; table < tree.tables; ++table) {
      for (const char view : part.geometry.views()) {
        Part lower = part;
        lower.views[table] = view;
        const bool is_one_step = part.geometry.dimension == 1 || part.views[table] != Part::kAll ||
                                 view != Part::kNothing;
        const auto found =
            is_one_step && lower.rank(table) < part.rank(table) ? number_of(lower) : std::nullopt;
        if (!found) continue;
        below_[number].push_back(*found);
        above_[*found].push_back(number);
      }
    }
  }
  for (const Permutation& symmetry : tree.symmetries) {
    std::vector<int>& images = images_.emplace_back();
    for (const Part& part : parts_) {
      Part image = part;
      for (int table = 0; table < tree.tables; ++table)
        image.views[symmetry[table]] = part.views[table];
      images.push_back(numbers_.at(in_normal_form(image)));
    }
  }
}

std::optional<int> Catalogue::number_of(Part part) const {
  const auto found = numbers_.find(in_normal_form(std::move(part)));
  return found == numbers_.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace bpds::discover
