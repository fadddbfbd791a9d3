// Names a decoder, or writes it as a short formula. A function that is the and, or or xor of two
// functions of different bits is split so. Any other is expanded by one bit, in the ways of Shannon
// and of Davio, and the formula that names the fewest bits wins.
#include "support/formats/decoder_text.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <map>
#include <string_view>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "support/problem/queries.hpp"

namespace bpds::formats {
namespace {

/// A function of up to six bits.
using TruthTable = std::uint64_t;
constexpr std::array<TruthTable, 6> kBitTables{0xaaaaaaaaaaaaaaaa, 0xcccccccccccccccc,
                                               0xf0f0f0f0f0f0f0f0, 0xff00ff00ff00ff00,
                                               0xffff0000ffff0000, 0xffffffff00000000};

std::string number_word(int number) {
  constexpr std::array kWords{"none", "one", "two",   "three", "four",
                              "five", "six", "seven", "eight", "nine"};
  return number < std::ssize(kWords) ? kWords.at(number) : std::to_string(number);
}

TruthTable with_bit(TruthTable table, std::size_t bit, bool value) {
  const TruthTable half = table & (value ? kBitTables.at(bit) : ~kBitTables.at(bit));
  return half | (value ? half >> (1 << bit) : half << (1 << bit));
}

class FormulaFinder {
 public:
  struct Formula {
    std::string text;
    int length = 1;
    /// Its outermost operator, if it has one.
    std::string_view word = {};
  };

  explicit FormulaFinder(const std::vector<std::string>& names) {
    for (std::size_t bit = 0; bit < names.size(); ++bit) {
      found_[kBitTables.at(bit)] = {names[bit]};
      found_[~kBitTables.at(bit)] = {"not " + names[bit]};
    }
  }

  Formula shortest(TruthTable table) {
    if (const auto known = found_.find(table); known != found_.end()) return known->second;
    std::vector<std::size_t> support;
    for (std::size_t bit = 0; bit < kBitTables.size(); ++bit) {
      if (with_bit(table, bit, false) != table) support.push_back(bit);
    }
    if (const auto split = by_parts(table, support)) return found_[table] = *split;
    std::vector<Formula> ways;
    for (const std::size_t bit : support) {
      for (const bool value : {true, false}) {
        const Formula set = shortest(value ? kBitTables.at(bit) : ~kBitTables.at(bit));
        const Formula clear = shortest(value ? ~kBitTables.at(bit) : kBitTables.at(bit));
        const TruthTable then = with_bit(table, bit, value);
        const TruthTable other = with_bit(table, bit, !value);
        const Formula first = joined(set, "and", shortest(then));
        ways.push_back(
            joined(first, "or",
                   (other & ~then) == 0 ? shortest(other) : joined(clear, "and", shortest(other))));
        ways.push_back(joined(shortest(other), "xor", joined(set, "and", shortest(then ^ other))));
      }
    }
    return found_[table] = std::ranges::min(ways, {}, &Formula::length);
  }

 private:
  static Formula joined(const Formula& left, std::string_view word, const Formula& right) {
    const auto operand = [&](const Formula& each) {
      return each.word.empty() || each.word == word ? each.text : "(" + each.text + ")";
    };
    return {fmt::format("{} {} {}", operand(left), word, operand(right)),
            left.length + right.length, word};
  }

  std::optional<Formula> by_parts(TruthTable table, const std::vector<std::size_t>& support) {
    for (unsigned part = 1; part + 1 < 1U << support.size(); part += 2) {
      // For each side, the function with the bits of the other side taken as any, as all, and as 0.
      std::array<TruthTable, 2> any{table, table};
      std::array<TruthTable, 2> all = any;
      std::array<TruthTable, 2> zero = any;
      for (std::size_t at = 0; at < support.size(); ++at) {
        const std::size_t side = part >> at & 1;
        const std::size_t bit = support[at];
        any[side] = with_bit(any[side], bit, false) | with_bit(any[side], bit, true);
        all[side] = with_bit(all[side], bit, false) & with_bit(all[side], bit, true);
        zero[side] = with_bit(zero[side], bit, false);
      }
      if ((table & 1) != 0) zero[1] = ~zero[1];
      if ((any[0] & any[1]) == table) return joined(shortest(any[0]), "and", shortest(any[1]));
      if ((all[0] | all[1]) == table) return joined(shortest(all[0]), "or", shortest(all[1]));
      if ((zero[0] ^ zero[1]) == table) return joined(shortest(zero[0]), "xor", shortest(zero[1]));
    }
    return std::nullopt;
  }

  std::map<TruthTable, Formula> found_{{0, {"false"}}, {~TruthTable{0}, {"true"}}};
};

}  // namespace

std::optional<std::string> decoder_name(const Query& query, int bits) {
  constexpr int kMostBits = 16;
  const auto counts = bits > 1 && bits <= kMostBits ? accepted_counts(query, bits) : std::nullopt;
  if (!counts || counts->empty()) return std::nullopt;
  const int least = counts->front();
  const int most = counts->back();
  const std::string all = bits == 2 ? "both bits" : fmt::format("all {} bits", number_word(bits));
  const auto so_many = [&](const char* how, int ones) {
    return fmt::format("{} {} of the {} bits {} 1", how, number_word(ones), number_word(bits),
                       ones == 1 ? "is" : "are");
  };
  if (least == bits || most == 0) return fmt::format("{} are {}", all, most == 0 ? 0 : 1);
  if (*counts == std::vector{0, bits}) return all + " are equal";
  if (least == most) return so_many("exactly", least);
  if (most - least + 1 == std::ssize(*counts)) {
    if (most == bits) return so_many("at least", least);
    if (least == 0) return so_many("at most", most);
    if (least == 1 && most == bits - 1) return fmt::format("not {} are equal", all);
  }
  const bool is_parity = least < 2 && std::ssize(*counts) == (bits - least) / 2 + 1 &&
                         std::ranges::all_of(*counts, [&](int ones) { return ones % 2 == least; });
  return fmt::format("the number of ones among the {} bits is {}", number_word(bits),
                     !is_parity   ? fmt::to_string(fmt::join(*counts, " or "))
                     : least == 0 ? "even"
                                  : "odd");
}

std::string shortest_formula(const Query& query, const BitNamer& name_of) {
  const std::vector<int> support = query.support();
  if (support.empty() || support.size() > kBitTables.size()) return query_text(query, name_of);
  TruthTable table = 0;
  Memory memory(support.back() + 1);
  for (unsigned row = 0; row < 1U << kBitTables.size(); ++row) {
    for (std::size_t at = 0; at < support.size(); ++at) memory[support[at]] = (row >> at & 1) != 0;
    table |= static_cast<TruthTable>(query.answer(memory)) << row;
  }
  std::vector<std::string> names(support.size());
  std::ranges::transform(support, names.begin(), name_of);
  return FormulaFinder(names).shortest(table).text;
}

}  // namespace bpds::formats
