#pragma once

#include <exception>
#include <filesystem>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "front/entry/options.hpp"
#include "solve/count.hpp"
#include "solve/publish.hpp"
#include "studies/grid/questions.hpp"
#include "studies/grid/runner.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::entry {

/// A result, with its certificate written. If that has failed, the result can still be shown.
template <typename Result>
struct Published {
  Published(Result reached, const std::optional<std::filesystem::path>& wanted)
      : result(std::move(reached)) {
    const storage::Parts parts = parts_of(result);
    if (!wanted || parts.is_empty()) return;
    try {
      aside = storage::publish(parts, *wanted);
      folder = wanted;
    } catch (const std::runtime_error&) {
      failure = std::current_exception();
    }
  }

  /// Throws why the certificate could not be written.
  const Result& require_written() const {
    if (failure) std::rethrow_exception(failure);
    return result;
  }

  Result result;
  std::optional<std::filesystem::path> folder;
  /// Where the folder's earlier certificate went.
  std::optional<std::filesystem::path> aside;
  std::exception_ptr failure;
};

/// If the verdict is unknown and the shipped atlas records more, the reason says so.
Published<solve::Answer> decide(const Problem& problem, const Options& options);
Published<solve::Optimum> optimise(const Problem& problem, Parameter parameter,
                                   const Options& options);
Published<solve::Count> count(const Problem& problem, const Options& options);
Published<solve::RandomAnswer> decide_randomized(const Problem& problem, Errors kind,
                                                 const std::optional<Fraction>& error,
                                                 const Options& options);

enum class Adaptivity { kNonAdaptive, kAdaptive, kBoth };

/// From their names, with commas between. Throws InputError.
std::vector<Decoders> decoder_classes_from(const std::string& names);

/// Throws InputError for a value out of range, or if more than one list is empty.
std::vector<Question> grid_questions(grid::Axes axes, Adaptivity adaptivity,
                                     const std::vector<Decoders>& classes);

/// Without a folder, nothing is kept. What the atlas records beyond an unknown cell becomes a
/// remark.
std::vector<formats::GridCell> run_grid(const std::vector<Question>& questions,
                                        const std::optional<std::filesystem::path>& folder,
                                        const grid::CellLimits& limits, const Options& options);

}  // namespace bpds::entry
