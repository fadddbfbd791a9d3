// Strict reading of JSON, with the place in every error, and the fields that all our files share.
#include "trusted/formats/json.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "trusted/util/errors.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::formats {
namespace {

/// The library's own parser with a callback takes time quadratic in the length of an array.
class TreeBuilder : public nlohmann::json_sax<Json> {
 public:
  TreeBuilder(const std::string& source, const StreamedArray& streamed)
      : source_(source), streamed_(streamed) {}

  bool null() override { return add(nullptr); }
  bool boolean(bool value) override { return add(value); }
  bool number_integer(number_integer_t value) override { return add(value); }
  bool number_unsigned(number_unsigned_t value) override { return add(value); }
  bool number_float(number_float_t value, const string_t& /*text*/) override { return add(value); }
  bool string(string_t& value) override { return add(std::move(value)); }
  bool binary(binary_t& /*value*/) override { return false; }
  bool start_object(std::size_t /*size*/) override { return open(Json::object()); }
  bool start_array(std::size_t /*size*/) override { return open(Json::array()); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool key(string_t& name) override {
    if (open_.back().value.contains(name))
      fail(fmt::format("the field {} is given twice", to_line(name)));
    if (open_.back().value.size() == limits::kJsonFields)
      throw Unsupported(
          fmt::format("{}: an object has over {} fields", source_, limits::kJsonFields));
    open_.back().key = std::move(name);
    return true;
  }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const Json::exception& error) override {
    const std::string_view message = error.what();
    fail(fmt::format("not JSON: {}", message.substr(message.find("] ") + 2, 300)));
  }

  Json root;

 private:
  struct Open {
    Json value;
    std::string key;
  };

  [[noreturn]] void fail(const std::string& problem) const {
    throw InputError(source_ + ": " + problem);
  }

  bool open(Json container) {
    if (open_.size() > limits::kTreeDepth + 1)
      throw Unsupported(fmt::format("{}: values are nested deeper than the limit of {}", source_,
                                    limits::kTreeDepth));
    // An object copies its values when it grows, so it starts with room for a tree's node.
    if (container.is_object()) container.get_ref<Json::object_t&>().reserve(3);
    open_.push_back({std::move(container), {}});
    return true;
  }

  bool close() {
    Json finished = std::move(open_.back().value);
    open_.pop_back();
    return add(std::move(finished));
  }

  bool add(Json value) {
    if (open_.empty()) {
      root = std::move(value);
    } else if (open_.back().value.is_object()) {
      open_.back().value[open_.back().key] = std::move(value);
    } else if (open_.size() == 2 && streamed_.take && open_[0].key == streamed_.key) {
      streamed_.take({value, fmt::format("{}: {}[{}]", source_, streamed_.key, taken_++)});
    } else {
      open_.back().value.push_back(std::move(value));
    }
    return true;
  }

  const std::string& source_;
  const StreamedArray& streamed_;
  std::vector<Open> open_;
  std::size_t taken_ = 0;
};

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
  if (!value_->is_number_integer() || value_->get<std::uint64_t>() > limits::kParameter) {
    fail(fmt::format("expected a whole number from 0 to {}", limits::kParameter));
  }
  return value_->get<int>();
}

int Field::integer() const {
  if (!value_->is_number_integer() || std::abs(value_->get<double>()) > limits::kParameter)
    fail(fmt::format("expected a whole number from -{0} to {0}", limits::kParameter));
  return value_->get<int>();
}

std::uint64_t Field::size() const {
  if (!value_->is_number_unsigned()) fail("expected a whole number of at least 0");
  return value_->get<std::uint64_t>();
}

double Field::amount() const {
  if (!value_->is_number() || *value_ < 0) fail("expected a number of at least 0");
  return value_->get<double>();
}

bool Field::flag() const {
  if (!value_->is_boolean()) fail("expected true or false");
  return value_->get<bool>();
}

const std::string& Field::text() const {
  if (!value_->is_string()) fail("expected a string");
  return value_->get_ref<const std::string&>();
}

std::string Field::placed(const std::string& problem) const {
  return fmt::format("{}{} {}", place_, place_.ends_with(':') ? "" : ":", problem);
}

void Field::fail(const std::string& problem) const { throw InputError(placed(problem)); }

Json parse_json(std::string_view text, const std::string& source, const StreamedArray& streamed) {
  TreeBuilder builder(source, streamed);
  Json::sax_parse(text, &builder);
  return std::move(builder.root);
}

std::string to_line(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

void require_version(const Field& field, int newest) {
  if (field.count() < 1 || field.count() > newest) {
    throw Unsupported(field.placed(fmt::format(
        "version {} is unknown; the newest that this program reads is {}", field.count(), newest)));
  }
}

std::string read_file_name(const Field& field) {
  const std::string& name = field.text();
  const auto is_forbidden = [](unsigned char each) {
    return each == '/' || each == '\\' || each < ' ';
  };
  if (name.empty() || name[0] == '.' || std::ranges::any_of(name, is_forbidden)) {
    field.fail("evidence must be a plain file name in the certificate's own folder");
  }
  return name;
}

void require_format(const Field& root, const std::string& format) {
  if (root["format"].text() != format) root["format"].fail("expected " + format);
  require_version(root["version"], 1);
}

Parameter read_parameter(const Field& field) {
  const auto parameter = parameter_named(field.text());
  if (!parameter) field.fail("expected universe, capacity, space or probes");
  return *parameter;
}

Json claim_json(const Problem& problem) {
  return {{"universe", problem.universe}, {"capacity", problem.capacity},
          {"space", problem.space},       {"probes", problem.probes},
          {"adaptive", problem.adaptive}, {"decoders", to_string(problem.decoders)}};
}

Decoders read_decoders(const Field& object) {
  if (!object.has("decoders")) return {};
  const std::string name = object["decoders"].text();
  try {
    return parse_decoders(name);
  } catch (const InputError& error) {
    object["decoders"].fail(error.what());
  }
}

Json kind_json(const Problem& problem) {
  Json json = claim_json(problem);
  json.erase("universe");
  json.erase("space");
  return json;
}

Problem read_claim(const Field& object) {
  return {object["universe"].count(), object["capacity"].count(), object["space"].count(),
          object["probes"].count(),   object["adaptive"].flag(),  read_decoders(object)};
}

}  // namespace bpds::formats
