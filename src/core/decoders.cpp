#include "core/decoders.hpp"

#include <array>
#include <bit>
#include <cctype>
#include <utility>

#include <fmt/core.h>
#include <fmt/format.h>

#include "core/errors.hpp"
#include "core/limits.hpp"

namespace bpds {
namespace {

using Kind = Decoders::Kind;

constexpr std::array<std::pair<std::string_view, Kind>, 6> kNames{{
    {"any", Kind::kAny},
    {"and", Kind::kAnd},
    {"xor", Kind::kXor},
    {"majority", Kind::kMajority},
    {"threshold", Kind::kThreshold},
    {"three-table", Kind::kThreeTable},
}};
constexpr std::string_view kTablePrefix = "table:";

/// Hexadecimal is a number, so its last digit holds the first four values.
std::string values_from_hex(std::string_view digits) {
  std::string values;
  for (auto digit = digits.rbegin(); digit != digits.rend(); ++digit) {
    const auto nibble =
        std::string_view("0123456789abcdef")
            .find(static_cast<char>(std::tolower(static_cast<unsigned char>(*digit))));
    if (nibble == std::string_view::npos) return {};
    for (int bit = 0; bit < 4; ++bit) values += (nibble >> bit & 1) != 0 ? '1' : '0';
  }
  return values;
}

std::string without_ignored_inputs(std::string values) {
  for (std::size_t stride = values.size() / 2; stride > 0; stride /= 2) {
    std::array<std::string, 2> halves;
    for (std::size_t row = 0; row < values.size(); ++row) {
      halves[(row & stride) != 0 ? 1 : 0] += values[row];
    }
    if (halves[0] == halves[1]) values = halves[0];
  }
  return values;
}

Decoders parse_table(std::string_view text) {
  std::string values = text.starts_with("0x") ? values_from_hex(text.substr(2)) : std::string(text);
  if (values.find_first_not_of("01") != std::string::npos || !std::has_single_bit(values.size()) ||
      values.size() > std::size_t{1} << limits::kTableInputs) {
    throw InputError(fmt::format(
        "'{}' is no truth table: give 2^k values for k <= {} inputs, such as 00010111 or 0xe8",
        text.substr(0, 80), limits::kTableInputs));
  }
  values = without_ignored_inputs(values);
  Decoders decoders{Kind::kTable, 0, std::countr_zero(values.size())};
  for (std::size_t row = 0; row < values.size(); ++row) {
    if (values[row] == '1') decoders.table |= std::uint64_t{1} << row;
  }
  return decoders;
}

}  // namespace

Decoders parse_decoders(std::string_view name) {
  for (const auto& [known, kind] : kNames) {
    if (name == known) return {kind};
  }
  if (name.starts_with(kTablePrefix)) return parse_table(name.substr(kTablePrefix.size()));
  if (name.starts_with('0') || name.starts_with('1')) return parse_table(name);
  throw InputError(fmt::format(
      "unknown decoder class '{}': choose any, and, xor, majority, threshold, three-table, or a "
      "truth table such as table:00010111",
      name.substr(0, 80)));
}

std::string to_string(const Decoders& decoders) {
  for (const auto& [name, kind] : kNames) {
    if (decoders.kind == kind) return std::string(name);
  }
  std::string name(kTablePrefix);
  for (int row = 0; row < 1 << decoders.inputs; ++row) {
    name += (decoders.table >> row & 1) != 0 ? '1' : '0';
  }
  return name;
}

int narrowest_query(const Decoders& decoders) {
  if (decoders.kind == Decoders::Kind::kThreeTable) return 3;
  return decoders.kind == Decoders::Kind::kTable ? decoders.inputs : 1;
}

bool closed_under_flips(const Decoders& decoders) {
  return decoders.kind == Kind::kAny || decoders.kind == Kind::kTable;
}

bool counts_ones(const Decoders& decoders) {
  return !closed_under_flips(decoders) && decoders.kind != Kind::kThreeTable;
}

}  // namespace bpds
