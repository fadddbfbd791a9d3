#include "verify/one_size/one_size.hpp"

#include <algorithm>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>

#include <fmt/format.h>

#include "trusted/util/limits.hpp"
#include "verify/one_size/failing_agreements.hpp"
#include "verify/one_size/linear_model.hpp"

namespace bpds::verify {

void add_notes(const language::Model& model, ModelReport& report) {
  report.notes = model.notes();
  for (const std::string& note : report.notes) report.details.push_back("note: " + note);
}

void add_storing_verdict(const language::Model& model, ModelReport& report) {
  if (!model.declarations().storing.empty())
    report.details.emplace_back(
        "the storing algorithm covers every set, and is right on every bit that a query reads");
}

std::string label_of(const language::Settings& settings) {
  std::string label;
  for (const auto& [name, value] : settings) label += fmt::format(" {}={}", name, value);
  return label;
}

ModelReport check_source(const language::Source& source, const language::Settings& settings,
                         const ProgramCheck& how) {
  auto checked =
      checker::report_on<ModelReport>(source.name + label_of(settings), [&](ModelReport& report) {
        report.file = source.name;
        const language::Model model(source, settings);
        report.parameters = model.parameters();
        add_notes(model, report);
        std::optional<std::string> gap;
        try {
          ProgramCheck hinted = how;
          gap = check_as_linear(model, settings, hinted, report);
          if (gap) check_program(model, hinted, report);
          add_storing_verdict(model, report);
        } catch (const TooLarge& error) {
          throw Undecided(fmt::format("too large to check: {}{}", error.what(),
                                      gap.value_or("").empty() ? "" : "\n  " + *gap));
        } catch (const language::QueryFault& fault) {
          report.faulty_element = fault.element;
          throw;
        } catch (const InvalidEvidence&) {
          if (report.counterexample && !report.counterexample->empty())
            add_failing_agreements(model, settings, how.stop, report);
          throw;
        }
      });
  if (checked.status == Status::kUnreadable && !settings.empty())
    checked.reason += "\n  with" + label_of(settings);
  return checked;
}

ModelReport check_construction(const SchemeProgram& scheme, const std::string& name,
                               const ProgramCheck& how) {
  return checker::report_on<ModelReport>(name, [&](ModelReport& report) {
    check_program(scheme, how, report);
    // The best memories of a randomized scheme are an optimum, which can take far longer to find.
    if (scheme.error) return;
    ModelReport second;
    check_program(scheme, {.stop = how.stop, .use_given_memories = false}, second);
    report.details.push_back(second.details.back());
  });
}

bool is_quick_to_check(const SchemeProgram& scheme) {
  constexpr double kMostAnswers = 2e6;
  constexpr Int kMostProbes = 16;
  const auto sets =
      count_sets(static_cast<int>(std::min<Int>(scheme.universe, limits::kParameter)),
                 static_cast<int>(std::min<Int>(scheme.capacity, limits::kParameter)));
  return static_cast<double>(sets) * static_cast<double>(scheme.universe) *
                 static_cast<double>(scheme.universe > 0 ? scheme.coins(0) : 1) <=
             kMostAnswers &&
         scheme.probes <= kMostProbes;
}

}  // namespace bpds::verify
