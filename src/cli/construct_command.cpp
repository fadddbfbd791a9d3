#include <algorithm>
#include <optional>
#include <string>

#include <fmt/core.h>
#include <fmt/format.h>

#include "cli/scheme_source.hpp"
#include "cli/shared_flags.hpp"
#include "cli/shipped_models.hpp"
#include "cli/supervisor.hpp"
#include "core/errors.hpp"
#include "core/limits.hpp"
#include "solve/procedure_check.hpp"

namespace bpds::cli {
namespace {

using formats::Json;

/// Below this many sets times elements, a construction is checked without being asked.
constexpr double kQuickCheckAnswers = 2e6;

void list_constructions(bool as_json) {
  for (const auto& entry : constructions::catalogue()) {
    Json json{{"name", entry.name},
              {"source", entry.source},
              {"summary", entry.summary},
              {"explicit", entry.is_explicit},
              {"parameters", Json::object()}};
    std::string text =
        fmt::format("{:<24}{}\n{:24}{}; {}; n <= {}", entry.name, entry.summary, "", entry.source,
                    entry.is_explicit ? "explicit" : "sampled", entry.most_capacity);
    for (const auto& knob : entry.knobs) {
      json["parameters"][knob.name] = knob.preset;
      text += fmt::format("\n{:24}--set {}={}: {}", "", knob.name, knob.preset, knob.meaning);
    }
    fmt::print("{}\n", as_json ? formats::to_line(json) : text);
  }
}

/// Once with the paper's storing algorithm, and once with memories that are found without it.
check::Report check_both_ways(const constructions::Construction& scheme, const std::string& name,
                              const solve::ProcedureCheck& how) {
  return check::report_on(name, [&](check::Report& report) {
    solve::check_procedure(scheme, how, report);
    // The best memories of a randomized scheme are an optimum, which can take far longer to find.
    if (scheme.error) return;
    check::Report second;
    solve::check_procedure(scheme, {how.budget, false}, second);
    report.details.push_back(second.details.back());
  });
}

void describe(const constructions::Construction& scheme, const std::string& name) {
  fmt::print("{}: {}\n", name, claim_text(scheme));
  fmt::print("  space: {}; the paper has {} = {:.7g}\n", scheme.map.space(),
             scheme.paper_space.text, scheme.paper_space.value);
  fmt::print("  probes: at most {}; the paper has {} = {:.7g}\n", scheme.probes,
             scheme.paper_probes.text, scheme.paper_probes.value);
  std::string tables;
  for (const Table& table : scheme.map.tables()) {
    if (table.bits() > 0)
      tables += fmt::format("{}{} ({} bits)", tables.empty() ? "" : ", ", table.name, table.bits());
  }
  fmt::print("  tables: {}\n", tables);
  if (!scheme.remark.empty()) fmt::print("  {}\n", scheme.remark);
}

Json to_json(const constructions::Construction& scheme, const std::string& name) {
  const auto formula = [](const constructions::Formula& each) {
    return Json{{"formula", each.text}, {"value", each.value}};
  };
  return {{"construction", name},
          {"universe", scheme.universe},
          {"capacity", scheme.capacity},
          {"space", scheme.map.space()},
          {"probes", scheme.probes},
          {"adaptive", scheme.adaptive},
          {"paper_space", formula(scheme.paper_space)},
          {"paper_probes", formula(scheme.paper_probes)},
          {"remark", scheme.remark}};
}

int run_construct(const Arguments& arguments) {
  const bool as_json = arguments.has("--json");
  if (arguments.has("--list")) {
    list_constructions(as_json);
    if (!as_json)
      fmt::print("\nMany are also .bpds models, in {}\n", shipped_models_folder().string());
    return kAnswered;
  }
  const auto name = arguments.text("name");
  if (!name) throw InputError("name a construction; 'bpds construct --list' names them");
  std::optional<Supervisor> supervisor(std::in_place, arguments);
  const auto scheme = open_construction(arguments, *name, supervisor->budget());
  const auto sets =
      count_sets(static_cast<int>(std::min<Int>(scheme->universe, limits::kParameter)),
                 static_cast<int>(scheme->capacity));
  const bool asked = arguments.has("--check") || arguments.has("--certificate");
  const bool is_quick = static_cast<double>(sets) * static_cast<double>(scheme->universe) *
                                static_cast<double>(scheme->coins(0)) <=
                            kQuickCheckAnswers &&
                        scheme->probes <= 16;
  std::optional<check::Report> report;
  if (asked || is_quick)
    report = check_both_ways(*scheme, *name,
                             {supervisor->budget(), true, arguments.text("--certificate")});
  supervisor.reset();
  if (as_json) {
    Json json = to_json(*scheme, *name);
    if (scheme->error)
      json.update({{"error", scheme->error->most.get_str()},
                   {"errors", kErrorsNames.at(static_cast<int>(scheme->error->kind))}});
    json["checked"] = report && report->status == check::Report::Status::kValid;
    if (report) json["check"] = check::to_json(*report);
    fmt::print("{}\n", formats::to_line(json));
  } else {
    describe(*scheme, *name);
    if (report) print(*report, false);
    if (!report) fmt::print("not checked at this size; --check tries every set\n");
  }
  return report ? static_cast<int>(report->status) : kAnswered;
}

}  // namespace

Command construct_command() {
  return {"construct", "Build a published scheme, and compare it with its paper's formulas",
          "bpds construct two-probe-blocks -U 64",
          Flags{{"name", Flag::kValue, "NAME", "The construction"},
                {"--list", Flag::kSwitch, "", "List the constructions"}} +
              construction_flags() +
              Flags{{"--check", Flag::kSwitch, "",
                     "Check every set, also at sizes where that takes a while"},
                    certificate_flag(),
                    json_flag()} +
              limit_flags(),
          run_construct};
}

}  // namespace bpds::cli
