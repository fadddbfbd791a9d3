// Replays a search record (docs/certificates.md). A node is a set of chosen queries. A query is
// *dead* at a node when no scheme holds it together with the chosen ones. Every step marks queries
// dead by a rule that is checked here, and a node closes only when too few are left for a scheme.
#include "check/search_check.hpp"

#include <fmt/core.h>
#include <fmt/format.h>
#include <cstdint>
#include <optional>
#include <vector>

#include <algorithm>
#include <bit>
#include <numeric>

#include "check/query_list.hpp"
#include "core/errors.hpp"
#include "core/limits.hpp"
#include "core/sets.hpp"

// Two copies of the inner loop, chosen when the program starts: one counts bits in hardware.
#if defined(__x86_64__) && !defined(__clang__) && !defined(__SANITIZE_THREAD__)
#define BPDS_WITH_POPCOUNT __attribute__((target_clones("popcnt", "default")))
#else
#define BPDS_WITH_POPCOUNT
#endif

namespace bpds::check {
namespace {

/// For each set of chosen queries within the capacity, the memories that decode to it.
struct Cells {
  /// One table after another.
  Table memories;
  /// How many more elements each cell's set can take.
  std::vector<int> spare;
};

/// `demand[k + 1]` is the number of sets of at most k of the queries that come after this one.
BPDS_WITH_POPCOUNT bool has_room(const Cells& cells, const Table& query,
                                 const std::vector<std::int64_t>& demand) {
  const std::uint64_t* cell = cells.memories.data();
  for (const int spare : cells.spare) {
    std::int64_t accepted = 0;
    std::int64_t rejected = 0;
    for (const std::uint64_t answers : query) {
      accepted += std::popcount(*cell & answers);
      rejected += std::popcount(*cell++ & ~answers);
    }
    if (rejected < demand[spare + 1] || accepted < demand[spare]) return false;
  }
  return true;
}

/// The queries that are neither chosen nor known to be dead, in classes that die together.
class Survivors {
 public:
  void clear() {
    queries_.clear();
    links_.assign(1, kDead);
  }
  /// Queries are added in increasing order.
  void add(int query) {
    queries_.push_back(query);
    links_.push_back(static_cast<int>(links_.size()));
  }

  [[nodiscard]] bool has(int query) { return class_of(place_of(query)) != kDead; }
  void kill(int query) { links_[class_of(place_of(query))] = kDead; }
  void tie(int first, int second) {
    const int one = class_of(place_of(first));
    const int other = class_of(place_of(second));
    links_[std::max(one, other)] = std::min(one, other);
  }

  template <typename Visit>
  void for_each(Visit visit) {
    for (int place = 1; place < std::ssize(links_); ++place) {
      if (class_of(place) != kDead) visit(queries_[place - 1]);
    }
  }

  [[nodiscard]] int count() {
    int total = 0;
    for_each([&](int /*query*/) { ++total; });
    return total;
  }

 private:
  /// Places count from 1. Place 0 stands for all queries that are not listed.
  static constexpr int kDead = 0;

  [[nodiscard]] int place_of(int query) const {
    const auto at = std::ranges::lower_bound(queries_, query);
    return at != queries_.end() && *at == query ? static_cast<int>(at - queries_.begin()) + 1
                                                : kDead;
  }
  int class_of(int place) {
    while (links_[place] != place) place = links_[place] = links_[links_[place]];
    return place;
  }

  std::vector<int> queries_;
  std::vector<int> links_;
};

class Replay {
 public:
  Replay(const Problem& problem, const Layout& layout, ByteStream& record, const Budget& budget)
      : problem_(problem),
        layout_(layout),
        record_(record),
        budget_(budget),
        queries_(problem, layout, budget),
        nodes_(problem.universe) {}

  /// False if `range` ends before the tree does.
  bool run(bool skip_pinning, ByteRange range) {
    const auto lead_in = skip_to(range.from);
    if (!lead_in) return true;
    enter_root(skip_pinning);
    for (const Step& step : *lead_in) {
      if (step.code % 3 == 2) {
        node().survivors.kill(static_cast<int>(step.code / 3));
      } else {
        apply(step);
      }
    }
    while (record_.offset() < range.to) {
      budget_.require_running();
      if (!apply(read_step())) return true;
    }
    return false;
  }

