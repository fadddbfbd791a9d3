// Cuts a model's text into tokens, each with its place.
#include "schemes/language/tokens.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <utility>

#include <fmt/format.h>

#include "trusted/formats/text.hpp"

namespace bpds::language {
namespace {

/// Of the first character of UTF-8 text.
std::size_t character_length(std::string_view text) {
  return std::clamp<std::size_t>(std::countl_one(static_cast<unsigned char>(text[0])), 1,
                                 text.size());
}

std::uint32_t code_of(std::string_view bytes) {
  std::uint32_t code =
      static_cast<unsigned char>(bytes[0]) & (bytes.size() == 1 ? 0xff : 0x7f >> bytes.size());
  for (const char byte : bytes.substr(1)) code = code << 6 | (byte & 0x3f);
  return code;
}

/// No-break, thin and zero-width spaces come along with text that is copied from a PDF.
bool is_blank(std::string_view character) {
  constexpr std::u32string_view kBlanks = U" \t\f\v\n\u00a0\u202f\u205f\u2060\u3000\ufeff";
  const std::uint32_t code = code_of(character);
  return kBlanks.find(code) != std::u32string_view::npos || (code >= 0x2000 && code <= 0x200b);
}

/// The kind and the length of the token that starts `text`. Any other character is a symbol.
std::pair<Token::Kind, std::size_t> first_token(std::string_view text) {
  constexpr std::string_view kWordCharacters =
      "0123456789_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
  const auto run_of = [&](std::string_view characters) {
    return std::min(text.find_first_not_of(characters), text.size());
  };
  if (const std::size_t digits = run_of(kWordCharacters.substr(0, 10)); digits > 0)
    return {Token::kNumber, digits};
  if (const std::size_t letters = run_of(kWordCharacters); letters > 0)
    return {Token::kWord, letters};
  for (const std::string_view pair : {"..", "**", "<=", ">=", "==", "!=", "<<", ">>"}) {
    if (text.starts_with(pair)) return {Token::kSymbol, 2};
  }
  return {Token::kSymbol, character_length(text)};
}

bool is_plain_symbol(std::string_view symbol) {
  return symbol.find_first_of("+-*/%^<>=()[]{},:") != std::string_view::npos || symbol == "..";
}

const std::map<std::string_view, std::string_view> kSpellings{
    {"**", "^"}, {"==", "="},  {"−", "-"},  {"–", "-"},  {"‐", "-"},   {"‑", "-"},
    {"×", "*"},  {"·", "*"},   {"⋅", "*"},  {"∗", "*"},  {"÷", "/"},   {"∕", "/"},
    {"ˆ", "^"},  {"≤", "<="},  {"≥", ">="}, {"≠", "!="}, {"¬", "not"}, {"∧", "and"},
    {"∨", "or"}, {"⊕", "xor"}, {"∈", "in"}, {"…", ".."}};

std::string describe_character(std::string_view bytes) {
  const std::uint32_t code = code_of(bytes);
  const bool printable = code > 0xa0 ? bytes.size() > 1 : code > ' ' && code < 0x7f;
  std::string text =
      printable ? fmt::format("'{}' (U+{:04X})", bytes, code) : fmt::format("U+{:04X}", code);
  if (bytes == "&" || bytes == "|" || bytes == "!" || bytes == "~")
    text += "; write and, or, xor and not as words, or use bit_and, bit_or and bit_xor";
  if (bytes == "²" || bytes == "³") text += "; write a power as k^2";
  return text;
}

}  // namespace

bool is_reserved(const Token& token) {
  constexpr std::array kReserved{"if",  "then", "else",  "not", "and", "or",
                                 "xor", "true", "false", "let", "in"};
  return std::ranges::count(kReserved, token.key) > 0;
}

Tokens::Tokens(const Source& source, LeadingMinus minus) : source_(source), minus_(minus) {
  std::string_view rest = source.text;
  while (!rest.empty()) {
    auto [kind, length] = first_token(rest);
    if (rest[0] == '#') {
      length = std::min(rest.find('\n'), rest.size());
    } else if (kind != Token::kSymbol || !is_blank(rest.substr(0, length))) {
      add(kind, rest.substr(0, length));
    }
    rest.remove_prefix(length);
  }
  add(Token::kEnd, rest);
}

void Tokens::add(Token::Kind kind, std::string_view written) {
  const std::string_view all = source_.text;
  const auto place = static_cast<Place>(written.data() - all.data());
  const auto spelling = kSpellings.find(written);
  if (written == "<<" || written == ">>")
    fail(place, "write a shift as shift_left(x, places) or shift_right(x, places)");
  if (kind == Token::kSymbol && spelling == kSpellings.end() && !is_plain_symbol(written))
    fail(place, "unexpected character " + describe_character(written));
  if (kind == Token::kNumber && written.size() == 3 && written[0] == '0' && place >= 2 &&
      all[place - 1] == ',' && tokens_.size() >= 2 &&
      tokens_[tokens_.size() - 2].kind == Token::kNumber &&
      tokens_[tokens_.size() - 2].end == place - 1)
    fail(place - 1,
         "is this a list, or a thousands separator? Write one number without commas, and a list "
         "without leading zeros");
  const std::string text(spelling == kSpellings.end() ? written : spelling->second);
  const bool starts_line = tokens_.empty() || written.empty() ||
                           all.substr(tokens_.back().end, place - tokens_.back().end).find('\n') !=
                               std::string_view::npos;
  tokens_.push_back({kind, text, formats::lower_case(text), place, place + written.size(),
                     starts_line, place == 0 || all[place - 1] == '\n'});
}

const Token& Tokens::take() {
  const Token& token = peek();
  if (token.kind != Token::kEnd) ++next_;
  return token;
}

bool Tokens::accept(std::string_view key) {
  if (!at(key)) return false;
  take();
  return true;
}

void Tokens::expect(std::string_view key) {
  if (!accept(key)) fail_expecting(fmt::format("'{}'", key));
}

const Token& Tokens::take_name(std::string_view what) {
  if (peek().kind != Token::kWord || is_reserved(peek()) || peek().in_first_column)
    fail_expecting(what);
  return take();
}

void Tokens::expect_end_of_line() {
  if (!peek().starts_line) fail_expecting("the end of the line");
}

void Tokens::fail_expecting(std::string_view what) const {
  if (peek().starts_line && next_ > 0 && (peek().in_first_column || peek().kind == Token::kEnd)) {
    fail(tokens_[next_ - 1].end, fmt::format("expected {}, but the line ends", what));
  }
  fail(peek().place, fmt::format("expected {}, but found '{}'", what, peek().text.substr(0, 40)));
}

}  // namespace bpds::language
