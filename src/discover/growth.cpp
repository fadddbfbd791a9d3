// The sizes of the parts, by linear programming: with k^a(p) values for each coordinate of part p,
// make the universe largest while no table passes k bits. The dual gives each table a price, and a
// part costs the prices of what the tables see of it. If no part costs less than e, then no sizes
// give an exponent below e, and at e every table with a price is one of the largest.
//
// The simplex method runs in integers (Edmonds), with Bland's rule against cycling.
#include "discover/growth.hpp"

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <numeric>
#include <string>
#include <utility>

#include <fmt/format.h>

#include "trusted/util/errors.hpp"

namespace bpds::discover {
namespace {

/// Its numbers are all to be divided by `denominator`.
struct Optimum {
  Int denominator = 1;
  Int universe = 0;
  std::vector<Int> powers;
  std::vector<Int> prices;
};

/// Rows are tables and columns are parts. The last row is the objective, the last column the room.
class Tableau {
 public:
  Tableau(const Parts& parts, const std::vector<Int>& room)
      : rows_(static_cast<int>(room.size())),
        columns_(static_cast<int>(parts.size())),
        entries_((rows_ + 1UL) * (columns_ + 1)),
        variables_(columns_ + rows_) {
    std::iota(variables_.begin(), variables_.end(), 0);
    for (int part = 0; part < columns_; ++part) {
      for (int table = 0; table < rows_; ++table) at(table, part) = parts[part].rank(table);
      at(rows_, part) = -parts[part].geometry.dimension;
    }
    for (int table = 0; table < rows_; ++table) at(table, columns_) = room[table];
  }

  Optimum maximise() {
    for (int column = entering(); column >= 0; column = entering()) pivot(leaving(column), column);
    Optimum optimum{denominator_, at(rows_, columns_), std::vector<Int>(columns_),
                    std::vector<Int>(rows_)};
    for (int row = 0; row < rows_; ++row) {
      if (basic(row) < columns_) optimum.powers[basic(row)] = at(row, columns_);
    }
    for (int column = 0; column < columns_; ++column) {
      if (variables_[column] >= columns_)
        optimum.prices[variables_[column] - columns_] = at(rows_, column);
    }
    return optimum;
  }

 private:
  Int& at(int row, int column) { return entries_[row * (columns_ + 1) + column]; }
  int& basic(int row) { return variables_[columns_ + row]; }

  int entering() {
    int chosen = -1;
    for (int column = 0; column < columns_; ++column) {
      if (at(rows_, column) < 0 && (chosen < 0 || variables_[column] < variables_[chosen]))
        chosen = column;
    }
    return chosen;
  }

  int leaving(int column) {
    int chosen = -1;
    for (int row = 0; row < rows_; ++row) {
      if (at(row, column) <= 0) continue;
      const Int gain = chosen < 0 ? 1
                                  : at(chosen, columns_) * at(row, column) -
                                        at(row, columns_) * at(chosen, column);
      if (gain > 0 || (gain == 0 && basic(row) < basic(chosen))) chosen = row;
    }
    assert(chosen >= 0 && "some table sees each part");
    return chosen;
  }

  void pivot(int row, int column) {
    const Int entry = at(row, column);
    for (int other = 0; other <= rows_; ++other) {
      if (other == row) continue;
      const Int times = at(other, column);
      for (int each = 0; each <= columns_; ++each)
        at(other, each) = (at(other, each) * entry - times * at(row, each)) / denominator_;
      at(other, column) = -times;
    }
    at(row, column) = std::exchange(denominator_, entry);
    std::swap(basic(row), variables_[column]);
  }

