#include <cstdint>
#include <filesystem>
#include <string>

#include "front/cli/output.hpp"
#include "front/cli/scheme_source.hpp"
#include "front/cli/shared_flags.hpp"
#include "front/cli/supervisor.hpp"
#include "front/entry/input.hpp"
#include "support/util/counted.hpp"
#include "support/util/writing.hpp"
#include "trusted/formats/json.hpp"
#include "trusted/util/colour.hpp"
#include "trusted/util/console.hpp"
#include "trusted/util/errors.hpp"
#include "verify/holes/completion.hpp"

namespace bpds::cli {
namespace {

void print_completion(const std::string& path, const verify::Completion& done) {
  if (done.verdict == Verdict::kUnknown) {
    print_out("{}: {}: {}, after {}\n", path, coloured(done.verdict), done.reason,
              counted(done.tried, "filling"));
  } else if (done.verdict == Verdict::kImpossible) {
    print_out("{}: {}\n  {}\n", path, coloured("no filling works", Colour::kRed), done.reason);
  } else {
    print_out("{}: {} at try {}\n", path, coloured("completed", Colour::kGreen), done.tried);
    for (const std::string& line : done.lines) print_out("  {}\n", line);
    print_out("  verified: {}\n", done.reason);
  }
}

int run_complete(const Arguments& arguments) {
  if (!arguments.has("model")) throw InputError("name a .bpds model that has holes");
  const language::Source source = entry::Input(*arguments.text("model")).source();
  const std::string& path = source.name;
  read_output_format(arguments, {{"bpds", formats::Format::kModel}});
  const bool has_file = !is_standard_output(read_output_path(arguments));
  formats::OutputFile output(read_output_path(arguments), formats::Format::kModel, {path});
  Supervisor supervisor(arguments);
  const verify::Completion done = verify::complete(
      source, one_setting(arguments),
      static_cast<std::uint32_t>(arguments.integer("--seed", 0, UINT32_MAX).value_or(0)),
      supervisor.stop());
  const auto cleared = supervisor.clear_line();
  const bool is_filled = done.verdict == Verdict::kExists;
  if (is_filled && (has_file || !arguments.has("--json"))) {
    output.write(done.text);
    output.commit();
  }
  if (arguments.has("--json")) {
    print_out("{}\n", formats::to_line({{"path", path},
                                        {"verdict", to_string(done.verdict)},
                                        {"reason", done.reason},
                                        {"tried", done.tried},
                                        {"holes", done.values},
                                        {"model", done.text}}));
  } else if (has_file || !is_filled) {
    print_completion(path, done);
  }
  return is_filled ? kAnswered : done.verdict == Verdict::kImpossible ? kInvalid : kUnknown;
}

}  // namespace

Command complete_command() {
  return {
      "complete", "Fill the holes of a model, so that it becomes a valid scheme",
      "bpds complete draft.bpds -o done.bpds",
      Flags{{"model", Flag::kValue, "MODEL", "A .bpds model with lines such as 'hole a in 0..7'"},
            set_flag(),
            output_flag(),
            {"--seed", Flag::kValue, "N", "The solver's seed (default: 0)"},
            json_flag()} +
          limit_flags(),
      run_complete};
}

}  // namespace bpds::cli
