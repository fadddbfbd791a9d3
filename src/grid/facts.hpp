#pragma once

#include <filesystem>
#include <mutex>
#include <string>
#include <vector>

#include "check/effort.hpp"
#include "formats/grid_file.hpp"
#include "solve/solve.hpp"

namespace bpds::grid {

/// A verdict whose certificate has passed the checker.
struct Fact {
  /// Of the certificate's folder.
  std::string name;
  Problem problem;
  Verdict verdict;
  std::string engine;
  double seconds = 0;
};

/// The certificates of a grid, whose folder the caller has locked. Any thread may call a method.
class Facts {
 public:
  /// A certificate that has no seal, or has changed under it, is checked, and set aside if it
  /// fails.
  Facts(const std::filesystem::path& grid, const check::Effort& effort);

  [[nodiscard]] const std::filesystem::path& folder() const { return folder_; }
  /// One line for each certificate that was set aside or passed over.
  [[nodiscard]] const std::vector<std::string>& remarks() const { return remarks_; }

  /// `answer` has been checked.
  void add(const solve::Answer& answer);
  /// Copies a certificate's folder from another grid. Without `checks`, that grid's seal is
  /// believed.
  void take_over(const std::filesystem::path& certificate, bool checks,
                 const check::Effort& effort);

  /// All that is known about a question. It depends on the facts alone, and not on their order.
  [[nodiscard]] formats::GridCell cell(const Question& question) const;

 private:
  void load(const std::filesystem::path& certificate, const std::string& key,
            const check::Effort& effort);
  void keep(const Fact& fact);
  [[nodiscard]] const Fact* best(const Question& question, Verdict verdict) const;

  std::filesystem::path folder_;
  std::string key_;
  std::vector<std::string> remarks_;
  mutable std::mutex mutex_;
  /// The facts that no other one implies, in order of name.
  std::vector<Fact> frontier_;
};

}  // namespace bpds::grid
