// Lists the patterns of one part. Each pair of points and each form give an equation: that the form
// has one value on both. For real points, the equations that hold are closed: they include all that
// they imply. So it is enough to list the closed sets. The equations are decided in turn. One that
// the chosen ones imply is in; any other may be out, or in unless that implies one that is out.
#include "trusted/checker/linear_patterns.hpp"

#include <algorithm>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include <fmt/format.h>

#include "trusted/problem/lattice.hpp"
#include "trusted/util/errors.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::checker {
namespace {

class PatternLister {
 public:
  PatternLister(const LinearScheme& scheme, int part, int members, const StopToken& stop)
      : forms_(scheme.forms_of(part)), members_(members), stop_(stop) {
    // The query is the last point.
    const std::size_t dimension = scheme.parts[part].coordinates.size();
    for (int later = 1; later <= members; ++later) {
      for (int earlier = 0; earlier < later; ++earlier) {
        for (int form = 0; form < std::ssize(forms_); ++form) {
          Lattice::Row row(dimension * (members + 1));
          for (std::size_t axis = 0; axis < dimension; ++axis) {
            row[earlier * dimension + axis] = scheme.forms[forms_[form]].coefficients[axis];
            row[later * dimension + axis] = -row[earlier * dimension + axis];
          }
          equations_.push_back({earlier, later, form, std::move(row)});
        }
      }
    }
    if (equations_.size() > limits::kLinearAgreements)
      throw TooLarge(fmt::format("a part has {} equations, and the limit is {}", equations_.size(),
                                 limits::kLinearAgreements));
    decide(0, Lattice(dimension * (members + 1), scheme.parts[part].coprime_to));
  }

  std::map<std::string, std::vector<Agreements>> take() { return std::move(patterns_); }

 private:
  struct Equation {
    int earlier;
    int later;
    int form;
    Lattice::Row row;
    bool holds = false;
  };

  void decide(std::size_t next, const Lattice& chosen) {
    if (next == equations_.size()) return record();
    Equation& equation = equations_[next];
    equation.holds = chosen.contains(equation.row);
    decide(next + 1, chosen);
    if (equation.holds) return;
    Lattice larger = chosen;
    larger.add(equation.row);
    for (std::size_t earlier = 0; earlier < next; ++earlier) {
      if (!equations_[earlier].holds && larger.contains(equations_[earlier].row)) return;
    }
    equation.holds = true;
    decide(next + 1, larger);
  }

  void record() {
    stop_.throw_if_requested();
    if (++count_ > limits::kLinearPatterns)
      throw TooLarge(
          fmt::format("a part has more patterns than the limit of {}", limits::kLinearPatterns));
    std::string words;
    for (int place = 0; place < std::ssize(forms_) * members_; ++place)
      words += static_cast<char>('1' + place % members_);
    Agreements query = 0;
    for (const Equation& each : equations_) {
      if (each.holds && each.later == members_) {
        query |= Agreements{1} << (forms_[each.form] * members_ + each.earlier);
      } else if (each.holds) {
        char& first = words[each.form * members_ + each.later];
        first = std::min(first, static_cast<char>('1' + each.earlier));
      }
    }
    patterns_[words].push_back(query);
  }

  std::vector<int> forms_;
  int members_;
  const StopToken& stop_;
  std::vector<Equation> equations_;
  Int count_ = 0;
  std::map<std::string, std::vector<Agreements>> patterns_;
};

}  // namespace

std::map<std::string, std::vector<Agreements>> list_patterns(const LinearScheme& scheme, int part,
                                                             int members, const StopToken& stop) {
  return PatternLister(scheme, part, members, stop).take();
}

}  // namespace bpds::checker
