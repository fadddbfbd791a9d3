// Parses expressions by precedence climbing. Names are resolved on the spot, to a constant, a
// table, a function or a variable's slot, so evaluation looks nothing up.
#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "schemes/language/expression.hpp"
#include "schemes/language/tokens.hpp"
#include "support/util/limits.hpp"

namespace bpds::language {

/// What a name that is defined at the top level of a model stands for.
struct Meaning {
  /// kConstant, kUnknown, kRead for a table, kEntry for a list, or kCall for a function. A constant
  /// that depends on an unknown is a function without arguments. In a storing algorithm there are
  /// also kSetSize for the set, and kMember.
  Expression::Kind kind;
  Int value;
  /// The number of indices or arguments, or for the set that of an element's coordinates.
  std::size_t operands = 0;
  bool varies = false;
  /// For kMember.
  Int member = 0;
};

using Names = std::map<std::string, Meaning>;

/// Reads an expression, after any `let` lines, in which `arguments` are the first variables.
Routine parse_routine(Tokens& tokens, const Names& names, const std::vector<Token>& arguments,
                      bool is_query = false);

/// From the loosest binding to the tightest.
enum Level { kOr, kXor, kAnd, kNot, kComparison, kSum, kProduct, kSign, kPower };

inline const std::map<std::string_view, Level> kOperators{
    {"or", kOr},         {"xor", kXor},      {"and", kAnd},       {"=", kComparison},
    {"!=", kComparison}, {"<", kComparison}, {"<=", kComparison}, {">", kComparison},
    {">=", kComparison}, {"+", kSum},        {"-", kSum},         {"*", kProduct},
    {"/", kProduct},     {"%", kProduct},    {"^", kPower}};

const std::map<std::string_view, Expression::Kind> kQuantifiers{{"all", Expression::kAll},
                                                                {"any", Expression::kAny},
                                                                {"count", Expression::kCount},
                                                                {"sum", Expression::kSum},
                                                                {"parity", Expression::kParity}};

inline std::optional<Int> builtin_named(std::string_view name) {
  const auto found = std::ranges::find(builtins(), name, &Builtin::name);
  return found == builtins().end() ? std::nullopt : std::optional<Int>(found - builtins().begin());
}

template <typename... Operands>
std::vector<Expression> list_of(Operands... operands) {
  std::vector<Expression> list;
  (list.push_back(std::move(operands)), ...);
  return list;
}

inline void add_name(const Tokens& tokens, Names& names, const Token& name, Meaning meaning) {
  if (!names.emplace(name.text, meaning).second)
    tokens.fail(name.place, fmt::format("the name {} is already in use", name.text));
}

inline void require_coordinates(const Tokens& tokens, std::size_t count, std::size_t coordinates,
                                Place place) {
  if (count == std::max<std::size_t>(coordinates, 1)) return;
  tokens.fail(place, coordinates == 0
                         ? "a tuple needs a line such as 'universe [k, k]' above it"
                         : fmt::format("an element has {} coordinate(s), and this has {}",
                                       coordinates, count));
}

/// Reads the name of an element, or in brackets one for each of so many coordinates.
inline std::vector<Token> parse_element_names(Tokens& tokens, std::size_t coordinates) {
  const Place place = tokens.peek().place;
  if (!tokens.accept("(")) return {tokens.take_name("a name for the element")};
  std::vector<Token> names;
  do {
    names.push_back(tokens.take_name("a name for a coordinate"));
  } while (tokens.accept(","));
  tokens.expect(")");
  require_coordinates(tokens, names.size(), coordinates, place);
  return names;
}

class ExpressionParser {
 public:
  ExpressionParser(Tokens& tokens, const Names& names, int brackets)
      : tokens_(tokens), names_(names), brackets_(brackets) {}

  Routine routine(const std::vector<Token>& arguments, bool is_query) {
    for (const Token& argument : arguments) bind(argument);
    Expression body = is_query ? query_body() : expression(kOr);
    return {arguments.size(), slots_, std::move(body)};
  }

 private:
  [[noreturn]] void fail_nesting(Place place) const {
    tokens_.fail(place, fmt::format("the expression is nested deeper than the limit of {} levels",
                                    limits::kModelNesting));
  }

  [[nodiscard]] Expression make(Expression::Kind kind, Place place, Int value,
                                std::vector<Expression> operands) const {
    Expression made{kind, place, value, std::move(operands)};
    for (const Expression& operand : made.operands) {
      made.height = std::max(made.height, operand.height + 1);
      made.varies |= operand.varies;
    }
    if (made.height > limits::kModelNesting) fail_nesting(place);
    return made;
  }

  Int bind(const Token& name) {
    if (names_.contains(name.text) || std::ranges::count(variables_, name.text) > 0) {
      tokens_.fail(name.place, fmt::format("the name {} is already in use", name.text));
    }
    if (variables_.size() >= limits::kModelNesting) fail_nesting(name.place);
    variables_.push_back(name.text);
    slots_ = std::max(slots_, variables_.size());
    return std::ssize(variables_) - 1;
  }

