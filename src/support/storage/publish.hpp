#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "trusted/problem/linear_scheme.hpp"
#include "trusted/problem/lower_bound.hpp"
#include "trusted/problem/named_scheme.hpp"
#include "trusted/problem/randomized.hpp"
#include "trusted/problem/refutation.hpp"
#include "trusted/problem/scheme.hpp"

namespace bpds::storage {

/// What a certificate holds.
struct Parts {
  const Scheme* scheme = nullptr;
  const RandomScheme* random_scheme = nullptr;
  const LinearScheme* linear_scheme = nullptr;
  const NamedScheme* named_scheme = nullptr;
  const LowerBound* lower_bound = nullptr;
  std::optional<Refutation> refutation = {};
  /// The folder with the files that `refutation` names, which are moved out of it.
  std::filesystem::path evidence = {};
  std::optional<std::string> smt_script = {};

  [[nodiscard]] bool is_empty() const {
    return scheme == nullptr && random_scheme == nullptr && linear_scheme == nullptr &&
           named_scheme == nullptr && lower_bound == nullptr && !refutation && !smt_script;
  }
};

/// Writes a certificate into `folder`. If the folder holds a certificate of another claim, that one
/// moves to a new subfolder first, whose path is returned.
std::optional<std::filesystem::path> publish(const Parts& parts,
                                             const std::filesystem::path& folder);

}  // namespace bpds::storage
