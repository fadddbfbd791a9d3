// The rules of a search record (docs/trust/search.md). A node is a set of chosen queries. A query
// is *dead* at a node when no scheme holds it together with the chosen ones. Every rule marks only
// such queries dead, and a node closes only when those that are left cannot complete a scheme.
// Under peeling (docs/trust/peeling.md), read "a family that the root was opened for" for "a
// scheme".
#include "trusted/checker/search_tree.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "trusted/checker/weights.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::checker {

SearchTree::SearchTree(Level level, const Layout& layout, const RefutationStep& step, Kernel kernel,
                       const StopToken& stop)
    : level_(std::move(level)),
      layout_(layout.begin(), layout.begin() + problem().space),
      is_first_level_(layout_.size() == layout.size()),
      degree_(is_first_level_ ? step.degree : 0),
      skips_pinning_(step.pinned_bit),
      uses_weights_(step.weights),
      stop_(stop),
      queries_(problem(), layout_, stop),
      room_(kernel == Kernel::kPlain ? plain_room(queries_, level_)
                                     : fast_room(queries_, level_, kernel)) {}

void SearchTree::enter_root() {
  chosen_.clear();
  alive_.clear();
  for (int query = 0; query < queries_.size(); ++query) {
    stop_.throw_if_requested();
    if (!(skips_pinning_ && queries_.pins_a_bit(query))) alive_.push_back(query);
  }
  enter();
}

void SearchTree::list(int degree) {
  listed_degree_ = degree;
  given_ = 0;
  enter_root();
}

void SearchTree::extend(const SearchTree& below, std::int64_t last) {
  for (int query = static_cast<int>(numbers_from_below_.size()); query < below.queries_.size();
       ++query)
    numbers_from_below_.push_back(queries_.same_as(below.queries_, query));
  std::vector<int> family = below.chosen_;
  family.push_back(below.choosable(last));
  for (int& query : family) query = numbers_from_below_[query];
  listed_degree_ = 0;
  if (std::exchange(given_, family.size()) == 0) enter_root();
  // The root of the family before has lost queries that this one may have.
  std::size_t same = 0;
  while (same < chosen_.size() && same + 1 < given_ && chosen_[same] == family[same]) ++same;
  chosen_.resize(same);
  while (chosen_.size() < given_) {
    alive_ = survivors().queries();
    chosen_.push_back(family[chosen_.size()]);
    enter();
  }
}

/// Makes the node of the last choice from the queries in `alive_`. The choice itself drops out, as
/// it accepts nothing in the fibres that it rejects.
void SearchTree::enter() {
  const int missing = problem().universe - static_cast<int>(std::max(chosen_.size(), given_));
  const int last = problem().space - 1;
  if (given_ > 0 && degree_ - readers(chosen_, last) >= missing)
    std::erase_if(alive_, [&](int query) { return !queries_.reads(query, last); });
  if (!alive_.empty()) room_->keep_with_room(chosen_, alive_, missing);
  if (survivors_.size() == chosen_.size()) survivors_.emplace_back();
  survivors().take(alive_);
  if (!survivors().queries().empty() && left() > 1) room_->enter(chosen_);
}

int SearchTree::choosable(std::int64_t number) const {
  if (number >= queries_.size() || std::ranges::count(chosen_, number) > 0 ||
      (left() == 1 && is_first_level_))
    throw InvalidEvidence(fmt::format("query {} cannot be chosen here", number));
  return static_cast<int>(number);
}

void SearchTree::branch(std::int64_t number) {
  const int query = choosable(number);
  // Below a dead query, everything is dead.
  alive_.clear();
  if (survivors().has(query)) alive_ = survivors().queries();
  chosen_.push_back(query);
  enter();
}

int SearchTree::readers(std::span<const int> queries, int bit) const {
  int count = 0;
  for (const int query : queries) count += queries_.reads(query, bit) ? 1 : 0;
  return count;
}

/// The readers that each bit of the last bit's table needs. In an extension, those of the last bit.
int SearchTree::least_degree() {
  if (given_ == 0) return listed_degree_;
  const int last = problem().space - 1;
  const std::vector<int>& alive = survivors().queries();
  const int others = static_cast<int>(alive.size()) - readers(alive, last);
  return readers(chosen_, last) + std::max(left() - others, 0);
}

int SearchTree::lacking(int bit, int least) const {
  return std::max(degree_, is_beside_last(bit) ? least : 0) - readers(chosen_, bit);
}

/// Whether some bit cannot get its readers, or all bits together need more reads than are left.
bool SearchTree::lacks_readers() {
  const int least = least_degree();
  std::int64_t total = 0;
  for (int bit = 0; bit < problem().space; ++bit) {
    const int more = lacking(bit, least);
    if (more <= 0) continue;
    if (readers(survivors().queries(), bit) < more) return true;
    total += more;
  }
  return total > std::int64_t{queries_.widest()} * left();
}