  Expression expression(int loosest) {
    if (++nesting_ > limits::kModelNesting) fail_nesting(tokens_.peek().place);
    Expression left = operand();
    for (bool compared = false;;) {
      const Token& symbol = tokens_.peek();
      const auto found = kOperators.find(symbol.key);
      if (found == kOperators.end() || found->second < loosest ||
          (tokens_.at_sign() && brackets_ == 0))
        break;
      const Level level = found->second;
      if (level == kComparison && std::exchange(compared, true))
        tokens_.fail(symbol.place, "comparisons cannot be chained; join them with 'and'");
      tokens_.take();
      auto operands = list_of(std::move(left), expression(level == kPower ? kSign : level + 1));
      left = level > kAnd
                 ? make(Expression::kBuiltin, symbol.place, *builtin_named(symbol.key),
                        std::move(operands))
                 : make(std::array{Expression::kOr, Expression::kXor, Expression::kAnd}.at(level),
                        symbol.place, 0, std::move(operands));
    }
    --nesting_;
    return left;
  }

  Expression operand() {
    const Token& token = tokens_.peek();
    if (token.in_first_column && brackets_ == 0)
      tokens_.fail_expecting("an expression (indent a line to continue on it)");
    if (token.kind == Token::kNumber) return number();
    if (tokens_.accept("true") || tokens_.accept("false"))
      return {Expression::kConstant, token.place, token.key == "true"};
    if (tokens_.accept("not"))
      return make(Expression::kNot, token.place, 0, list_of(expression(kNot)));
    if (tokens_.accept("-"))
      return make(Expression::kBuiltin, token.place, *builtin_named("-"),
                  list_of(Expression(), expression(kSign)));
    if (tokens_.accept("(")) {
      auto inner = bracketed(")");
      if (inner.size() > 1) tokens_.fail(inner[1].place, "expected ')' before this");
      return std::move(inner[0]);
    }
    if (tokens_.at("if")) return conditional();
    if (tokens_.at("let")) return definition();
    if (const Meaning* set = kQuantifiers.contains(token.key) ? set_ahead() : nullptr)
      return over_members(set->operands);
    if (kQuantifiers.contains(token.key) && at_range()) return quantifier();
    if (tokens_.at("random") && at_range())
      tokens_.fail(token.place, "random lines come first in a query");
    if (token.kind != Token::kWord || is_reserved(token)) tokens_.fail_expecting("an expression");
    return named();
  }

  Expression number() {
    const Token& token = tokens_.take();
    Int value = 0;
    if (std::from_chars(token.text.data(), token.text.data() + token.text.size(), value).ec !=
        std::errc()) {
      tokens_.fail(token.place, "overflow: the number does not fit 64 bits");
    }
    return {Expression::kConstant, token.place, value};
  }

  /// One or more expressions between commas, and the closing bracket.
  std::vector<Expression> bracketed(std::string_view closer) {
    ++brackets_;
    std::vector<Expression> list;
    do {
      list.push_back(expression(kOr));
    } while (tokens_.accept(","));
    tokens_.expect(closer);
    --brackets_;
    return list;
  }

  Expression conditional() {
    const Place place = tokens_.take().place;
    Expression condition = expression(kOr);
    tokens_.expect("then");
    Expression yes = expression(kOr);
    tokens_.expect("else");
    return make(Expression::kIf, place, 0,
                list_of(std::move(condition), std::move(yes), expression(kOr)));
  }

  Expression definition() {
    const Place place = tokens_.take().place;
    const Token& name = tokens_.take_name("a name");
    tokens_.expect("=");
    Expression value = expression(kOr);
    if (!tokens_.accept("in")) tokens_.expect_end_of_line();
    const Int slot = bind(name);
    Expression body = expression(kOr);
    variables_.pop_back();
    return make(Expression::kLet, place, slot, list_of(std::move(value), std::move(body)));
  }

  [[nodiscard]] bool at_range() const {
    return tokens_.peek(1).kind == Token::kWord && tokens_.peek(2).key == "in";
  }

  /// All ranges are read before any name is bound, so that the coins are independent.
  Expression query_body() {
    std::vector<std::pair<Token, std::vector<Expression>>> coins;
    while (tokens_.at("random") && at_range()) {
      tokens_.take();
      const Token& name = tokens_.take_name("a name");
      coins.emplace_back(name, range());
      if (!tokens_.accept(":")) tokens_.expect_end_of_line();
    }
    for (const auto& coin : coins) bind(coin.first);
    Expression body = expression(kOr);
    for (; !coins.empty(); coins.pop_back(), variables_.pop_back()) {
      coins.back().second.push_back(std::move(body));
      body = make(Expression::kRandom, coins.back().first.place, std::ssize(variables_) - 1,
                  std::move(coins.back().second));
    }
    return body;
  }

