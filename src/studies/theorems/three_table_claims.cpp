// Radhakrishnan, Raman and Rao, section 4. An element is its three places (a, b, c).
#include <algorithm>
#include <array>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "studies/theorems/checks.hpp"

namespace bpds::theorems {
namespace {

using Places = std::array<int, 3>;
using SetSystem = std::vector<Places>;
using Test = std::function<bool(const SetSystem&)>;
using Assertion = std::function<std::optional<bool>(const SetSystem&)>;

/// With the other table all zeros, the members' selectors lead to `table` and all others away. So
/// a set is stored unless an outsider shares a selector with one member and its place with one.
bool stores_in(const SetSystem& family, const Set& set, int table) {
  for (int other = 0; other < std::ssize(family); ++other) {
    const auto shares = [&](int index) {
      return std::ranges::any_of(
          set, [&](int member) { return family[member][index] == family[other][index]; });
    };
    if (!std::ranges::binary_search(set, other) && shares(0) && shares(table)) return false;
  }
  return true;
}

bool meets_r3(const SetSystem& family, int capacity) {
  for (Set set; next_set(set, static_cast<int>(family.size()), capacity);) {
    if (!stores_in(family, set, 1) && !stores_in(family, set, 2)) return false;
  }
  return true;
}

bool meets_r1_and_r2(const SetSystem& family) {
  // For two selectors, the tables in which their elements share a place.
  std::map<std::pair<int, int>, int> shared;
  for (std::size_t second = 0; second < family.size(); ++second) {
    for (std::size_t first = 0; first < second; ++first) {
      const int tables = (family[first][1] == family[second][1] ? 1 : 0) |
                         (family[first][2] == family[second][2] ? 2 : 0);
      const bool breaks =
          family[first][0] == family[second][0]
              ? tables != 0
              : (shared[std::minmax(family[first][0], family[second][0])] |= tables) == 3;
      if (breaks) return false;
    }
  }
  return true;
}

/// R1, and R2 where the collisions in B and in C have no element in common.
bool meets_r1_and_weak_r2(const SetSystem& family) {
  std::array<std::vector<std::pair<Places, Places>>, 2> collisions;
  for (const Places& x : family) {
    for (const Places& y : family) {
      for (int table = 1; table <= 2 && x < y; ++table) {
        if (x[table] != y[table]) continue;
        if (x[0] == y[0]) return false;
        collisions[table - 1].emplace_back(x, y);
      }
    }
  }
  for (const auto& [x1, y1] : collisions[0]) {
    for (const auto& [x2, y2] : collisions[1]) {
      if (x1[0] == x2[0] && y1[0] == y2[0] && x1 != x2 && y1 != y2) return false;
    }
  }
  return true;
}

/// How many elements read each place that is used.
std::map<std::pair<int, int>, int> readers_of(const SetSystem& family) {
  std::map<std::pair<int, int>, int> readers;
  for (const Places& places : family) {
    for (int table = 0; table < 3; ++table) ++readers[{table, places[table]}];
  }
  return readers;
}

bool meets_condition_five(const SetSystem& family) {
  return std::ranges::all_of(readers_of(family),
                             [](const auto& place) { return place.second >= 2; });
}

int table_size(const SetSystem& family) {
  int size = 0;
  for (const Places& places : family) size = std::max(size, 1 + std::ranges::max(places));
  return size;
}

/// Tests every family with a hereditary property. Elements are in increasing order, and each
/// table's places first occur in increasing order, as in the lexicographically least renaming of
/// any family.
class Exhaustion {
 public:
  /// `passes` gives nothing for a family that does not meet the hypothesis.
  Exhaustion(int size, const ProveOptions& asked, Test admits, Assertion passes)
      : size_(size),
        stop_(asked.options.stop),
        admits_(std::move(admits)),
        passes_(std::move(passes)) {}

  Outcome run() {
    extend(0, {});
    return {Outcome::kVerifiedInRange, fmt::format("all U; tables of up to {} bits each", size_),
            fmt::format("exhaustion: {} schemes", families_), cases_};
  }

 private:
  void extend(int from, Places used) {
    stop_.throw_if_requested();
    ++families_;
    const auto passed = passes_(family_);
    // Elements that share no place are a bit vector.
    cases_ += passed && readers_of(family_).size() < 3 * family_.size() ? 1 : 0;
    if (passed == false) {
      std::string text = "the places (a, b, c) =";
      for (const Places& places : family_) text += fmt::format(" ({})", fmt::join(places, ", "));
      throw Counterexample(text);
    }
    for (int code = from; code < size_ * size_ * size_; ++code) {
      const Places places{code / size_ / size_, code / size_ % size_, code % size_};
      if (places[0] > used[0] || places[1] > used[1] || places[2] > used[2]) continue;
      family_.push_back(places);
      if (admits_(family_))
        extend(code + 1, {std::max(used[0], places[0] + 1), std::max(used[1], places[1] + 1),
                          std::max(used[2], places[2] + 1)});
      family_.pop_back();
    }
  }

  int size_;
  const StopToken& stop_;
  Test admits_;
  Assertion passes_;
  SetSystem family_;
  std::int64_t families_ = 0;
  std::int64_t cases_ = 0;
};

Outcome for_all_with_r3(int capacity, const ProveOptions& asked, Assertion passes) {
  return Exhaustion(
             4 + asked.widen, asked,
             [capacity](const SetSystem& family) { return meets_r3(family, capacity); },
             std::move(passes))
      .run();
}

}  // namespace

Outcome restricted_pairs_bound(const ProveOptions& asked) {
  return for_all_with_r3(2, asked, [&](const SetSystem& family) -> std::optional<bool> {
    if (!meets_condition_five(family)) return std::nullopt;
    const auto size = std::int64_t{table_size(family)};
    const auto universe = std::ssize(family);
    return universe * (universe - (asked.stronger ? 0 : size)) <= size * size * size;
  });
}

Outcome restricted_triples_bound(const ProveOptions& asked) {
  return for_all_with_r3(3, asked, [&](const SetSystem& family) {
    return (asked.stronger ? 2 : 1) * family.size() <= readers_of(family).size();
  });
}

Outcome restricted_triples_as_printed(const ProveOptions& asked) {
  return for_all_with_r3(
      3, asked, [](const SetSystem& family) { return std::ssize(family) <= table_size(family); });
}

Outcome restrictions_as_printed(const ProveOptions& asked) {
  return for_all_with_r3(2, asked, [](const SetSystem& family) {
    return meets_r1_and_r2(family) || !meets_condition_five(family);
  });
}

Outcome restrictions_equivalent(const ProveOptions& asked) {
  Outcome forward = for_all_with_r3(2, asked, [&](const SetSystem& family) -> std::optional<bool> {
    if (!asked.stronger && !meets_condition_five(family)) return std::nullopt;
    return meets_r1_and_weak_r2(family);
  });
  const Outcome backward =
      Exhaustion(4 + asked.widen, asked, meets_r1_and_r2, [](const SetSystem& family) {
        return meets_r3(family, 2);
      }).run();
  forward.evidence = fmt::format("from R3, {}; to R3, {}", forward.evidence, backward.evidence);
  forward.cases += backward.cases;
  return forward;
}

}  // namespace bpds::theorems
