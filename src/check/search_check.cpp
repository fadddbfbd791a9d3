// Replays a search record (docs/certificates.md). A node is a set of chosen queries. A query is
// *dead* at a node when no scheme holds it together with the chosen ones. Every step marks queries
// dead by a rule that is checked here, and a node closes only when too few are left for a scheme.
#include "check/search_check.hpp"

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <numeric>
#include <optional>
#include <vector>

#include <fmt/core.h>
#include <fmt/format.h>

#include "check/query_list.hpp"
#include "check/room.hpp"
#include "problem/sets.hpp"
#include "util/errors.hpp"
#include "util/limits.hpp"

namespace bpds::check {
namespace {

constexpr int kStepsBetweenReports = 1024;

/// The queries that are neither chosen nor known to be dead, in classes that die together.
class Survivors {
 public:
  /// The queries are in increasing order.
  void assign(const std::vector<int>& queries) {
    assert(std::ranges::is_sorted(queries));
    queries_ = queries;
    links_.resize(queries.size() + 1);
    std::iota(links_.begin(), links_.end(), kDead);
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
  Replay(const Problem& problem, const Layout& layout, ByteStream& record, const StopToken& stop)
      : problem_(problem),
        layout_(layout),
        record_(record),
        stop_(stop),
        queries_(problem, layout, stop) {}

  /// False if `range` ends before the tree does.
  bool run(bool skip_pinning, const ByteRange& range) {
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
    for (int steps = 1; record_.offset() < range.to; steps = (steps + 1) % kStepsBetweenReports) {
      if (steps == 0 && range.reached) range.reached(record_.offset());
      stop_.throw_if_requested();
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
      stop_.throw_if_requested();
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

  std::int64_t read_number() {
    return record_.read_varint(5, "the record ends before the search does");
  }

  Step read_step() {
    const std::int64_t code = read_number();
    return {code, code > 0 && code % 3 == 0 ? read_relabelling() : std::vector<int>()};
  }

  void enter_root(bool skip_pinning) {
    std::vector<int> alive;
    for (int query = 0; query < queries_.size(); ++query) {
      stop_.throw_if_requested();
      if (!(skip_pinning && queries_.pins_a_bit(query))) alive.push_back(query);
    }
    nodes_.push_back({Room(queries_, problem_.capacity, left()), {}});
    node().room.enter_root(alive);
    node().survivors.assign(alive);
  }

  struct Node {
    Room room;
    Survivors survivors;
  };

  Node& node() { return nodes_[chosen_.size()]; }
  [[nodiscard]] int left() const { return problem_.universe - static_cast<int>(chosen_.size()); }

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
    chosen_.push_back(query);
    if (nodes_.size() == chosen_.size())
      nodes_.push_back({Room(queries_, problem_.capacity, left()), {}});
    Node& parent = nodes_[chosen_.size() - 1];
    Node& child = node();
    alive_.clear();
    if (parent.survivors.has(query))
      parent.survivors.for_each([&](int other) {
        if (other != query) alive_.push_back(other);
      });
    held_bytes_ -= child.room.bytes();
    if (!alive_.empty()) child.room.enter_child(parent.room, query, alive_);
    held_bytes_ += child.room.bytes();
    if (held_bytes_ > limits::kSearchTableBytes)
      throw TooLarge(fmt::format("the record's cells are past the limit of {} MB",
                                 limits::kSearchTableBytes >> 20));
    child.survivors.assign(alive_);
  }

  std::vector<int> read_relabelling() {
    std::vector<int> literals;
    std::vector<bool> taken(problem_.space);
    for (int bit = 0; bit < problem_.space; ++bit) {
      const std::int64_t literal = read_number();
      const std::int64_t address = literal / 2;
      if (address >= problem_.space || taken[address] || layout_[address] != layout_[bit]) {
        record_.fail_at_byte("a relabelling does not permute the bits of each table");
      }
      if (literal % 2 == 1 && !allows_flips_) {
        record_.fail_at_byte("flipping a bit is no symmetry of this decoder class");
      }
      taken[address] = true;
      literals.push_back(static_cast<int>(literal));
    }
    return literals;
  }

  [[nodiscard]] int image(int query, const std::vector<int>& relabelling) const {
    stop_.throw_if_requested();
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
      return here.assign({});
    here.for_each([&](int query) {
      if (!there.has(image(query, relabelling))) here.kill(query);
    });
  }

  const Problem& problem_;
  const Layout& layout_;
  ByteStream& record_;
  const StopToken& stop_;
  QueryList queries_;
  bool allows_flips_ = definition_of(problem_.decoders).closed_under_flips;
  /// The root, and one node after each choice.
  std::vector<Node> nodes_;
  std::vector<int> chosen_;
  std::vector<int> alive_;
  std::size_t held_bytes_ = 0;
};

}  // namespace

void check_search(const Problem& problem, bool skip_pinning, ByteStream& record,
                  const StopToken& stop, const ByteRange& range) {
  Problem searched = normalised(problem);
  if (searched.universe == 0) throw InvalidEvidence("an empty universe always has a scheme");
  // Only with capacity 0 can two elements share a query. Then one element stands for them all.
  if (searched.capacity == 0) searched.universe = 1;
  if (searched.space > limits::kSearchSpace || searched.universe > limits::kSearchUniverse) {
    throw TooLarge(fmt::format("{} is past a search's limits of {} elements and {} bits",
                               to_string(problem), limits::kSearchUniverse, limits::kSearchSpace));
  }
  for (const Layout& layout : layouts_of(searched)) {
    if (!Replay(searched, layout, record, stop).run(skip_pinning, range)) return;
  }
  if (!record.at_end()) record.fail_at_byte("the record goes on after the search is complete");
}

}  // namespace bpds::check
