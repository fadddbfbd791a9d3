#pragma once

#include <filesystem>
#include <mutex>
#include <string>
#include <vector>

#include "formats/grid_file.hpp"

namespace bpds::deduce {

/// A verdict whose certificate has passed the checker.
struct Fact {
  /// Of the certificate's folder.
  std::string name;
  Problem problem;
  Verdict verdict;
  std::string engine;
  double seconds = 0;
  std::filesystem::path folder = {};
};

/// A set of facts, and what follows from them by monotonicity. Any thread may call a method.
class Facts {
 public:
  void keep(const Fact& fact);

  /// Those that no other one implies, in order of name.
  [[nodiscard]] std::vector<Fact> strongest() const;

  /// All that is known about a question. It depends on the facts alone, and not on their order.
  [[nodiscard]] formats::GridCell cell(const Question& question) const;

 private:
  [[nodiscard]] const Fact* best(const Question& question, Verdict verdict) const;

  mutable std::mutex mutex_;
  /// The facts that no other one implies, in order of name.
  std::vector<Fact> frontier_;
};

}  // namespace bpds::deduce
