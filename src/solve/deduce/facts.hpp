#pragma once

#include <filesystem>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "schemes/linear/library.hpp"
#include "trusted/formats/certificate.hpp"
#include "trusted/formats/grid_file.hpp"
#include "trusted/problem/linear_scheme.hpp"
#include "trusted/problem/query.hpp"
#include "trusted/problem/refutation.hpp"

namespace bpds::deduce {

/// A verdict that is known: from a certificate that has passed the checker, or from an engine.
struct Fact {
  /// Of the certificate's folder.
  std::string name;
  Problem problem;
  Verdict verdict;
  std::string engine;
  double seconds = 0;
  /// For a certificate.
  std::filesystem::path folder = {};
  /// For an engine's verdict. The steps name their evidence by its path.
  std::shared_ptr<const Queries> found = {};
  std::shared_ptr<const Derivation> refuted = {};

  /// Those two, for either kind of fact.
  [[nodiscard]] Queries queries(const StopToken& stop) const;
  [[nodiscard]] Derivation steps() const;
  /// The scheme's certificate, if the fact has one.
  [[nodiscard]] std::optional<formats::Certificate> certificate() const;
};

/// A set of facts, and what follows from them by monotonicity. Any thread may call a method.
class Facts {
 public:
  /// strongest() and families() also give those of `given`, which must outlive these.
  explicit Facts(const Facts* given = nullptr) : given_(given) {}

  void keep(const Fact& fact);
  /// For a linear scheme with rules that have passed the checker. It serves at every size.
  void keep(linear::Shipped family);
  [[nodiscard]] std::vector<std::shared_ptr<const linear::Shipped>> families() const;

  /// Those that no other one implies, in order of name.
  [[nodiscard]] std::vector<Fact> strongest() const;

  /// All that is known about a question. It depends on the facts alone, and not on their order.
  [[nodiscard]] formats::GridCell cell(const Question& question) const;

 private:
  [[nodiscard]] const Fact* best(const Question& question, Verdict verdict) const;

  const Facts* given_;
  mutable std::mutex mutex_;
  /// The facts that no other one implies, in order of name.
  std::vector<Fact> frontier_;
  std::vector<std::shared_ptr<const linear::Shipped>> families_;
};

}  // namespace bpds::deduce
