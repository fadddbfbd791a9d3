// The room rule (docs/trust/search.md), as plainly as it can be put. The chosen queries cut the
// memories into fibres, one for each set of them that says yes. Every set of the finished scheme
// needs a memory of its own in the right fibre. So a further query is dead if it leaves too few
// memories on either side of some fibre.
#include "trusted/checker/room.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>

namespace bpds::checker {
namespace {

class PlainRoom : public Room {
 public:
  PlainRoom(const QueryList& queries, const Level& level) : queries_(queries), level_(level) {}

  void keep_with_room(std::span<const int> chosen, std::vector<int>& alive,
                      std::size_t needed) override {
    const Table all(queries_.all_memories().begin(), queries_.all_memories().end());
    const int others = level_.problem().universe - static_cast<int>(chosen.size()) - 1;
    keep_in(all, level_.problem().capacity, chosen, others, alive);
    if (alive.size() < needed) alive.clear();
  }

 private:
  /// For all fibres into which the queries of `rest` cut these memories. Their sets can take
  /// `spare` more elements, and there are so many `others` beside the further query.
  void keep_in(const Table& memories, int spare, std::span<const int> rest, int others,
               std::vector<int>& alive) const {
    if (spare < 0 || alive.empty()) return;
    if (!rest.empty()) {
      keep_in(part_of(memories, rest[0], false), spare, rest.subspan(1), others, alive);
      keep_in(part_of(memories, rest[0], true), spare - 1, rest.subspan(1), others, alive);
      return;
    }
    const std::int64_t sets_with = level_.demand(others, spare - 1);
    const std::int64_t sets_without = level_.demand(others, spare);
    std::erase_if(alive, [&](int query) {
      return size_of(part_of(memories, query, true)) < sets_with ||
             size_of(part_of(memories, query, false)) < sets_without;
    });
  }

  /// Those of the memories on which the query gives this answer.
  [[nodiscard]] Table part_of(Table memories, int query, bool answer) const {
    for (std::size_t word = 0; word < memories.size(); ++word)
      memories[word] &= answer ? queries_.table(query)[word] : ~queries_.table(query)[word];
    return memories;
  }

  static std::int64_t size_of(const Table& memories) {
    std::int64_t size = 0;
    for (const std::uint64_t word : memories) size += std::popcount(word);
    return size;
  }

  const QueryList& queries_;
  const Level& level_;
};

}  // namespace

std::unique_ptr<Room> plain_room(const QueryList& queries, const Level& level) {
  return std::make_unique<PlainRoom>(queries, level);
}

}  // namespace bpds::checker
