#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "discover/lower/bases.hpp"
#include "discover/lower/relation.hpp"

namespace bpds::calculus {

bool some_implies(const std::vector<Forced>& known, const Forced& demand);

/// What is known of every element, and what a base's demands are measured against.
struct Knowledge {
  Knowledge(const Decoder& decoder, int most_members, std::vector<Forced> known);

  /// Whether the facts imply it, by themselves or together.
  [[nodiscard]] bool covers(const Forced& demand) const;

  int capacity;
  Relation yes;
  Relation no;
  std::vector<Forced> facts;
  /// The strongest conjunctions of facts.
  std::vector<Forced> conjunctions;
};

/// The strongest demands on the cells of one base, and where each came from.
class Saturation {
 public:
  /// The answers of some elements, on top of a demand.
  struct Answers {
    Elements members = 0;
    Elements outsiders = 0;
    int demand = 0;
  };
  struct Origin {
    enum Kind { kNothing, kFact, kBoth, kTwin };
    Kind kind = kNothing;
    /// A fact and an element; two demands; or the number of the twins.
    int first = 0;
    int second = 0;
    Answers answers = {};
  };
  struct Derived : Forced {
    Origin origin;
    /// A demand without members, which is part of this one too.
    int free_of_charge;
    int size;
  };
  /// A demand on an element that is no fact yet. Without an element it is an obstruction.
  struct Finding {
    Forced demand;
    std::optional<int> element;
    Answers answers;
  };

  Saturation(const Base& base, const Knowledge& knowledge, const std::vector<Twins>& twins,
             const StopToken& stop);
  /// Whether further twins would give any new demand.
  [[nodiscard]] bool gains_from(const Twins& twins);
  /// Goes on with them.
  void add(const Twins& twins);

  /// One obstruction, or else the strongest new demands.
  [[nodiscard]] const std::vector<Finding>& findings() const { return findings_; }
  [[nodiscard]] bool is_obstructed() const { return !findings_.empty() && !findings_[0].element; }

  [[nodiscard]] const Derived& operator[](int demand) const { return demands_[demand]; }
  [[nodiscard]] const Twins& twins(int number) const { return sources_[number].twins; }
  /// The last that were added. Only those can rest on a case.
  [[nodiscard]] Twins twins_in_case() const {
    return sources_.empty() ? Twins{} : sources_.back().twins;
  }
  /// What these answers allow.
  [[nodiscard]] const Relation& allowed_by(Elements members, Elements outsiders) const;
  /// What a fact or a twin has put into a demand.
  [[nodiscard]] Relation relation_of(const Origin& origin) const;

 private:
  /// Fresh elements that pass demands on to some cells: a twin, or all but one of the base's own.
  struct Source {
    Twins twins;
    Projection projection;
    /// Its results so far, in short form, to pass over weaker ones quickly.
    std::vector<std::pair<int, Projection::Short>> results = {};
  };

  void run(int old_demands, std::size_t old_sources);
  void conjoin(int members, int old_demands);
  template <typename Take>
  void hang(Source& source, int demand, int members, Take take);
  void hang_twins(int demand, int members, std::size_t first_source);
  void conclude(int members, int old_demands);
  [[nodiscard]] bool is_known(int members, const Relation& relation) const;
  void offer(int members, Relation relation, const Origin& origin);
  void find(Finding finding);

  const Base& base_;
  const Knowledge& knowledge_;
  const StopToken& stop_;
  std::vector<Derived> demands_;
  /// For each number of members, the demands that nothing stronger has replaced.
  std::vector<std::vector<int>> strongest_;
  std::vector<Source> sources_;
  /// One for each element, and a last one for the obstruction.
  std::vector<Source> roles_;
  std::vector<Finding> findings_;
  mutable std::map<std::pair<Elements, Elements>, Relation> allowed_;
  Projection::Short scratch_;
};

}  // namespace bpds::calculus
