#include "front/python/results.hpp"

namespace bpds::python {

namespace py = pybind11;
using namespace py::literals;

namespace {

const char* name_of(Verdict verdict) { return kVerdictNames.at(static_cast<int>(verdict)); }

}  // namespace

py::object to_python(const std::string& text) {
  return py::bytes(text).attr("decode")("utf-8", "backslashreplace");
}

py::object to_python(const api::Progress& progress) {
  return py::dict("stage"_a = to_python(progress.stage), "seconds"_a = progress.seconds,
                  "done"_a = progress.done);
}

py::object to_python(const api::Problem& problem) {
  return py::dict("universe"_a = problem.universe, "capacity"_a = problem.capacity,
                  "space"_a = problem.space, "probes"_a = problem.probes,
                  "adaptive"_a = problem.adaptive, "decoders"_a = problem.decoders);
}

py::object to_python(const api::Query& query) {
  FlatQuery flat{{}, query.root};
  for (const auto& [probe, zero, one] : query.nodes) flat.first.emplace_back(probe, zero, one);
  return py::cast(flat);
}

py::object to_python(const api::Answer& answer) {
  return py::dict("verdict"_a = name_of(answer.verdict), "engine"_a = answer.engine,
                  "checked"_a = answer.checked, "reason"_a = to_python(answer.reason),
                  "scheme"_a = to_python(answer.scheme),
                  "derivation"_a = to_python(answer.derivation));
}

py::object to_python(const api::Optimum& optimum) {
  return py::dict("verdict"_a = name_of(optimum.verdict), "lower"_a = optimum.lower,
                  "upper"_a = optimum.upper, "reason"_a = to_python(optimum.reason),
                  "scheme"_a = to_python(optimum.scheme));
}

py::object to_python(const api::Count& count) {
  return py::dict("verdict"_a = name_of(count.verdict), "schemes"_a = to_python(count.schemes),
                  "at_least"_a = count.at_least, "reason"_a = to_python(count.reason));
}

py::object to_python(const api::RandomizedScheme& scheme) {
  py::list queries;
  for (const auto& trees : scheme.queries) {
    py::list weighted;
    for (const auto& [weight, tree] : trees)
      weighted.append(py::make_tuple(weight, to_python(tree)));
    queries.append(weighted);
  }
  return py::dict("problem"_a = to_python(scheme.problem), "error"_a = scheme.error,
                  "queries"_a = queries,
                  "memories"_a = ListedMemories(scheme.memories.begin(), scheme.memories.end()));
}

py::object to_python(const api::RandomizedAnswer& answer) {
  return py::dict("verdict"_a = name_of(answer.verdict), "checked"_a = answer.checked,
                  "reason"_a = to_python(answer.reason), "scheme"_a = to_python(answer.scheme));
}

py::object to_python(const api::ModelReport& examined) {
  const api::Report& report = examined.report;
  return py::dict("status"_a = kStatusNames.at(static_cast<int>(report.status)),
                  "verified"_a = to_python(report.verified), "reason"_a = to_python(report.reason),
                  "counterexample"_a = report.counterexample, "parameters"_a = examined.parameters,
                  "sizes_done"_a = examined.sizes_done, "chain"_a = to_python(examined.chain),
                  "kinds"_a = examined.kinds, "kinds_complete"_a = examined.kinds_complete,
                  "largest_capacity"_a = examined.largest_capacity,
                  "space_formula"_a = examined.space_formula, "notes"_a = to_python(examined.notes),
                  "is_model"_a = examined.is_model, "reading"_a = examined.reading,
                  "labels"_a = to_python(examined.labels));
}

py::object to_python(const api::Certificate& certificate) {
  return py::dict("scheme"_a = to_python(certificate.scheme),
                  "refuted"_a = to_python(certificate.refuted));
}

py::object to_python(const api::Completion& completion) {
  return py::dict("verdict"_a = name_of(completion.verdict),
                  "reason"_a = to_python(completion.reason), "text"_a = completion.text,
                  "holes"_a = completion.holes);
}

py::object to_python(const api::Cell& cell) {
  const py::object parameter =
      cell.parameter ? py::cast(kParameterNames.at(static_cast<int>(*cell.parameter))) : py::none();
  py::dict fields(**to_python(cell.problem), "parameter"_a = parameter,
                  "verdict"_a = name_of(cell.verdict), "lower"_a = cell.lower,
                  "upper"_a = cell.upper, "scheme"_a = cell.scheme,
                  "refutation"_a = cell.refutation);
  if (cell.parameter) fields[parameter] = py::none();
  return fields;
}

py::object to_python(const api::Discovered& found) {
  return py::dict("exponent"_a = found.exponent, "constant"_a = found.constant,
                  "model"_a = found.model, "theorem"_a = found.theorem);
}

py::object to_python(const api::Exponent& exponent) {
  return py::make_tuple(exponent.value, exponent.source);
}

py::object to_python(const api::ProvedBound& bound) {
  return py::dict("exponent"_a = bound.exponent, "theorem"_a = bound.theorem);
}

py::object to_python(const api::LowerBoundDiscovery& discovery) {
  return py::dict("best"_a = to_python(discovery.best), "tight"_a = discovery.tight,
                  "scheme"_a = to_python(discovery.scheme),
                  "published"_a = to_python(discovery.published),
                  "exhausted"_a = discovery.exhausted, "reason"_a = to_python(discovery.reason));
}

py::object to_python(const api::Discovery& discovery) {
  return py::dict("best"_a = to_python(discovery.best), "exhausted"_a = discovery.exhausted,
                  "spaces"_a = discovery.spaces, "reason"_a = to_python(discovery.reason),
                  "lower_bound"_a = to_python(discovery.lower_bound),
                  "published"_a = to_python(discovery.published));
}

py::object to_python(const api::Bound& bound) {
  return py::dict("is_lower"_a = bound.is_lower, "space"_a = bound.space,
                  "is_best"_a = bound.is_best, "source"_a = bound.source,
                  "formula"_a = bound.formula, "note"_a = bound.note);
}

py::object to_python(const api::Proof& proof) {
  return py::dict("statement"_a = proof.statement, "status"_a = proof.status,
                  "range"_a = proof.range, "evidence"_a = to_python(proof.evidence),
                  "cases"_a = proof.cases, "coq"_a = proof.coq);
}

}  // namespace bpds::python
