// Checks a model for all values of some parameters. A linear model gets its case analysis, and a
// case without a memory is turned into a set for the ordinary check.
//
// Otherwise the smallest values get the ordinary check.
// Then Z3 looks for the least value at which the failure formula holds. The formula errs only
// towards failure, so the ordinary check decides that value. If it finds the scheme valid there,
// the value is set aside, and Z3 goes on. With several parameters, "least" is by their sum.
#include "verify/all_sizes/all_sizes.hpp"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <functional>
#include <map>
#include <numeric>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "schemes/linear/patterns.hpp"
#include "schemes/linear/recognise.hpp"
#include "schemes/linear/sizes.hpp"
#include "schemes/symbolic/failure_formula.hpp"
#include "support/backends/z3_session.hpp"
#include "support/formats/output_file.hpp"
#include "support/schedule/scheduler.hpp"
#include "support/schedule/time_slice.hpp"
#include "support/util/integers.hpp"
#include "support/util/limits.hpp"
#include "support/util/writing.hpp"
#include "trusted/util/big_numbers.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/files.hpp"
#include "verify/one_size/linear_model.hpp"
#include "verify/one_size/one_size.hpp"

namespace bpds::verify {
namespace {

using namespace symbolic;
using language::Settings;

constexpr std::size_t kMostSmallValues = 8;
constexpr std::size_t kMostExceptions = 6;
/// The values at which members with a failing pattern are sought, and the sets that are tried.
constexpr int kMostWitnessValues = 200;
constexpr int kMostWitnesses = 6;

Int sum_of(const Settings& values) {
  Int sum = 0;
  for (const auto& each : values) sum = checked_add(sum, each.second);
  return sum;
}

std::string text_of(const Settings& values, std::string_view relation = " = ") {
  std::vector<std::string> parts;
  for (const auto& [name, value] : values)
    parts.push_back(fmt::format("{}{}{}", name, relation, value));
  return fmt::to_string(fmt::join(parts, ", "));
}

std::string text_of(const std::vector<Settings>& list) {
  std::vector<std::string> parts(list.size());
  std::ranges::transform(list, parts.begin(),
                         [](const Settings& values) { return text_of(values); });
  return fmt::to_string(fmt::join(parts, "; "));
}

class AllSizesChecker {
 public:
  AllSizesChecker(const language::Source& source, const Settings& fixed, const Settings& least,
                  const AllSizesCheck& how)
      : source_(source), fixed_(fixed), least_(least), how_(how) {}

  ModelReport run() {
    const std::string label =
        source_.name + label_of(fixed_) + " for all " + text_of(least_, " >= ");
    std::optional<formats::OutputFile> script;
    if (how_.script)
      script.emplace(*how_.script, formats::Format::kSmt,
                     std::vector<std::filesystem::path>{source_.name});
    ModelReport report =
        checker::report_on<ModelReport>(label, [&](ModelReport& whole) { decide(whole); });
    if (script && !formula_.assertions.empty()) write_script(*script);
    if (failure_) report = std::move(*failure_);
    if (script && formula_.assertions.empty() && report.status != Status::kUnreadable)
      report.details.emplace_back("there is no formula, so --smt has written nothing");
    if (report.status == Status::kUnknown && !valid_.empty())
      report.details.push_back("the ordinary check finds it valid for " + text_of(valid_));
    report.file = source_.name;
    report.for_all = least_;
    return report;
  }

 private:
  [[nodiscard]] Settings with_fixed(Settings values) const {
    values.insert(fixed_.begin(), fixed_.end());
    return values;
  }

