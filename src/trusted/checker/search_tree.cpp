// The rules of a search record (docs/trust/search.md). A node is a set of chosen queries. A query
// is *dead* at a node when no scheme holds it together with the chosen ones. Every rule marks only
// such queries dead, and a node closes only when those that are left cannot complete a scheme.
#include "trusted/checker/search_tree.hpp"

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include <fmt/format.h>

#include "trusted/checker/weights.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::checker {

SearchTree::SearchTree(const Problem& problem, const Layout& layout, const RefutationStep& step,
                       Kernel kernel, const StopToken& stop)
    : problem_(problem),
      layout_(layout),
      degree_(step.degree),
      uses_weights_(step.weights),
      stop_(stop),
      queries_(problem, layout, stop),
      room_(kernel == Kernel::kPlain ? plain_room(queries_, problem)
                                     : fast_room(queries_, problem, kernel)) {
  for (int query = 0; query < queries_.size(); ++query) {
    stop_.throw_if_requested();
    if (!(step.pinned_bit && queries_.pins_a_bit(query))) alive_.push_back(query);
  }
  enter();
}

/// Makes the node of the last choice from the queries in `alive_`. The choice itself drops out, as
/// it accepts nothing in the fibres that it rejects.
void SearchTree::enter() {
  if (!alive_.empty()) room_->keep_with_room(chosen_, alive_, left());
  if (survivors_.size() == chosen_.size()) survivors_.emplace_back();
  survivors().take(alive_);
  if (!survivors().queries().empty() && left() > 1) room_->enter(chosen_);
}

int SearchTree::choosable(std::int64_t number) const {
  if (number >= queries_.size() || std::ranges::count(chosen_, number) > 0 || left() == 1)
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

/// Whether some bit cannot get its readers, or all bits together need more reads than are left.
bool SearchTree::lacks_readers() {
  std::int64_t total = 0;
  for (int bit = 0; bit < problem_.space; ++bit) {
    const int lacking = degree_ - readers(chosen_, bit);
    if (lacking <= 0) continue;
    if (readers(survivors().queries(), bit) < lacking) return true;
    total += lacking;
  }
  return total > std::int64_t{queries_.widest()} * left();
}

bool SearchTree::close() {
  if (const auto alive = std::ssize(survivors().queries());
      alive >= left() && !lacks_readers() &&
      !(uses_weights_ && is_too_heavy(problem_, queries_, chosen_, survivors().queries()))) {
    throw InvalidEvidence(
        fmt::format("a case is not covered: a node closes with {} candidates left for {} elements",
                    alive, left()));
  }
  if (chosen_.empty()) return false;
  const int refuted = chosen_.back();
  chosen_.pop_back();
  survivors().kill(refuted);
  return true;
}

void SearchTree::leaf(std::int64_t number) {
  branch(number);
  close();
}

void SearchTree::leaf(std::int64_t number, std::int64_t bit) {
  const int query = choosable(number);
  if (bit >= problem_.space) throw InvalidEvidence(fmt::format("there is no bit {}", bit));
  if (!survivors().has(query)) return;
  const int address = static_cast<int>(bit);
  const int lacking =
      degree_ - readers(chosen_, address) - (queries_.reads(query, address) ? 1 : 0);
  alive_.resize(survivors().queries().size());
  std::size_t count = 0;
  for (const int other : survivors().queries()) {
    alive_[count] = other;
    count += queries_.reads(other, address) ? 1 : 0;
  }
  alive_.resize(count);
  chosen_.push_back(query);
  room_->keep_with_room(chosen_, alive_, std::max(lacking, 0));
  chosen_.pop_back();
  if (std::ssize(alive_) >= lacking)
    throw InvalidEvidence(
        fmt::format("a case is not covered: bit {} can still get its readers", bit));
  survivors().kill(query);
}

void SearchTree::assume_dead(std::int64_t number) { survivors().kill(choosable(number)); }

void SearchTree::require_relabelling(std::span<const int> relabelling) const {
  unsigned taken = 0;
  for (int bit = 0; bit < problem_.space; ++bit) {
    const int address = relabelling[bit] / 2;
    if (address >= problem_.space || (taken >> address & 1) != 0 ||
        layout_[address] != layout_[bit])
      throw InvalidEvidence("a relabelling does not permute the bits of each table");
    if (relabelling[bit] % 2 == 1 && !allows_flips_)
      throw InvalidEvidence("flipping a bit is no symmetry of this decoder class");
    taken |= 1U << address;
  }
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
  if (level >= std::ssize(chosen_))
    throw InvalidEvidence("an image step must name a proper ancestor");
  const QueryList::Point point = queries_.point_after(relabelling);
  const Survivors& there = survivors_[level];
  const bool all_die =
      std::ranges::any_of(other_images(level, point), [&](int other) { return !there.has(other); });
  survivors().kill_if(
      [&](int query) { return all_die || !there.has(queries_.image(query, point)); });
}

}  // namespace bpds::checker
