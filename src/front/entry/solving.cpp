#include "front/entry/solving.hpp"

#include <algorithm>
#include <filesystem>
#include <optional>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "front/entry/atlas.hpp"
#include "schemes/linear/sizes.hpp"
#include "support/util/journal.hpp"
#include "support/util/writing.hpp"
#include "trusted/checker/scheme_check.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::entry {
namespace {

/// Tells what could be done about an unknown verdict.
void advise(const Question& question, const Conclusion& reached, const Options& options,
            std::string& reason) {
  if (reached.verdict == Verdict::kUnknown && options.checkpoint &&
      !visible_entries(*options.checkpoint).empty())
    reason += "; the same command goes on from the checkpoint in " + options.checkpoint->string();
  if (reached.verdict == Verdict::kUnknown && !options.given.empty())
    journal::remark(options.stop, "note: the certificates of --given do not settle this");
  // A program that has cancelled its call compares the reason with this word.
  if (reason == "cancelled") return;
  if (const std::string hint = atlas_hint(question, reached); !hint.empty())
    reason += "\n  " + hint;
}

/// Counting and the randomized solver keep no place, stream no record and build on nothing.
void require_self_contained(const Options& options, const char* task) {
  for (const auto& [is_set, flag] : {std::pair(options.checkpoint.has_value(), "--checkpoint"),
                                     {options.stream_check, "--stream-check"},
                                     {!options.given.empty(), "--given"}}) {
    if (is_set) throw InputError(fmt::format("{}: this does not go with {}", flag, task));
  }
}

/// Why a scheme for all sizes serves the question at no value, if that is so.
std::optional<std::string> misfit_of(const linear::Shipped& family, const Question& question,
                                     const StopToken& stop) {
  const Problem& problem = question.problem;
  const auto is_given = [&](Parameter parameter) { return question.parameter != parameter; };
  const int probes = checker::probes_of(family.scheme.query, problem.adaptive);
  if (!linear::serves(
          family.scheme,
          {.probes = probes, .adaptive = problem.adaptive, .decoders = problem.decoders}))
    return "it is not in the decoder class " + to_string(problem.decoders);
  if (problem.capacity > family.scheme.capacity)
    return fmt::format("it is for n = {}", family.scheme.capacity);
  if (is_given(Parameter::kProbes) && probes > problem.probes)
    return fmt::format("it needs q = {}", probes);
  if (!is_given(Parameter::kSpace) || problem.universe == 0) return std::nullopt;
  const Int space =
      linear::layout_for(family.scheme, problem.universe, problem.decoders, stop).space;
  if (space <= problem.space) return std::nullopt;
  return fmt::format("it needs s = {} for U = {}", space, problem.universe);
}

/// Names each given scheme for all sizes that serves none of the questions.
void note_unused(const solve::Options& options, const std::vector<Question>& questions) {
  if (options.facts == nullptr) return;
  try {
    for (const auto& family : options.facts->families()) {
      std::optional<std::string> misfit;
      for (const Question& question : questions) {
        if (!(misfit = misfit_of(*family, question, options.stop))) break;
      }
      if (misfit)
        journal::remark(options.stop,
                        fmt::format("note: --given has no use for {}: {}", family->name, *misfit));
    }
  } catch (const Stopped&) {
    // The work itself reports the stop.
  }
}

/// A grid's cells share their time, but a single question has all that the user gave.
solve::Options for_one_question(const Prepared& prepared, const Options& asked) {
  solve::Options options = prepared.options();
  options.uses_all_time = asked.seconds.has_value();
  return options;
}

}  // namespace

Published<solve::Answer> decide(const Problem& problem, const Options& options) {
  const Prepared prepared(options);
  note_unused(prepared.options(), {{problem}});
  solve::Answer answer = solve::decide(problem, for_one_question(prepared, options));
  advise({problem}, {answer.verdict}, options, answer.reason);
  return {std::move(answer), options.certificate};
}

Published<solve::Optimum> optimise(const Problem& problem, Parameter parameter,
                                   const Options& options) {
  const Question question{with_value(problem, parameter, 0), parameter};
  const Prepared prepared(options);
  note_unused(prepared.options(), {question});
  solve::Optimum optimum = solve::optimise(problem, parameter, for_one_question(prepared, options));
  advise(question, optimum, options, optimum.reason);
  return {std::move(optimum), options.certificate};
}

Published<solve::Count> count(const Problem& problem, const Options& options) {
  require_self_contained(options, "--count");
  return {solve::count_schemes(problem, options), options.certificate};
}

Published<solve::RandomAnswer> decide_randomized(const Problem& problem, Errors kind,
                                                 const std::optional<Fraction>& error,
                                                 const Options& options) {
  require_self_contained(options, "--error");
  return {solve::decide_randomized(problem, kind, error, options), options.certificate};
}

std::vector<Decoders> decoder_classes_from(const std::string& names) {
  std::vector<Decoders> classes;
  std::istringstream list(names + ",");
  for (std::string name; std::getline(list, name, ',');) {
    std::erase(name, ' ');
    const Decoders decoders = parse_decoders(name);
    if (std::ranges::count(classes, decoders) == 0) classes.push_back(decoders);
  }
  return classes;
}

std::vector<Question> grid_questions(grid::Axes axes, Adaptivity adaptivity,
                                     const std::vector<Decoders>& classes) {
  if (std::ranges::count_if(axes, &std::vector<int>::empty) > 1)
    throw InputError("a grid may leave only one of its four lists empty");
  for (auto& values : axes) {
    std::ranges::sort(values);
    values.erase(std::unique(values.begin(), values.end()), values.end());
    if (!values.empty() && (values.front() < 0 || values.back() > limits::kParameter))
      throw InputError(
          fmt::format("a grid's numbers must be from 0 to the limit of {}", limits::kParameter));
  }
  std::vector<Problem> kinds;
  for (const Decoders& decoders : classes) {
    if (adaptivity != Adaptivity::kAdaptive && !is_always_adaptive(decoders))
      kinds.push_back({.decoders = decoders});
    if (adaptivity != Adaptivity::kNonAdaptive || is_always_adaptive(decoders))
      kinds.push_back({.adaptive = true, .decoders = decoders});
  }
  return grid::expand(kinds, axes);
}

std::vector<formats::GridCell> run_grid(const std::vector<Question>& questions,
                                        const std::optional<std::filesystem::path>& folder,
                                        const grid::CellLimits& limits, const Options& options) {
  // A grid has its own places for certificates and checkpoints.
  const Prepared prepared({{.engine = options.engine,
                            .switches = options.switches,
                            .stop = options.stop,
                            .threads = options.threads,
                            .seed = options.seed},
                           options.given});
  note_unused(prepared.options(), questions);
  std::optional<ScratchFolder> scratch;
  grid::Folder table(folder ? *as_folder(folder) : scratch.emplace().path(), questions,
                     {.stop = options.stop, .threads = options.threads});
  grid::run_cells(table, questions, limits, prepared.options());
  std::vector<formats::GridCell> cells = table.cells(questions);
  for (const formats::GridCell& cell : cells) {
    const std::string hint = atlas_hint(cell.question, cell.conclusion);
    if (hint.empty()) continue;
    journal::remark(options.stop, hint);
    break;
  }
  return cells;
}

}  // namespace bpds::entry