 private:
  struct Step {
    std::int64_t code;
    std::vector<int> relabelling;
  };

  /// Reads up to `offset`, and returns the steps of the nodes that are open there, with each closed
  /// subtree cut down to a leaf. Nothing if the tree ends first.
  std::optional<std::vector<Step>> skip_to(std::int64_t offset) {
    std::vector<Step> steps;
    std::vector<std::size_t> open_branches;
    while (record_.offset() < offset) {
      budget_.require_running();
      Step step = read_step();
      if (step.code != 0) {
        if (step.code % 3 == 1) open_branches.push_back(steps.size());
        steps.push_back(std::move(step));
        if (steps.size() > limits::kOpenSteps)
          throw TooLarge(fmt::format("the record's open nodes are past the limit of {} steps",
                                     limits::kOpenSteps));
        continue;
      }
      if (open_branches.empty()) return std::nullopt;
      steps.resize(open_branches.back() + 1);
      ++steps.back().code;
      open_branches.pop_back();
    }
    return steps;
  }

  Step read_step() {
    const std::int64_t code = record_.read_varint();
    return {code, code > 0 && code % 3 == 0 ? read_relabelling() : std::vector<int>()};
  }

  void enter_root(bool skip_pinning) {
    Node& root = nodes_[0];
    root.cells = {queries_.all_memories(), {problem_.capacity}};
    root.survivors.clear();
    for (int query = 0; query < queries_.size(); ++query) {
      budget_.require_running();
      if (has_room(root.cells, queries_.table(query), demand()) &&
          !(skip_pinning && queries_.pins_a_bit(query))) {
        root.survivors.add(query);
      }
    }
  }

  struct Node {
    Cells cells;
    Survivors survivors;
    std::vector<std::int64_t> demand;
  };

  Node& node() { return nodes_[chosen_.size()]; }
  [[nodiscard]] int left() const { return problem_.universe - static_cast<int>(chosen_.size()); }

  const std::vector<std::int64_t>& demand() {
    auto& demand = node().demand;
    while (std::ssize(demand) < problem_.capacity + 2)
      demand.push_back(count_sets(left() - 1, static_cast<int>(demand.size()) - 1));
    return demand;
  }

  /// False once the root is closed.
  bool apply(const Step& step) {
    const auto& [code, relabelling] = step;
    const std::int64_t argument = code / 3;
    if (code == 0) return close();
    if (code % 3 != 0) {
      branch(argument);
      return code % 3 == 1 || close();
    }
    if (argument == 1) {
      apply_symmetry(relabelling);
    } else {
      apply_image(argument - 2, relabelling);
    }
    return true;
  }

  bool close() {
    if (const int survivors = node().survivors.count(); survivors >= left()) {
      record_.fail_at_byte(fmt::format(
          "a case is not covered: a node closes with {} candidates left for {} elements", survivors,
          left()));
    }
    if (chosen_.empty()) return false;
    const int refuted = chosen_.back();
    chosen_.pop_back();
    node().survivors.kill(refuted);
    return true;
  }

  void branch(std::int64_t number) {
    if (number >= queries_.size() || std::ranges::count(chosen_, number) > 0 || left() == 1) {
      record_.fail_at_byte(fmt::format("query {} cannot be chosen here", number));
    }
    const int query = static_cast<int>(number);
    Node& parent = node();
    chosen_.push_back(query);
    Node& child = node();
    child.survivors.clear();
    if (!parent.survivors.has(query)) return;
    split(parent.cells, queries_.table(query), child.cells);
    const auto& needed = demand();
    parent.survivors.for_each([&](int other) {
      if (other != query && has_room(child.cells, queries_.table(other), needed))
        child.survivors.add(other);
    });
  }

