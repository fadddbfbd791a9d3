#include <string>

#include "harness.hpp"
#include "support/formats/grid_writer.hpp"
#include "trusted/formats/grid_file.hpp"
#include "trusted/formats/text.hpp"

void fuzz_grid(std::string bytes) {
  using namespace bpds;
  const formats::Grid grid =
      formats::parse_grid(formats::decode_text(std::move(bytes), "input"), "input");
  for (const formats::GridCell& cell : grid.cells) {
    for (const auto& entry : grid.omitted)
      conclude(cell.question, entry.second.claim, entry.second.claim);
    formats::to_json(cell);
  }
}
