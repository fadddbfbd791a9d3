// Reads a model's statements in one pass, so a name must be defined before it is used.
#pragma once

#include <algorithm>
#include <cstdint>
#include <exception>
#include <functional>
#include <map>
#include <numeric>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "schemes/language/expression_parser.hpp"
#include "schemes/language/model.hpp"
#include "schemes/language/storing_parser.hpp"
#include "support/util/counted.hpp"
#include "support/util/limits.hpp"
#include "trusted/util/big_numbers.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::language {

/// Reads the statements of a model. Constants are worked out as they are met, unless they depend on
/// an unknown.
class ModelParser {
 public:
  ModelParser(Model& model, const Settings& settings, const Openings& openings, LeadingMinus minus)
      : model_(model), settings_(settings), openings_(openings), tokens_(model.source_, minus) {
    // An earlier reading may have left these half filled.
    model.map = {};
    model.coordinates.clear();
    model.error.reset();
    model.parameters_.clear();
    model.memories_.clear();
    declared_ = {};
  }

  [[nodiscard]] const Tokens& tokens() const { return tokens_; }

  void parse() {
    using Statement = void (ModelParser::*)(const Token&);
    const std::map<std::string_view, Statement> statements{
        {"param", &ModelParser::constant},    {"let", &ModelParser::constant},
        {"universe", &ModelParser::universe}, {"capacity", &ModelParser::capacity},
        {"hole", &ModelParser::hole},         {"probes", &ModelParser::probes},
        {"table", &ModelParser::tables},      {"define", &ModelParser::function},
        {"query", &ModelParser::query},       {"store", &ModelParser::store},
        {"error", &ModelParser::error}};
    while (tokens_.peek().kind != Token::kEnd) {
      const Token& word = tokens_.take();
      if (!statements.contains(word.key)) {
        tokens_.fail(word.place,
                     fmt::format("expected param, let, hole, universe, capacity, probes, "
                                 "error, table, define, query or store, but found '{}'",
                                 word.text.substr(0, 40)));
      }
      (this->*statements.at(word.key))(word);
      tokens_.expect_end_of_line();
    }
    require_complete();
    require_known_settings();
    for (const Stored& stored : stored_) add_memory(stored);
  }

 private:
  struct Stored {
    Place place;
    Elements set;
    std::string bits;
  };

  [[noreturn]] void fail_at_limit(Place place, const std::string& problem) const {
    throw Unsupported(model_.source_.at(place, problem));
  }

  Routine routine() { return parse_routine(tokens_, names_, {}); }

  Int evaluate(const Routine& amount, Place place) {
    if (amount.body.varies && openings_.holes)
      tokens_.fail(place, "this must not depend on a hole; holes are for the queries");
    return evaluate_constant(amount, model_.environment());
  }

  /// Only a size whose expression is `kept` may depend on a free parameter.
  Int value(std::string_view what, Int most, Routine* kept = nullptr) {
    const Place place = tokens_.peek().place;
    Routine amount = routine();
    if (amount.body.varies && kept == nullptr && !openings_.holes)
      throw Undecided(
          model_.source_.at(place, fmt::format("{} depends on a free parameter", what)));
    const Int result = evaluate(amount, place);
    if (result < 0 || result > most) {
      const std::string problem =
          fmt::format("{} is {}, but must be from 0 to the limit of {}", what, result, most);
      if (result < 0) tokens_.fail(place, problem);
      fail_at_limit(place, problem);
    }
    if (kept != nullptr) *kept = std::move(amount);
    return result;
  }

  /// Sizes such as "[k, 3]" or "[k][3]".
  std::vector<Int> shape(const std::string& name, std::vector<Routine>& kept) {
    std::vector<Int> sizes;
    tokens_.expect("[");
    do {
      do {
        sizes.push_back(value("the size of " + name, limits::kModelSize, &kept.emplace_back()));
      } while (tokens_.accept(","));
      tokens_.expect("]");
    } while (tokens_.accept("["));
    return sizes;
  }

  static double product_of(const std::vector<Int>& sizes) {
    double product = 1;
    for (const Int size : sizes) product *= static_cast<double>(std::max<Int>(size, 1));
    return product;
  }

  void define(const Token& name, Meaning meaning) { add_name(tokens_, names_, name, meaning); }

  void once(const Token& word) {
    if (!given_.emplace(word.key, word.place).second)
      tokens_.fail(word.place, fmt::format("there is already a '{}' line", word.key));
  }