  void decide(ModelReport& report) {
    language::Openings openings;
    for (const auto& each : least_) openings.parameters.insert(each.first);
    // A division by k comes out exactly only if k is positive, so 0 is left to the ordinary check.
    if (least_.size() == 1 && sum_of(least_) == 0) formula_least_.begin()->second = 1;
    std::optional<language::Model> model;
    try {
      model.emplace(source_, with_fixed(formula_least_), openings);
      add_notes(*model, report);
      conditions_ = model->declarations().conditions;
      // So are the small primes, as a larger prime is coprime to them all.
      if (least_.size() == 1 && conditions_.at(least_.begin()->first).is_prime &&
          sum_of(least_) <= kSmallPrimes.back()) {
        formula_least_.begin()->second = kSmallPrimes.back() + 1;
        model.emplace(source_, with_fixed(formula_least_), openings);
      }
    } catch (const Undecided& error) {
      gap_ = error.what();
      read_conditions();
    } catch (const InputError&) {
      if (formula_least_ == least_) throw;
      // The fault may be at 0 as well, and that is the least.
      check_at(least_, true);
      if (!failure_) check_at(formula_least_, true);
      if (!failure_) throw;
      return;
    }
    if (model && how_.script) translate(*model);
    for_each_value([&](const Settings& values) {
      if (sum_of(values) < sum_of(formula_least_)) check_at(values, true);
      return !failure_ && sum_of(values) < sum_of(formula_least_);
    });
    // The proof does not look at the cells that no query reads, where the algorithm may not run.
    if (!failure_ && model && !model->declarations().storing.empty()) try_small_values();
    if (failure_ || (model && decide_as_linear(*model, report))) return;
    if (model && !how_.script) translate(*model);
    try_small_values();
    if (failure_) return;
    if (!gap_.empty())
      throw Undecided("the proof for all sizes does not cover this model: " + gap_);
    ask_solver();
    if (failure_) return;
    const Terms& terms = symbolic_->terms;
    state_theorem(*model, terms.text_of(symbolic_->universe), terms.text_of(symbolic_->space),
                  terms.text_of(symbolic_->claimed_probes), report);
    report.method = "z3";
    report.details.emplace_back(
        "every index is in range, no query makes more probes, and every set has a memory");
    report.details.emplace_back(
        "this rests on Z3, whose proof is not checked, and on the translation to SMT-LIB; --smt "
        "FILE exports that");
    if (!exceptions_.empty())
      report.details.push_back("the formula leaves these to the ordinary check: " +
                               text_of(exceptions_));
  }

  /// From the model at its own values, if it can be read there.
  void read_conditions() {
    try {
      conditions_ = language::Model(source_, fixed_).declarations().conditions;
    } catch (const InputError&) {
      conditions_.clear();
    }
  }

  void translate(const language::Model& model) {
    try {
      if (!model.declarations().storing.empty())
        throw Undecided("a storing algorithm is decided only by the cases of a linear scheme");
      symbolic_ = run_symbolically(model, how_.stop);
      formula_ = failure_formula(*symbolic_, how_.stop);
    } catch (const Undecided& error) {
      gap_ = error.what();
    }
  }

  void state_theorem(const language::Model& model, const std::string& universe,
                     const std::string& space, const std::string& probes,
                     ModelReport& report) const {
    std::string values;
    for (const auto& [name, least] : least_) {
      const auto& condition = conditions_.at(name);
      values += fmt::format("{}{} >= {}{}, ", condition.is_prime ? "primes " : "", name, least,
                            condition.coprime_to > 1 && !condition.is_prime
                                ? fmt::format(" coprime to {}", condition.coprime_to)
                                : "");
    }
    report.universe_formula = universe;
    report.space_formula = space;
    report.verified.push_back(
        fmt::format("for all {}{} scheme exists for U = {}, n = {}, s = {}, q = {}", values,
                    model.adaptive ? "an adaptive" : "a non-adaptive", universe, model.capacity,
                    space, probes));
  }

  /// False if that leaves the model undecided.
  bool decide_as_linear(const language::Model& model, ModelReport& report) {
    std::optional<linear::Recognised> found;
    std::optional<std::string> pattern;
    const auto pass_on = [&](const std::string& why) {
      report.details.push_back("no certificate, as there is no proof as a linear scheme: " + why);
      return false;
    };
    try {
      found = linear::recognise(model, how_.stop);
      pattern = linear::find_rules(*found, how_.threads, how_.stop);
    } catch (const Undecided& error) {
      how_.stop.throw_if_requested();
      return pass_on(error.what());
    }
    if (pattern) {
      try_small_values();
      if (!failure_) try_pattern(found->scheme, *pattern);
      return failure_ || pass_on(describe_failure(*found, *pattern) +
                                 ", but no set with that pattern was seen to fail");
    }
    state_theorem(model, found->universe, found->space, found->probes, report);
    accept_linear(found->scheme, how_.certificate, how_.stop, report);
    add_storing_verdict(model, report);
    return true;
  }

