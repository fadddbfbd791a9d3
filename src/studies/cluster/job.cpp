#include "studies/cluster/job.hpp"

#include <utility>

#include "studies/grid/runner.hpp"
#include "support/formats/certificate_writer.hpp"
#include "support/util/writing.hpp"

namespace bpds::cluster {

std::filesystem::path JobContext::checkpoints() const {
  make_folder(folder / grid::kCheckpointsFolder);
  remove_leftovers(folder / grid::kCheckpointsFolder);
  return folder / grid::kCheckpointsFolder;
}

formats::Json JobContext::outcome_of(const Problem& problem, std::optional<Queries> queries,
                                     std::uint64_t nodes) const {
  if (!queries) return {{"outcome", "refuted"}, {"nodes", nodes}};
  formats::write_scheme(solve::complete_scheme(problem, std::move(*queries), options.stop),
                        folder / formats::kSchemeFile);
  return {{"outcome", "found"}, {"nodes", nodes}};
}

}  // namespace bpds::cluster
