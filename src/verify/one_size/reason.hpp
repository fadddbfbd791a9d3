// Explains a conflict as a person would: by the bits that the wanted answers force, one after
// another, and by cases where nothing is forced. Steps that the contradiction does not use are left
// out.
#pragma once

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "schemes/program/scheme_program.hpp"
#include "trusted/problem/query.hpp"
#include "trusted/problem/sets.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::verify {

inline constexpr std::size_t kMostReasonLines = 80;
inline constexpr std::size_t kMostReasonNodes = 400;
using Values = std::map<int, bool>;

struct Argument {
  std::vector<std::string> lines;
  /// The bits whose earlier values it uses.
  std::set<int> uses;
};

class Explainer {
 public:
  Explainer(const SchemeProgram& program, const Queries& queries, const Set& set,
            const Set& conflict, const StopToken& stop)
      : program_(program), queries_(queries), set_(set), conflict_(conflict), stop_(stop) {}

  std::optional<Argument> refute(Values values) {
    stop_.throw_if_requested();
    if (++cases_ > kMostReasonLines) return std::nullopt;
    const std::vector<Step> steps = propagate(values);
    std::optional<Argument> argument = is_contradiction(steps) ? Argument() : by_cases(values);
    for (auto step = steps.rbegin(); argument && step != steps.rend(); ++step) {
      if (step->address >= 0 && argument->uses.erase(step->address) == 0) continue;
      const Values given = needed_values(*step);
      for (const auto& known : given) argument->uses.insert(known.first);
      argument->lines.insert(argument->lines.begin(), line_of(*step, given));
    }
    return argument;
  }

 private:
  /// Given `before`, the query of `element` forces a bit. With address -1 it cannot answer rightly
  /// at all.
  struct Step {
    int element;
    Values before;
    int address = -1;
    bool value = false;
  };

  static bool is_contradiction(const std::vector<Step>& steps) {
    return !steps.empty() && steps.back().address < 0;
  }

  [[nodiscard]] bool is_member(int element) const {
    return std::ranges::binary_search(set_, element);
  }

  [[nodiscard]] bool can_answer(int element, const Values& values) const {
    std::vector<bool> can{!is_member(element), is_member(element)};
    for (const auto& [probe, zero, one] : queries_[element].nodes) {
      const auto known = values.find(probe);
      can.push_back(known == values.end() ? can[zero] || can[one]
                                          : bool(can[known->second ? one : zero]));
    }
    return can[queries_[element].root];
  }

  std::vector<Step> propagate(Values& values) const {
    std::vector<Step> steps;
    for (std::size_t known = SIZE_MAX; std::exchange(known, values.size()) != values.size();) {
      for (const int element : conflict_) {
        Values seen;
        const std::vector<int> support = queries_[element].support();
        for (const int address : support) {
          if (values.contains(address)) seen[address] = values[address];
        }
        if (!can_answer(element, seen)) {
          steps.push_back({element, seen});
          return steps;
        }
        for (const int address : support) {
          for (const bool value : {false, true}) {
            Values opposite = seen;
            if (!opposite.emplace(address, !value).second || can_answer(element, opposite))
              continue;
            steps.push_back({element, seen, address, value});
            values[address] = value;
          }
        }
      }
    }
    return steps;
  }

  [[nodiscard]] Values needed_values(const Step& step) const {
    Values needed = step.before;
    for (const auto& known : step.before) {
      Values fewer = needed;
      fewer.erase(known.first);
      if (step.address >= 0) fewer[step.address] = !step.value;
      if (!can_answer(step.element, fewer)) needed.erase(known.first);
    }
    return needed;
  }

  [[nodiscard]] std::string line_of(const Step& step, const Values& given) const {
    std::vector<std::string> known;
    for (const auto& [address, value] : given)
      known.push_back(fmt::format("{} is {:d}", program_.map.name_of(address), value));
    const std::string wanted = fmt::format("{} must say {}", program_.name_of(step.element),
                                           is_member(step.element) ? "yes" : "no");
    if (step.address < 0) {
      return known.empty()
                 ? fmt::format("but {}, which it never does.", wanted)
                 : fmt::format("but {}, and it cannot, as {}.", wanted, fmt::join(known, " and "));
    }
    known.insert(known.begin(), wanted);
    return fmt::format("{}, so {} must be {:d}.", fmt::join(known, " and "),
                       program_.map.name_of(step.address), step.value);
  }

  /// The open bit whose two values lead to the most contradictions, and else force the most.
  [[nodiscard]] std::optional<int> best_case_split(const Values& values) const {
    std::map<int, std::pair<int, std::size_t>> scores;
    for (const int element : conflict_) {
      for (const int address : queries_[element].support()) {
        if (values.contains(address) || scores.contains(address)) continue;
        for (const bool value : {false, true}) {
          Values assumed = values;
          assumed[address] = value;
          const std::vector<Step> steps = propagate(assumed);
          scores[address].first += is_contradiction(steps) ? 1 : 0;
          scores[address].second +=
              is_contradiction(steps) ? kMostReasonNodes - std::min(steps.size(), kMostReasonNodes)
                                      : steps.size();
        }
      }
    }
    if (scores.empty()) return std::nullopt;
    return std::ranges::max_element(scores, {}, [](const auto& score) { return score.second; })
        ->first;
  }

  std::optional<Argument> by_cases(Values values) {
    const std::optional<int> address = best_case_split(values);
    if (!address) return std::nullopt;
    Argument both;
    for (const bool value : {false, true}) {
      values[*address] = value;
      std::optional<Argument> one = refute(values);
      if (!one || one->uses.erase(*address) == 0) return one;
      both.lines.push_back(fmt::format("if {} is {:d}:", program_.map.name_of(*address), value));
      for (const std::string& line : one->lines) both.lines.push_back("  " + line);
      both.uses.merge(one->uses);
    }
    return both;
  }

  const SchemeProgram& program_;
  const Queries& queries_;
  const Set& set_;
  const Set& conflict_;
  const StopToken& stop_;
  std::size_t cases_ = 0;
};

/// Why the queries of `conflict` cannot all answer as `set` demands, as the lines of a proof. It is
/// empty if no proof of a readable length is found.
inline std::vector<std::string> reason_for(const SchemeProgram& program, const Queries& queries,
                                           const Set& set, const Set& conflict,
                                           const StopToken& stop) {
  std::size_t nodes = 0;
  for (const int element : conflict) nodes += queries[element].nodes.size();
  if (nodes > kMostReasonNodes) return {};
  const auto argument = Explainer(program, queries, set, conflict, stop).refute({});
  return argument && argument->lines.size() <= kMostReasonLines ? argument->lines
                                                                : std::vector<std::string>();
}

}  // namespace bpds::verify
