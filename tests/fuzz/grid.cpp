#include <string>

#include "formats/grid_file.hpp"
#include "formats/text.hpp"
#include "harness.hpp"

void fuzz(std::string bytes) {
  using namespace bpds;
  const formats::Grid grid =
      formats::parse_grid(formats::decode_text(std::move(bytes), "input"), "input");
  for (const formats::GridCell& cell : grid.cells) {
    for (const auto& entry : grid.omitted)
      conclude(cell.question, entry.second.claim, entry.second.claim);
    formats::to_json(cell);
  }
}
