#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "front/cli/answer_output.hpp"
#include "front/cli/output.hpp"
#include "front/cli/shared_flags.hpp"
#include "solve/engines/sat/formula_plan.hpp"
#include "support/encode/decode.hpp"
#include "support/encode/smt.hpp"
#include "trusted/formats/text.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/timing.hpp"

namespace bpds::cli {
namespace {

Flags formula_flags() {
  return problem_flags() +
         Flags{{"--format", Flag::kValue, "FORMAT",
                "dimacs, smt2 or qdimacs (default: by the output's extension, or dimacs)"},
               {"--plain", Flag::kSwitch, "", "Leave out all symmetry breaking and all lemmas"},
               {"--assume", Flag::kValue, "U",
                "Use the lemmas that hold if this many elements do not fit in one bit less"},
               disable_flag(),
               encoding_flag()};
}

const std::vector<OutputFormat> kFormulaFormats{{"dimacs", formats::Format::kDimacs},
                                                {"smt2", formats::Format::kSmt},
                                                {"qdimacs", formats::Format::kQdimacs}};

Formula read_formula(const Arguments& arguments) {
  const Problem problem = read_problem(arguments);
  const Switches switches = read_switches(arguments);
  if (!arguments.has("--assume")) return sat::formula_for(problem, switches, std::nullopt);
  if (!switches.lemma_clauses)
    arguments.fail("--assume", "this is for the lemmas, and the other flags turn them off");
  if (problem.universe < 2 || problem.capacity == 0 || problem.space == 0)
    arguments.fail("--assume", "the lemmas need U >= 2, n >= 1 and s >= 1");
  const auto refuted = static_cast<int>(*arguments.integer("--assume", 1, problem.universe - 1));
  return sat::formula_for(problem, switches, refuted);
}

int run_encode(const Arguments& arguments) {
  const formats::Format format = read_output_format(arguments, kFormulaFormats);
  const auto write = format == formats::Format::kDimacs ? encode::write_dimacs
                     : format == formats::Format::kSmt  ? encode::write_smt_script
                                                        : encode::write_qdimacs;
  const Formula formula = read_formula(arguments);
  formats::OutputFile output(read_output_path(arguments), format, {});
  write(formula, [&](std::string_view text) { output.write(text); });
  output.commit();
  return kAnswered;
}

/// It takes encode's flags so that one line serves both, but the model alone shows its format.
int run_decode(const Arguments& arguments) {
  const auto start = Clock::now();
  read_output_format(arguments, kFormulaFormats);
  solve::Answer answer{read_problem(arguments), Verdict::kExists, "outside", true};
  const std::string path = arguments.text("model").value_or("-");
  auto [queries, assignments] =
      encode::decode_assignment(answer.problem, formats::read_text(path), path);
  if (assignments > 1)
    answer.reason = fmt::format("the text holds {} models, and this is the first", assignments);
  try {
    answer.scheme = solve::complete_scheme(answer.problem, std::move(queries), {});
  } catch (const InvalidEvidence& error) {
    throw InvalidEvidence(fmt::format("{}: the model is no scheme for {}: {}", path,
                                      to_string(answer.problem), error.what()));
  }
  answer.seconds = seconds_since(start);
  return deliver(entry::Published(std::move(answer), arguments.folder("--certificate")), arguments);
}

}  // namespace

Command encode_command() {
  return {"encode", "Print the formula that is satisfiable exactly when a scheme exists",
          "bpds encode -U 5 -n 1 -s 3 -q 2 --format dimacs -o problem.cnf",
          formula_flags() + Flags{output_flag()}, run_encode};
}

Command decode_command() {
  return {
      "decode", "Turn an outside solver's model into a checked scheme",
      "cadical problem.cnf | bpds decode -U 5 -n 1 -s 3 -q 2 --certificate out",
      Flags{{"model", Flag::kValue, "FILE", "What the solver printed (default: standard input)"}} +
          formula_flags() + Flags{certificate_flag(), json_flag()},
      run_decode};
}

}  // namespace bpds::cli
