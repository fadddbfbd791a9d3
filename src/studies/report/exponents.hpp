#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "discover/growth.hpp"
#include "studies/report/model_proof.hpp"
#include "studies/report/tables.hpp"
#include "studies/theorems/lower_bounds.hpp"

namespace bpds::report {

/// The .bpds and .graph.json files in a folder and in its subfolders, in order.
std::vector<std::filesystem::path> models_in(const std::filesystem::path& folder);

/// The least exponents of some linear models. An entry has the best model that is proved. Failing
/// that, it has the best that is not known to be invalid, and is marked. The certificate of a
/// scheme on a projective plane or a generalised quadrangle stands for that scheme at every prime
/// order. If the folder holds lower bounds too, each entry gets the best of them.
class Exponents {
 public:
  /// The models have a parameter k, and lie in `folder`. An empty list of n or of q stands for the
  /// usual ones. A stop leaves the remaining models unproved. Throws InputError.
  Exponents(const std::filesystem::path& folder, const std::vector<std::filesystem::path>& models,
            std::vector<int> capacities, std::vector<int> probes, ProofOptions how);

  [[nodiscard]] bool empty() const { return entries_.empty(); }
  [[nodiscard]] Tables tables() const;
  [[nodiscard]] std::string json_lines() const;
  /// Of the models that were tried for some entry, and of those that have no exponent.
  [[nodiscard]] const std::vector<ModelProof>& failures() const { return failures_; }

 private:
  struct Model {
    std::filesystem::path file;
    /// Within the folder.
    std::string path;
    /// For a geometry, only its capacity and its query.
    LinearScheme scheme;
    discover::Growth growth = discover::kNoScheme;
    /// Once its proof has been tried.
    std::optional<Status> status = {};
    bool is_checked = false;

    [[nodiscard]] bool is_proved() const { return status == Status::kValid; }
    [[nodiscard]] std::string exponent_text() const;
  };
  struct Entry {
    /// Its universe and space are not used.
    Problem kind;
    Model best;
    theorems::StoredBound lower;

    [[nodiscard]] bool is_tight() const {
      return best.is_proved() && best.growth.exponent() == lower.bound.exponent;
    }
    [[nodiscard]] std::string lower_source() const;
  };

  void read_lower_bounds(const std::filesystem::path& folder);
  void read_geometry(Model& model) const;
  Status status_of(Model& model);
  void add_entry(std::vector<Model>& models, const Problem& kind);
  [[nodiscard]] CaptionedTable overview() const;
  [[nodiscard]] Tables beside_the_literature() const;
  [[nodiscard]] CaptionedTable by_decoder() const;

  std::vector<int> capacities_;
  ProofOptions how_;
  /// The checker has accepted them.
  std::vector<theorems::StoredBound> lower_bounds_;
  std::vector<Entry> entries_;
  std::vector<ModelProof> failures_;
};

}  // namespace bpds::report
