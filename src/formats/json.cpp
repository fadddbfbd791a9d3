#include "formats/json.hpp"

#include <fmt/core.h>

#include <set>

#include "core/errors.hpp"
#include "core/limits.hpp"

namespace bpds::formats {
namespace {

/// Objects keep their keys in order, so that a lookup takes time in proportion to their number.
constexpr std::size_t kMostKeys = 1000;

}  // namespace

Field Field::operator[](const std::string& key) const {
  if (!value_->is_object()) fail("expected an object");
  if (!has(key)) fail(fmt::format("the field \"{}\" is missing", key));
  return {value_->at(key), place_ + (place_.ends_with(':') ? " " : ".") + key};
}

std::vector<Field> Field::items() const {
  if (!value_->is_array()) fail("expected an array");
  std::vector<Field> fields;
  for (const Json& item : *value_)
    fields.emplace_back(item, fmt::format("{}[{}]", place_, fields.size()));
  return fields;
}

int Field::count() const {
  if (!value_->is_number_unsigned() || value_->get<std::uint64_t>() > limits::kParameter) {
    fail(fmt::format("expected a whole number from 0 to {}", limits::kParameter));
  }
  return value_->get<int>();
}

bool Field::flag() const {
  if (!value_->is_boolean()) fail("expected true or false");
  return value_->get<bool>();
}

const std::string& Field::text() const {
  if (!value_->is_string()) fail("expected a string");
  return value_->get_ref<const std::string&>();
}

void Field::fail(const std::string& problem) const {
  throw InputError(fmt::format("{}{} {}", place_, place_.ends_with(':') ? "" : ":", problem));
}

Json parse_json(std::string_view text, const std::string& source, const StreamedArray& streamed) {
  using Event = Json::parse_event_t;
  std::vector<std::set<std::string>> keys;
  bool streaming = false;
  std::size_t taken = 0;
  const auto watch = [&](int depth, Event event, Json& value) {
    if (depth > limits::kTreeDepth + 2) {
      throw InputError(fmt::format("{}: values are nested deeper than the limit of {}", source,
                                   limits::kTreeDepth));
    }
    if (event == Event::object_start) keys.emplace_back();
    if (event == Event::object_end) keys.pop_back();
    if (event == Event::key) {
      const auto& key = value.get_ref<const std::string&>();
      if (!keys.back().insert(key).second)
        throw InputError(fmt::format("{}: the field {} is given twice", source, to_line(value)));
      if (keys.back().size() > kMostKeys)
        throw InputError(fmt::format("{}: an object has over {} fields", source, kMostKeys));
      if (depth == 1) streaming = streamed.take && key == streamed.key;
    }
    const bool ends_item =
        event == Event::object_end || event == Event::array_end || event == Event::value;
    if (!streaming || depth != 2 || !ends_item || keys.size() != 1) return true;
    streamed.take({value, fmt::format("{}: {}[{}]", source, streamed.key, taken++)});
    return false;
  };
  try {
    return Json::parse(text, watch);
  } catch (const Json::exception& error) {
    const std::string_view message = error.what();
    throw InputError(
        fmt::format("{}: not JSON: {}", source, message.substr(message.find("] ") + 2, 300)));
  }
}

std::string to_line(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

Json claim_json(const Problem& problem) {
  return {{"universe", problem.universe}, {"capacity", problem.capacity},
          {"space", problem.space},       {"probes", problem.probes},
          {"adaptive", problem.adaptive}, {"decoders", to_string(problem.decoders)}};
}

Problem read_claim(const Field& object) {
  Problem problem{object["universe"].count(), object["capacity"].count(), object["space"].count(),
                  object["probes"].count(), object["adaptive"].flag()};
  if (!object.has("decoders")) return problem;
  const std::string& name = object["decoders"].text();
  try {
    problem.decoders = parse_decoders(name);
  } catch (const InputError& error) {
    object["decoders"].fail(error.what());
  }
  return problem;
}

}  // namespace bpds::formats