  void constant(const Token& word) {
    const Token& name = tokens_.take_name("a name");
    tokens_.expect("=");
    const Place place = tokens_.peek().place;
    const bool is_parameter = word.key == "param";
    if (tokens_.at("[")) {
      if (is_parameter) tokens_.fail(place, "a parameter is one number; write 'let' for a list");
      List list{name.text, {}, {}};
      list.shape = list_items(list.entries, 0);
      return add_list(name, std::move(list));
    }
    Routine amount = routine();
    const bool is_set = is_parameter && settings_.contains(name.text);
    // Which values a hole takes is not known yet.
    const Int result = is_set                                  ? settings_.at(name.text)
                       : amount.body.varies && openings_.holes ? 0
                                                               : evaluate(amount, place);
    if (is_parameter) model_.parameters_[name.text] = result;
    if (is_set) declared_.spans.push_back({place, tokens_.end_of_last(), {}, result});
    const bool is_free = is_set && openings_.parameters.contains(name.text);
    const Declarations::Condition wanted =
        is_parameter ? declared_.conditions[name.text] = condition() : Declarations::Condition();
    if ((wanted.coprime_to > 1 || wanted.is_prime) && !is_set && amount.body.varies)
      tokens_.fail(place,
                   "a parameter with a condition must not depend on a hole or a free parameter");
    if (!is_free && !wanted.allows(result))
      tokens_.fail(
          name.place,
          fmt::format("{} is {}, but must be {}", name.text, result,
                      wanted.is_prime ? "prime" : fmt::format("coprime to {}", wanted.coprime_to)));
    if (is_free) {
      define(name, {Expression::kUnknown, std::ssize(declared_.unknowns), 0, true});
      declared_.unknowns.push_back(
          {name.text, result, INT64_MAX, result,
           wanted.is_prime ? small_primes_below(result) : wanted.coprime_to});
    } else if (!is_set && amount.body.varies) {
      define(name, {Expression::kCall, std::ssize(declared_.functions), 0, true});
      declared_.functions.push_back(std::move(amount));
    } else {
      define(name, {Expression::kConstant, result});
    }
  }

  /// Their product. No prime from `least` on has a factor in common with it.
  static Int small_primes_below(Int least) {
    Int product = 1;
    for (const Int prime : kSmallPrimes) product *= prime < least ? prime : 1;
    return product;
  }

  /// "prime" or "coprime to 6", if that follows.
  Declarations::Condition condition() {
    if (tokens_.follows("prime") && tokens_.accept("prime")) return {.is_prime = true};
    if (!tokens_.follows("coprime")) return {};
    tokens_.take();
    tokens_.expect("to");
    const Place place = tokens_.peek().place;
    const Int number = value("the number in a condition", limits::kLinearCoefficient);
    if (number == 0) tokens_.fail(place, "the number in a condition must be positive");
    return {number};
  }

  /// Reads "[1, 2]" or a list of such lists, and returns its shape.
  std::vector<Int> list_items(std::vector<Routine>& entries, int depth) {
    if (depth == limits::kModelNesting)
      tokens_.fail(tokens_.peek().place,
                   fmt::format("the list is nested deeper than the limit of {} levels", depth));
    tokens_.expect("[");
    std::vector<Int> inner;
    Int items = 0;
    do {
      if (items > 0 && tokens_.at("]")) break;
      const Place place = tokens_.peek().place;
      std::vector<Int> own;
      if (tokens_.at("[")) {
        own = list_items(entries, depth + 1);
      } else if (Routine& entry = entries.emplace_back(parse_item(tokens_, names_));
                 !entry.body.varies) {
        entry = {0, 0, {Expression::kConstant, place, evaluate(entry, place)}};
      }
      if (items++ > 0 && own != inner)
        tokens_.fail(place, "this item has another length than the one before it");
      inner = std::move(own);
    } while (tokens_.accept(","));
    if (!tokens_.accept("]")) tokens_.fail_expecting("',' or ']'");
    inner.insert(inner.begin(), items);
    return inner;
  }

  void add_list(const Token& name, List list) {
    const bool varies =
        std::ranges::any_of(list.entries, [](const Routine& entry) { return entry.body.varies; });
    define(name, {Expression::kEntry, std::ssize(declared_.lists), list.shape.size(), varies});
    declared_.lists.push_back(std::move(list));
  }

