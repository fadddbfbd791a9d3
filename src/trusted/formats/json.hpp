#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <nlohmann/json.hpp>

#include "trusted/problem/problem.hpp"

namespace bpds::formats {

using Json = nlohmann::ordered_json;

/// A JSON value with its place in a file. A value of the wrong kind throws InputError with that
/// place.
class Field {
 public:
  Field(const Json& value, std::string place) : value_(&value), place_(std::move(place)) {}

  [[nodiscard]] const Json& json() const { return *value_; }
  /// Another value, at the same place.
  [[nodiscard]] Field holding(const Json& value) const { return {value, place_}; }
  [[nodiscard]] bool has(const std::string& key) const { return value_->contains(key); }
  [[nodiscard]] Field operator[](const std::string& key) const;
  [[nodiscard]] std::vector<Field> items() const;
  /// A whole number from 0 to limits::kParameter.
  [[nodiscard]] int count() const;
  /// The same, or its negative.
  [[nodiscard]] int integer() const;
  /// A size in bytes, or another whole number of at least 0.
  [[nodiscard]] std::uint64_t size() const;
  /// A number of at least 0.
  [[nodiscard]] double amount() const;
  [[nodiscard]] bool flag() const;
  [[nodiscard]] const std::string& text() const;

  /// `problem`, after the place.
  [[nodiscard]] std::string placed(const std::string& problem) const;
  [[noreturn]] void fail(const std::string& problem) const;

 private:
  const Json* value_;
  std::string place_;
};

/// Takes the items of one top-level array as they are parsed, so that they need not all be held.
struct StreamedArray {
  std::string key;
  std::function<void(const Field& item)> take;
};

/// Parses `text`, refusing deep nesting and repeated keys.
Json parse_json(std::string_view text, const std::string& source,
                const StreamedArray& streamed = {});

/// One line. Text that is not UTF-8, such as an odd file name, is replaced and does not throw.
std::string to_line(const Json& json);

/// Demands a version number from 1 to `newest`.
void require_version(const Field& field, int newest);
/// Demands this "format", at "version" 1.
void require_format(const Field& root, const std::string& format);

/// A name that cannot lead out of its folder.
std::string read_file_name(const Field& field);
Parameter read_parameter(const Field& field);

/// The five parameters and the decoder class, under the names that all our JSON uses.
Json claim_json(const Problem& problem);
/// The same without the universe and the space.
Json kind_json(const Problem& problem);
Problem read_claim(const Field& object);
/// Its field "decoders", or `any` if it has none.
Decoders read_decoders(const Field& object);

}  // namespace bpds::formats
