#include "language/tokens.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <map>
#include <string_view>

#include <fmt/core.h>
#include <fmt/format.h>
#include <tao/pegtl.hpp>

namespace bpds::language {
namespace {

namespace peg = tao::pegtl;

// No-break, thin and zero-width spaces come along with text that is copied from a PDF.
struct Space : peg::sor<peg::one<' ', '\t', '\f', '\v'>,
                        peg::utf8::one<0xa0, 0x202f, 0x205f, 0x2060, 0x3000, 0xfeff>,
                        peg::utf8::range<0x2000, 0x200b>> {};
struct Comment : peg::seq<peg::one<'#'>, peg::star<peg::not_one<'\n'>>> {};
struct Word : peg::identifier {};
struct Number : peg::plus<peg::digit> {};
struct Symbol
    : peg::sor<peg::two<'.'>, peg::two<'*'>, peg::seq<peg::one<'<', '>', '=', '!'>, peg::one<'='>>,
               peg::one<'+', '-', '*', '/', '%', '^', '<', '>', '=', '(', ')', '[', ']', '{', '}',
                        ',', ':'>> {};
struct Other : peg::sor<peg::utf8::any, peg::any> {};
struct Text : peg::star<peg::sor<Space, peg::one<'\n'>, Comment, Word, Number, Symbol, Other>> {};

const std::map<std::string_view, std::string_view> kSpellings{
    {"**", "^"}, {"==", "="},  {"−", "-"},  {"–", "-"},  {"‐", "-"},   {"‑", "-"},
    {"×", "*"},  {"·", "*"},   {"⋅", "*"},  {"∗", "*"},  {"÷", "/"},   {"∕", "/"},
    {"ˆ", "^"},  {"≤", "<="},  {"≥", ">="}, {"≠", "!="}, {"¬", "not"}, {"∧", "and"},
    {"∨", "or"}, {"⊕", "xor"}, {"∈", "in"}, {"…", ".."}};

std::string describe_character(std::string_view bytes) {
  std::uint32_t code =
      static_cast<unsigned char>(bytes[0]) & (bytes.size() == 1 ? 0xff : 0x7f >> bytes.size());
  for (const char byte : bytes.substr(1)) code = code << 6 | (byte & 0x3f);
  const bool printable = code > 0xa0 ? bytes.size() > 1 : code > ' ' && code < 0x7f;
  std::string text =
      printable ? fmt::format("'{}' (U+{:04X})", bytes, code) : fmt::format("U+{:04X}", code);
  if (bytes == "&" || bytes == "|" || bytes == "!" || bytes == "~")
    text += "; write and, or, xor and not as words";
  if (bytes == "²" || bytes == "³") text += "; write a power as k^2";
  return text;
}

struct Collector {
  const Source& source;
  std::vector<Token>& tokens;

  void add(Token::Kind kind, std::string_view written) const {
    const auto place = static_cast<Place>(written.data() - source.text.data());
    const auto spelling = kSpellings.find(written);
    if (kind == Token::kEnd && !written.empty()) {
      if (spelling == kSpellings.end())
        source.fail(place, "unexpected character " + describe_character(written));
      kind = Token::kSymbol;
    }
    if (kind == Token::kNumber && written.size() == 3 && written[0] == '0' && place >= 2 &&
        source.text[place - 1] == ',' && tokens.size() >= 2 &&
        tokens[tokens.size() - 2].kind == Token::kNumber &&
        tokens[tokens.size() - 2].end == place - 1)
      source.fail(place - 1,
                  "is this a list, or a thousands separator? Write one number without commas, and "
                  "a list without leading zeros");
    const std::string text(spelling == kSpellings.end() ? written : spelling->second);
    std::string key = text;
    std::ranges::transform(key, key.begin(), [](char each) {
      return each >= 'A' && each <= 'Z' ? static_cast<char>(each - 'A' + 'a') : each;
    });
    const bool starts_line = tokens.empty() || written.empty() ||
                             std::string_view(source.text)
                                     .substr(tokens.back().end, place - tokens.back().end)
                                     .find('\n') != std::string_view::npos;
    tokens.push_back({kind, text, key, place, place + written.size(), starts_line,
                      place == 0 || source.text[place - 1] == '\n'});
  }
};

template <Token::Kind kKind>
struct Emit {
  template <typename Input>
  static void apply(const Input& input, const Collector& collector) {
    collector.add(kKind, input.string_view());
  }
};
template <typename Rule>
struct Action : peg::nothing<Rule> {};
template <>
struct Action<Word> : Emit<Token::kWord> {};
template <>
struct Action<Number> : Emit<Token::kNumber> {};
template <>
struct Action<Symbol> : Emit<Token::kSymbol> {};
template <>
struct Action<Other> : Emit<Token::kEnd> {};

}  // namespace

bool is_reserved(const Token& token) {
  constexpr std::array kReserved{"if",  "then", "else",  "not", "and", "or",
                                 "xor", "true", "false", "let", "in"};
  return std::ranges::count(kReserved, token.key) > 0;
}

Tokens::Tokens(const Source& source) : source_(source) {
  const Collector collector{source, tokens_};
  peg::memory_input input(source.text, source.name);
  peg::parse<Text, Action>(input, collector);
  collector.add(Token::kEnd, std::string_view(source.text).substr(source.text.size()));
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
