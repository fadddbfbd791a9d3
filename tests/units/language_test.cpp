#include <cctype>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "schemes/language/model.hpp"
#include "schemes/program/unfold.hpp"
#include "support/formats/query_text.hpp"
#include "support/util/integers.hpp"
#include "trusted/formats/text.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::test {
namespace {

const std::string kHeader =
    "universe 4\ncapacity 1\nprobes 3 adaptive\ntable A[4], W[2, 2] of 2 bits\n";

/// The last element's query, or the error.
std::string outcome(const std::string& bytes) {
  try {
    const language::Model model({"m", formats::decode_text(bytes, "m")}, {});
    return formats::query_text(unfold_all(model, {}).back(),
                               [&](int address) { return model.map.name_of(address); });
  } catch (const std::runtime_error& error) {
    return error.what();
  }
}

std::string query(const std::string& body) { return outcome(kHeader + "query x: " + body + "\n"); }

}  // namespace

TEST_CASE("integer operators and helpers have their usual values") {
  for (const char* fact :
       {"2 + 3 * 4 = 14", "2^3^2 = 512", "-2^2 = -4", "-7 / 2 = -4", "-7 % 3 = 2", "10 - 3 - 2 = 5",
        "2 ** 3 == 8",
        "ceil_log(1) = 0 and ceil_log(8) = 3 and ceil_log(9) = 4 and floor_log(9) = 3",
        "ceil_div(7, 2) = 4",
        "ceil_root(27, 3) = 3 and ceil_root(28, 3) = 4 and floor_root(2^62 - 1, 2) = 2^31 - 1",
        "next_prime(13) = 13 and next_prime(2^32) = 2^32 + 15",
        "binomial(62, 31) = 465428353255261088",
        "gcd(12, -18) = 6 and abs(-2) = 2 and min(1, 2) = 1 and max(1, 2) = 2 and bit(5, 2)",
        "bit_xor(12, 10) = 6 and bit_and(12, 10) = 8 and bit_or(12, 10) = 14",
        "shift_left(3, 4) = 48 and shift_right(49, 4) = 3 and shift_right(1, 100) = 0",
        "field_add(7, 5, 4) = 2 and field_sub(7, 2, 4) = 5 and field_div(7, 1, 3) = 5",
        "field_add(9, 5, 4) = 6 and field_mul(4, 2, 3) = 1 and field_pow(256, 3, 255) = 1",
        // The example of the AES standard, whose modulus is the least one too.
        "field_mul(256, 87, 131) = 193", "(sum i in 1..4: i^2) = 30",
        "(count i in 0..9: i % 3 = 0) = 4", "all i in 1..0: false", "not any i in 1..0: true",
        "parity i in 0..2: true", "let y = x + 1 in y = 4", "6 − 2 × 2 ≤ 2\u00a0∧ ¬false"}) {
    INFO(fact);
    CHECK(query(fact) == "true");
  }
}

TEST_CASE("a line that starts with a minus goes on from the one above, unless it is the body") {
  CHECK(query("\n  let i = x + 2\n    - 2\n  A[i]") == "A[3]");
  CHECK(query("\n  let i = 3\n  - 1\n  - 1\n  let j = i\n  A[j]") == "A[1]");
  CHECK(query("A[x]\n  - A[0] = 1") == "A[3] and not A[0]");
  CHECK(query("\n  let i = x\n    -A[i] + 1 = 1") == "not A[3]");
  CHECK(query("\n  let i = x\n    - 1\n  B[i]").starts_with("m:8:3: the name B"));
}

TEST_CASE("Boolean operators bind as not, and, xor, or, if") {
  CHECK(query("true or true xor true") == "true");
  CHECK(query("true xor true and false") == "true");
  CHECK(query("not true and false") == "false");
  CHECK(query("if true then false else false or true") == "false");
  CHECK(query("not x = 2") == "true");
}

TEST_CASE("queries become the trees that they run as") {
  CHECK(query("if A[0] then A[x] else not A[1]") == "if A[0] then A[3] else not A[1]");
  CHECK(query("W[1][0] = 2") == "not W[1, 0].0 and W[1, 0].1");
  CHECK(query("A[W[0, 0] / 2]") == "if W[0, 0].1 then A[1] else A[0]");
  CHECK(query("A[0] + A[1] + A[2] >= 2") == "if A[0] then A[1] or A[2] else A[1] and A[2]");
  CHECK(outcome(kHeader + "query x: A[x]\nquery 3: A[0] xor A[1]") == "A[0] xor A[1]");
}

TEST_CASE(
    "a tree that is deeper than claimed is replaced by a shallower one of the same function") {
  CHECK(outcome("universe 1\ncapacity 1\nprobes 2 adaptive\ntable A[3]\nquery x: A[1] and A[0] or "
                "A[2] and not A[0]") == "if A[0] then A[1] else A[2]");
}

