// bpds._core: the library's functions, each of which takes keywords and starts a Call.
#include <cstdint>
#include <exception>
#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "front/python/arguments.hpp"
#include "front/python/call.hpp"
#include "front/python/results.hpp"

namespace bpds::python {
namespace {

namespace py = pybind11;
using Path = std::filesystem::path;
using Settings = std::map<std::string, std::int64_t>;
using SharedScheme = std::shared_ptr<api::Scheme>;

template <typename Value>
Call::Result result_of(Value value) {
  return [value = std::move(value)] { return to_python(value); };
}

/// Calls `function` with copies of `values`, and then the options.
template <typename Function, typename... Values>
std::shared_ptr<Call> start(const Arguments& in, Function function, Values... values) {
  return Call::start(in.options(), [=](const api::Options& options, Call& /*call*/) {
    return result_of(function(values..., options));
  });
}

/// The same for a function that takes no options.
template <typename Function, typename... Values>
std::shared_ptr<Call> start_plain(Function function, Values... values) {
  return Call::start({}, [=](const api::Options& /*options*/, Call& /*call*/) {
    return result_of(function(values...));
  });
}

template <typename Starter>
void define(py::module_& module, const char* name, Starter starter) {
  module.def(name, [starter](const py::kwargs& keywords) { return starter(Arguments(keywords)); });
}

void define_error(py::module_& module) {
  static const py::handle error_type = py::exception<api::Error>(module, "Error").release();
  py::register_local_exception_translator([](std::exception_ptr thrown) {
    try {
      if (thrown) std::rethrow_exception(std::move(thrown));
    } catch (const api::Error& error) {
      PyErr_SetObject(error_type.ptr(), to_python(std::string(error.what())).ptr());
    }
  });
}

void define_call(py::module_& module) {
  py::class_<Call, std::shared_ptr<Call>>(module, "Call")
      .def("is_done", &Call::is_done)
      .def("stop", &Call::stop)
      .def("take_result", &Call::take_result)
      .def("take_events", [](Call& call) {
        py::list events;
        for (const Call::Event& event : call.take_events())
          events.append(
              py::make_tuple(std::holds_alternative<api::Progress>(event),
                             std::visit([](const auto& each) { return to_python(each); }, event)));
        return events;
      });
  Py_AtExit(Call::finish_all);
}

void define_solving(py::module_& module) {
  define(module, "solve", [](const Arguments& in) { return start(in, api::solve, in.problem()); });
  define(module, "optimise", [](const Arguments& in) {
    return start(in, api::optimise, in.problem(), in.parameter());
  });
  define(module, "count", [](const Arguments& in) { return start(in, api::count, in.problem()); });
  define(module, "solve_randomized", [](const Arguments& in) {
    return start(in, api::solve_randomized, in.problem(), in.error_limit());
  });
  define(module, "discover", [](const Arguments& in) {
    return Call::start(
        in.options(), [question = in.discover_question()](const api::Options& options, Call& call) {
          return result_of(api::discover(question, options,
                                         [&](const api::Discovered& found) { call.post(found); }));
        });
  });
  define(module, "discover_lower_bound", [](const Arguments& in) {
    const api::LowerBoundQuestion question{
        in.get<int>("capacity"), in.get<int>("probes"), in.get<bool>("adaptive"),
        in.get<std::string>("decoders"), in.get<std::optional<int>>("elements")};
    return Call::start(in.options(), [question](const api::Options& options, Call& call) {
      return result_of(api::discover_lower_bound(
          question, options, [&](const api::ProvedBound& bound) { call.post(bound); }));
    });
  });
}

void define_grids(py::module_& module) {
  define(module, "run_grid", [](const Arguments& in) {
    return start(in, api::run_grid, in.grid(), in.get<Path>("folder"));
  });
  define(module, "read_grid",
         [](const Arguments& in) { return start_plain(api::read_grid, in.get<Path>("folder")); });
  static constexpr auto kCellsOf = [](const Arguments& in) {
    std::vector<api::Cell> cells;
    for (const py::dict& cell : in.get<std::vector<py::dict>>("cells"))
      cells.push_back(Arguments(cell).cell());
    return cells;
  };
  define(module, "grid_table", [](const Arguments& in) {
    return start_plain(api::grid_table, kCellsOf(in), in.get<bool>("as_html"));
  });
  define(module, "grid_plot", [](const Arguments& in) {
    const auto draw = [](const std::vector<api::Cell>& cells, const std::string& format) {
      const std::string bytes = api::grid_plot(cells, format);
      return std::vector<unsigned char>(bytes.begin(), bytes.end());
    };
    return start_plain(draw, kCellsOf(in), in.get<std::string>("format"));
  });
}

void define_checking(py::module_& module) {
  define(module, "examine_model", [](const Arguments& in) {
    return start(in, api::examine_model, in.get<Path>("source"), in.model_question());
  });
  define(module, "examine_text", [](const Arguments& in) {
    return start(in, api::examine_text, in.get<std::string>("text"), in.model_question());
  });
  define(module, "complete", [](const Arguments& in) {
    return start(in, api::complete, in.get<Path>("source"), in.get<Settings>("parameters"));
  });
  define(module, "complete_text", [](const Arguments& in) {
    return start(in, api::complete_text, in.get<std::string>("text"),
                 in.get<Settings>("parameters"));
  });
  define(module, "read_certificate", [](const Arguments& in) {
    return start_plain(api::read_certificate, in.get<Path>("path"));
  });
}

void define_scheme(py::module_& module) {
  py::class_<api::Scheme, SharedScheme>(module, "Scheme")
      .def(py::init([](const py::kwargs& keywords) { return Arguments(keywords).scheme(); }))
      .def("problem", [](const api::Scheme& scheme) { return to_python(scheme.problem); })
      .def("query_count", [](const api::Scheme& scheme) { return scheme.queries.size(); })
      .def("queries", [](const api::Scheme& scheme) { return to_python(scheme.queries); })
      .def("memories",
           [](const api::Scheme& scheme) {
             return ListedMemories(scheme.memories.begin(), scheme.memories.end());
           })
      .def("answer", [](const api::Scheme& scheme, std::size_t element, const api::Memory& memory) {
        return scheme.queries.at(element).answer(memory);
      });
  // A call shares the scheme, which may be large, and does not copy it.
  const auto scheme_of = [](const Arguments& in) { return in.get<SharedScheme>("scheme"); };
  define(module, "examine_scheme", [=](const Arguments& in) {
    return start(
        in,
        [scheme = scheme_of(in)](const auto&... rest) {
          return api::examine_scheme(*scheme, rest...);
        },
        in.model_question());
  });
  define(module, "store", [=](const Arguments& in) {
    return start(
        in, [scheme = scheme_of(in)](const auto&... rest) { return api::store(*scheme, rest...); },
        in.get<std::set<int>>("elements"));
  });
  define(module, "model_text", [=](const Arguments& in) {
    return start_plain([scheme = scheme_of(in)] { return api::model_text(*scheme); });
  });
  define(module, "picture", [=](const Arguments& in) {
    return start_plain([scheme = scheme_of(in)] { return api::picture(*scheme); });
  });
}

void define_constructions(py::module_& module) {
  using api::Construction;
  py::class_<Construction>(module, "Construction")
      .def("space", &Construction::space)
      .def("probes", &Construction::probes)
      .def("adaptive", &Construction::adaptive)
      .def("query", [](const Construction& built, const py::kwargs& keywords) {
        const Arguments in(keywords);
        return built.query(in.get<std::int64_t>("element"), in.get<api::Runs>("memory"),
                           in.get<std::uint64_t>("coins"));
      });
  module.def("construction_names", api::construction_names);
  define(module, "construct", [](const Arguments& in) {
    std::optional<std::string> error;
    in.read("error", error);
    return start(
        in, [error](const auto&... arguments) { return Construction(arguments..., error); },
        in.get<std::string>("name"), in.get<std::int64_t>("universe"),
        in.get<std::int64_t>("capacity"), in.get<Settings>("parameters"));
  });
  define(module, "store_construction", [](const Arguments& in) {
    return start_plain(std::mem_fn(&Construction::store), in.get<Construction>("construction"),
                       in.get<std::set<std::int64_t>>("elements"));
  });
  define(module, "check_construction", [](const Arguments& in) {
    return start(in, [built = in.get<Construction>("construction")](const api::Options& options) {
      return api::ModelReport{built.check(options)};
    });
  });
}

void define_theorems(py::module_& module) {
  define(module, "bounds",
         [](const Arguments& in) { return start_plain(api::bounds, in.bounds_question()); });
  define(module, "prove",
         [](const Arguments& in) { return start(in, api::prove, in.get<std::string>("claim")); });
  module.def("claim_names", api::claim_names);
}

}  // namespace
}  // namespace bpds::python

PYBIND11_MODULE(_core, module) {
  namespace python = bpds::python;
  python::define_error(module);
  module.def("version", bpds::api::version);
  python::define_call(module);
  python::define_solving(module);
  python::define_grids(module);
  python::define_checking(module);
  python::define_scheme(module);
  python::define_constructions(module);
  python::define_theorems(module);
}
