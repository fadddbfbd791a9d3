#pragma once

#include <array>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include <bpds/bpds.hpp>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

/// The library's results as dictionaries, with the fields of the package's classes as their keys.
namespace bpds::python {

/// In the order of the enumerations.
inline constexpr std::array kVerdictNames{"exists", "impossible", "unknown"};
inline constexpr std::array kParameterNames{"universe", "capacity", "space", "probes"};
inline constexpr std::array kStatusNames{"valid", "invalid", "unreadable", "unknown"};

/// The nodes and the root of an api::Query.
using FlatQuery = std::pair<std::vector<std::tuple<int, int, int>>, int>;

/// A list is no key in Python, so memories pass as pairs.
using ListedMemories = std::vector<std::pair<std::vector<int>, api::Memory>>;

/// A message may quote a path that is not UTF-8.
pybind11::object to_python(const std::string& text);
pybind11::object to_python(const api::Progress& progress);
pybind11::object to_python(const api::Problem& problem);
pybind11::object to_python(const api::Query& query);
pybind11::object to_python(const api::Answer& answer);
pybind11::object to_python(const api::Optimum& optimum);
pybind11::object to_python(const api::Count& count);
pybind11::object to_python(const api::RandomizedScheme& scheme);
pybind11::object to_python(const api::RandomizedAnswer& answer);
pybind11::object to_python(const api::ModelReport& examined);
pybind11::object to_python(const api::Certificate& certificate);
pybind11::object to_python(const api::Completion& completion);
pybind11::object to_python(const api::Cell& cell);
pybind11::object to_python(const api::Discovered& found);
pybind11::object to_python(const api::Discovery& discovery);
pybind11::object to_python(const api::Exponent& exponent);
pybind11::object to_python(const api::ProvedBound& bound);
pybind11::object to_python(const api::LowerBoundDiscovery& discovery);
pybind11::object to_python(const api::Bound& bound);
pybind11::object to_python(const api::Proof& proof);

/// For what pybind11 converts itself: numbers, strings, and the classes of module.cpp.
template <typename Value>
pybind11::object to_python(const Value& value) {
  return pybind11::cast(value, pybind11::return_value_policy::copy);
}

template <typename Value>
pybind11::object to_python(const std::optional<Value>& value) {
  return value ? to_python(*value) : pybind11::none();
}

template <typename Value>
pybind11::object to_python(const std::vector<Value>& values) {
  pybind11::tuple tuple(values.size());
  for (std::size_t index = 0; index < values.size(); ++index)
    tuple[index] = to_python(values[index]);
  return tuple;
}

}  // namespace bpds::python
