#pragma once

#include <algorithm>
#include <climits>
#include <optional>
#include <set>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include <bpds/bpds.hpp>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>
#include <pybind11/stl/filesystem.h>

#include "front/python/results.hpp"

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

namespace py = pybind11;

/// Whether it is, or holds, an integer that some of the library's types cannot take.
inline bool has_extreme_integer(py::handle value) {
  if (py::isinstance<py::dict>(value)) return has_extreme_integer(py::list(value.attr("values")()));
  if (py::isinstance<py::list>(value) || py::isinstance<py::tuple>(value) ||
      py::isinstance<py::set>(value))
    return std::any_of(value.begin(), value.end(), has_extreme_integer);
  return PyIndex_Check(value.ptr()) != 0 && (value < py::int_(0) || value > py::int_(INT_MAX));
}

template <typename Names>
int position_in(const Names& names, const std::string& what, const std::string& name) {
  std::string all;
  for (int position = 0; position < std::ssize(names); ++position) {
    if (name == names[position]) return position;
    all += std::string(position == 0 ? "" : ", ") + names[position];
  }
  throw api::Error(what + ": expected one of " + all + ", but got '" + name + "'");
}

inline py::object Arguments::as_plain_integer(const py::object& value) {
  const py::object integral = py::module_::import("numbers").attr("Integral");
  return !py::isinstance<py::int_>(value) && py::isinstance(value, integral)
             ? py::object(py::int_(value))
             : value;
}

inline void Arguments::refuse(const std::string& name, py::handle value) {
  const auto shown = py::module_::import("reprlib").attr("repr")(value).cast<std::string>();
  if (has_extreme_integer(value)) throw api::Error(name + ": " + shown + " is out of range");
  throw py::type_error(name + ": " + shown + " has the wrong type");
}

inline api::Problem Arguments::problem() const {
  // A question for the best value of a size has no value for that one.
  const auto size = [&](const char* name) {
    return values_.attr("get")("parameter").equal(py::str(name)) ? 0 : get<int>(name);
  };
  return {size("universe"), size("capacity"),      size("space"),
          size("probes"),   get<bool>("adaptive"), get<std::string>("decoders")};
}

inline Parameter Arguments::parameter() const {
  return static_cast<Parameter>(
      position_in(kParameterNames, "parameter", get<std::string>("parameter")));
}

inline api::Options Arguments::options() const {
  api::Options options;
  read("engine", options.engine);
  read("threads", options.threads);
  read("seed", options.seed);
  read("timeout", options.seconds);
  read("megabytes", options.megabytes);
  read("certificate", options.certificate);
  read("checkpoint", options.checkpoint);
  read("stream_check", options.stream_check);
  read("disable", options.disable);
  read("given", options.given);
  return options;
}

inline api::ErrorLimit Arguments::error_limit() const {
  api::ErrorLimit limit;
  read("error", limit.most);
  read("errors", limit.errors);
  return limit;
}

inline api::ModelQuestion Arguments::model_question() const {
  api::ModelQuestion question;
  read("parameters", question.parameters);
  read("for_all", question.for_all);
  read("smt", question.smt);
  read("method", question.method);
  read("all_counterexamples", question.all_counterexamples);
  read("largest_capacity", question.largest_capacity);
  read("transpose", question.transpose);
  read("blocks", question.blocks);
  read("labels", question.labels);
  return question;
}

inline api::Grid Arguments::grid() const {
  api::Grid grid;
  read("universe", grid.universes);
  read("capacity", grid.capacities);
  read("space", grid.spaces);
  read("probes", grid.probes);
  read("adaptive", grid.adaptive);
  read("both", grid.both);
  read("decoders", grid.decoders);
  read("cell_timeout", grid.cell_seconds);
  return grid;
}

inline api::Cell Arguments::cell() const {
  api::Cell cell;
  cell.problem = problem();
  if (!values_["parameter"].is_none()) cell.parameter = parameter();
  cell.verdict =
      static_cast<Verdict>(position_in(kVerdictNames, "verdict", get<std::string>("verdict")));
  read("lower", cell.lower);
  read("upper", cell.upper);
  read("scheme", cell.scheme);
  read("refutation", cell.refutation);
  return cell;
}

inline api::DiscoverQuestion Arguments::discover_question() const {
  api::DiscoverQuestion question{get<int>("capacity"), get<int>("probes"), get<bool>("adaptive"),
                                 get<std::string>("decoders")};
  read("dimension", question.dimension);
  read("directions", question.directions);
  read("parts", question.parts);
  return question;
}

inline api::BoundsQuestion Arguments::bounds_question() const {
  api::BoundsQuestion question{get<std::string>("universe"), get<std::string>("capacity"),
                               get<int>("probes"), get<bool>("adaptive")};
  if (!values_["error"].is_none()) question.error = error_limit();
  read("decoders", question.decoders);
  return question;
}

inline api::Scheme Arguments::scheme() const {
  api::Scheme scheme{problem(), {}, {}};
  for (const auto& [nodes, root] : get<std::vector<FlatQuery>>("queries")) {
    api::Query& query = scheme.queries.emplace_back(api::Query{{}, root});
    for (const auto& [probe, zero, one] : nodes) query.nodes.push_back({probe, zero, one});
  }
  for (auto& [set, memory] : get<std::vector<std::pair<std::set<int>, api::Memory>>>("memories"))
    scheme.memories.emplace(std::vector(set.begin(), set.end()), std::move(memory));
  return scheme;
}

}  // namespace bpds::python
