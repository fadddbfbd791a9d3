// Reads one case of a storing algorithm. The names of its members hold within the case alone.
#pragma once

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "schemes/language/expression_parser.hpp"
#include "schemes/language/storing.hpp"
#include "support/util/limits.hpp"

namespace bpds::language {

class StoringParser {
 public:
  StoringParser(Tokens& tokens, Names names, std::size_t coordinates)
      : tokens_(tokens), names_(std::move(names)), coordinates_(coordinates) {}

  /// Whether a case follows the word `store`, and not the bits of one set.
  static bool is_ahead(const Tokens& tokens, const Names& names, bool has_bits) {
    if (!tokens.at("{")) return tokens.peek().kind == Token::kWord;
    if (tokens.peek(1).key == "}")
      return tokens.peek(2).key != ":" || (has_bits && tokens.peek(3).kind != Token::kNumber);
    const std::size_t first = tokens.peek(1).key == "(" ? 2 : 1;
    const Token& name = tokens.peek(first);
    const std::string& after = tokens.peek(first + 1).key;
    return name.kind == Token::kWord && !is_reserved(name) && !names.contains(name.text) &&
           (after == "," || after == ")" || after == "}");
  }

  StoringCase parse(Place place, int line) {
    StoringCase read{place, line};
    if (tokens_.accept("{")) {
      read.members = members();
    } else {
      define(tokens_.take_name("a name for the set"), {Expression::kSetSize, 0, coordinates_});
    }
    if (tokens_.accept("if")) read.condition = parse_routine(tokens_, names_, {});
    tokens_.expect(":");
    while (tokens_.peek().kind != Token::kEnd && !tokens_.peek().in_first_column) table(read);
    return read;
  }

 private:
  void define(const Token& name, Meaning meaning) { add_name(tokens_, names_, name, meaning); }

  Int members() {
    Int count = 0;
    for (; !tokens_.accept("}"); ++count) {
      if (count > 0 && !tokens_.accept(",")) tokens_.fail_expecting("',' or '}'");
      if (count == limits::kNamedMembers)
        tokens_.fail(tokens_.peek().place,
                     fmt::format("a case may name up to the limit of {} members; for more, name "
                                 "the set, as in 'store S:'",
                                 count));
      const std::vector<Token> names = parse_element_names(tokens_, coordinates_);
      for (Int name = 0; name < std::ssize(names); ++name)
        define(names[name],
               {Expression::kMember, names.size() > 1 ? name + 1 : 0, 0, false, count});
    }
    return count;
  }

  void table(StoringCase& read) {
    const auto found = names_.find(tokens_.peek().text);
    if (found == names_.end() || found->second.kind != Expression::kRead)
      tokens_.fail_expecting("a table with its entries, such as 'T[i]: i = x'");
    const Token& name = tokens_.take();
    std::vector<Token> indices;
    tokens_.expect("[");
    do {
      do {
        indices.push_back(tokens_.take_name("a name for the index"));
      } while (tokens_.accept(","));
      tokens_.expect("]");
    } while (tokens_.accept("["));
    if (indices.size() != found->second.operands)
      tokens_.fail(name.place, fmt::format("{} takes {} index(es) in [ ], but has {}", name.text,
                                           found->second.operands, indices.size()));
    if (!tokens_.accept("=")) tokens_.expect(":");
    if (!read.tables.emplace(found->second.value, parse_routine(tokens_, names_, indices)).second)
      tokens_.fail(name.place, fmt::format("this case already gives {}", name.text));
    tokens_.expect_end_of_line();
  }

  Tokens& tokens_;
  Names names_;
  std::size_t coordinates_;
};

}  // namespace bpds::language
