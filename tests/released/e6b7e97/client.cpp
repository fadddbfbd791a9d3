// A program written against release 0.4.0. It uses every name that this release added to the
// header, and is never changed: it must go on compiling and passing.
#include <cstdlib>
#include <iostream>

#include <bpds/bpds.hpp>

namespace api = bpds::api;

namespace {

void require(bool holds, const std::string& what) {
  if (holds) return;
  std::cerr << "failed: " << what << '\n';
  std::exit(1);
}

}  // namespace

int main() try {
  const api::ModelReport blocks =
      api::examine_text("1 2\n3 4\n5 6\n", {.blocks = true, .labels = {"a", "b", "c"}});
  require(blocks.report.status == bpds::Status::kValid, blocks.report.reason);
  require(!blocks.reading.empty() && blocks.labels.size() == 3, "a list of blocks");
  require(
      !api::bounds({.universe = "1000", .capacity = "2", .probes = 3, .decoders = "xor"}).empty(),
      "bounds in a class");
  const auto cells = api::run_grid(
      {.capacities = {1}, .spaces = {3, 4}, .probes = {2}, .decoders = "any,and"}, "table");
  require(api::grid_plot(cells).find("<svg") != std::string::npos, "a plot");
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
