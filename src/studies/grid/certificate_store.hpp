#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "solve/deduce/facts.hpp"
#include "solve/solve.hpp"
#include "trusted/checker/options.hpp"
#include "trusted/formats/grid_file.hpp"

namespace bpds::grid {

/// Whether work from elsewhere is checked here, or its makers' word is taken.
enum class Trust { kCheck, kBelieve };

/// The certificates of a grid, whose folder the caller has locked. Any thread may call a method.
class CertificateStore {
 public:
  /// A certificate that has no seal, or has changed under it, is checked, and set aside if it
  /// fails.
  CertificateStore(const std::filesystem::path& grid, const checker::CheckOptions& options);

  [[nodiscard]] const std::filesystem::path& folder() const { return folder_; }

  /// `answer` has been checked.
  void add(const solve::Answer& answer);
  /// Copies the certificates of these facts, which have been checked, unless they bring nothing
  /// new.
  void add_given(const deduce::Facts& given);
  /// Copies a certificate's folder from another grid.
  void take_over(const std::filesystem::path& certificate, Trust trust,
                 const checker::CheckOptions& options);

  [[nodiscard]] const deduce::Facts& facts() const { return facts_; }

 private:
  void add_copy(deduce::Fact fact);
  void move_in(const std::filesystem::path& staged, deduce::Fact fact);
  /// Nothing unless the certificate is valid.
  std::vector<deduce::Fact> checked_facts(const std::filesystem::path& certificate,
                                          const std::string& key,
                                          const checker::CheckOptions& options);
  void load(const std::filesystem::path& certificate, const std::string& key,
            const checker::CheckOptions& options);

  std::filesystem::path folder_;
  std::string key_;
  deduce::Facts facts_;
};

}  // namespace bpds::grid
