#pragma once

#include <string>
#include <utility>

#include <bpds/bpds.hpp>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>
#include <pybind11/stl/filesystem.h>

namespace bpds::python {

/// Keyword arguments as the library's types. Unlike pybind11's own errors, these name the keyword.
class Arguments {
 public:
  explicit Arguments(pybind11::dict values) : values_(std::move(values)) {}

  /// It converts nothing that could lose a part of the value, such as a Fraction to an int.
  template <typename Value>
  [[nodiscard]] Value get(const char* name) const {
    const pybind11::object value = values_[name];
    pybind11::detail::make_caster<Value> caster;
    if (!caster.load(as_plain_integer(value), false)) refuse(name, value);
    return pybind11::detail::cast_op<Value>(std::move(caster));
  }

  /// A keyword that is missing or None leaves the library's default.
  template <typename Value>
  void read(const char* name, Value& value) const {
    if (values_.contains(name) && !values_[name].is_none()) value = get<Value>(name);
  }

  [[nodiscard]] api::Problem problem() const;
  [[nodiscard]] Parameter parameter() const;
  [[nodiscard]] api::Options options() const;
  [[nodiscard]] api::ErrorLimit error_limit() const;
  [[nodiscard]] api::ModelQuestion model_question() const;
  [[nodiscard]] api::Grid grid() const;
  [[nodiscard]] api::Cell cell() const;
  [[nodiscard]] api::DiscoverQuestion discover_question() const;
  [[nodiscard]] api::BoundsQuestion bounds_question() const;
  [[nodiscard]] api::Scheme scheme() const;

 private:
  /// An int for any other integer, such as NumPy's, which pybind11 takes only for signed types.
  static pybind11::object as_plain_integer(const pybind11::object& value);
  [[noreturn]] static void refuse(const std::string& name, pybind11::handle value);

  pybind11::dict values_;
};

}  // namespace bpds::python
