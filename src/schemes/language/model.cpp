#include "schemes/language/model.hpp"

#include <filesystem>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "schemes/language/caret.hpp"
#include "schemes/language/model_parser.hpp"
#include "support/util/limits.hpp"
#include "trusted/formats/text.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::language {

Model::Model(Source source, const Settings& settings, const Openings& openings)
    : source_(std::move(source)) {
  if (source_.text.size() > limits::kModelBytes) {
    throw InputError(fmt::format("{}: the file is larger than a model's limit of {} MB",
                                 source_.name, limits::kModelBytes >> 20));
  }
  labels = source_.labels;
  parse_model(*this, settings, openings);
  std::vector<const Routine*> queries;
  if (declared_.general_query) queries.push_back(&*declared_.general_query);
  for (const auto& single : declared_.single_queries) queries.push_back(&single.second);
  for (const StoringCase& each : declared_.storing) {
    queries.push_back(&each.condition);
    for (const auto& table : each.tables) queries.push_back(&table.second);
  }
  notes_ = find_caret_as_xor(queries, environment());
}

const Routine& Model::query_of(Int element) const {
  const auto single = declared_.single_queries.find(element);
  return single != declared_.single_queries.end() ? single->second : *declared_.general_query;
}

bool Model::answer(Int element, Prober& prober) const {
  return evaluate_query(query_of(element), environment(), element, prober);
}

Int Model::coins(Int element) const {
  return count_coins(query_of(element), environment(), element);
}

std::optional<SparseMemory> Model::store(const Elements& set) const {
  if (const auto given = memories_.find(set); given != memories_.end()) return given->second;
  if (declared_.storing.empty()) return std::nullopt;
  return run_storing(declared_.storing, environment(), set, 1).front().memory;
}

std::vector<GivenMemory> Model::store_each_way(const Elements& set) const {
  if (declared_.storing.empty() || memories_.contains(set))
    return SchemeProgram::store_each_way(set);
  return run_storing(declared_.storing, environment(), set, SIZE_MAX);
}

std::vector<std::size_t> Model::take_consulted() {
  std::vector<std::size_t> consulted;
  for (std::size_t at = 0; at < declared_.unknowns.size(); ++at) {
    if (std::exchange(declared_.unknowns[at].consulted, false)) consulted.push_back(at);
  }
  return consulted;
}

Source read_source(const std::filesystem::path& path) {
  return {path.string(), formats::read_text(path)};
}

std::unique_ptr<Model> read_model(const std::filesystem::path& path, const Settings& settings) {
  return std::make_unique<Model>(read_source(path), settings);
}

}  // namespace bpds::language