  void hole(const Token& word) {
    const Token& name = tokens_.take_name("a name");
    if (!openings_.holes)
      tokens_.fail(name.place, fmt::format("{} is a hole; 'bpds complete' fills it", name.text));
    std::vector<Routine> sizes;
    List list{name.text, tokens_.follows("[") ? shape(name.text, sizes) : std::vector<Int>(), {}};
    if (std::ranges::count(list.shape, 0) > 0)
      tokens_.fail(name.place, name.text + " has no entries");
    tokens_.expect("in");
    const Place place = tokens_.peek().place;
    const Int least = evaluate(routine(), place);
    tokens_.expect("..");
    const Int most = evaluate(routine(), place);
    if (most < least) tokens_.fail(place, fmt::format("the range {}..{} is empty", least, most));
    const double entries = product_of(list.shape);
    hole_values_ += entries * (Big(to_big(most) - to_big(least)).get_d() + 1);
    if (hole_values_ > limits::kHoleValues) {
      tokens_.fail(
          name.place,
          fmt::format("the entries of the holes have {:.0f} values in all, and the limit is {}",
                      hole_values_, limits::kHoleValues));
    }
    declared_.spans.push_back(
        {word.place, tokens_.end_of_last(), {{name.text, list.shape, declared_.unknowns.size()}}});
    for (Int entry = 0; entry < static_cast<Int>(entries); ++entry) {
      list.entries.push_back(
          {0, 0, {Expression::kUnknown, name.place, std::ssize(declared_.unknowns), {}, 1, true}});
      declared_.unknowns.push_back({name.text, least, most, least});
    }
    add_list(name, std::move(list));
  }

  void universe(const Token& word) {
    once(word);
    if (!tokens_.at("[")) {
      model_.universe =
          value("the universe", limits::kModelSize, &declared_.universe.emplace_back());
      return;
    }
    model_.coordinates = shape("a coordinate", declared_.universe);
    if (const double size = product_of(model_.coordinates);
        size > static_cast<double>(limits::kModelSize))
      fail_at_limit(word.place, fmt::format("the universe has {:.3g} elements, and the limit is {}",
                                            size, limits::kModelSize));
    model_.universe = std::reduce(model_.coordinates.begin(), model_.coordinates.end(), Int{1},
                                  std::multiplies());
  }

  void capacity(const Token& word) {
    once(word);
    model_.capacity = value("the capacity", limits::kModelSize, &declared_.capacity);
  }

  void probes(const Token& word) {
    once(word);
    model_.probes = value("the number of probes", limits::kModelSize, &declared_.probes);
    if (tokens_.peek().starts_line) tokens_.fail_expecting("adaptive or nonadaptive");
    model_.adaptive = tokens_.accept("adaptive");
    if (model_.adaptive || tokens_.accept("nonadaptive")) return;
    if (!(tokens_.accept("non") && tokens_.accept("-") && tokens_.accept("adaptive")))
      tokens_.fail_expecting("adaptive or nonadaptive");
  }

  void tables(const Token& /*word*/) {
    do {
      const Token& name = tokens_.take_name("a table's name");
      const std::vector<Int> sizes = shape(name.text, declared_.table_sizes.emplace_back());
      Int width = 1;
      if (tokens_.accept("of")) {
        width = value("the width of an entry", limits::kFieldBits);
        if (!tokens_.accept("bit")) tokens_.expect("bits");
      }
      define(name, {Expression::kRead, std::ssize(model_.map.tables()), sizes.size()});
      add_table(name, sizes, static_cast<int>(width));
    } while (tokens_.accept(","));
  }

  void add_table(const Token& name, const std::vector<Int>& sizes, int width) {
    const double bits = std::max(width, 1) * product_of(sizes);
    if (bits + static_cast<double>(model_.map.space()) > static_cast<double>(limits::kModelSize)) {
      fail_at_limit(name.place,
                    fmt::format("{} has {:.3g} bits, which takes the space past the limit of {}",
                                name.text, bits, limits::kModelSize));
    }
    model_.map.add(name.text, sizes, width);
  }

  void function(const Token& /*word*/) {
    const Token& name = tokens_.take_name("a function's name");
    std::vector<Token> arguments;
    tokens_.expect("(");
    do {
      arguments.push_back(tokens_.take_name("an argument's name"));
    } while (tokens_.accept(","));
    tokens_.expect(")");
    if (!tokens_.accept(":")) tokens_.expect("=");
    // It is defined before its body is read, so that it can call itself.
    define(name, {Expression::kCall, std::ssize(declared_.functions), arguments.size()});
    declared_.functions.push_back(parse_routine(tokens_, names_, arguments));
    names_.at(name.text).varies = declared_.functions.back().body.varies;
  }

