// The command `discover`, and how it and `merge` show what was found.
#include "front/cli/discover_command.hpp"

#include <cstdio>
#include <string>

#include <fmt/format.h>

#include "front/cli/output.hpp"
#include "front/cli/shared_flags.hpp"
#include "front/cli/supervisor.hpp"
#include "support/schedule/timings.hpp"
#include "support/util/counted.hpp"
#include "support/util/journal.hpp"
#include "support/util/limits.hpp"
#include "support/util/writing.hpp"
#include "trusted/checker/linear_check.hpp"
#include "trusted/checker/lower_bound_check.hpp"
#include "trusted/util/console.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::cli {
namespace {

std::string growth_text(const discover::Growth& growth) {
  return fmt::format("exponent {}, constant {}", growth.exponent().get_str(), growth.constant);
}

std::string comparison(const entry::Discovered& result) {
  if (!result.best) return "";
  const Fraction own = result.best->growth.exponent();
  const Fraction& theirs = result.published.upper.value;
  return own < theirs ? "; this scheme is better" : own == theirs ? "; this scheme matches it" : "";
}

void print_discovery(std::FILE* stream, const entry::Discovered& result) {
  const discover::Question& question = result.question;
  const std::string subject = fmt::format(
      "n = {}, q = {}, {}{}", question.capacity, question.probes,
      question.adaptive ? "adaptive" : "non-adaptive",
      question.decoders == Decoders{} ? "" : ", decoders " + to_string(question.decoders));
  if (result.best) {
    print_to(stream, "{}: {}\n  the checker accepts: {}\n", growth_text(result.best->growth),
             subject, checker::theorem_of(result.best->scheme));
  } else {
    print_to(stream, "unknown: no scheme was found for {}\n", subject);
  }
  const auto& [lower, upper, random] = result.published;
  print_to(
      stream,
      "  lower bound: {} ({})\n  the best explicit scheme that we found published{}: {} ({}){}\n",
      lower.value.get_str(), lower.source,
      question.decoders == Decoders{} ? "" : ", for any decoders", upper.value.get_str(),
      upper.source, comparison(result));
  if (random)
    print_to(stream, "  not explicit, and up to logarithms: {} ({})\n", random->value.get_str(),
             random->source);
  print_to(stream, "  ended after {}: {}\n", duration_text(result.seconds), result.reason);
  if (!result.spaces.empty())
    print_to(stream,
             "  exhausted with no smaller exponent (this rests on the search, and has no "
             "certificate):\n");
  for (const auto& [space, parts, is_whole] : result.spaces)
    print_to(stream, "    {}, up to {}{}\n", space, counted(parts, "part"),
             is_whole ? "" : " so far");
}

void print_bound(const entry::DiscoveredBound& result) {
  print_out("{}\n  the checker accepts it; its constant is huge, so it decides no single size\n",
            checker::theorem_of(result.bound));
  if (const auto& scheme = result.scheme)
    print_out(
        "  {}: {} ({})\n",
        result.is_tight() ? "it is tight, as a scheme meets it" : "the best scheme that we know",
        scheme->value.get_str(), scheme->source);
  print_out("  the best lower bound that we found published{}: {} ({})\n  ended after {}: {}\n",
            result.bound.kind.decoders == Decoders{} ? "" : ", for any decoders",
            result.published.value.get_str(), result.published.source,
            duration_text(result.seconds), result.reason);
  if (!result.tried.empty())
    print_out("  no better proof was found here (a better bound may still be true):\n");
  for (const auto& [kind, decoder, elements] : result.tried)
    print_out("    n = {}, q = {}{}, with bases of up to {}\n", kind.capacity, kind.probes,
              kind.adaptive && kind.decoders == Decoders{} ? "" : ", the decoder " + decoder,
              counted(elements, "element"));
}

/// Where the certificate went, and what could not be written.
template <typename Result>
void finish_delivery(const entry::Published<Result>& published, std::FILE* stream,
                     const Arguments& arguments) {
  published.require_written();
  if (published.aside)
    print_to(stderr, "moved the folder's earlier certificate to {}\n", published.aside->string());
  if (published.folder && !arguments.has("--json"))
    print_to(stream, "\ncertificate: {}\n", published.folder->string());
  if (published.result.is_unsaved)
    throw InputError("the checkpoint could not be written; the result holds all the same");
}

Problem read_kind(const Arguments& arguments, int most_members, int most_probes) {
  Problem kind = read_adaptivity_and_class(arguments);
  kind.capacity = static_cast<int>(arguments.integer("--capacity", 1, most_members).value_or(0));
  kind.probes = static_cast<int>(arguments.integer("--probes", 1, most_probes).value_or(0));
  if (kind.capacity == 0 || kind.probes == 0)
    throw InputError(
        fmt::format("{} is missing: give both -n and -q", kind.capacity == 0 ? "-n" : "-q"));
  return kind;
}

int run_lower_bound(const Arguments& arguments) {
  for (const Flag& flag : space_flags()) {
    if (arguments.has(flag.names))
      arguments.fail(flag.names,
                     "this bounds the search for schemes; --lower-bound has --elements");
  }
  if (arguments.has("--output"))
    arguments.fail("--output",
                   "a lower bound has no model; give --certificate DIR, and 'bpds show DIR' writes "
                   "its proof");
  const Problem kind = read_kind(arguments, limits::kLowerBoundCapacity, limits::kLowerBoundProbes);
  const std::optional<int> elements = arguments.integer("--elements", 1, limits::kSearchedElements);
  const auto published = supervised(arguments, [&](const entry::Options& options) {
    return entry::discover_lower_bound(
        kind, elements, options, [&, start = Clock::now()](const LowerBound& bound) {
          journal::remark(options.stop, fmt::format("{}, after {}", checker::growth_of(bound),
                                                    duration_text(seconds_since(start))));
        });
  });
  if (arguments.has("--json")) {
    print_out("{}\n", formats::to_line(to_json(published.result)));
  } else {
    print_bound(published.result);
  }
  std::fflush(stdout);
  finish_delivery(published, stdout, arguments);
  return kAnswered;
}

int run_discover(const Arguments& arguments) {
  if (arguments.has("--lower-bound")) return run_lower_bound(arguments);
  if (arguments.has("--elements")) arguments.fail("--elements", "this needs --lower-bound");
  const discover::Question question = read_discover_question(arguments);
  formats::OutputFile output = open_model_output(arguments);
  const auto published = supervised(arguments, [&](const entry::Options& options) {
    return entry::discover(
        question, options, [&, start = Clock::now()](const discover::Found& found) {
          journal::remark(options.stop, fmt::format("{}, after {}", growth_text(found.growth),
                                                    duration_text(seconds_since(start))));
        });
  });
  return deliver_discovery(published, output, arguments);
}

}  // namespace

