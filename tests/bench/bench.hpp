#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "helpers/shell.hpp"

namespace bpds::bench {

/// Where the baselines are. They are not part of this project, so ratios against them are optional.
struct Baselines {
  /// Holds textbook_cnf.py, linear_search.cpp and lower_search.cpp.
  std::optional<std::filesystem::path> folder;
};

/// Throws unless the command ends with `status`.
test::Run run(const test::Shell& shell, const std::string& command, int status = 0);
/// The run with the median wall-clock time out of three.
test::Run median_run(const test::Shell& shell, const std::string& command, int status = 0);
/// Compiles that file of the baselines as ./baseline, and returns whether there is one.
bool build_baseline(const test::Shell& shell, const Baselines& baselines, const std::string& name);
/// A command that ends `command` as soon as that has printed `text`.
std::string until_it_prints(const std::string& command, const std::string& text);
std::string time_or_dash(const test::Run& run, bool answered);
double megabytes_in(const std::filesystem::path& folder);

void search_speed(const Baselines& baselines);
void encoding_speed(const Baselines& baselines);
void certificate_cost(const Baselines& baselines);
void verified_checker(const Baselines& baselines);
void known_values(const Baselines& baselines);
void lazy_sets(const Baselines& baselines);
void model_checking(const Baselines& baselines);
void stopping(const Baselines& baselines);
void splitting(const Baselines& baselines);
void large_schemes(const Baselines& baselines);
void engines_side_by_side(const Baselines& baselines);
void second_witness(const Baselines& baselines);
void any_size(const Baselines& baselines);
void growth(const Baselines& baselines);
void scaling(const Baselines& baselines);
void linear_schemes(const Baselines& baselines);
void discovering(const Baselines& baselines);
void lower_bounds(const Baselines& baselines);

}  // namespace bpds::bench
