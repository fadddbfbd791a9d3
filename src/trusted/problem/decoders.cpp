// The table of decoder classes, and their names on the command line and in files.
#include "trusted/problem/decoders.hpp"

#include <array>
#include <bit>
#include <cassert>
#include <cctype>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "trusted/util/errors.hpp"
#include "trusted/util/limits.hpp"

namespace bpds {
namespace {

using Kind = Decoders::Kind;

using Shape = DecoderClass::Shape;

/// A switch, so that the compiler names a kind that has no row, and a row that lacks a field.
std::optional<DecoderClass> row_of(Kind kind) {
  // kind, name, shape, has_conjunctions, closed_under_and, has_threshold, accepts
  switch (kind) {
    case Kind::kAny:
      return DecoderClass{kind, "any", Shape::kTree, true, true, false, nullptr};
    case Kind::kAnd:
      return DecoderClass{
          kind, "and", Shape::kCounting, true, true, false, [](int width, int ones, int) {
            return ones == width;
          }};
    case Kind::kXor:
      return DecoderClass{
          kind, "xor", Shape::kCounting, false, false, false, [](int, int ones, int) {
            return ones % 2 == 1;
          }};
    case Kind::kMajority:
      return DecoderClass{
          kind, "majority", Shape::kCounting, false, false, false, [](int width, int ones, int) {
            return 2 * ones > width;
          }};
    case Kind::kThreshold:
      return DecoderClass{
          kind, "threshold", Shape::kCounting, true, false, true, [](int, int ones, int least) {
            return ones >= least;
          }};
    case Kind::kTable:
      return DecoderClass{kind, "table", Shape::kTruthTable, false, false, false, nullptr};
    case Kind::kThreeTable:
      return DecoderClass{kind, "three-table", Shape::kThreeTables, false, false, false, nullptr};
  }
  return std::nullopt;
}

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

std::span<const DecoderClass> decoder_classes() {
  static const auto classes = [] {
    std::vector<DecoderClass> rows;
    while (const auto row = row_of(static_cast<Kind>(rows.size()))) rows.push_back(*row);
    return rows;
  }();
  return classes;
}

const DecoderClass& class_of(const Decoders& decoders) {
  return decoder_classes()[static_cast<std::size_t>(decoders.kind)];
}

std::vector<std::string_view> decoder_names() {
  std::vector<std::string_view> names;
  for (const DecoderClass& each : decoder_classes()) {
    if (each.shape != Shape::kTruthTable) names.push_back(each.name);
  }
  return names;
}

Decoders parse_decoders(std::string_view name) {
  for (const DecoderClass& each : decoder_classes()) {
    if (name == each.name && each.shape != Shape::kTruthTable) return {each.kind};
  }
  if (name.starts_with(kTablePrefix)) return parse_table(name.substr(kTablePrefix.size()));
  if (name.starts_with('0') || name.starts_with('1')) return parse_table(name);
  throw InputError(
      fmt::format("unknown decoder class '{}': choose {}, or a truth table such as table:00010111",
                  name.substr(0, 80), fmt::join(decoder_names(), ", ")));
}

Decoders conjunctions_of(int inputs) {
  assert(inputs >= 1 && inputs <= limits::kTableInputs);
  return {Kind::kTable, std::uint64_t{1} << ((1 << inputs) - 1), inputs};
}

std::string to_string(const Decoders& decoders) {
  if (shape_of(decoders) != Shape::kTruthTable) return std::string(class_of(decoders).name);
  std::string name(kTablePrefix);
  for (int row = 0; row < 1 << decoders.inputs; ++row) {
    name += (decoders.table >> row & 1) != 0 ? '1' : '0';
  }
  return name;
}

int narrowest_query(const Decoders& decoders) {
  if (shape_of(decoders) == Shape::kThreeTables) return 3;
  return shape_of(decoders) == Shape::kTruthTable ? decoders.inputs : 1;
}

bool closed_under_flips(const Decoders& decoders) {
  return shape_of(decoders) == Shape::kTree || shape_of(decoders) == Shape::kTruthTable;
}

bool counts_ones(const Decoders& decoders) { return shape_of(decoders) == Shape::kCounting; }

bool has_constant_false(const Decoders& decoders) {
  if (counts_ones(decoders)) return !class_of(decoders).accepts(0, 0, 1);
  return shape_of(decoders) == Shape::kTree || narrowest_query(decoders) == 0;
}

bool is_always_adaptive(const Decoders& decoders) {
  return shape_of(decoders) == Shape::kThreeTables;
}

}  // namespace bpds
