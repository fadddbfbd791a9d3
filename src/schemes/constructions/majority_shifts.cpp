// Sets of two with the majority of three probes, in the style of Buhrman et al., Theorem 7.1.
//
// There are three tables of one length, and each row of elements reads them at three cyclic shifts.
// A member sets two of its three bits. The shifts are found by backtracking, and a row is kept only
// if every two members can still choose their bits so that no other element reads two of them.
#include <algorithm>
#include <array>
#include <memory>
#include <optional>
#include <vector>

#include <fmt/format.h>

#include "schemes/constructions/entries.hpp"
#include "support/util/limits.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::constructions {
namespace {

/// An element's place in each of the three tables.
using Triple = std::array<int, 3>;

/// Rows of `length` elements each. Element x of a row reads the places x + shift.
class ShiftedRows {
 public:
  explicit ShiftedRows(int length) : length_(length), rows_at_(std::size_t{3} * length, -1) {}

  [[nodiscard]] int length() const { return length_; }
  [[nodiscard]] Triple places(Int element) const {
    Triple shifted = shifts_[element / length_];
    for (int& place : shifted) place = static_cast<int>((place + element) % length_);
    return shifted;
  }

  /// For each of two members, the table in which it sets no bit, if there is a way to store them.
  [[nodiscard]] std::optional<std::array<int, 2>> omitted_tables(Int first, Int second) const {
    const std::array members{places(first), places(second)};
    for (int choice = 0; choice < 9; ++choice) {
      const std::array omitted{choice / 3, choice % 3};
      bool serves = true;
      for (int pair = 0; pair < 9 && serves; ++pair) {
        const int one = pair / 3;
        const int other = pair % 3;
        if (one == other || one == omitted[0] || other == omitted[1]) continue;
        const Int reader = reader_of(one, members[0][one], other, members[1][other]);
        serves = reader < 0 || reader == first || reader == second;
      }
      if (serves) return omitted;
    }
    return std::nullopt;
  }

  /// Adds rows depth first, until there are `wanted` or `tries` runs out.
  bool grow(Int wanted, int from, Int& tries, const StopToken& stop) {
    if (std::ssize(shifts_) >= wanted) return true;
    stop.throw_if_requested();
    for (int code = from; code < length_ * length_ && (code == 0 || !shifts_.empty()) && tries > 0;
         ++code) {
      const Triple shift{0, code / length_, code % length_};
      if (std::ranges::any_of(kTables, [&](int table) { return row_at(table, shift) >= 0; }))
        continue;
      --tries;
      for (const int table : kTables) row_at(table, shift) = static_cast<int>(shifts_.size());
      shifts_.push_back(shift);
      if (stores_all_pairs() && grow(wanted, code + 1, tries, stop)) return true;
      shifts_.pop_back();
      for (const int table : kTables) row_at(table, shift) = -1;
    }
    return false;
  }

 private:
  static constexpr Triple kTables{0, 1, 2};

  /// The row whose places in `table` and the next table differ as these do.
  [[nodiscard]] std::size_t slot(int table, int place, int next_place) const {
    return table * length_ + (next_place - place + length_) % length_;
  }
  int& row_at(int table, const Triple& shift) {
    return rows_at_[slot(table, shift[table], shift[(table + 1) % 3])];
  }

  /// No two elements share two bits, so two bits have at most one common reader. It is -1 for none.
  [[nodiscard]] Int reader_of(int table, int place, int other_table, int other_place) const {
    if (other_table != (table + 1) % 3) return reader_of(other_table, other_place, table, place);
    const int row = rows_at_[slot(table, place, other_place)];
    return row < 0 ? -1 : Int{row} * length_ + (place - shifts_[row][table] + length_) % length_;
  }

  /// By symmetry, one member is the first of its row.
  [[nodiscard]] bool stores_all_pairs() const {
    const Int elements = std::ssize(shifts_) * length_;
    for (Int first = elements - length_; first >= 0; first -= length_) {
      for (Int second = 0; second < first + length_; ++second) {
        if (!omitted_tables(first, second)) return false;
      }
    }
    return true;
  }

  int length_;
  std::vector<Triple> shifts_;
  std::vector<int> rows_at_;
};

class MajorityShifts : public Construction {
 public:
  explicit MajorityShifts(const Request& request)
      : rows_(shortest_rows(request)), bits_(map.add("Bit", {3, rows_.length()})) {
    probes = 3;
    paper_probes = {"3", 3};
    paper_space = {"three tables, as short as the search finds", static_cast<double>(map.space())};
    remark = "a reconstruction; verified: every pair of elements can be stored";
  }

  bool answer(Int element, Prober& prober) const override {
    const Triple places = rows_.places(element);
    int ones = 0;
    for (int table = 0; table < 3; ++table)
      ones += prober.bit(bits_.address({table, places[table]})) ? 1 : 0;
    return ones >= 2;
  }

  [[nodiscard]] std::optional<SparseMemory> store(const Elements& set) const override {
    SparseMemory memory;
    for (std::size_t member = 0; member < set.size(); ++member) {
      const int omitted = rows_.omitted_tables(set.front(), set.back()).value()[member];
      for (int table = 0; table < 3; ++table) {
        if (table != omitted) memory.set(bits_.address({table, rows_.places(set[member])[table]}));
      }
    }
    return memory;
  }

 private:
  static ShiftedRows shortest_rows(const Request& request) {
    constexpr Int kTries = 2'000;
    if (request.universe > limits::kShiftUniverse)
      throw TooLarge(fmt::format("shifts would be sought for {} elements, and the limit is {}",
                                 request.universe, limits::kShiftUniverse));
    for (auto length = static_cast<int>(ceil_root(request.universe, 2));; ++length) {
      ShiftedRows rows(length);
      Int tries = kTries;
      if (rows.grow(ceil_div(request.universe, length), 0, tries, request.stop)) return rows;
    }
  }

  ShiftedRows rows_;
  Table bits_;
};

}  // namespace

Entry majority_shifts() {
  const auto build = [](const Request& request) -> Built {
    return std::make_unique<MajorityShifts>(request);
  };
  return {.name = "majority-shifts",
          .source = "in the style of Buhrman et al., Theorem 7.1 (reconstructed)",
          .summary = "the majority of three probes, at shifts that are found by search",
          .is_explicit = false,
          .most_capacity = 2,
          .build = build};
}

}  // namespace bpds::constructions