  /// Whether the next tokens are "(x," or "(x)", with a name that is still free.
  [[nodiscard]] bool at_coordinate_names() const {
    const Token& name = tokens_.peek(1);
    const std::string& after = tokens_.peek(2).key;
    return tokens_.at("(") && name.kind == Token::kWord && !is_reserved(name) &&
           !names_.contains(name.text) && (after == "," || after == ")");
  }

  /// Whether a comma comes between the next bracket and its partner.
  [[nodiscard]] bool at_tuple() const {
    int depth = tokens_.at("(") ? 1 : 0;
    for (std::size_t ahead = 1; depth > 0 && tokens_.peek(ahead).kind != Token::kEnd; ++ahead) {
      const std::string& key = tokens_.peek(ahead).key;
      if (key == "," && depth == 1) return true;
      depth += (key == "(" || key == "[" ? 1 : 0) - (key == ")" || key == "]" ? 1 : 0);
    }
    return false;
  }

  /// By its number or by its coordinates.
  Int one_element() {
    if (!at_tuple()) return value("the element", limits::kModelSize);
    const Place place = tokens_.take().place;
    std::vector<Int> tuple;
    do {
      tuple.push_back(value("the coordinate", limits::kModelSize));
    } while (tokens_.accept(","));
    tokens_.expect(")");
    require_coordinates(tokens_, tuple.size(), model_.coordinates.size(), place);
    if (!std::ranges::equal(tuple, model_.coordinates, std::less()))
      tokens_.fail(place, fmt::format("this is outside the universe [{}], which counts from 0",
                                      fmt::join(model_.coordinates, ", ")));
    if (!openings_.parameters.empty())
      throw Undecided(
          model_.source_.at(place, "the number of this element may depend on a free parameter"));
    return position_of(tuple, model_.coordinates);
  }

  void query(const Token& word) {
    const Token& first = tokens_.peek();
    if (at_coordinate_names() || (first.kind == Token::kWord && tokens_.peek(1).key == ":")) {
      if (declared_.general_query)
        tokens_.fail(word.place, "there is already a query for all elements");
      const std::vector<Token> names = parse_element_names(tokens_, model_.coordinates.size());
      for (const Token& name : names) declared_.element_names.push_back(name.text);
      tokens_.expect(":");
      declared_.general_query = query_body(names);
      return;
    }
    const Int element = one_element();
    tokens_.expect(":");
    if (!single_places_.emplace(element, first.place).second)
      tokens_.fail(first.place, fmt::format("element {} already has a query", element));
    declared_.single_queries[element] = query_body({});
  }

  Routine query_body(const std::vector<Token>& arguments) {
    Routine read = parse_routine(tokens_, names_, arguments, true);
    if (read.body.kind == Expression::kRandom) given_.emplace("random", read.body.place);
    return read;
  }

  /// The outermost division of this line makes a fraction, and does not round.
  void error(const Token& word) {
    once(word);
    const Place place = tokens_.peek().place;
    const Routine amount = routine();
    const bool is_quotient =
        amount.body.kind == Expression::kBuiltin && builtins()[amount.body.value].name == "/";
    const auto part = [&](const Expression& expression) {
      return evaluate({0, amount.slots, expression}, place);
    };
    const Int above = part(is_quotient ? amount.body.operands[0] : amount.body);
    const Int below = is_quotient ? part(amount.body.operands[1]) : 1;
    if (above < 0 || below < std::max<Int>(above, 1))
      tokens_.fail(place, "the error must be a fraction from 0 to 1, such as 1/3");
    model_.error = {fraction(to_big(above), to_big(below))};
    if (tokens_.peek().starts_line || tokens_.accept("both")) return;
    if (!tokens_.accept("false") || !tokens_.accept("-") ||
        !(tokens_.at("positives") || tokens_.at("negatives"))) {
      tokens_.fail_expecting("both, false-positives or false-negatives");
    }
    model_.error->kind =
        tokens_.take().key == "positives" ? Errors::kFalsePositives : Errors::kFalseNegatives;
  }

