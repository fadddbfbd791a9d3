#pragma once

#include <optional>
#include <string>

#include "trusted/problem/problem.hpp"
#include "trusted/util/limits.hpp"

/// What follows from verdicts by monotonicity (docs/reference/model.md).
namespace bpds {

/// Whether a scheme for `hard` gives one for `easy`.
bool is_no_harder(const Problem& easy, const Problem& hard);

/// Raising `parameter` past this value changes no verdict. There may be none up to `limit`.
std::optional<int> last_telling_value(const Problem& problem, Parameter parameter,
                                      int limit = limits::kParameter);

/// A problem to decide, or with `parameter`, one whose best value of that is asked for.
struct Question {
  /// Its value of `parameter` is 0.
  Problem problem;
  std::optional<Parameter> parameter = {};

  bool operator==(const Question&) const = default;
};

Question largest_universe(const Problem& problem);

/// The question's problem, with the value that `decided` has for its parameter.
Problem asked_at(const Question& question, const Problem& decided);

/// Whether a verdict on `decided` also holds for the question, or for one value of its parameter.
bool bears_on(const Question& question, const Problem& decided, Verdict verdict);

struct Conclusion {
  /// For a best value: exists if it is known or every value works, and impossible if no value
  /// works.
  Verdict verdict = Verdict::kUnknown;
  /// The interval of the best value, or for an undecided problem, of its largest universe. An end
  /// is missing if nothing bounds it.
  std::optional<int> lower = {};
  std::optional<int> upper = {};

  /// The end that a scheme reaches.
  [[nodiscard]] std::optional<int> proved_end(Parameter parameter) const {
    return harder_step(parameter) > 0 ? lower : upper;
  }
  bool operator==(const Conclusion&) const = default;
};

/// From a problem that has a scheme and one that has none. Each is ignored unless it bears on the
/// question. No number in the problems or the result is past `limit`, and nothing follows from
/// that.
Conclusion conclude(const Question& question, std::optional<Problem> possible,
                    std::optional<Problem> impossible, int limit = limits::kParameter);

/// For example "adaptive (*,2;8,2)".
std::string to_string(const Question& question);

}  // namespace bpds
