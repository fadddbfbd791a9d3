#pragma once

#include <filesystem>
#include <optional>

#include "front/entry/input.hpp"
#include "front/entry/options.hpp"
#include "trusted/problem/scheme.hpp"
#include "verify/one_size/program_check.hpp"

namespace bpds::entry {

struct CheckQuestion {
  language::Settings settings = {};
  /// Parameters to leave free, each with its least value.
  language::Settings for_all = {};
  std::optional<std::filesystem::path> smt = {};
  verify::Method method = verify::Method::kAuto;
  bool all_counterexamples = false;
  bool largest_capacity = false;
  /// Set a valid scheme beside the least space for its other parameters.
  bool compare = false;
  /// Its certificate then goes to a subfolder, such as "blocks-k3".
  bool is_one_of_many = false;
};

/// Checks a model, a certificate or a grid. Throws InputError if the question contradicts itself.
verify::ModelReport check(const Input& input, const CheckQuestion& question,
                          const Options& options);

/// Checks a scheme that is in no file. A set that it lists no memory for gets one that is found.
verify::ModelReport check(Scheme scheme, const CheckQuestion& question, const Options& options);

}  // namespace bpds::entry