/// For a complete family. Bits are ordered by their readers, and then by the memories that all the
/// other queries reject.
bool SearchTree::has_lesser_bit() const {
  const auto rejected_without = [&](int bit) {
    std::int64_t count = 0;
    for (std::size_t word = 0; word < queries_.all_memories().size(); ++word) {
      std::uint64_t rejected = queries_.all_memories()[word];
      for (const int query : chosen_) {
        if (!queries_.reads(query, bit)) rejected &= ~queries_.table(query)[word];
      }
      count += std::popcount(rejected);
    }
    return count;
  };
  const int last = problem().space - 1;
  const int least = given_ > 0 ? readers(chosen_, last) : listed_degree_;
  const std::int64_t own = given_ > 0 ? rejected_without(last) : 0;
  for (int bit = 0; bit < problem().space; ++bit) {
    const int degree = readers(chosen_, bit);
    if (is_beside_last(bit) && (degree < least || (degree == least && rejected_without(bit) < own)))
      return true;
  }
  return false;
}

bool SearchTree::close() {
  if (const auto alive = std::ssize(survivors().queries());
      alive >= left() && !lacks_readers() &&
      !(uses_weights_ &&
        is_too_heavy(normalised(problem()), queries_, chosen_, survivors().queries()))) {
    throw InvalidEvidence(
        fmt::format("a case is not covered: a node closes with {} candidates left for {} elements",
                    alive, left()));
  }
  if (chosen_.size() == given_) return false;
  const int refuted = chosen_.back();
  chosen_.pop_back();
  survivors().kill(refuted);
  return true;
}

void SearchTree::leaf(std::int64_t number) {
  if (!is_at_last_query()) {
    branch(number);
    close();
    return;
  }
  const int query = choosable(number);
  chosen_.push_back(query);
  const bool is_for_another_root = has_lesser_bit();
  chosen_.pop_back();
  if (survivors().has(query) && !is_for_another_root)
    throw InvalidEvidence("a case is not covered: a family is not extended");
  survivors().kill(query);
}

void SearchTree::leaf(std::int64_t number, std::int64_t bit) {
  const int query = choosable(number);
  if (bit >= problem().space) throw InvalidEvidence(fmt::format("there is no bit {}", bit));
  if (is_at_last_query()) throw InvalidEvidence("a last query cannot be a starved leaf");
  if (!survivors().has(query)) return;
  const int address = static_cast<int>(bit);
  const int more = lacking(address, least_degree()) - (queries_.reads(query, address) ? 1 : 0);
  alive_.resize(survivors().queries().size());
  std::size_t count = 0;
  for (const int other : survivors().queries()) {
    alive_[count] = other;
    count += queries_.reads(other, address) ? 1 : 0;
  }
  alive_.resize(count);
  chosen_.push_back(query);
  room_->keep_with_room(chosen_, alive_, std::max(more, 0));
  chosen_.pop_back();
  if (std::ssize(alive_) >= more)
    throw InvalidEvidence(
        fmt::format("a case is not covered: bit {} can still get its readers", bit));
  survivors().kill(query);
}

void SearchTree::assume_dead(std::int64_t number) { survivors().kill(choosable(number)); }

void SearchTree::require_relabelling(std::span<const int> relabelling) const {
  unsigned taken = 0;
  for (int bit = 0; bit < problem().space; ++bit) {
    const int address = relabelling[bit] / 2;
    if (address >= problem().space || (taken >> address & 1) != 0 ||
        layout_[address] != layout_[bit])
      throw InvalidEvidence("a relabelling does not permute the bits of each table");
    if (relabelling[bit] % 2 == 1 && !allows_flips_)
      throw InvalidEvidence("flipping a bit is no symmetry of this decoder class");
    taken |= 1U << address;
  }
  if (given_ > 0 && relabelling[problem().space - 1] / 2 != problem().space - 1)
    throw InvalidEvidence("a relabelling moves the bit by which a family is extended");
}

/// The images of the chosen queries, apart from the first `level` chosen ones, which must all
/// occur.
std::vector<int> SearchTree::other_images(std::int64_t level, const QueryList::Point& point) {
  std::vector<int> images = chosen_;
  for (int& query : images) query = queries_.image(query, point);
  for (std::int64_t depth = 0; depth < level; ++depth) {
    if (std::erase(images, chosen_[depth]) == 0)
      throw InvalidEvidence("a relabelling does not map the chosen queries where it claims to");
  }
  return images;
}

/// If a relabelling maps the chosen set to itself, a query and its image are dead together.
void SearchTree::apply_symmetry(std::span<const int> relabelling) {
  require_relabelling(relabelling);
  const QueryList::Point point = queries_.point_after(relabelling);
  other_images(std::ssize(chosen_), point);
  survivors().tie_each([&](int query) { return queries_.image(query, point); });
}

/// If the image of the chosen set contains an ancestor's, what is dead there has a dead preimage
/// here.
void SearchTree::apply_image(std::int64_t level, std::span<const int> relabelling) {
  require_relabelling(relabelling);
  // The nodes before the root of an extension only save work. What they lack need not be dead.
  if (std::cmp_less(level, given_) || level >= std::ssize(chosen_))
    throw InvalidEvidence("an image step must name a proper ancestor within its tree");
  const QueryList::Point point = queries_.point_after(relabelling);
  const Survivors& there = survivors_[level];
  const bool all_die =
      std::ranges::any_of(other_images(level, point), [&](int other) { return !there.has(other); });
  survivors().kill_if(
      [&](int query) { return all_die || !there.has(queries_.image(query, point)); });
}

}  // namespace bpds::checker
