// Says what a path means: a pipe, a shipped model, a model or a certificate, and opens it.
#include "front/entry/input.hpp"

#include <algorithm>
#include <exception>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <system_error>
#include <utility>
#include <variant>
#include <vector>

#include <fmt/format.h>

#include "schemes/constructions/named_program.hpp"
#include "schemes/language/model_writer.hpp"
#include "schemes/linear/linear_program.hpp"
#include "schemes/linear/sizes.hpp"
#include "support/util/journal.hpp"
#include "support/util/platform.hpp"
#include "trusted/checker/linear_check.hpp"
#include "trusted/checker/lower_bound_check.hpp"
#include "trusted/checker/named_check.hpp"
#include "trusted/checker/scheme_check.hpp"
#include "trusted/formats/certificate.hpp"
#include "trusted/formats/text.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/limits.hpp"
#include "verify/one_size/stored_scheme.hpp"

namespace bpds::entry {

namespace fs = std::filesystem;

namespace {

formats::Certificate read_scheme_file(const Input& input) {
  const fs::path path = input.path();
  std::error_code ignored;
  if (!fs::exists(path / formats::kSchemeFile, ignored) &&
      fs::exists(path / formats::kRefutationFile, ignored))
    throw InputError(path.string() + " holds a refutation, not a scheme");
  if (input.is_pipe() || !fs::is_directory(path))
    return formats::parse_certificate(input.text(), input.path());
  const bool is_bound = !fs::exists(path / formats::kSchemeFile, ignored) &&
                        fs::exists(path / formats::kLowerBoundFile, ignored);
  return formats::read_certificate(path /
                                   (is_bound ? formats::kLowerBoundFile : formats::kSchemeFile));
}

/// The instance for -U, or for the sizes that --set gives.
LinearScheme::Instance instance_for(const LinearScheme& scheme,
                                    const language::Settings& settings) {
  LargeProblem claim{0, scheme.capacity, 0, checker::probes_of(scheme.query, scheme.adaptive),
                     scheme.adaptive};
  const bool has_universe = settings.size() == 1 && settings.contains("U");
  const std::vector<Int> sizes =
      has_universe ? std::vector<Int>() : linear::sizes_from(scheme, settings);
  const Big universe = has_universe ? to_big(settings.at("U")) : scheme.universe_at(to_big(sizes));
  if (universe < 1 || universe > to_big(limits::kModelSize) ||
      (!has_universe && scheme.space_at(to_big(sizes)) > to_big(limits::kModelSize)))
    throw InputError(fmt::format("the universe and the space must be from 1 to the limit of {}",
                                 limits::kModelSize));
  claim.universe = universe.get_si();
  linear::Layout layout = has_universe
                              ? linear::layout_for(scheme, claim.universe)
                              : linear::Layout{{sizes}, scheme.space_at(to_big(sizes)).get_si()};
  claim.space = layout.space;
  return {claim, std::move(layout.summands)};
}

}  // namespace

Input::Input(const std::string& name, formats::MatrixOptions matrix)
    : path_(name), matrix_(std::move(matrix)) {
  std::error_code ignored;
  if (name != "-" && !fs::exists(name, ignored) && !name.starts_with('/') &&
      !name.starts_with('.')) {
    fs::path shipped = data_folder() / (name.starts_with("models/") ? "" : "models") / name;
    if (!shipped.has_extension()) shipped += ".bpds";
    if (fs::is_regular_file(shipped, ignored)) path_ = fs::canonical(shipped);
  }
  const fs::path path = path_;
  if (path != "-" && fs::is_directory(path, ignored)) return;
  is_pipe_ = path == "-" || (fs::exists(path, ignored) && !fs::is_regular_file(path, ignored));
  const bool is_packed = path.extension() == ".gz" || path.extension() == ".xz";
  const fs::path extension = (is_packed ? path.stem() : path).extension();
  is_model_ = extension == ".bpds";
  if (!is_pipe_ && (is_model_ || extension == ".json")) return;
  try {
    classify(formats::read_text(path), extension == ".json");
  } catch (const InputError&) {
    failure_ = std::current_exception();
  }
}

Input::Input(std::string name, const std::string& text, formats::MatrixOptions matrix)
    : path_(std::move(name)), is_pipe_(true), matrix_(std::move(matrix)) {
  classify(formats::decode_text(text, path_), false);
}

void Input::classify(std::string text, bool is_json) {
  const std::size_t first = text.find_first_not_of(" \t\n");
  if (first == std::string::npos) throw InputError(path_ + " is empty");
  // Sets and Mathematica's lists start with a brace too, but go on with another or with a number.
  const std::size_t second = text.find_first_not_of(" \t\n", first + 1);
  const bool is_object = text[first] == '{' && text.find(':') != std::string::npos &&
                         text.find_first_of("{0123456789", second) != second;
  is_matrix_ = !is_model_ && !is_object && formats::looks_like_matrix(text);
  is_model_ |= is_matrix_ || (!is_json && text[first] != '{');
  text_ = std::move(text);
}

std::string Input::text() const {
  if (failure_) std::rethrow_exception(failure_);
  return text_ ? *text_ : formats::read_text(path_);
}

bool Input::is_unreadable() const {
  std::error_code ignored;
  return failure_ || (!is_pipe_ && !fs::exists(path_, ignored));
}

Input::Model Input::model(const StopToken& stop) const {
  if (!is_matrix_) return {{path_, text()}};
  const auto [space, queries, labels, reading] = formats::read_matrix(text(), path_, matrix_, stop);
  Problem claim{static_cast<int>(queries.size()), 2, space, 0};
  for (const Query& query : queries) claim.probes = std::max(claim.probes, query.depth());
  Model read{{path_, "param n = 2\n" + language::model_text(claim, queries, "n")}, reading, labels};
  for (const std::string& label : labels)
    read.source.labels.push_back(formats::printed_label(label));
  return read;
}

language::Source Input::source(const StopToken& stop) const {
  Model read = model(stop);
  if (is_matrix_) journal::remark(stop, fmt::format("note: {} is read as {}", path_, read.reading));
  return std::move(read.source);
}

void require_elements(const SchemeProgram& scheme, const Elements& elements) {
  for (const Int element : elements) {
    if (element < 0 || element >= scheme.universe)
      throw InputError(fmt::format("{} is outside the universe of {} elements, which count from 0",
                                   element, scheme.universe));
  }
}

Elements storable_set(const SchemeProgram& scheme, Elements set) {
  require_elements(scheme, set);
  std::ranges::sort(set);
  set.erase(std::unique(set.begin(), set.end()), set.end());
  if (std::ssize(set) > scheme.capacity)
    throw InputError(fmt::format("the set has {} elements, but the capacity is {}", set.size(),
                                 scheme.capacity));
  return set;
}

Theorem load_theorem(const Input& input, bool with_schemes, const StopToken& stop) {
  if (input.is_model()) return {};
  auto certificate = read_scheme_file(input);
  if (auto* bound = std::get_if<LowerBound>(&certificate)) {
    checker::check_lower_bound(*bound, stop);
    return std::move(*bound);
  }
  auto* scheme = std::get_if<LinearScheme>(&certificate);
  if (scheme == nullptr || !with_schemes) return {};
  checker::check_linear_scheme(*scheme, stop);
  return std::move(*scheme);
}

std::unique_ptr<SchemeProgram> load_scheme(const Input& input, const language::Settings& settings,
                                           const StopToken& stop) {
  if (input.is_model()) {
    auto model = std::make_unique<language::Model>(input.source(stop), settings);
    for (const std::string& note : model->notes()) journal::remark(stop, "note: " + note);
    return model;
  }
  const fs::path path = input.path();
  auto certificate = read_scheme_file(input);
  if (std::holds_alternative<LowerBound>(certificate))
    throw InputError(path.string() + " is a lower bound, not a scheme");
  if (auto* scheme = std::get_if<LinearScheme>(&certificate)) {
    if (!scheme->instance || !settings.empty()) scheme->instance = instance_for(*scheme, settings);
    checker::check_linear_scheme(*scheme, stop);
    return std::make_unique<linear::LinearProgram>(std::move(*scheme));
  }
  if (!settings.empty())
    throw InputError(path.string() + " is a stored scheme, and has no parameters to set");
  if (auto* scheme = std::get_if<Scheme>(&certificate))
    return std::make_unique<verify::StoredScheme>(std::move(*scheme));
  if (const auto* scheme = std::get_if<NamedScheme>(&certificate)) {
    checker::require_claim_met(*scheme, stop);
    return std::make_unique<NamedProgram>(*scheme, stop);
  }
  if (auto* scheme = std::get_if<RandomScheme>(&certificate))
    return std::make_unique<verify::StoredScheme>(std::move(*scheme));
  throw InputError(path.string() + " is a refutation, not a scheme");
}

}  // namespace bpds::entry