  int rows_;
  int columns_;
  std::vector<Int> entries_;
  /// That of each column, and then that of each row. The parts are numbered before the tables.
  std::vector<int> variables_;
  Int denominator_ = 1;
};

Sizes sizes_at(const Parts& parts, Optimum optimum) {
  const Int common = std::reduce(optimum.powers.begin(), optimum.powers.end(), Int{0},
                                 [](Int left, Int right) { return std::gcd(left, right); });
  for (Int& power : optimum.powers) power /= common;
  std::vector<Int> tables(optimum.prices.size());
  for (std::size_t part = 0; part < parts.size(); ++part) {
    for (int table = 0; table < std::ssize(tables); ++table)
      tables[table] += optimum.powers[part] * parts[part].rank(table);
  }
  const Int largest = std::ranges::max(tables);
  return {
      {largest, optimum.universe / common, static_cast<int>(std::ranges::count(tables, largest))},
      std::move(optimum.powers),
      std::move(optimum.prices)};
}

Sizes least_exponent(const Parts& parts) {
  return sizes_at(parts, Tableau(parts, std::vector<Int>(parts[0].views.size(), 1)).maximise());
}

}  // namespace

bool Sizes::is_cheap(const Part& part, const Growth& goal) const {
  Int cost = 0;
  Int whole = 0;
  for (int table = 0; table < std::ssize(prices); ++table) {
    cost += prices[table] * part.rank(table);
    whole += prices[table] * part.geometry.dimension;
  }
  const Int saving = goal.space * whole - cost * goal.universe;
  // With fewer prices than the goal has largest tables, a part that only ties may beat it.
  return saving > 0 || (saving == 0 && std::ranges::count_if(prices, [](Int price) {
                                         return price > 0;
                                       }) < goal.constant);
}

Sizes best_sizes(const Parts& parts) {
  // Far above any denominator, so that one less room leaves the optimal prices optimal.
  constexpr Int kRoom = Int{1} << 24;
  const Sizes first = least_exponent(parts);
  std::vector<Int> prices = first.prices;
  // A table is among the largest at all optimal sizes just if some optimal prices give it one.
  for (std::size_t table = 0; table < prices.size(); ++table) {
    if (prices[table] > 0) continue;
    std::vector<Int> room(prices.size(), kRoom);
    --room[table];
    const Optimum optimum = Tableau(parts, room).maximise();
    if (optimum.prices[table] > 0)
      std::ranges::transform(prices, optimum.prices, prices.begin(), std::plus{});
  }
  for (Int largest = 2;; ++largest) {
    std::vector<Int> room(prices.size());
    std::ranges::transform(prices, room.begin(),
                           [&](Int price) { return price > 0 ? largest : largest - 1; });
    Sizes sizes = sizes_at(parts, Tableau(parts, room).maximise());
    if (sizes.growth.has_exponent_of(first.growth))
      return {sizes.growth, std::move(sizes.powers), prices};
  }
}

Sizes sizes_against(const Parts& parts, const Growth& goal) {
  const Sizes sizes = least_exponent(parts);
  return goal.constant > 0 && sizes.growth.has_exponent_of(goal) ? best_sizes(parts) : sizes;
}

Parts parts_in_use(const Parts& parts, const Sizes& sizes) {
  Parts used;
  for (std::size_t part = 0; part < parts.size(); ++part) {
    if (sizes.powers[part] > 0) used.push_back(parts[part]);
  }
  return used;
}

// Its forms determine every coordinate, so the linear program is bounded.
Growth growth_of(const LinearScheme& scheme, const std::string& path) {
  Parts parts;
  for (const int dimension : scheme.universe_powers()) parts.push_back({{dimension, 1}, ""});
  for (const LinearScheme::Table& table : scheme.tables) {
    const std::vector<int> ranks = scheme.powers_of(table);
    for (std::size_t part = 0; part < parts.size(); ++part) {
      const bool is_all = ranks[part] == parts[part].geometry.dimension;
      if (!is_all && ranks[part] > 1)
        throw InputError(
            fmt::format("{}: report needs each table to see all of a part, one form of it, or "
                        "nothing, and {} does not",
                        path, table.name));
      parts[part].views += is_all ? Part::kAll : ranks[part] == 0 ? Part::kNothing : '0';
    }
  }
  if (parts.empty() || scheme.tables.empty())
    throw InputError(path + ": its universe or its space does not grow with k");
  return best_sizes(parts).growth;
}

}  // namespace bpds::discover
