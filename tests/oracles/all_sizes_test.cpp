#include <random>
#include <set>
#include <string>
#include <vector>

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "schemes/symbolic/failure_formula.hpp"
#include "support/backends/z3_session.hpp"
#include "trusted/util/errors.hpp"
#include "verify/holes/completion.hpp"
#include "verify/one_size/one_size.hpp"

namespace bpds::test {
namespace {

std::string one_of(const std::vector<std::string>& choices, std::mt19937& random) {
  return choices[random() % choices.size()];
}

std::string random_number(int depth, std::mt19937& random) {
  if (depth == 0) return one_of({"x", "x", "x", "k", "1", "2", "(k + 1)", "(k^2)"}, random);
  const std::string form = one_of({"({} + {})",
                                   "({} - {})",
                                   "({} * {})",
                                   "({} / k)",
                                   "({} % k)",
                                   "({} / (k + 1))",
                                   "({} % (k + 1))",
                                   "({} / k^2)",
                                   "({} % k^2)",
                                   "({} / 2)",
                                   "({} % 3)",
                                   "({} / {})",
                                   "min({}, {})",
                                   "max({}, {})",
                                   "abs({})",
                                   "ceil_div({}, k)",
                                   "bit({}, 1)",
                                   "(2^((x + {}) % 3))",
                                   "list[{} % 3]",
                                   "(if {} < {} then x else k)",
                                   "({} >= {})",
                                   "({} != 1 and x > {})",
                                   "(sum i# in 0..1: i# * {})",
                                   "(x = 1 xor {} <= 2)"},
                                  random);
  const std::string first = random_number(depth - 1, random);
  std::string text = fmt::format(fmt::runtime(form), first,
                                 random_number(static_cast<int>(random() % depth), random));
  for (std::size_t at = 0; (at = text.find('#')) != std::string::npos;)
    text.replace(at, 1, std::to_string(depth));
  return text;
}

/// Whether the formula for all k holds at this one.
bool formula_holds(const std::string& text, Int value) {
  const language::Model model({"model", text}, {{"k", 1}}, {false, {"k"}});
  symbolic::SymbolicScheme scheme = symbolic::run_symbolically(model, {});
  const symbolic::FailureFormula formula = symbolic::failure_formula(scheme, {});
  return backends::ask_z3(
             {formula.assertions + fmt::format("(assert (= param_k {}))", value), "ALL"}, {})
      .has_value();
}

bool is_valid_at(const std::string& text, const language::Settings& settings) {
  return verify::check_source({"model", text}, settings, {}).status == Status::kValid;
}

}  // namespace

TEST_CASE("the arithmetic for all sizes gives the values of the ordinary evaluation") {
  std::mt19937 random(19);
  int compared = 0;
  for (int trial = 0; trial < 200; ++trial) {
    const std::string text = fmt::format(
        "param k = 1\nlet list = [2, k, 0]\nuniverse {}\ncapacity 0\nprobes 1 adaptive\ntable "
        "T[1]\nlet far = 10^6\n"
        "table Value[2 * far]\nquery x: Value[far + {}]\n",
        one_of({"k^3", "(k + 1)^2", "6 * k", "k^2 + 1"}, random), random_number(3, random));
    INFO(text);
    const Int value = 1 + static_cast<Int>(random() % 3);
    const language::Model model({"model", text}, {{"k", value}});
    symbolic::SymbolicScheme scheme = symbolic::run_symbolically(
        language::Model({"model", text}, {{"k", 1}}, {false, {"k"}}), {});
    symbolic::Terms& terms = scheme.terms;
    std::string digits = terms.element_definitions();
    std::string number = "0";
    for (std::size_t digit = 0; digit < terms.radices().size(); ++digit) {
      const std::string radix = terms.smt(terms.radices()[digit]);
      digits += fmt::format("(assert (and (<= 0 @d{0}) (< @d{0} {1})))", digit, radix);
      number = fmt::format("(+ (* {} {}) @d{})", number, radix, digit);
    }
    std::vector<std::string> faults;
    for (const symbolic::Term& fault : scheme.query_faults)
      faults.push_back(terms.smt_truth(fault));
    const std::string index = terms.smt(scheme.probes.at(0).indices.at(0));
    std::vector<std::string> unlike;
    for (Int element = 0; element < model.universe; ++element) {
      std::string differs = "true";
      try {
        differs = fmt::format("(distinct {} {})", index,
                              run_query(model, element, {}).addresses.at(0) - 1);
        ++compared;
      } catch (const language::QueryFault&) {
        // The formula must see a fault there too.
      } catch (const Unsupported&) {
      }
      unlike.push_back(fmt::format("(and (= {} {}) {})", number, element, differs));
    }
    REQUIRE_FALSE(backends::ask_z3(
        {fmt::format("{}{}(assert (= param_k {})) (assert (not {})) (assert {})",
                     terms.definitions(), digits, value, symbolic::joined("or", faults),
                     symbolic::joined("or", unlike)),
         "ALL"},
        {}));
  }
  CHECK(compared > 1000);
}

TEST_CASE(
    "the formula for all sizes holds wherever the ordinary check fails, and for exact shapes only "
    "there") {
  std::mt19937 random(20);
  const std::vector<std::string> exact{
      "if A[{}] then C[{}] else B[{}]", "A[{}] and B[{}] and C[{}]", "A[{}] + B[{}] + C[{}] >= 2",
      "if A[{}] then not C[{}] else B[{}]", "A[{}] and A[{}] or B[{}]"};
  const std::vector<std::string> others{
      "A[{}] xor B[{}] xor C[{}]", "if A[{}] then A[{}] else B[{}]",
      "if y = 0 then A[{}] else B[{}] and not C[{}]", "W[{}] = 2 and (A[{}] or x = y and B[{}])"};
  const std::vector<std::string> indices{
      "x",     "y",         "(x + y) % k",       "x * k + y", "k + x", "(x - y) % k + k",
      "x + y", "y * k + x", "x * k + k - 1 - y", "x + y + 2"};
  int valid = 0;
  int invalid = 0;
  for (int trial = 0; trial < 36; ++trial) {
    const bool is_exact = trial % 3 != 0;
    const std::vector chosen{one_of(indices, random), one_of(indices, random),
                             one_of(indices, random)};
    const std::string shape = one_of(is_exact ? exact : others, random);
    const std::string text = fmt::format(
        "param k = 1\nuniverse [k, k]\ncapacity {}\nprobes {} adaptive\ntable A[k^2], B[k^2], "
        "C[k^2 + k], W[k^2] of 2 bits\nquery (x, y): {}\n{}",
        1 + random() % 2, is_exact ? 3 : 2 + random() % 3,
        fmt::format(fmt::runtime(shape), chosen[0], chosen[1], chosen[2]),
        trial % 9 == 0 ? "query 0: A[0]\n" : "");
    for (const Int value : {2, 3}) {
      INFO(text, "k = ", value);
      const bool is_valid = is_valid_at(text, {{"k", value}});
      ++(is_valid ? valid : invalid);
      if (is_exact || !is_valid) REQUIRE(formula_holds(text, value) == !is_valid);
    }
  }
  CHECK(valid > 10);
  CHECK(invalid > 10);
}

TEST_CASE("complete finds a filling exactly if trying all of them does") {
  std::mt19937 random(21);
  std::set<Verdict> verdicts;
  for (int trial = 0; trial < 40; ++trial) {
    const std::vector<std::string> indices{
        "x", "(x + s[t]) % 3",           "(a * x + t) % 3", "x + b - 1", "(x + t / a) % 3",
        "t", "if a = 2 then x else s[0]"};
    const std::vector chosen{one_of(indices, random), one_of(indices, random),
                             one_of(indices, random)};
    const std::string rest = fmt::format(
        "let s = [0, b, c]\nuniverse [3, 3]\ncapacity {}\nprobes 3 nonadaptive\ntable A[3], B[3], "
        "C[3]\n"
        "query (t, x): A[{}] and B[{}] and C[{}]\n",
        1 + random() % 2, chosen[0], chosen[1], chosen[2]);
    bool expected = false;
    for (int filling = 0; filling < 27; ++filling)
      expected |= is_valid_at(fmt::format("let a = {}\nlet b = {}\nlet c = {}\n", filling % 3,
                                          filling / 3 % 3, filling / 9) +
                                  rest,
                              {});
    INFO(rest);
    const auto done = verify::complete(
        {"model", "hole a in 0..2\nhole b in 0..2\nhole c in 0..2\n" + rest}, {}, 0, {});
    REQUIRE(done.verdict == (expected ? Verdict::kExists : Verdict::kImpossible));
    verdicts.insert(done.verdict);
  }
  CHECK(verdicts.size() == 2);
}

}  // namespace bpds::test
