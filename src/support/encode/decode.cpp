// Reads the queries out of an outside solver's assignment. Nothing here is trusted, as the memories
// are found again and the checker must accept the scheme.
#include "support/encode/decode.hpp"

#include <algorithm>
#include <charconv>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

#include <fmt/format.h>
#include <gmpxx.h>

#include "support/encode/assignment.hpp"
#include "support/encode/smt.hpp"
#include "trusted/encode/cnf.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::encode {
namespace {

/// A constant's bits, lowest first, if `word` is #b101, #x5, or the bv5 of (_ bv5 3).
std::optional<std::vector<bool>> bits_of(const std::string& word) {
  const int base = word.starts_with("#b")   ? 2
                   : word.starts_with("#x") ? 16
                   : word.starts_with("bv") ? 10
                                            : 0;
  mpz_class value;
  if (base == 0 || value.set_str(word.substr(2), base) != 0) return std::nullopt;
  std::vector<bool> bits(mpz_sizeinbase(value.get_mpz_t(), 2));
  for (std::size_t bit = 0; bit < bits.size(); ++bit)
    bits[bit] = mpz_tstbit(value.get_mpz_t(), bit) != 0;
  return bits;
}

/// An assignment gives each name once, so a name that comes again starts the next assignment.
Decoded decode_smt(const Problem& problem, std::string text) {
  std::ranges::replace_if(
      text, [](char each) { return each == '(' || each == ')' || each == '|'; }, ' ');
  std::istringstream words(text);
  std::map<std::string, std::vector<bool>> values;
  std::set<std::string> names;
  std::size_t assignments = 1;
  std::string name;
  for (std::string word; words >> word;) {
    if (word == "define-fun" && words >> name && !names.insert(name).second) {
      names = {name};
      ++assignments;
    }
    if (auto bits = bits_of(word); bits && assignments == 1) values.emplace(name, std::move(*bits));
  }
  return {queries_from_smt(problem, [&](const std::string& wanted) { return values[wanted]; }),
          assignments};
}

/// The assignments of a SAT or QBF solver: "v" lines, "V" lines, or MiniSat's bare numbers.
class LiteralAssignments {
 public:
  LiteralAssignments(std::string_view text, std::string source) : source_(std::move(source)) {
    std::istringstream lines{std::string(text)};
    for (std::string line; std::getline(lines, line); ++line_number_) read_line(line);
    if (count > 0) return;
    if (says_unsatisfiable_)
      throw InputError(source_ + ": the solver found no model, so there is no scheme to decode");
    if (!says_satisfiable_) throw InputError(source_ + ": there is no model in this text");
  }

  std::set<Literal> first;
  std::size_t count = 0;

 private:
  void read_line(const std::string& line) {
    const auto starts_with_one_of = [&](std::initializer_list<std::string_view> starts) {
      return std::ranges::any_of(starts,
                                 [&](std::string_view start) { return line.starts_with(start); });
    };
    says_unsatisfiable_ |= starts_with_one_of({"s UNSAT", "UNSAT", "unsat", "s cnf 0"});
    if (starts_with_one_of({"s SAT", "SAT", "sat", "s cnf 1"})) {
      says_satisfiable_ = true;
      is_open_ = false;
    }
    std::istringstream words(line);
    std::string word;
    words >> word;
    // Any other line is a comment or statistics.
    const bool is_marked = word == "v" || word == "V";
    if (!is_marked && (word.empty() || word.find_first_not_of("-0123456789") != std::string::npos ||
                       word.starts_with("--")))
      return;
    // A QBF solver ends each literal with a zero, and the others each assignment.
    const bool zero_ends_model = word != "V";
    if (!is_marked) add(word, zero_ends_model);
    while (words >> word) add(word, zero_ends_model);
  }

  void add(const std::string& word, bool zero_ends_model) {
    Literal literal = 0;
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), literal);
    if (error != std::errc() || end != word.data() + word.size())
      throw InputError(fmt::format("{}:{}: expected a literal of a solver's model, but found '{}'",
                                   source_, line_number_, word.substr(0, 40)));
    if (!std::exchange(is_open_, literal != 0 || !zero_ends_model)) ++count;
    if (count == 1) first.insert(literal);
  }

  std::string source_;
  int line_number_ = 1;
  bool is_open_ = false;
  bool says_satisfiable_ = false;
  bool says_unsatisfiable_ = false;
};

}  // namespace

Decoded decode_assignment(const Problem& problem, std::string_view text,
                          const std::string& source) {
  std::optional<LiteralAssignments> assignments;
  if (text.find("define-fun") == std::string_view::npos) assignments.emplace(text, source);
  try {
    if (!assignments) return decode_smt(problem, std::string(text));
    ClauseCounter sink;
    const Cnf cnf({with_value(problem, Parameter::kCapacity, 0), plain()}, sink);
    // Only a formula with no variables that matter can do without literals.
    if (assignments->count == 0 && problem.universe > 0 && problem.capacity > 0)
      throw InputError("no literals");

    return {queries_of(cnf, [&](Literal literal) { return assignments->first.contains(literal); }),
            assignments->count};
  } catch (const InputError& error) {
    if (assignments && assignments->count == 0) {
      throw InputError(
          source +
          ": the solver says that there is a model, but does not give it. Decode the file that "
          "'minisat FORMULA FILE' writes, or run depqbf with --qdo, or cvc5 with --dump-models");
    }
    throw InputError(fmt::format("{}: {}; was the formula made for {}?", source, error.what(),
                                 to_string(problem)));
  }
}

}  // namespace bpds::encode
