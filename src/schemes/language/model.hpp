#pragma once

#include <deque>
#include <filesystem>
#include <map>
#include <memory>
#include <numeric>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "schemes/language/storing.hpp"

namespace bpds::language {

/// Values for a model's `param` lines, by name.
using Settings = std::map<std::string, Int>;

/// What a reading of a model leaves as unknowns.
struct Openings {
  /// If false, a hole is an error.
  bool holes = false;
  /// The parameters that stay free. The settings give their least values.
  std::set<std::string> parameters = {};
};

/// A model's lines as expressions, for work that does more than run them.
struct Declarations {
  struct Hole {
    std::string name;
    /// Empty for a single number.
    std::vector<Int> shape;
    std::size_t first_unknown;
  };
  /// A part of the text: a hole's whole line, or the value of a parameter.
  struct Span {
    Place from;
    Place to;
    std::optional<Hole> hole;
    Int value = 0;
  };
  /// What the line of a parameter demands of it.
  struct Condition {
    Int coprime_to = 1;
    bool is_prime = false;

    [[nodiscard]] bool allows(Int value) const {
      return is_prime ? bpds::is_prime(value) : std::gcd(value % coprime_to, coprime_to) == 1;
    }
  };

  std::map<std::string, Condition> conditions;
  std::deque<Routine> functions;
  std::deque<List> lists;
  std::vector<Unknown> unknowns;
  /// One size, or one for each coordinate.
  std::vector<Routine> universe;
  Routine capacity;
  Routine probes;
  std::vector<std::vector<Routine>> table_sizes;
  std::optional<Routine> general_query;
  /// What the general query calls its element, or each coordinate.
  std::vector<std::string> element_names;
  std::map<Int, Routine> single_queries;
  std::vector<StoringCase> storing;
  /// The holes, and the parameters that the settings have changed, in the order of the text.
  std::vector<Span> spans;
};

/// A scheme written in the .bpds language of docs/guide/language.md. Running a query may throw
/// QueryFault, or InputError for a number in the place of a truth value.
class Model : public SchemeProgram {
 public:
  /// Throws InputError.
  Model(Source source, const Settings& settings, const Openings& openings = {});

  bool answer(Int element, Prober& prober) const override;
  [[nodiscard]] Int coins(Int element) const override;
  [[nodiscard]] std::optional<SparseMemory> store(const Elements& set) const override;
  [[nodiscard]] std::vector<GivenMemory> store_each_way(const Elements& set) const override;
  [[nodiscard]] bool gives_memories() const override {
    return lists_memories() || !declared_.storing.empty();
  }
  /// Whether it gives the bits for some single set.
  [[nodiscard]] bool lists_memories() const { return !memories_.empty(); }

  /// Every parameter's value in this reading of the file.
  [[nodiscard]] const Settings& parameters() const { return parameters_; }
  [[nodiscard]] const Declarations& declarations() const { return declared_; }
  /// Places where the text may not say what its author meant.
  [[nodiscard]] const std::vector<std::string>& notes() const { return notes_; }
  [[nodiscard]] const Source& source() const { return source_; }

  /// The present value of an expression that reads no memory.
  [[nodiscard]] Int evaluate(const Routine& routine) const {
    return evaluate_constant(routine, environment());
  }
  /// Gives a hole's entry another value within its range.
  void fill(std::size_t unknown, Int value) { declared_.unknowns[unknown].value = value; }
  /// The unknowns that have been used since the last call.
  std::vector<std::size_t> take_consulted();

 private:
  friend class ModelParser;

  [[nodiscard]] Environment environment() const {
    return {source_, map, declared_.functions, declared_.lists, declared_.unknowns, *this};
  }

  [[nodiscard]] const Routine& query_of(Int element) const;

  Source source_;
  Settings parameters_;
  Declarations declared_;
  std::map<Elements, SparseMemory> memories_;
  std::vector<std::string> notes_;
};

Source read_source(const std::filesystem::path& path);
std::unique_ptr<Model> read_model(const std::filesystem::path& path, const Settings& settings);

}  // namespace bpds::language
