#include "language/model.hpp"

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "formats/text.hpp"
#include "language/caret.hpp"
#include "language/expression_parser.hpp"
#include "util/errors.hpp"
#include "util/limits.hpp"

namespace bpds::language {

/// Reads the statements of a model. Constants are worked out as they are met.
class ModelParser {
 public:
  ModelParser(Model& model, const Settings& settings)
      : model_(model), settings_(settings), tokens_(model.source_) {}

  void parse() {
    using Statement = void (ModelParser::*)(const Token&);
    const std::map<std::string_view, Statement> statements{
        {"param", &ModelParser::constant},  {"let", &ModelParser::constant},
        {"universe", &ModelParser::size},   {"capacity", &ModelParser::size},
        {"probes", &ModelParser::probes},   {"table", &ModelParser::tables},
        {"define", &ModelParser::function}, {"query", &ModelParser::query},
        {"store", &ModelParser::store},     {"error", &ModelParser::error}};
    while (tokens_.peek().kind != Token::kEnd) {
      const Token& word = tokens_.take();
      if (!statements.contains(word.key)) {
        tokens_.fail(word.place, fmt::format("expected param, let, universe, capacity, probes, "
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

  Int value(std::string_view what = {}, Int most = 0) {
    const Place place = tokens_.peek().place;
    const Int result = evaluate_constant(parse_routine(tokens_, names_, {}), model_.environment());
    if (!what.empty() && (result < 0 || result > most)) {
      tokens_.fail(place, fmt::format("{} is {}, but must be from 0 to the limit of {}", what,
                                      result, most));
    }
    return result;
  }

  void define(const Token& name, Meaning meaning) {
    if (!names_.emplace(name.text, meaning).second)
      tokens_.fail(name.place, fmt::format("the name {} is already in use", name.text));
  }

  void once(const Token& word) {
    if (!given_.emplace(word.key, word.place).second)
      tokens_.fail(word.place, fmt::format("there is already a '{}' line", word.key));
  }

  void constant(const Token& word) {
    const Token& name = tokens_.take_name("a name");
    tokens_.expect("=");
    const Routine routine = parse_routine(tokens_, names_, {});
    const bool is_set = word.key == "param" && settings_.contains(name.text);
    const Int result =
        is_set ? settings_.at(name.text) : evaluate_constant(routine, model_.environment());
    define(name, {Expression::kConstant, result});
    if (word.key == "param") model_.parameters_[name.text] = result;
  }

  void size(const Token& word) {
    once(word);
    (word.key == "universe" ? model_.universe : model_.capacity) =
        value("the " + word.key, limits::kModelSize);
  }

  void probes(const Token& word) {
    once(word);
    model_.probes = value("the number of probes", limits::kModelSize);
    if (tokens_.peek().starts_line) tokens_.fail_expecting("adaptive or nonadaptive");
    model_.adaptive = tokens_.accept("adaptive");
    if (model_.adaptive || tokens_.accept("nonadaptive")) return;
    if (!(tokens_.accept("non") && tokens_.accept("-") && tokens_.accept("adaptive")))
      tokens_.fail_expecting("adaptive or nonadaptive");
  }

  void tables(const Token& /*word*/) {
    do {
      const Token& name = tokens_.take_name("a table's name");
      std::vector<Int> shape;
      tokens_.expect("[");
      do {
        do {
          shape.push_back(value("the size of " + name.text, limits::kModelSize));
        } while (tokens_.accept(","));
        tokens_.expect("]");
      } while (tokens_.accept("["));
      Int width = 1;
      if (tokens_.accept("of")) {
        width = value("the width of an entry", limits::kFieldBits);
        if (!tokens_.accept("bit")) tokens_.expect("bits");
      }
      define(name, {Expression::kRead, std::ssize(model_.map.tables()), shape.size()});
      add_table(name, shape, static_cast<int>(width));
    } while (tokens_.accept(","));
  }

  void add_table(const Token& name, const std::vector<Int>& shape, int width) {
    double bits = std::max(width, 1);
    for (const Int size : shape) bits *= static_cast<double>(std::max<Int>(size, 1));
    if (bits + static_cast<double>(model_.map.space()) > static_cast<double>(limits::kModelSize)) {
      tokens_.fail(name.place,
                   fmt::format("{} has {:.3g} bits, which takes the space past the limit of {}",
                               name.text, bits, limits::kModelSize));
    }
    model_.map.add(name.text, shape, width);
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
    define(name, {Expression::kCall, std::ssize(model_.functions_), arguments.size()});
    model_.functions_.push_back(parse_routine(tokens_, names_, arguments));
  }

  void query(const Token& word) {
    const Token& first = tokens_.peek();
    if (first.kind == Token::kWord && tokens_.peek(1).key == ":") {
      if (model_.general_query_)
        tokens_.fail(word.place, "there is already a query for all elements");
      const std::vector element{tokens_.take_name("a name for the element")};
      tokens_.expect(":");
      model_.general_query_ = query_body(element);
      return;
    }
    const Int element = value("the element", limits::kModelSize);
    tokens_.expect(":");
    if (!single_places_.emplace(element, first.place).second)
      tokens_.fail(first.place, fmt::format("element {} already has a query", element));
    model_.single_queries_[element] = query_body({});
  }

  Routine query_body(const std::vector<Token>& arguments) {
    Routine routine = parse_routine(tokens_, names_, arguments, true);
    if (routine.body.kind == Expression::kRandom) given_.emplace("random", routine.body.place);
    return routine;
  }

  /// The outermost division of this line makes a fraction, and does not round.
  void error(const Token& word) {
    once(word);
    const Place place = tokens_.peek().place;
    const Routine amount = parse_routine(tokens_, names_, {});
    const bool is_quotient =
        amount.body.kind == Expression::kBuiltin && builtins()[amount.body.value].name == "/";
    const auto part = [&](const Expression& expression) {
      return evaluate_constant({0, amount.slots, expression}, model_.environment());
    };
    const Int above = part(is_quotient ? amount.body.operands[0] : amount.body);
    const Int below = is_quotient ? part(amount.body.operands[1]) : 1;
    if (above < 0 || below < std::max<Int>(above, 1))
      tokens_.fail(place, "the error must be a fraction from 0 to 1, such as 1/3");
    model_.error = {fraction(above, below)};
    if (tokens_.peek().starts_line || tokens_.accept("both")) return;
    if (!tokens_.accept("false") || !tokens_.accept("-") ||
        !(tokens_.at("positives") || tokens_.at("negatives"))) {
      tokens_.fail_expecting("both, false-positives or false-negatives");
    }
    model_.error->kind =
        tokens_.take().key == "positives" ? Errors::kFalsePositives : Errors::kFalseNegatives;
  }

  void store(const Token& /*word*/) {
    Stored& stored = stored_.emplace_back(Stored{tokens_.peek().place, {}, {}});
    tokens_.expect("{");
    while (!tokens_.accept("}")) {
      if (!stored.set.empty() && !tokens_.accept(",")) tokens_.fail_expecting("',' or '}'");
      stored.set.push_back(value("the element", limits::kModelSize));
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
            fmt::format("the memory has {} bits, but the tables have {}", stored.bits.size(),
                        model_.map.space()));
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
    for (Int element = 0; !model_.general_query_ && element < model_.universe; ++element) {
      if (!single_places_.contains(element))
        tokens_.fail(given_.at("universe"), fmt::format("element {} has no query", element));
    }
  }

  void require_known_settings() const {
    std::string known;
    for (const auto& parameter : model_.parameters_)
      known += (known.empty() ? "" : ", ") + parameter.first;
    for (const auto& setting : settings_) {
      if (model_.parameters_.contains(setting.first)) continue;
      throw InputError(fmt::format("--set: {} has no parameter {}; it has {}", model_.source_.name,
                                   setting.first, known.empty() ? "none" : known));
    }
  }

  Model& model_;
  const Settings& settings_;
  Tokens tokens_;
  Names names_;
  std::map<std::string, Place> given_;
  std::map<Int, Place> single_places_;
  std::vector<Stored> stored_;
};

Model::Model(Source source, const Settings& settings) : source_(std::move(source)) {
  if (source_.text.size() > limits::kModelBytes) {
    throw InputError(fmt::format("{}: the file is larger than a model's limit of {} MB",
                                 source_.name, limits::kModelBytes >> 20));
  }
  ModelParser(*this, settings).parse();
  std::vector<const Routine*> queries;
  if (general_query_) queries.push_back(&*general_query_);
  for (const auto& single : single_queries_) queries.push_back(&single.second);
  refuse_caret_as_xor(queries, environment());
}

const Routine& Model::query_of(Int element) const {
  const auto single = single_queries_.find(element);
  return single != single_queries_.end() ? single->second : *general_query_;
}

bool Model::answer(Int element, Prober& prober) const {
  return evaluate_query(query_of(element), environment(), element, prober);
}

Int Model::coins(Int element) const {
  return count_coins(query_of(element), environment(), element);
}

std::optional<SparseMemory> Model::store(const Elements& set) const {
  const auto given = memories_.find(set);
  return given == memories_.end() ? std::nullopt : std::optional(given->second);
}

std::unique_ptr<Model> read_model(const std::filesystem::path& path, const Settings& settings) {
  return std::make_unique<Model>(Source{path.string(), formats::read_text(path)}, settings);
}

}  // namespace bpds::language
