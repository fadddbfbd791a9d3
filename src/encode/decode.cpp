#include "encode/decode.hpp"

#include <algorithm>
#include <charconv>
#include <map>
#include <set>
#include <span>
#include <sstream>

#include <fmt/core.h>
#include <fmt/format.h>

#include "core/errors.hpp"
#include "encode/cnf.hpp"
#include "encode/smt.hpp"

namespace bpds::encode {
namespace {

struct NoSink : ClauseSink {
  void add_clause(std::span<const Literal> /*clause*/) override {}
};

/// The bits of #b... or #x..., lowest first.
std::vector<bool> bits_of(const std::string& constant) {
  const int digit_bits = constant[1] == 'x' ? 4 : 1;
  std::vector<bool> bits;
  for (std::size_t at = constant.size(); at-- > 2;) {
    int digit = 0;
    std::from_chars(&constant[at], &constant[at] + 1, digit, 16);
    for (int bit = 0; bit < digit_bits; ++bit) bits.push_back((digit >> bit & 1) != 0);
  }
  return bits;
}

std::vector<Query> decode_smt(const Problem& problem, std::string text) {
  std::ranges::replace_if(
      text, [](char each) { return each == '(' || each == ')'; }, ' ');
  std::istringstream words(text);
  std::map<std::string, std::vector<bool>> values;
  std::string name;
  for (std::string word; words >> word;) {
    if (word == "define-fun") words >> name;
    if (word.starts_with("#b") || word.starts_with("#x")) values.emplace(name, bits_of(word));
  }
  return queries_from_smt(problem, [&](const std::string& wanted) { return values[wanted]; });
}

bool says_unsatisfiable(const std::string& line) {
  return line.starts_with("s UNSAT") || line.starts_with("UNSAT") || line.starts_with("unsat") ||
         line.starts_with("s cnf 0");
}

/// Reads "v" lines, the "V" lines of QBF solvers, and MiniSat's bare numbers.
std::set<Literal> read_literals(std::string_view text, const std::string& source) {
  std::set<Literal> literals;
  std::istringstream lines{std::string(text)};
  bool satisfiable = false;
  int line_number = 0;
  for (std::string line; std::getline(lines, line);) {
    ++line_number;
    if (says_unsatisfiable(line))
      throw InputError(source + ": the solver found no model, so there is no scheme to decode");
    satisfiable = satisfiable || line.starts_with("s SAT") || line.starts_with("s cnf 1") ||
                  line.starts_with("sat");
    std::istringstream words(line);
    std::string word;
    while (words >> word && word != "c" && word != "s" && word != "SAT" && word != "sat" &&
           word != "(" && word != ")") {
      if (word == "v" || word == "V") continue;
      Literal literal = 0;
      const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), literal);
      if (error != std::errc() || end != word.data() + word.size()) {
        throw InputError(
            fmt::format("{}:{}: expected a literal of a solver's model, but found '{}'", source,
                        line_number, word.substr(0, 40)));
      }
      literals.insert(literal);
    }
  }
  if (literals.empty() && !satisfiable)
    throw InputError(source + ": there is no model in this text (run depqbf with --qdo)");
  return literals;
}

}  // namespace

std::vector<Query> decode_model(const Problem& problem, std::string_view text,
                                const std::string& source) {
  const bool is_smt = text.find("define-fun") != std::string_view::npos;
  const auto literals = is_smt ? std::set<Literal>() : read_literals(text, source);
  try {
    if (is_smt) return decode_smt(problem, std::string(text));
    NoSink sink;
    const Cnf cnf(with_value(problem, Parameter::kCapacity, 0), {}, sink);
    return cnf.queries([&](Literal literal) { return literals.contains(literal); });
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}; was the formula made for {}?", source, error.what(),
                                 to_string(problem)));
  }
}

}  // namespace bpds::encode
