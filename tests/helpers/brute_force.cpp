#include "helpers/brute_force.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <functional>
#include <numeric>
#include <set>
#include <stdexcept>
#include <string_view>

namespace bpds::test {
namespace {

using Kind = Decoders::Kind;
/// Bit m is the answer on memory m.
using Function = unsigned;

Function tabulate(int space, const std::function<bool(unsigned)>& rule) {
  Function function = 0;
  for (unsigned memory = 0; memory < 1U << space; ++memory)
    function |= (rule(memory) ? 1U : 0U) << memory;
  return function;
}

Function fix_bit(Function function, int bit, unsigned value) {
  constexpr std::array<Function, 4> kWhereClear{0x5555, 0x3333, 0x0f0f, 0x00ff};
  const Function half = function >> (value << bit) & kWhereClear.at(bit);
  return half | half << (1 << bit);
}

bool fits_probes(Function function, int space, int probes, bool adaptive) {
  int read = 0;
  for (int bit = 0; bit < space; ++bit) {
    const Function zero = fix_bit(function, bit, 0);
    const Function one = fix_bit(function, bit, 1);
    if (zero == one) continue;
    ++read;
    if (adaptive && probes > 0 && fits_probes(zero, space, probes - 1, true) &&
        fits_probes(one, space, probes - 1, true))
      return true;
  }
  return read <= probes;
}

std::set<Function> counting_functions(Kind kind, int space) {
  std::set<Function> functions;
  for (unsigned bits = 0; bits < 1U << space; ++bits) {
    const int width = std::popcount(bits);
    for (int least = 1; least <= std::max(width, 1); ++least) {
      functions.insert(tabulate(space, [&](unsigned memory) {
        const int ones = std::popcount(memory & bits);
        switch (kind) {
          case Kind::kAnd:
            return ones == width;
          case Kind::kXor:
            return ones % 2 == 1;
          case Kind::kMajority:
            return 2 * ones > width;
          case Kind::kThreshold:
            return ones >= least;
          case Kind::kAny:
          case Kind::kTable:
          case Kind::kThreeTable:
            break;
        }
        throw std::logic_error("this class counts nothing");
      }));
    }
  }
  return functions;
}

/// `tables` is a number in base 3 that gives each bit's table.
std::set<Function> class_functions(const Decoders& decoders, int space, int tables) {
  std::set<Function> functions;
  if (counts_ones(decoders)) return counting_functions(decoders.kind, space);
  if (decoders.kind == Kind::kAny) {
    for (Function function = 0; function < 1U << (1 << space); ++function)
      functions.insert(function);
    return functions;
  }
  const bool three_table = decoders.kind == Kind::kThreeTable;
  if (space < (three_table ? 3 : decoders.inputs)) return functions;
  const auto table_of = [&](int bit) { return tables / std::array{1, 3, 9, 27}.at(bit) % 3; };
  std::vector<int> order(space);
  std::iota(order.begin(), order.end(), 0);
  do {
    if (three_table && table_of(order[0]) == 0 && table_of(order[1]) == 1 &&
        table_of(order[2]) == 2) {
      functions.insert(tabulate(space, [&](unsigned memory) {
        return (memory >> order[1 + (memory >> order[0] & 1)] & 1) != 0;
      }));
    }
    for (unsigned signs = 0; !three_table && signs < 2U << decoders.inputs; ++signs) {
      functions.insert(tabulate(space, [&](unsigned memory) {
        unsigned row = 0;
        for (int input = 0; input < decoders.inputs; ++input)
          row |= (memory >> order[input] & 1) << input;
        return (decoders.table >> (row ^ signs >> 1) & 1) != (signs & 1);
      }));
    }
  } while (std::ranges::next_permutation(order).found);
  return functions;
}

bool stores_all_sets(const Problem& problem, const std::vector<Function>& family) {
  std::vector<bool> stored(std::size_t{1} << family.size());
  for (int memory = 0; memory < 1 << problem.space; ++memory) {
    unsigned set = 0;
    for (const Function function : family) set = 2 * set + (function >> memory & 1);
    stored[set] = true;
  }
  for (unsigned set = 0; set < stored.size(); ++set) {
    if (!stored[set] && std::popcount(set) <= problem.capacity) return false;
  }
  return true;
}

using Visitor = std::function<bool(const std::vector<Function>&)>;

bool extends(const Problem& problem, const std::vector<Function>& allowed, std::size_t from,
             std::vector<Function>& family, const Visitor& suffices) {
  if (!stores_all_sets(problem, family)) return false;
  if (std::ssize(family) == problem.universe) return suffices(family);
  for (std::size_t next = from; next < allowed.size(); ++next) {
    family.push_back(allowed[next]);
    if (extends(problem, allowed, next, family, suffices)) return true;
    family.pop_back();
  }
  return false;
}

bool any_scheme(const Problem& problem, const Visitor& suffices) {
  int sets = 0;
  for (unsigned set = 0; set < 1U << problem.universe; ++set)
    sets += std::popcount(set) <= problem.capacity ? 1 : 0;
  if (sets > 1 << problem.space) return false;
  const int layouts = problem.decoders.kind == Kind::kThreeTable
                          ? std::array{1, 3, 9, 27, 81}.at(problem.space)
                          : 1;
  for (int tables = 0; tables < layouts; ++tables) {
    std::vector<Function> allowed;
    for (const Function function : class_functions(problem.decoders, problem.space, tables)) {
      if (fits_probes(function, problem.space, problem.probes, problem.adaptive))
        allowed.push_back(function);
    }
    std::vector<Function> family;
    if (extends(problem, allowed, 0, family, suffices)) return true;
  }
  return false;
}

std::set<Function> image_of(const std::vector<Function>& family, const std::vector<int>& order,
                            unsigned flips) {
  std::set<Function> image;
  for (const Function function : family) {
    image.insert(tabulate(static_cast<int>(order.size()), [&](unsigned memory) {
      unsigned moved = flips;
      for (std::size_t bit = 0; bit < order.size(); ++bit)
        moved ^= (memory >> order[bit] & 1) << bit;
      return (function >> moved & 1) != 0;
    }));
  }
  return image;
}

}  // namespace

bool exists_by_brute_force(const Problem& problem) {
  return any_scheme(problem, [](const auto& /*family*/) { return true; });
}

int count_by_brute_force(const Problem& problem) {
  std::set<std::set<Function>> seen;
  int kinds = 0;
  any_scheme(problem, [&](const std::vector<Function>& family) {
    if (seen.contains({family.begin(), family.end()})) return false;
    ++kinds;
    std::vector<int> order(problem.space);
    std::iota(order.begin(), order.end(), 0);
    do {
      for (unsigned flips = 0;
           flips < (closed_under_flips(problem.decoders) ? 1U << problem.space : 1); ++flips)
        seen.insert(image_of(family, order, flips));
    } while (std::ranges::next_permutation(order).found);
    return false;
  });
  return kinds;
}

std::vector<Decoders> sample_classes() {
  std::vector<Decoders> classes;
  for (const std::string_view name : decoder_names()) classes.push_back(parse_decoders(name));
  for (const char* name : {"table:0", "table:01", "table:0001", "table:0110", "table:00010111",
                           "table:00100111", "table:01101000"}) {
    classes.push_back(parse_decoders(name));
  }
  return classes;
}

std::vector<Problem> tiny_problems(const Decoders& decoders) {
  std::vector<Problem> problems;
  for (int universe = 0; universe <= 4; ++universe) {
    for (int rest = 0; rest < 128; ++rest)
      problems.push_back({universe, rest % 4, rest / 4 % 4, rest / 16 % 4, rest >= 64, decoders});
  }
  return problems;
}

}  // namespace bpds::test
