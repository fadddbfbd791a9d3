#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

namespace bpds::sat {

/// Unit propagation with two watched literals, for replaying a proof. It tries the clauses that are
/// already in the core first, which keeps the core small.
class Propagator {
 public:
  using ClauseId = std::uint32_t;
  static constexpr ClauseId kNone = UINT32_MAX;

  /// Stores a clause of distinct literals. It takes no part until it is attached.
  ClauseId store(std::span<const int> literals);
  [[nodiscard]] ClauseId size() const { return static_cast<ClauseId>(clauses_.size()); }
  [[nodiscard]] std::span<const int> literals(ClauseId clause) const {
    return std::span(literals_).subspan(clauses_[clause].start, clauses_[clause].size);
  }

  /// Starts watching a clause, with its literals that are not false, or were falsified last, in
  /// front.
  void attach(ClauseId clause);
  void detach(ClauseId clause);
  [[nodiscard]] bool in_core(ClauseId clause) const { return clauses_[clause].in_core; }
  void add_to_core(ClauseId clause);

  [[nodiscard]] bool is_true(int literal) const { return is_true_[slot(literal)] != 0; }
  [[nodiscard]] ClauseId& reason(int literal) { return variables_[slot(literal) / 2].reason; }
  [[nodiscard]] std::span<const int> trail() const { return trail_; }
  void assign(int literal, ClauseId reason);
  /// Returns a falsified clause, or kNone.
  ClauseId propagate();
  void backtrack(std::size_t length);

 private:
  struct Clause {
    std::size_t start;
    std::uint32_t size;
    bool attached = false;
    bool in_core = false;
  };
  struct Watch {
    ClauseId clause;
    /// If this literal is true, the clause need not be looked at.
    int blocker;
  };
  struct Variable {
    ClauseId reason = kNone;
    std::size_t position = 0;
  };

  static std::size_t slot(int literal) {
    return literal > 0 ? 2 * std::size_t(literal) : 2 * std::size_t(-literal) + 1;
  }
  std::vector<Watch>& watches(int literal, bool core) {
    return watches_[slot(literal)][core ? 1 : 0];
  }
  void watch(ClauseId clause);
  ClauseId visit_watches(int falsified, bool core);

  std::vector<int> literals_;
  std::vector<Clause> clauses_;
  std::vector<std::array<std::vector<Watch>, 2>> watches_;
  std::vector<char> is_true_;
  std::vector<Variable> variables_;
  std::vector<int> trail_;
  std::size_t core_done_ = 0;
  std::size_t others_done_ = 0;
};

}  // namespace bpds::sat
