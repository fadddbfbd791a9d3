// The command `construct`: lists the published schemes, and builds and checks one.
#include <filesystem>
#include <optional>
#include <string>

#include <fmt/format.h>

#include "front/cli/scheme_source.hpp"
#include "front/cli/shared_flags.hpp"
#include "front/cli/supervisor.hpp"
#include "support/util/counted.hpp"
#include "support/util/platform.hpp"
#include "trusted/util/console.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/limits.hpp"
#include "verify/one_size/one_size.hpp"

namespace bpds::cli {
namespace {

using formats::Json;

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
    for (const auto& parameter : entry.parameters) {
      json["parameters"][parameter.name] = parameter.preset;
      text += fmt::format("\n{:24}--set {}={}: {}", "", parameter.name, parameter.preset,
                          parameter.meaning);
    }
    print_out("{}\n", as_json ? formats::to_line(json) : text);
  }
}

void describe(const constructions::Construction& scheme, const std::string& name) {
  print_out("{}: {}\n", name, claim_text(scheme));
  print_out("  space: {}; {} has {} = {:.7g}\n", scheme.map.space(), scheme.origin,
            scheme.paper_space.text, scheme.paper_space.value);
  print_out("  probes: at most {}; {} has {} = {:.7g}\n", scheme.probes, scheme.origin,
            scheme.paper_probes.text, scheme.paper_probes.value);
  std::string tables;
  for (const Table& table : scheme.map.tables()) {
    if (table.bits() > 0)
      tables += fmt::format("{}{} ({})", tables.empty() ? "" : ", ", table.name,
                            counted(table.bits(), "bit"));
  }
  print_out("  tables: {}\n", tables);
  if (!scheme.remark.empty()) print_out("  {}\n", scheme.remark);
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
      print_out("\nMany are also .bpds models, in {}\n",
                std::filesystem::weakly_canonical(data_folder() / "models").string());
    return kAnswered;
  }
  const auto name = arguments.text("name");
  if (!name) throw InputError("name a construction; 'bpds construct --list' names them");
  std::optional<Supervisor> supervisor(std::in_place, arguments);
  const auto scheme = open_construction(arguments, *name, supervisor->stop());

  const bool asked = arguments.has("--check") || arguments.has("--certificate");

  std::optional<verify::ModelReport> report;
  if (asked || verify::is_quick_to_check(*scheme))
    report = verify::check_construction(
        *scheme, *name,
        {.stop = supervisor->stop(), .certificate = arguments.folder("--certificate")});
  supervisor.reset();
  if (as_json) {
    Json json = to_json(*scheme, *name);
    if (scheme->error)
      json.update({{"error", scheme->error->most.get_str()},
                   {"errors", kErrorsNames.at(static_cast<int>(scheme->error->kind))}});
    json["checked"] = report && report->status == Status::kValid;
    if (report) json["check"] = verify::to_json(*report);
    print_out("{}\n", formats::to_line(json));
  } else {
    describe(*scheme, *name);
    if (report) print(*report);
    if (!report) print_out("not checked at this size; --check tries every set\n");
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