TEST_CASE("an error gives its file, line, column and a caret") {
  CHECK(query("A[0] or\n\tA[x + 1]") ==
        "m:6:2: index 4 is out of range: A has 4 entries, counted from 0 (for element 3)\n  \tA[x "
        "+ 1]\n  \t^");
  CHECK(query("1 × 2 ⊗ 3") ==
        "m:5:16: unexpected character '⊗' (U+2297)\n  query x: 1 × 2 ⊗ 3\n                 ^");
  const std::vector<std::pair<std::string, std::string>> cases{
      {query("A[1 / (x - 2) % 4]"), "m:5:14: division by zero (for element 2)"},
      {query("2^64 > 0"), "m:5:11: overflow"},
      {query("99999999999999999999 > 0"), "m:5:10: overflow"},
      {query("B[x]"), "m:5:10: the name B is not defined"},
      {query("W[x]"), "m:5:10: W takes 2"},
      {query("x"), "m:5:10: expected true or false, but this is 2"},
      {query("0 < x < 2"), "m:5:16: comparisons cannot be chained"},
      {query("(A[x]"), "m:5:15: expected ')', but the line ends"},
      {query("A[x] A[0]"), "m:5:15: expected the end of the line"},
      {query("A[x]\nstore {0}: 01"), "m:6:7: the memory has 2 bits, but the tables have 12"},
      {query("A[x]\nquery 4: true"), "m:6:7: element 4 is outside"},
      {query("A[x]\nuniverse 5"), "m:6:1: there is already a 'universe' line"},
      {query("all i in 0..2^60: true"), "m:5:28: this takes more than the limit"},
      {query(std::string(100'000, '(')), "m:5:260: the expression is nested deeper"},
      {outcome(kHeader + "define f(y): f(y)\nquery x: f(x)"), "m:5:16: calls are nested deeper"},
      {outcome(kHeader + "query 0: true\nquery 2: true"), "m:1:1: element 1 has no query"},
      {outcome(kHeader + "let c = A[0]"), "m:5:9: only a query can read"},
      {outcome("table Huge[2^40, 2^40]"), "m:1:7: Huge has"},
      {outcome("universe\ncapacity 2"), "m:1:9: expected an expression"},
      {outcome(""), "m:1:1: the model has no 'universe' line"},
      {outcome("universe 2^40\ncapacity 1\nprobes 0 adaptive\nquery x: true"),
       "the scheme has 1099511627776 elements"},
      {outcome("universe 1\ncapacity 1\nprobes 40 adaptive\ntable A[40]\nquery x: parity i in "
               "0..39: A[i]"),
       "the query of element 0 has more than"},
  };
  for (const auto& [got, wanted] : cases) CHECK(got.substr(0, wanted.size()) == wanted);
}

TEST_CASE("a model reads the same however an editor saved it") {
  const std::string clean =
      kHeader + "query x:\n  let y = 3 - x\n  if A[y] then A[1]\n  else A[2]\n";
  const auto replaced = [&](const std::string& from, const std::string& to) {
    std::string text = clean;
    for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size()))
      text.replace(at, from.size(), to);
    return text;
  };
  std::string utf16 = "\xff\xfe";
  std::string capitals;
  for (const char each : clean) {
    utf16 += {each, '\0'};
    capitals += static_cast<char>(std::toupper(each));
  }
  for (const std::string& variant :
       {clean, utf16, capitals, "\xef\xbb\xbf" + clean, "# caf\xe9\n" + clean,
        replaced("\n", "\r\n"), replaced(" ", "\t"), replaced(" ", "\u00a0"),
        replaced("\n", "\n    "), clean.substr(0, clean.size() - 1)}) {
    CHECK(outcome(variant) == "if A[0] then A[1] else A[2]");
  }
}

TEST_CASE("the field of each prime power has the laws of a field") {
  for (const int size : {2, 3, 4, 5, 8, 9, 16, 25, 27}) {
    INFO(size);
    CHECK(query(fmt::format(
              "let q = {} in all a in 0..q - 1: all b in 0..q - 1:\n"
              "  field_add(q, field_sub(q, a, b), b) = a and\n"
              "  field_mul(q, a, b) = field_mul(q, b, a) and\n"
              "  (b = 0 or field_mul(q, field_div(q, a, b), b) = a) and\n"
              "  all c in 0..q - 1:\n"
              "    field_mul(q, field_mul(q, a, b), c) = field_mul(q, a, field_mul(q, b, c)) and\n"
              "    field_mul(q, a, field_add(q, b, c)) =\n"
              "      field_add(q, field_mul(q, a, b), field_mul(q, a, c))",
              size)) == "true");
  }
}

TEST_CASE("wrong uses of fields, shifts and primes name their cause") {
  for (const auto& [body, cause] : {std::pair("field_mul(6, 1, 1) = 1", "prime power, but is 6"),
                                    {"field_add(4, 4, 1) = 1", "4 is not in the field"},
                                    {"field_div(4, 1, 0) = 1", "zero"},
                                    {"shift_left(1, 63) = 1", "overflow"},
                                    {"shift_right(1, -1) = 1", "a shift"}}) {
    const std::string error = query(body);
    CHECK_MESSAGE(error.find(cause) != std::string::npos, error);
  }
  CHECK(outcome("param p = 9 prime\n" + kHeader).starts_with("m:1:7: p is 9, but must be prime"));
  CHECK(outcome("param p = 3 prime\n" + kHeader + "query x: A[p]") == "A[3]");
}

TEST_CASE("a name that a model defines hides a helper of that name") {
  CHECK(outcome("let prime = 1\nlet shift_left = 2\n" + kHeader +
                "define bit_xor(a, b): a * b\nquery x: A[bit_xor(prime, shift_left)]") == "A[2]");
}

}  // namespace bpds::test