Flags space_flags() {
  return {
      {"--dimension", Flag::kValue, "N", "The most coordinates of a part; 1 means digits alone"},
      {"--directions", Flag::kValue, "N", "The most forms of a part, of which a table may see one"},
      {"--parts", Flag::kValue, "N", "The most parts of an element"}};
}

discover::Question read_discover_question(const Arguments& arguments) {
  const Problem kind =
      read_kind(arguments, limits::kLinearCapacity,
                read_adaptivity_and_class(arguments).adaptive ? limits::kDiscoverAdaptiveProbes
                                                              : limits::kDiscoverProbes);
  discover::Question question{kind.capacity, kind.probes, kind.adaptive, kind.decoders};
  const auto read = [&](const std::string& key, int& value, int most) {
    value = static_cast<int>(arguments.integer(key, 1, most).value_or(value));
  };
  read("--dimension", question.dimension, question.dimension);
  read("--directions", question.directions, question.directions);
  read("--parts", question.parts, question.parts);
  return question;
}

formats::OutputFile open_model_output(const Arguments& arguments) {
  read_output_format(arguments, {{"bpds", formats::Format::kModel}});
  return {read_output_path(arguments), formats::Format::kModel, {}};
}

int deliver_discovery(const entry::Published<entry::Discovered>& published,
                      formats::OutputFile& output, const Arguments& arguments,
                      const formats::Json& more_fields) {
  const entry::Discovered& result = published.result;
  const bool has_file = !is_standard_output(read_output_path(arguments));
  // After "-o -", standard output holds the model alone.
  std::FILE* stream = !has_file && arguments.has("--output") ? stderr : stdout;
  if (arguments.has("--json")) {
    formats::Json json = to_json(result);
    json.update(more_fields);
    print_out("{}\n", formats::to_line(json));
  } else {
    print_discovery(stream, result);
    if (result.best && !has_file) print_to(stream, "\n");
  }
  std::fflush(stdout);
  if (result.best && (has_file || !arguments.has("--json"))) {
    try {
      output.write(result.best->model);
      output.commit();
    } catch (const InputError&) {
      // The search may have taken hours.
      if (has_file && !arguments.has("--json")) print_out("\n{}", result.best->model);
      throw;
    }
  }
  finish_delivery(published, stream, arguments);
  return result.best ? kAnswered : kUnknown;
}

Command discover_command() {
  Flags flags = problem_flags();
  std::erase_if(flags,
                [](const Flag& flag) { return flag.value_name == "U" || flag.value_name == "S"; });
  Flags limits = limit_flags();
  limits[0].help = fmt::format(
      "End with the best result so far after this time, such as 90 or 5m (default: {} s)",
      schedule::kDiscoverSeconds);
  return {
      "discover", "Find and prove an exponent: a linear scheme with s = O(U^e), or a lower bound",
      "bpds discover -n 2 -q 4 -o found.bpds --certificate out",
      flags + space_flags() +
          Flags{
              {"--lower-bound", Flag::kSwitch, "",
               "Seek the largest e in s = Omega(U^e) instead of a scheme"},
              {"--elements", Flag::kValue, "N", "With --lower-bound, the most elements of a base"},
              output_flag(),
              certificate_flag(),
              checkpoint_flag()} +
          limits + thread_flags() + Flags{json_flag()},
      run_discover};
}

}  // namespace bpds::cli
