// The only file that calls nauty. Its callers verify the generators that it returns.
#include "support/backends/automorphisms.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <mutex>
#include <numeric>
#include <shared_mutex>
#include <string>
#include <utility>
#include <vector>

#include "trusted/util/errors.hpp"

#define _Thread_local thread_local  // NOLINT(bugprone-reserved-identifier): nauty.h is C
#include <nausparse.h>

namespace bpds::backends {
namespace {

/// nauty's callbacks take no context.
thread_local const GeneratorSink* current_sink = nullptr;
thread_local const StopToken* current_stop = nullptr;

/// nauty recurses once for each point of a base, and a thread's stack holds this many levels.
constexpr int kMostLevels = 10'000;

/// The request to stop is one flag for all threads, so a call that may be stopped runs alone.
std::shared_timed_mutex nauty_mutex;

#if HAVE_TLS
/// nauty keeps its work space per thread, and does not free it when the thread ends.
struct WorkSpace {
  ~WorkSpace() {
    nauty_freedyn();
    nautil_freedyn();
    naugraph_freedyn();
  }
};

auto claim_work_space() {
  thread_local const WorkSpace own;
  return std::shared_lock(nauty_mutex);
}
#else
/// This nauty was built without thread-local storage, so all threads share one work space.
auto claim_work_space() { return std::unique_lock(nauty_mutex); }
#endif

/// The colours as nauty takes them.
struct Partition {
  explicit Partition(const std::vector<int>& colours)
      : vertices(colours.size()), colour_goes_on(colours.size()), orbits(colours.size()) {
    std::iota(vertices.begin(), vertices.end(), 0);
    std::ranges::sort(vertices, {}, [&](int vertex) { return std::pair(colours[vertex], vertex); });
    for (std::size_t at = 0; at + 1 < colours.size(); ++at)
      colour_goes_on[at] = colours[vertices[at]] == colours[vertices[at + 1]] ? 1 : 0;
  }

  std::vector<int> vertices;
  std::vector<int> colour_goes_on;
  std::vector<int> orbits;
};

class SparseGraph {
 public:
  explicit SparseGraph(const ColouredGraph& source)
      : starts_(source.colours.size() + 1),
        degrees_(source.colours.size()),
        ends_(2 * source.edges.size() + 1) {
    for (const auto& [from, to] : source.edges) {
      ++starts_[from + 1];
      ++starts_[to + 1];
    }
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    for (const auto& [from, to] : source.edges) {
      ends_[starts_[from] + degrees_[from]++] = to;
      ends_[starts_[to] + degrees_[to]++] = from;
    }
  }

  sparsegraph view() {
    return {starts_.back(),
            starts_.data(),
            static_cast<int>(degrees_.size()),
            degrees_.data(),
            ends_.data(),
            nullptr,
            starts_.size(),
            degrees_.size(),
            ends_.size(),
            0};
  }

 private:
  std::vector<std::size_t> starts_;
  std::vector<int> degrees_;
  std::vector<int> ends_;
};

}  // namespace

GraphAnalysis analyse_small(const ColouredGraph& source, Labelling labelling,
                            const GeneratorSink& sink) {
  const int size = static_cast<int>(source.colours.size());
  const int row_words = SETWORDSNEEDED(size);
  std::vector<graph> rows(static_cast<std::size_t>(size) * row_words);
  for (const auto& [from, to] : source.edges) {
    ADDONEEDGE(rows.data(), from, to, row_words);
  }
  Partition cells(source.colours);
  DEFAULTOPTIONS_GRAPH(options);
  options.defaultptn = FALSE;
  options.userautomproc = [](int, int* image, int*, int, int, int) { (*current_sink)(image); };
  options.getcanon = labelling == Labelling::kCanonical ? TRUE : FALSE;
  std::vector<graph> canonical_rows(labelling == Labelling::kCanonical ? rows.size() : 0);
  statsblk statistics;
  const auto claimed = claim_work_space();
  current_sink = &sink;
  densenauty(rows.data(), cells.vertices.data(), cells.colour_goes_on.data(), cells.orbits.data(),
             &options, &statistics, row_words, size, canonical_rows.data());
  return {std::move(cells.vertices), std::log10(statistics.grpsize1) + statistics.grpsize2,
          std::move(cells.orbits)};
}

GraphAnalysis analyse_large(const ColouredGraph& source, Labelling labelling,
                            const GeneratorSink& sink, const StopToken& stop) {
  constexpr std::chrono::milliseconds kPollPeriod(10);
  if (source.colours.empty()) return {};
  SparseGraph sparse(source);
  sparsegraph given = sparse.view();
  SG_DECL(canonical);
  Partition cells(source.colours);
  // Traces is no quicker on these graphs, and can run for minutes without heeding a request to
  // stop.
  DEFAULTOPTIONS_SPARSEGRAPH(options);
  options.defaultptn = FALSE;
  options.userautomproc = [](int, int* image, int*, int, int, int) { (*current_sink)(image); };
  options.usernodeproc = [](graph*, int*, int*, int level, int, int, int, int, int) {
    if (level > kMostLevels || current_stop->requested()) nauty_kill_request = 1;
  };
  options.getcanon = labelling == Labelling::kCanonical ? TRUE : FALSE;
  statsblk statistics{};

  std::unique_lock alone(nauty_mutex, std::try_to_lock);
  while (!alone && !alone.try_lock_for(kPollPeriod)) stop.throw_if_requested();
  current_sink = &sink;
  current_stop = &stop;
  sparsenauty(&given, cells.vertices.data(), cells.colour_goes_on.data(), cells.orbits.data(),
              &options, &statistics, labelling == Labelling::kCanonical ? &canonical : nullptr);
  const bool is_cut_short = nauty_kill_request != 0;
  nauty_kill_request = 0;
  SG_FREE(canonical);
  nausparse_freedyn();
  nauty_freedyn();
  nautil_freedyn();
  stop.throw_if_requested();
  if (is_cut_short)
    throw TooLarge("the symmetries need a base of more points than the limit of " +
                   std::to_string(kMostLevels));
  return {std::move(cells.vertices), std::log10(statistics.grpsize1) + statistics.grpsize2,
          std::move(cells.orbits)};
}

}  // namespace bpds::backends
