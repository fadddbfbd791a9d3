#include <algorithm>
#include <cstdio>
#include <iterator>
#include <string>
#include <vector>

#include <fmt/format.h>

#include "front/cli/shared_flags.hpp"
#include "front/cli/supervisor.hpp"
#include "studies/theorems/claims.hpp"
#include "trusted/formats/json.hpp"
#include "trusted/util/console.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::cli {
namespace {

using formats::Json;
using theorems::Claim;
using theorems::Outcome;

std::vector<Claim> chosen_claims(const Arguments& arguments) {
  const auto& all = theorems::claims();

  std::vector<Claim> chosen;
  for (const std::string& name : arguments.all("claims")) {
    const Claim& claim = theorems::claim_named(name);
    if (claim.is_erratum && arguments.has("--stronger"))
      arguments.fail("--stronger", name + " is false as it stands");
    chosen.push_back(claim);
  }
  if (!chosen.empty()) return chosen;
  if (!arguments.has("--all") && !arguments.has("--list"))
    throw InputError("name a claim, or give --all or --list");
  std::ranges::copy_if(all, std::back_inserter(chosen), [&](const Claim& claim) {
    return !claim.is_erratum || !arguments.has("--stronger");
  });
  return chosen;
}

Json entry_json(const Claim& claim, bool stronger) {
  const Json coq = claim.coq && !stronger
                       ? Json{{"theorem", *claim.coq},
                              {"command", theorems::kCoqCommand},
                              {"differs", claim.differs ? Json(*claim.differs) : Json()}}
                       : Json();
  return {{"claim", claim.name},
          {"source", claim.source},
          {"statement", claim.statement + (stronger ? " Strengthened: " + claim.stronger : "")},
          {"checked", claim.checked},
          {"trusted", claim.trusted},
          {"erratum", claim.is_erratum},
          {"coq", coq}};
}

void print_entry(const Json& entry) {
  for (const char* field : {"statement", "checked", "trusted"})
    print_out("    {}: {}\n", field, entry[field].get<std::string>());
}

int run_prove(const Arguments& arguments) {
  const std::vector<Claim> chosen = chosen_claims(arguments);
  const bool as_json = arguments.has("--json");
  const bool listing = arguments.has("--list");
  Supervisor supervisor(arguments);
  const theorems::ProveOptions asked{
      read_options(arguments, supervisor.stop()),
      static_cast<int>(arguments.integer("--widen", 0, 20).value_or(0)),
      arguments.has("--stronger")};
  if (!as_json && !listing)
    print_out("{:<22}{:<19}{}\n", "claim", "status", "source, range covered, evidence");
  bool refuted = false;
  bool unknown = false;
  for (const Claim& claim : chosen) {
    Json json = entry_json(claim, asked.stronger);
    std::string text = fmt::format("{:<22}{}\n", claim.name, claim.source);
    if (!listing) {
      const Outcome outcome = theorems::prove(claim, asked);
      refuted = refuted || (outcome.status == Outcome::kRefuted && !claim.is_erratum);
      unknown = unknown || outcome.status == Outcome::kUnknown;
      json.update({{"status", to_string(outcome.status)},
                   {"range", outcome.range},
                   {"evidence", outcome.evidence},
                   {"cases", outcome.cases},
                   {"seconds", outcome.seconds}});
      text = fmt::format(
          "{:<22}{:<19}{}{}\n{:41}range: {}\n{:41}{}: {}\n", claim.name, to_string(outcome.status),
          claim.source, claim.is_erratum ? " (a known erratum)" : "", "", outcome.range, "",
          outcome.status == Outcome::kRefuted ? "counterexample" : "evidence", outcome.evidence);
      if (outcome.status < Outcome::kRefuted)
        text += fmt::format("{:41}cases that could have failed: {}\n", "", outcome.cases);
    }
    if (claim.coq && !asked.stronger)
      text += fmt::format("{:{}}proved for every size in Coq: {}, which {} checks\n", "",
                          listing ? 22 : 41, *claim.coq, theorems::kCoqCommand);
    if (claim.differs && !asked.stronger)
      text += fmt::format("{:{}}unlike the paper's statement, that one {}\n", "", listing ? 22 : 41,
                          *claim.differs);
    const auto cleared = supervisor.clear_line();
    print_out("{}", as_json ? formats::to_line(json) + "\n" : text);
    if (!as_json && (listing || chosen.size() == 1)) print_entry(json);
    std::fflush(stdout);
  }
  if (refuted) return kInvalid;
  return unknown ? kUnknown : kAnswered;
}

}  // namespace

Command prove_command() {
  return {"prove", "Reproduce the papers' theorems", "bpds prove two-probes-all-sizes",
          Flags{{"claims", Flag::kRepeated, "NAME", "The claims to test"},
                {"--all", Flag::kSwitch, "", "Test every claim"},
                {"--list", Flag::kSwitch, "",
                 "List the claims, with what is checked and what is trusted"},
                {"--widen", Flag::kValue, "STEPS", "Go this many steps beyond each default range"},
                {"--stronger", Flag::kSwitch, "",
                 "Test a false strengthening of each claim, to see the check fail"},
                certificate_flag(),
                json_flag()} +
              limit_flags() + thread_flags(),
          run_prove};
}

}  // namespace bpds::cli
