// Finds the squares of the theta lemma (docs/trust/lemmas.md) by semidefinite programming.
//
// Let x(k) be the mean number of others with which an element makes a pair of kind k. The squares
// with the same numbers of bits and pairs say that a small matrix, which is linear in x, is
// positive semidefinite. Newton's method maximises t sum(x) + the logarithms of all x(k) and of all
// those determinants, for growing t. At each such maximum the inverse matrices are a dual solution,
// and the rows of their Cholesky factors are the squares. Rounding errors can only weaken the
// bound, as the checker works it out again in integers.
#pragma once

#include <algorithm>
#include <chrono>
#include <cmath>
#include <map>
#include <mutex>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "trusted/checker/theta.hpp"
#include "trusted/problem/refutation.hpp"
#include "trusted/util/big_numbers.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::deduce {

struct ThetaProof {
  std::vector<Square> squares;
  /// What the checker makes of them.
  Big bound;
};

/// The largest program then takes about a second.
inline constexpr int kMostProbes = 4;
inline constexpr int kMostSpace = 10;
inline constexpr int kMostNewtonSteps = 200;

/// How far the bound may be above the optimum.
inline constexpr double kGap = 0.02;
inline constexpr double kLargestCoefficient = 1e9;
using Vector = std::vector<double>;
using Matrix = std::vector<Vector>;

inline void add_multiple(Vector& sum, double factor, const Vector& term) {
  for (std::size_t at = 0; at < sum.size(); ++at) sum[at] += factor * term[at];
}

/// The inverse of the lower triangular L with L L^T = `matrix`, of which only the lower half is
/// read. There is none unless that is positive definite.
inline std::optional<Matrix> inverse_root(Matrix matrix) {
  Matrix inverse(matrix.size());
  for (std::size_t row = 0; row < matrix.size(); ++row) {
    Vector& own = matrix[row];
    inverse[row].resize(row + 1);
    inverse[row][row] = 1;
    for (std::size_t column = 0; column <= row; ++column) {
      for (std::size_t at = 0; at < column; ++at) own[column] -= own[at] * matrix[column][at];
      if (column == row) break;
      own[column] /= matrix[column][column];
      for (std::size_t at = 0; at <= column; ++at)
        inverse[row][at] -= own[column] * inverse[column][at];
    }
    if (own[row] <= 0) return std::nullopt;
    own[row] = std::sqrt(own[row]);
    for (double& entry : inverse[row]) entry /= own[row];
  }
  return inverse;
}

/// The squares that differ only in their coefficients.
struct Block {
  Square zero;
  /// The coefficients that matter.
  std::vector<int> places = {};
  /// Each entry of the matrix, as its value on each kind of pair.
  std::vector<std::vector<Vector>> entries = {};

  [[nodiscard]] std::optional<Matrix> inverse_root_at(const Vector& x) const {
    Matrix matrix(places.size());
    for (std::size_t row = 0; row < places.size(); ++row) {
      for (const Vector& entry : entries[row])
        matrix[row].push_back(std::inner_product(x.begin(), x.end(), entry.begin(), 0.0));
    }
    return inverse_root(std::move(matrix));
  }
};

/// The checker gives the values of squares, and ab = ((a + b)^2 - a^2 - b^2) / 2.
inline Block block_of(int space, int probes, const Square& zero, const StopToken& stop) {
  const auto values = [&](int first, int second) {
    Square square = zero;
    square.coefficients[first] = square.coefficients[second] = 1;
    Vector rounded;
    for (const Big& value : checker::pair_values(space, probes, {&square, 1}, stop))
      rounded.push_back(value.get_d());
    return rounded;
  };
  Block block{zero};
  for (int place = zero.pairs_inside; place <= probes - zero.pairs_outside; ++place) {
    if (place > zero.size - zero.pairs_inside ||
        probes - place > space - zero.size - zero.pairs_outside)
      continue;
    const Vector diagonal = values(place, place);
    std::vector<Vector> row;
    for (std::size_t column = 0; column < block.places.size(); ++column) {
      Vector& entry = row.emplace_back(diagonal.size());
      add_multiple(entry, 0.5, values(place, block.places[column]));
      add_multiple(entry, -0.5, diagonal);
      add_multiple(entry, -0.5, block.entries[column][column]);
      block.entries[column].push_back(entry);
    }
    row.push_back(diagonal);
    block.entries.push_back(std::move(row));
    block.places.push_back(place);
  }
  return block;
}

class Barrier {
 public:
  Barrier(int space, int probes, const StopToken& stop) {
    for (int size = 0; size <= space; ++size) {
      for (int inside = 0; inside <= probes; ++inside) {
        for (int outside = 0; inside + outside <= probes; ++outside) {
          Block block =
              block_of(space, probes, {size, inside, outside, std::vector<int>(probes + 1)}, stop);
          logarithms_ += static_cast<double>(block.places.size());
          if (!block.places.empty()) blocks_.push_back(std::move(block));
        }
      }
    }
    x_.assign(blocks_[0].entries[0][0].size(), 1e-4);
    x_[0] = 1;
    logarithms_ += static_cast<double>(x_.size());
  }

  /// After a stop, a further call goes on where this one was.
  std::vector<Square> solve(const StopToken& stop) {
    for (; steps_ < kMostNewtonSteps; ++steps_) {
      stop.throw_if_requested();
      const bool is_last = logarithms_ / t_ < kGap;
      if (newton_step() > (is_last ? 1e-8 : 1)) continue;
      if (is_last) break;
      t_ *= 4;
    }
    return squares();
  }

