#pragma once

#include <deque>
#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>

#include "language/expression.hpp"

namespace bpds::language {

/// Values for a model's `param` lines, by name.
using Settings = std::map<std::string, Int>;

/// A scheme written in the .bpds language of docs/language.md. Running a query throws InputError,
/// with its place, for faults such as an index out of range.
class Model : public SchemeProgram {
 public:
  /// Throws InputError.
  Model(Source source, const Settings& settings);

  bool answer(Int element, Prober& prober) const override;
  [[nodiscard]] Int coins(Int element) const override;
  [[nodiscard]] std::optional<SparseMemory> store(const Elements& set) const override;

  /// Every parameter's value in this reading of the file.
  [[nodiscard]] const Settings& parameters() const { return parameters_; }

 private:
  friend class ModelParser;

  [[nodiscard]] Environment environment() const { return {source_, map, functions_}; }

  [[nodiscard]] const Routine& query_of(Int element) const;

  Source source_;
  Settings parameters_;
  std::deque<Routine> functions_;
  std::optional<Routine> general_query_;
  std::map<Int, Routine> single_queries_;
  std::map<Elements, SparseMemory> memories_;
};

std::unique_ptr<Model> read_model(const std::filesystem::path& path, const Settings& settings);

}  // namespace bpds::language
