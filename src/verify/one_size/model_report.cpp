#include "verify/one_size/model_report.hpp"

#include "schemes/program/memory_map.hpp"

namespace bpds::verify {

formats::Json to_json(const ModelReport& report) {
  using formats::Json;
  Json json = checker::to_json(report);
  const auto put = [&](const char* key, const auto& value) {
    if (value) json[key] = *value;
  };
  const auto set_json = [&](const Set& set) {
    Json object{{"set", set}};
    if (!report.coordinates.empty()) object["coordinates"] = Json::array();
    for (const int element : report.coordinates.empty() ? Set() : set)
      object["coordinates"].push_back(tuple_at(element, report.coordinates));
    if (!report.labels.empty()) object["labels"] = Json::array();
    for (const int element : report.labels.empty() ? Set() : set)
      object["labels"].push_back(report.labels[element]);
    return object;
  };
  put("path", report.file);
  put("parameters", report.parameters);
  put("unused_bits", report.unused_bits);
  put("sizes_done", report.sizes_done);
  put("method", report.method);
  put("element", report.faulty_element);
  put("is_least", report.is_least);
  if (!report.notes.empty()) json["notes"] = report.notes;
  if (!report.reading.empty()) json["reading"] = report.reading;
  if (report.counterexample) json["counterexample"] = set_json(*report.counterexample);
  for (const auto& [element, member, query] : report.wanted)
    json["counterexample"]["queries"].push_back(
        {{"element", element}, {"member", member}, {"query", query}});
  if (report.conflict)
    json["counterexample"].update({{"conflict", *report.conflict}, {"chain", report.proof}});
  const auto add = [&](const char* key, const auto& value) {
    if (value) json["counterexample"][key] = *value;
  };
  add("is_smallest", report.is_smallest);
  add("agreements", report.agreements);
  add("from_sizes", report.from_sizes);
  if (report.case_line)
    json["counterexample"]["case"] = {{"line", *report.case_line},
                                      {"members", report.case_members}};
  if (report.kinds) {
    json.update({{"kinds", Json::array()}, {"kinds_complete", report.kinds_complete}});
    for (const auto& [set, conflict] : *report.kinds)
      json["kinds"].emplace_back(set_json(set))["conflict"] = conflict;
  }
  if (const auto& largest = report.largest_capacity)
    json["largest_capacity"] = *largest < 0 ? Json() : Json(*largest);
  if (const auto& least = report.least_space)
    json["optimum"] = {{"parameter", "space"},
                       {"lower", least->lower},
                       {"upper", least->upper},
                       {"lower_checked", least->is_lower_checked}};
  if (!report.for_all.empty()) json["for_all"] = report.for_all;
  if (!report.space_formula.empty())
    json.update(
        {{"universe_formula", report.universe_formula}, {"space_formula", report.space_formula}});
  return json;
}

}  // namespace bpds::verify