 private:
  [[nodiscard]] double value_at(const Vector& x) const {
    double value = 0;
    for (const double count : x) value += count > 0 ? t_ * count + std::log(count) : -HUGE_VAL;
    for (const Block& block : blocks_) {
      const auto root = block.inverse_root_at(x);
      if (!root) return -HUGE_VAL;
      for (const Vector& row : *root) value -= 2 * std::log(row.back());
    }
    return value;
  }

  /// Adds the gradient of the logarithm of a block's determinant, and the lower half of its negated
  /// Hessian.
  void add_derivatives(const Block& block, Vector& gradient, Matrix& hessian) const {
    const Matrix root = block.inverse_root_at(x_).value();
    for (std::size_t row = 0; row < root.size(); ++row) {
      for (std::size_t column = 0; column <= row; ++column) {
        Vector entry(x_.size());
        for (std::size_t left = 0; left <= row; ++left) {
          for (std::size_t right = 0; right <= column; ++right)
            add_multiple(entry, root[row][left] * root[column][right], block.entries[left][right]);
        }
        if (row == column) add_multiple(gradient, 1, entry);
        for (std::size_t kind = 0; kind < x_.size(); ++kind)
          add_multiple(hessian[kind], (row == column ? 1 : 2) * entry[kind], entry);
      }
    }
  }

  /// Returns the square of Newton's decrement, or 0 if rounding errors allow no step.
  double newton_step() {
    Vector gradient;
    Matrix hessian;
    for (const double count : x_) {
      gradient.push_back(t_ + 1 / count);
      hessian.emplace_back(gradient.size()).back() = 1 / (count * count);
    }
    for (const Block& block : blocks_) add_derivatives(block, gradient, hessian);
    // An element makes exactly one pair with itself.
    gradient[0] = 0;
    for (Vector& row : hessian) row[0] = row.size() == 1 ? 1 : 0;
    Vector direction(x_.size());
    double decrement = 0;
    for (Vector& row : inverse_root(std::move(hessian)).value_or(Matrix())) {
      const double slope = std::inner_product(row.begin(), row.end(), gradient.begin(), 0.0);
      decrement += slope * slope;
      row.resize(x_.size());
      add_multiple(direction, slope, row);
    }
    // Near the maximum a whole step is sure to gain, though too little to show.
    const double least = decrement < 0.1 ? -1e300 : value_at(x_);
    for (int halvings = 0; halvings < 30; ++halvings) {
      Vector next = x_;
      add_multiple(next, std::ldexp(1, -halvings), direction);
      if (value_at(next) <= least) continue;
      x_ = std::move(next);
      return decrement;
    }
    return 0;
  }

  [[nodiscard]] std::vector<Square> squares() const {
    std::vector<std::pair<const Block*, Vector>> rows;
    double largest = 0;
    for (const Block& block : blocks_) {
      const Matrix root = block.inverse_root_at(x_).value();
      for (const Vector& row : root) {
        rows.emplace_back(&block, row);
        for (const double entry : row) largest = std::max(largest, std::abs(entry));
      }
    }
    std::vector<Square> squares;
    for (const auto& [block, row] : rows) {
      Square& square = squares.emplace_back(block->zero);
      for (std::size_t at = 0; at < row.size(); ++at)
        square.coefficients[block->places[at]] =
            static_cast<int>(std::lround(row[at] / largest * kLargestCoefficient));
    }
    return squares;
  }

  std::vector<Block> blocks_;
  /// The number of terms under the logarithms. Over t, it bounds the gap.
  double logarithms_ = 0;
  Vector x_;
  double t_ = 1;
  int steps_ = 0;
};

/// The best squares that are found for a normalised problem's s and q, if they refute it. They are
/// looked for only where that is quick and can beat the other lemmas, and only once.
// Below s = 2q the bound is about Meshulam's. For q <= 3 it has come down to C(s, q) by s = 3q - 1,
// and the restriction lemma carries that to all larger s.
inline const ThetaProof* theta_proof(const Problem& normal, const StopToken& stop) {
  const int space = normal.space;
  const int probes = normal.probes;
  if (normal.capacity == 0 || probes > kMostProbes || space < 2 * probes ||
      space > std::min(3 * probes - 1, kMostSpace) || normal.universe <= binomial(space, probes))
    return nullptr;
  struct Program {
    std::optional<Barrier> barrier;
    std::optional<ThetaProof> proof;
    bool is_solved = false;
  };
  static std::timed_mutex mutex;
  static std::map<std::pair<int, int>, Program> programs;
  std::unique_lock lock(mutex, std::try_to_lock);
  while (!lock && !lock.try_lock_for(std::chrono::milliseconds(10))) stop.throw_if_requested();
  auto& [barrier, proof, is_solved] = programs[{space, probes}];
  if (!is_solved) {
    if (!barrier) barrier.emplace(space, probes, stop);
    std::vector<Square> squares = barrier->solve(stop);
    if (auto bound = checker::theta_bound(space, probes, squares, stop))
      proof = {std::move(squares), std::move(*bound)};
    is_solved = true;
    barrier.reset();
  }
  return proof && normal.universe > proof->bound ? &*proof : nullptr;
}

}  // namespace bpds::deduce
