#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <vector>

namespace bpds::checker {

/// The queries that are not known to be dead at one node of a search, in increasing order. Those
/// that a symmetry has tied form a class, and die together.
class Survivors {
 public:
  /// Takes the queries out of `sorted`, and leaves anything in their place.
  void take(std::vector<int>& sorted) {
    queries_.swap(sorted);
    links_.clear();
  }

  [[nodiscard]] const std::vector<int>& queries() const { return queries_; }
  [[nodiscard]] bool has(int query) const { return place_of(query) < queries_.size(); }

  void kill(int query) {
    const std::size_t place = place_of(query);
    if (place == queries_.size()) return;
    if (links_.empty()) {
      queries_.erase(queries_.begin() + static_cast<std::ptrdiff_t>(place));
    } else {
      links_[class_at(place)] = kDead;
      drop_dead_classes();
    }
  }

  template <typename Predicate>
  void kill_if(Predicate is_dead) {
    if (links_.empty()) {
      std::erase_if(queries_, is_dead);
      return;
    }
    for (std::size_t place = 0; place < queries_.size(); ++place) {
      if (is_dead(queries_[place])) links_[class_at(place)] = kDead;
    }
    drop_dead_classes();
  }

  /// Ties each query to its partner. If that one is dead, so is the query.
  template <typename Partner>
  void tie_each(Partner partner_of) {
    if (links_.empty()) {
      links_.resize(queries_.size() + 1);
      std::iota(links_.begin(), links_.end(), kDead);
      classes_.assign(links_.begin() + 1, links_.end());
    }
    for (std::size_t place = 0; place < queries_.size(); ++place) {
      const int partner = partner_of(queries_[place]);
      if (partner == queries_[place]) continue;
      const int one = class_at(place);
      const int other = class_at(place_of(partner));
      links_[std::max(one, other)] = std::min(one, other);
    }
    drop_dead_classes();
  }

 private:
  static constexpr int kDead = 0;

  /// A binary search, written so that it needs no jumps. It gives the size for a dead query.
  [[nodiscard]] std::size_t place_of(int query) const {
    std::size_t place = 0;
    for (std::size_t span = queries_.size(); span > 1; span -= span / 2)
      place += queries_[place + span / 2] <= query ? span / 2 : 0;
    return place < queries_.size() && queries_[place] == query ? place : queries_.size();
  }

  int class_at(std::size_t place) {
    if (place == queries_.size()) return kDead;
    int name = classes_[place];
    while (links_[name] != name) name = links_[name] = links_[links_[name]];
    return name;
  }

  void drop_dead_classes() {
    std::size_t kept = 0;
    for (std::size_t place = 0; place < queries_.size(); ++place) {
      const int name = class_at(place);
      queries_[kept] = queries_[place];
      classes_[kept] = name;
      kept += name != kDead ? 1 : 0;
    }
    queries_.resize(kept);
  }

  std::vector<int> queries_;
  /// Once there are ties: a class for each query, and a union-find forest over the classes.
  std::vector<int> classes_;
  std::vector<int> links_;
};

}  // namespace bpds::checker