  void split(const Cells& parent, const Table& query, Cells& child) {
    held_words_ -= child.memories.capacity();
    child.memories.clear();
    child.spare.clear();
    // Small cells come first, as they reject the most queries.
    for (const bool accepted : {true, false}) {
      for (std::size_t cell = 0; cell < parent.spare.size(); ++cell) {
        if (accepted && parent.spare[cell] == 0) continue;
        child.spare.push_back(parent.spare[cell] - (accepted ? 1 : 0));
        for (std::size_t word = 0; word < query.size(); ++word) {
          child.memories.push_back(parent.memories[cell * query.size() + word] &
                                   (accepted ? query[word] : ~query[word]));
        }
      }
    }
    held_words_ += child.memories.capacity();
    // Vectors grow by doubling, so this admits every search that is within the limit.
    if (8 * held_words_ > 2 * limits::kSearchTableBytes) {
      throw TooLarge(fmt::format("the record's cells are past the limit of {} MB",
                                 limits::kSearchTableBytes >> 20));
    }
  }

  std::vector<int> read_relabelling() {
    std::vector<int> literals;
    std::vector<bool> taken(problem_.space);
    for (int bit = 0; bit < problem_.space; ++bit) {
      const std::int64_t literal = record_.read_varint();
      const std::int64_t address = literal / 2;
      if (address >= problem_.space || taken[address] || layout_[address] != layout_[bit]) {
        record_.fail_at_byte("a relabelling does not permute the bits of each table");
      }
      if (literal % 2 == 1 && !closed_under_flips(problem_.decoders)) {
        record_.fail_at_byte("flipping a bit is no symmetry of this decoder class");
      }
      taken[address] = true;
      literals.push_back(static_cast<int>(literal));
    }
    return literals;
  }

  [[nodiscard]] int image(int query, const std::vector<int>& relabelling) const {
    budget_.require_running();
    return queries_.image(query, relabelling);
  }

  /// The images of the chosen queries, apart from the first `level` chosen ones, which must all
  /// occur.
  std::vector<int> other_images(std::int64_t level, const std::vector<int>& relabelling) {
    std::vector<int> images;
    for (const int query : chosen_) images.push_back(queries_.image(query, relabelling));
    for (std::int64_t depth = 0; depth < level; ++depth) {
      if (std::erase(images, chosen_[depth]) == 0) {
        record_.fail_at_byte("a relabelling does not map the chosen queries where it claims to");
      }
    }
    return images;
  }

  /// If a relabelling maps the chosen set to itself, a query and its image are dead together.
  void apply_symmetry(const std::vector<int>& relabelling) {
    other_images(std::ssize(chosen_), relabelling);
    Survivors& survivors = node().survivors;
    survivors.for_each([&](int query) { survivors.tie(query, image(query, relabelling)); });
  }

  /// If the image of the chosen set contains an ancestor's, what is dead there has a dead preimage
  /// here.
  void apply_image(std::int64_t level, const std::vector<int>& relabelling) {
    if (level >= std::ssize(chosen_))
      record_.fail_at_byte("an image step must name a proper ancestor");
    const std::vector<int> others = other_images(level, relabelling);
    Survivors& there = nodes_[level].survivors;
    Survivors& here = node().survivors;
    if (std::ranges::any_of(others, [&](int other) { return !there.has(other); }))
      return here.clear();
    here.for_each([&](int query) {
      if (!there.has(image(query, relabelling))) here.kill(query);
    });
  }

  const Problem& problem_;
  const Layout& layout_;
  ByteStream& record_;
  const Budget& budget_;
  QueryList queries_;
  /// The root, and one node after each choice.
  std::vector<Node> nodes_;
  std::vector<int> chosen_;
  std::size_t held_words_ = 0;
};

}  // namespace

void check_search(const Problem& problem, bool skip_pinning, ByteStream& record,
                  const Budget& budget, ByteRange range) {
  Problem searched = normalised(problem);
  if (searched.universe == 0) throw InvalidEvidence("an empty universe always has a scheme");
  // Only with capacity 0 can two elements share a query. Then one element stands for them all.
  if (searched.capacity == 0) searched.universe = 1;
  if (searched.space > limits::kSearchSpace || searched.universe > limits::kSearchUniverse) {
    throw TooLarge(fmt::format("{} is past a search's limits of {} elements and {} bits",
                               to_string(problem), limits::kSearchUniverse, limits::kSearchSpace));
  }
  for (const Layout& layout : layouts_of(searched)) {
    if (!Replay(searched, layout, record, budget).run(skip_pinning, range)) return;
  }
  if (!record.at_end()) record.fail_at_byte("the record goes on after the search is complete");
}

}  // namespace bpds::check