  std::vector<Expression> range() {
    tokens_.expect("in");
    Expression first = expression(kSum);
    tokens_.expect("..");
    return list_of(std::move(first), expression(kSum));
  }

  Expression quantifier() {
    const Token& word = tokens_.take();
    const Token& name = tokens_.take_name("a name");
    std::vector<Expression> operands = range();
    tokens_.expect(":");
    const Int slot = bind(name);
    operands.push_back(expression(kOr));
    variables_.pop_back();
    return make(kQuantifiers.at(word.key), word.place, slot, std::move(operands));
  }

  /// The set that is being stored, if the next tokens are such as "any (x, y) in S".
  [[nodiscard]] const Meaning* set_ahead() const {
    std::size_t ahead = 1;
    while (tokens_.peek(1).key == "(" && tokens_.peek(ahead).key != ")" &&
           tokens_.peek(ahead).kind != Token::kEnd)
      ++ahead;
    const auto found = names_.find(tokens_.peek(ahead + 2).text);
    const bool is_set = found != names_.end() && found->second.kind == Expression::kSetSize;
    return is_set && tokens_.peek(ahead + 1).key == "in" ? &found->second : nullptr;
  }

  /// As a range over the numbers of the members, with a `let` for each name.
  Expression over_members(std::size_t coordinates) {
    const Token& word = tokens_.take();
    const Place place = word.place;
    const std::vector<Token> names = parse_element_names(tokens_, coordinates);
    tokens_.expect("in");
    tokens_.take();
    tokens_.expect(":");
    const Int counter = std::ssize(variables_);
    variables_.emplace_back();
    for (const Token& name : names) bind(name);
    Expression body = expression(kOr);
    for (Int name = std::ssize(names); name > 0; --name, variables_.pop_back()) {
      Expression member = make(Expression::kMember, place, names.size() > 1 ? name : 0,
                               list_of(Expression{Expression::kVariable, place, counter}));
      body = make(Expression::kLet, place, counter + name,
                  list_of(std::move(member), std::move(body)));
    }
    variables_.pop_back();
    Expression last = make(Expression::kBuiltin, place, *builtin_named("-"),
                           list_of(Expression{Expression::kSetSize, place},
                                   Expression{Expression::kConstant, place, 1}));
    return make(kQuantifiers.at(word.key), place, counter,
                list_of(Expression(), std::move(last), std::move(body)));
  }

  Meaning meaning_of(const Token& name) {
    if (const auto variable = std::ranges::find(variables_, name.text);
        variable != variables_.end()) {
      return {Expression::kVariable, variable - variables_.begin()};
    }
    if (const auto defined = names_.find(name.text); defined != names_.end())
      return defined->second;
    if (const auto builtin = builtin_named(name.key))
      return {Expression::kBuiltin, *builtin, builtins()[*builtin].arguments};
    tokens_.fail(name.place, fmt::format("the name {} is not defined above", name.text));
  }

  Expression named() {
    const Token& name = tokens_.take();
    const Meaning meaning = meaning_of(name);
    if (meaning.kind == Expression::kSetSize)
      tokens_.fail(name.place,
                   fmt::format("{0} is a set; use it as in 'any x in {0}: ...'", name.text));
    if (meaning.kind == Expression::kMember)
      return make(meaning.kind, name.place, meaning.value,
                  list_of(Expression{Expression::kConstant, name.place, meaning.member}));
    const bool is_indexed = meaning.kind == Expression::kRead || meaning.kind == Expression::kEntry;
    std::vector<Expression> operands;
    while (meaning.operands > 0 && tokens_.follows(is_indexed ? "[" : "(")) {
      tokens_.take();
      for (Expression& each : bracketed(is_indexed ? "]" : ")"))
        operands.push_back(std::move(each));
    }
    if (operands.size() != meaning.operands) {
      tokens_.fail(
          name.place,
          fmt::format("{} takes {} {}, but has {}", name.text, meaning.operands,
                      is_indexed ? "index(es) in [ ]" : "argument(s) in ( )", operands.size()));
    }
    Expression made = make(meaning.kind, name.place, meaning.value, std::move(operands));
    made.varies |= meaning.varies;
    return made;
  }

  Tokens& tokens_;
  const Names& names_;
  /// The variables in scope, by slot.
  std::vector<std::string> variables_;
  std::size_t slots_ = 0;
  int nesting_ = 0;
  int brackets_;
};

inline Routine parse_routine(Tokens& tokens, const Names& names,
                             const std::vector<Token>& arguments, bool is_query) {
  return ExpressionParser(tokens, names, 0).routine(arguments, is_query);
}

/// Reads a constant's expression between brackets, where lines need no indent.
inline Routine parse_item(Tokens& tokens, const Names& names) {
  return ExpressionParser(tokens, names, 1).routine({}, false);
}

}  // namespace bpds::language