  /// Looks for a set of this pattern that has no memory.
  void try_pattern(const LinearScheme& scheme, const std::string& pattern) {
    std::vector<Settings> tried;
    std::optional<ModelReport> witness;
    int witnesses = 0;
    for_each_value([&](const Settings& values) {
      tried.push_back(values);
      try {
        const std::vector<Int> sizes = linear::sizes_from(scheme, values);
        if (scheme.universe_at(to_big(sizes)) > limits::kSchemeUniverse) return false;
        const std::optional<Set> set = set_with(scheme, pattern, values);
        if (!set) return tried.size() < kMostWitnessValues;
        ModelReport report =
            check_source(source_, with_fixed(values), {.stop = how_.stop, .suspect = set});
        if (report.status == Status::kInvalid) witness = std::move(report);
        return !witness && ++witnesses < kMostWitnesses;
      } catch (const InputError&) {
        return tried.size() < kMostWitnessValues;
      }
    });
    if (!witness) return;
    const TimeSlice slice(how_.stop, schedule::kLeastFailureSeconds);
    try {
      for (auto values = tried.begin(); values != tried.end() && !failure_; ++values)
        check_at(*values, true, slice.stop());
    } catch (const Undecided&) {
      fail_with(std::move(*witness), tried.back(), valid_.size() + 1 == tried.size());
    }
  }

  /// Goes through the allowed values by their sum, while `visit` returns true.
  void for_each_value(const std::function<bool(const Settings&)>& visit) const {
    for (std::set<std::pair<Int, Settings>> next{{sum_of(least_), least_}};;) {
      const auto [sum, values] = next.extract(next.begin()).value();
      how_.stop.throw_if_requested();
      if (is_allowed(values) && !visit(values)) return;
      for (const auto& each : values) {
        Settings larger = values;
        larger[each.first] = checked_add(each.second, 1);
        next.emplace(checked_add(sum, 1), larger);
      }
    }
  }

  [[nodiscard]] bool is_allowed(const Settings& values) const {
    return std::ranges::all_of(conditions_, [&](const auto& each) {
      return !values.contains(each.first) || each.second.allows(values.at(each.first));
    });
  }

  /// If the scheme is not valid there, that is the verdict.
  void check_at(const Settings& values, bool is_least, const std::optional<StopToken>& stop = {}) {
    if (std::ranges::count(valid_, values) > 0 || !is_allowed(values)) return;
    ModelReport report = check_source(source_, with_fixed(values), {stop.value_or(how_.stop)});
    if (report.status == Status::kValid) return valid_.push_back(values);
    if (report.status == Status::kUnknown || report.unsupported)
      throw Undecided(
          fmt::format("the ordinary check did not decide {}: {}", text_of(values), report.reason));
    fail_with(std::move(report), values, is_least);
  }

  void fail_with(ModelReport report, const Settings& values, bool is_least) {
    const std::string line = is_least ? fmt::format("{} is the least that fails{}", text_of(values),
                                                    values.size() > 1 ? ", by their sum" : "")
                                      : "it is not decided whether a smaller value fails too";
    report.details.insert(report.details.begin(), line);
    if (report.status == Status::kUnreadable) report.reason += "\n  " + line;
    report.is_least = is_least;
    failure_ = std::move(report);
  }

  [[nodiscard]] bool is_small(const Settings& values) const {
    try {
      return is_quick_to_check(language::Model(source_, with_fixed(values)));
    } catch (const Unsupported&) {
      return false;
    } catch (const InputError&) {
      return true;
    }
  }

  void try_small_values() {
    for_each_value([&](const Settings& values) {
      if (valid_.size() >= kMostSmallValues || !is_small(values)) return false;
      try {
        check_at(values, true);
        return !failure_;
      } catch (const Undecided&) {
        // Z3 knows no limit on the numbers, so it may still settle this value.
        how_.stop.throw_if_requested();
        return false;
      }
    });
  }

