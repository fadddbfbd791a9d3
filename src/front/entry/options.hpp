#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "solve/solve.hpp"
#include "trusted/util/big_numbers.hpp"

namespace bpds::entry {

struct Options : solve::Options {
  /// Certificates and grids to build on.
  std::vector<std::filesystem::path> given = {};
  /// The user's time limit, which the caller enforces. It also replaces the default of a part.
  std::optional<double> seconds = {};
};

/// Throws InputError for a name that is no switch.
Switches switches_without(const std::vector<std::string>& names);

/// A fraction, a decimal or a percentage. Throws InputError unless it is from 0 to 1.
Fraction probability_from(const std::string& text);

/// `folder` itself. Throws InputError for "-".
std::optional<std::filesystem::path> as_folder(std::optional<std::filesystem::path> folder);

/// While it lives, the checkpoint is locked, and the given certificates are checked facts.
class Prepared {
 public:
  explicit Prepared(const Options& asked);

  [[nodiscard]] const solve::Options& options() const { return options_; }

 private:
  solve::Options options_;
  std::optional<storage::FolderLock> lock_;
  deduce::Facts facts_;
};

}  // namespace bpds::entry