  void store(const Token& word) {
    if (StoringParser::is_ahead(tokens_, names_, model_.map.space() > 0))
      return declared_.storing.push_back(
          StoringParser(tokens_, names_, model_.coordinates.size())
              .parse(word.place, model_.source_.line_of(word.place)));
    Stored& stored = stored_.emplace_back(Stored{tokens_.peek().place, {}, {}});
    tokens_.expect("{");
    while (!tokens_.accept("}")) {
      if (!stored.set.empty() && !tokens_.accept(",")) tokens_.fail_expecting("',' or '}'");
      stored.set.push_back(one_element());
    }
    tokens_.expect(":");
    while (tokens_.peek().kind == Token::kNumber) {
      const Token& digits = tokens_.take();
      if (const auto bad = digits.text.find_first_not_of("01"); bad != std::string::npos)
        tokens_.fail(digits.place + bad, "a memory has only the digits 0 and 1");
      stored.bits += digits.text;
    }
  }

  void add_memory(Stored stored) {
    Elements& set = stored.set;
    std::ranges::sort(set);
    const auto require = [&](bool holds, const std::string& problem) {
      if (!holds) tokens_.fail(stored.place, problem);
    };
    require(std::ranges::adjacent_find(set) == set.end(), "the set names an element twice");
    require(set.empty() || set.back() < model_.universe,
            fmt::format("the set has an element outside the universe of {}", model_.universe));
    require(std::ssize(set) <= model_.capacity,
            fmt::format("the set has more elements than the capacity of {}", model_.capacity));
    require(std::ssize(stored.bits) == model_.map.space(),
            fmt::format("the memory has {}, but the tables have {}",
                        counted(stored.bits.size(), "bit"), model_.map.space()));
    require(!model_.memories_.contains(set), "this set already has a memory");
    SparseMemory& memory = model_.memories_[set];
    for (Int address = 0; address < model_.map.space(); ++address)
      memory.set(address, stored.bits[address] == '1');
  }

  void require_complete() {
    const Place end = model_.source_.text.find_last_not_of('\n') + 1;
    for (const char* word : {"universe", "capacity", "probes"}) {
      if (!given_.contains(word))
        tokens_.fail(end, fmt::format("the model has no '{}' line", word));
    }
    if (given_.contains("random") && !model_.error)
      tokens_.fail(given_.at("random"), "a randomized model needs a line such as 'error 1/3 both'");
    if (const auto outside = single_places_.lower_bound(model_.universe);
        outside != single_places_.end()) {
      tokens_.fail(outside->second,
                   fmt::format("element {} is outside the universe of {}, which counts from 0",
                               outside->first, model_.universe));
    }
    for (Int element = 0; !declared_.general_query && element < model_.universe; ++element) {
      if (!single_places_.contains(element))
        tokens_.fail(given_.at("universe"),
                     fmt::format("element {} has no query", model_.name_of(element)));
    }
  }

  void require_known_settings() const {
    std::string known;
    for (const auto& parameter : model_.parameters_)
      known += (known.empty() ? "" : ", ") + parameter.first;
    for (const auto& setting : settings_) {
      if (model_.parameters_.contains(setting.first)) continue;
      throw InputError(
          fmt::format("{}: {} has no parameter {}; it has {}",
                      openings_.parameters.contains(setting.first) ? "--for-all" : "--set",
                      model_.source_.name, setting.first, known.empty() ? "none" : known));
    }
  }

  Model& model_;
  const Settings& settings_;
  const Openings& openings_;
  Declarations& declared_ = model_.declared_;
  Tokens tokens_;
  Names names_;
  std::map<std::string, Place> given_;
  std::map<Int, Place> single_places_;
  std::vector<Stored> stored_;
  double hole_values_ = 0;
};

/// Fills in a model from its source. Throws InputError.
inline void parse_model(Model& model, const Settings& settings, const Openings& openings) {
  // After a `let` line, a minus may start the rest of the expression, and stored models keep that
  // meaning. Where it makes no model, the minus goes on with the line above.
  ModelParser first(model, settings, openings, LeadingMinus::kIsSign);
  try {
    first.parse();
  } catch (const InputError&) {
    if (!first.tokens().has_leading_minus()) throw;
    const std::exception_ptr first_error = std::current_exception();
    ModelParser second(model, settings, openings, LeadingMinus::kSubtracts);
    try {
      second.parse();
    } catch (const InputError&) {
      if (second.tokens().taken() >= first.tokens().taken()) throw;
      std::rethrow_exception(first_error);
    }
  }
}

}  // namespace bpds::language