  [[nodiscard]] std::string assertions() const {
    std::string text = formula_.assertions;
    for (const Settings& values : exceptions_) {
      std::vector<std::string> equal;
      for (const auto& [name, value] : values)
        equal.push_back(fmt::format("(= param_{} {})", name, value));
      text += fmt::format("; this value is left to the ordinary check\n(assert (not {}))\n",
                          joined("and", equal));
    }
    return text;
  }

  void write_script(AtomicFile& file) const {
    file.write(
        fmt::format("; bpds: if this is unsatisfiable, the model is valid for all {}\n(set-logic "
                    "{})\n{}(check-sat)\n",
                    text_of(formula_least_, " >= "), formula_.declared_logic, assertions()));
    file.commit();
  }

  /// Values at which the formula holds, with a sum of at most `most`.
  [[nodiscard]] std::optional<Settings> suspect(std::optional<Int> most,
                                                const StopToken& stop) const {
    std::vector<std::string> names;
    for (const auto& each : least_) names.push_back("param_" + each.first);
    const std::string bound =
        most ? fmt::format("(assert (<= {} {}))", joined("+", names), *most) : "";
    const auto assignment = backends::ask_z3({assertions() + bound, formula_.logic}, stop);
    if (!assignment) return std::nullopt;
    Settings values = formula_least_;
    for (auto& [name, value] : values) {
      const auto found = assignment->find("param_" + name);
      const Big number = found == assignment->end() ? to_big(value) : Big(found->second);
      if (number > to_big(limits::kModelSize))
        throw Undecided(fmt::format("the formula holds at {} = {}, which is too large to check",
                                    name, number.get_str()));
      value = number.get_si();
    }
    return values;
  }

  void ask_solver() {
    how_.stop.progress().begin_stage("Z3 on all sizes");
    const auto ask = [&](const StopToken& turn) {
      while (std::optional<Settings> values = suspect(std::nullopt, turn)) {
        const bool is_least = lower(*values, turn);
        check_at(*values, is_least);
        if (failure_) return;
        exceptions_.push_back(*values);
        if (exceptions_.size() > kMostExceptions) {
          throw Undecided("the formula is too cautious for this model: it holds at " +
                          text_of(exceptions_) +
                          ", where the scheme is valid. The memories that it tries may not suit "
                          "this shape of query, or a divisor may be negative");
        }
      }
    };
    if (!schedule::attempt("z3", "on all sizes", "to look for a value at which the model fails",
                           how_.z3_seconds, how_.stop, ask)) {
      throw Undecided(fmt::format(
          "Z3 did not decide the {} formula in {} s; --timeout gives it longer",
          formula_.logic == std::string_view("QF_LIA") ? "linear" : "non-linear", how_.z3_seconds));
    }
  }

  /// Bisects on the sum. False if Z3 has left that unfinished.
  bool lower(Settings& values, const StopToken& stop) const {
    try {
      for (Int low = sum_of(least_); low < sum_of(values);) {
        const Int middle = std::midpoint(low, sum_of(values) - 1);
        const auto smaller = suspect(middle, stop);
        if (smaller) values = *smaller;
        if (!smaller) low = middle + 1;
      }
      return true;
    } catch (const Undecided&) {
      return false;
    }
  }

  const language::Source& source_;
  const Settings& fixed_;
  const Settings& least_;
  const AllSizesCheck& how_;
  Settings formula_least_ = least_;
  std::map<std::string, language::Declarations::Condition> conditions_;
  std::optional<SymbolicScheme> symbolic_;
  FailureFormula formula_{};
  /// Why there is no formula.
  std::string gap_;
  std::vector<Settings> valid_;
  std::vector<Settings> exceptions_;
  std::optional<ModelReport> failure_;
};

}  // namespace

ModelReport check_all_sizes(const language::Source& source, const Settings& fixed,
                            const Settings& least, const AllSizesCheck& how) {
  for (const auto& [name, value] : least) {
    if (value < 0 || value > limits::kModelSize)
      throw InputError(fmt::format("--for-all: {} must start at a value from 0 to {}", name,
                                   limits::kModelSize));
    if (fixed.contains(name))
      throw InputError(fmt::format("--for-all: {} is also set to one value", name));
  }
  return AllSizesChecker(source, fixed, least, how).run();
}

}  // namespace bpds::verify
