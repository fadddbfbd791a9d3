#include <algorithm>
#include <filesystem>
#include <random>
#include <set>
#include <string>
#include <tuple>
#include <vector>

#include <doctest/doctest.h>

#include "schemes/constructions/colouring.hpp"
#include "schemes/constructions/construction.hpp"
#include "schemes/language/model.hpp"
#include "schemes/program/unfold.hpp"
#include "support/formats/query_text.hpp"
#include "trusted/util/files.hpp"
#include "verify/one_size/program_check.hpp"
#include "verify/one_size/symmetries.hpp"

namespace bpds::test {
namespace {

using constructions::Request;

constructions::Built build(const std::string& name, const Request& request) {
  return construct(
      *std::ranges::find(constructions::catalogue(), name, &constructions::Entry::name), request);
}

bool is_randomized(const constructions::Entry& entry) {
  return construct(entry, {2, 1, {}})->error.has_value();
}

/// A linear scheme is proved when it is built, which takes long for many members.
Int capacity_up_to(const constructions::Entry& entry, Int most) {
  return std::min(entry.name.starts_with("linear") ? 2 : entry.most_capacity, most);
}

std::vector<Request> small_sizes(const constructions::Entry& entry) {
  if (entry.name.starts_with("fks"))
    return {{1, 1, {}},
            {4, 1, {}},
            {4, 2, {}},
            entry.name == "fks" ? Request{6, 3, {}} : Request{7, 1, {{"t", 3}}}};
  if (entry.name == "sorted-table") return {{1, 1, {}}, {7, 3, {}}, {9, 2, {}}, {6, 4, {}}};
  std::vector<Request> sizes{{1, 1, {}}, {2, 2, {}}, {9, 1, {}}, {20, 2, {}}, {27, 2, {}}};
  sizes.insert(sizes.end(), {{13, 3, {}}, {entry.is_explicit ? 17 : 10, 4, {}}, {20, 1, {}}});
  if (entry.name.starts_with("linear")) sizes.push_back({70, 3, {}});
  if (entry.name == "five-digits") sizes.push_back({243, 2, {}});
  if (entry.name == "girth-plane") sizes.push_back({208, 2, {}});
  for (const auto& parameter : entry.parameters) {
    for (const Int value : {1, 2, 3, 5}) {
      if (parameter.name != "s" && (parameter.name != "t" || value < 3))
        sizes.insert(sizes.end(), {{20, 2, {{parameter.name, value}}},
                                   {10, 4, {{parameter.name, value}}},
                                   {20, 1, {{parameter.name, value}}}});
    }
  }
  std::erase_if(sizes, [&](const Request& size) { return size.capacity > entry.most_capacity; });
  return sizes;
}

}  // namespace

TEST_CASE("every construction is valid, with its own memories and with found ones") {
  for (const auto& entry : constructions::catalogue()) {
    if (is_randomized(entry)) continue;
    for (const Request& request : small_sizes(entry)) {
      const auto scheme = construct(entry, request);
      for (const bool own_memories : {true, false}) {
        const auto report =
            checker::report_on<verify::ModelReport>(entry.name, [&](verify::ModelReport& each) {
              verify::check_program(*scheme, {{}, own_memories}, each);
            });
        INFO(entry.name, " as ", claim_text(*scheme), ": ", report.reason);
        REQUIRE(report.status == Status::kValid);
        CHECK(report.details.back().find(own_memories ? " 0 found" : " 0 given") !=
              std::string::npos);
      }
    }
  }
}

TEST_CASE("a construction has the same queries as its model") {
  struct Pair {
    std::string model;
    Request request;
    language::Settings settings = {};
    std::string construction = model;
  };
  const std::vector<Pair> pairs{{"bit-vector", {8, 3, {}}},
                                {"block-tree", {27, 3, {{"k", 2}}}},
                                {"block-tree", {16, 4, {{"k", 3}}}, {{"b", 2}, {"k", 3}, {"n", 4}}},
                                {"block-tree-nonadaptive", {27, 3, {{"k", 2}}}},
                                {"cube", {64, 3, {}}},
                                {"five-digits", {243, 2, {}}},
                                {"fks", {7, 2, {}}, {{"U", 7}, {"n", 2}}},
                                {"fks-blocks", {4, 1, {}}},
                                {"one-probe-polynomial", {4, 2, {}}, {{"n", 2}}},
                                {"girth-bipartite", {36, 3, {}}},
                                {"girth-cage", {15, 4, {}}, {{"k", 1}}},
                                {"girth-plane", {84, 4, {}}, {{"k", 4}}},
                                {"majority-shifts", {32, 2, {}}},
                                {"polynomial", {20, 2, {{"q", 5}}}},
                                {"ranked-blocks", {16, 3, {}}},
                                {"sorted-table", {7, 3, {}}},
                                {"square-root", {24, 2, {}}},
                                {"superblocks", {27, 3, {{"k", 2}}}, {}, "superblocks-k"},
                                {"two-probe-blocks", {27, 2, {}}},
                                {"witness-code", {19, 1, {{"q", 3}}}},
                                {"polynomial-random", {24, 2, {{"q", 3}}}}};
  std::set<std::string> covered;
  for (const Pair& pair : pairs) {
    INFO(pair.model);
    covered.insert(pair.model);
    const auto built = build(pair.construction, pair.request);
    const auto model =
        language::read_model(BPDS_SOURCE_DIR "/models/" + pair.model + ".bpds", pair.settings);
    REQUIRE(claim_text(*built) == claim_text(*model));
    if (pair.model == "girth-cage") {
      // They number the edges of the graph differently.
      const auto shape = [](const SchemeProgram& scheme) {
        return verify::SchemeGraph(unfold_all(scheme, {}), claim_of(scheme).space, {})
            .kind_of({}, {});
      };
      CHECK(shape(*built) == shape(*model));
      continue;
    }
    for (Int element = 0; element < model->universe; ++element) {
      const auto trees = [&](const SchemeProgram& scheme) {
        std::multiset<std::string> texts;
        for (Int coin = 0; coin < scheme.coins(element); ++coin)
          texts.insert(formats::query_text(unfold(scheme, element, {}, coin)));
        return texts;
      };
      REQUIRE(trees(*built) == trees(*model));
    }
  }
  for (const auto& entry : constructions::catalogue())
    CHECK_MESSAGE((covered.contains(entry.name) ||
                   !std::filesystem::exists(BPDS_SOURCE_DIR "/models/" + entry.name + ".bpds")),
                  entry.name);
}

TEST_CASE("each cage stores every set of edges up to its capacity") {
  for (const auto& [edges, capacity, name] : {std::tuple(15, 4, "Petersen"),
                                              {21, 4, "Heawood"},
                                              {175, 4, "Hoffman"},
                                              {36, 5, "McGee"},
                                              {45, 6, "Tutte"}}) {
    // The largest graph is the best one only with several elements on an edge.
    const auto scheme = build("girth-cage", {edges > 100 ? 3 * edges : edges, capacity, {}});
    REQUIRE(scheme->remark.find(name) != std::string::npos);
    // The two large graphs are edge-transitive, so one edge can be fixed.
    const int fixed = edges > 40 ? 1 : 0;
    for (Set set; next_set(set, edges - fixed, capacity - fixed);) {
      Elements members(set.begin(), set.end());
      if (fixed == 1) members.push_back(edges - 1);
      if (!scheme->store(members)) FAIL("no memory");
    }
  }
}

TEST_CASE("every randomized construction keeps its error, exactly") {
  for (const auto& entry : constructions::catalogue()) {
    if (!is_randomized(entry)) continue;
    for (const Request& request : {Request{5, 1, {}}, {12, 2, {}}, {7, 3, {}}}) {
      const auto report =
          checker::report_on<verify::ModelReport>(entry.name, [&](verify::ModelReport& each) {
            verify::check_program(*construct(entry, request), {}, each);
          });
      INFO(entry.name, ": ", report.reason);
      CHECK(report.status == Status::kValid);
    }
  }
  const auto scheme = build("one-probe-polynomial", {Int{1} << 32, 2, {}});
  const SparseMemory memory = *scheme->store({5, 4'000'000'000});
  CHECK(chance_of_yes(*scheme, 4'000'000'000, memory) == 1);
  CHECK(chance_of_yes(*scheme, 6, memory) <= fraction(1, 4));
}

TEST_CASE("explicit constructions store and answer in a universe of 2^32") {
  std::mt19937 random(6);
  for (const auto& entry : constructions::catalogue()) {
    if (!entry.is_explicit || is_randomized(entry)) continue;
    for (const Int capacity :
         {capacity_up_to(entry, 2), capacity_up_to(entry, 16), capacity_up_to(entry, 100)}) {
      const auto scheme = construct(entry, {Int{1} << 32, capacity, {}});
      // Members and others cluster at every scale, so that they share blocks and superblocks.
      const Int centre = static_cast<Int>(random());
      const auto draw = [&] { return centre ^ static_cast<Int>(random() >> random() % 32); };
      std::set<Int> members;
      while (std::ssize(members) < capacity) members.insert(draw());
      const SparseMemory memory = *scheme->store({members.begin(), members.end()});
      std::vector<Int> asked(members.begin(), members.end());
      while (asked.size() < 500) asked.push_back(draw());
      INFO(entry.name, " with n = ", capacity);
      for (const Int element : asked) {
        const Trace trace = run_query(*scheme, element, memory);
        REQUIRE(trace.answer == members.contains(element));
        REQUIRE(std::ssize(trace.addresses) <= scheme->probes);
        REQUIRE(std::ranges::all_of(trace.addresses, [&](Int address) {
          return address >= 0 && address < scheme->map.space();
        }));
      }
    }
  }
}

TEST_CASE("space and probes follow the papers' formulas") {
  for (const auto& entry : constructions::catalogue()) {
    const bool is_sampled = !entry.is_explicit;
    // The measured space and probes, each divided by its formula.
    const auto constants_at = [&](Int universe) {
      const auto scheme =
          construct(entry, {universe, capacity_up_to(entry, is_sampled ? 2 : 16), {}});
      std::vector<double> constants;
      for (const auto& [measured, formula] : {std::pair(scheme->map.space(), scheme->paper_space),
                                              {scheme->probes, scheme->paper_probes}}) {
        constants.push_back(static_cast<double>(measured) / formula.value);
        INFO(entry.name, " at U = ", universe);
        CHECK(constants.back() <= (formula.text.starts_with("O(") ? 7 : 1.2));
      }
      return constants;
    };
    const auto small = constants_at(is_sampled ? 12 : Int{1} << 24);
    const auto large = constants_at(is_sampled ? 24 : Int{1} << 48);
    // O(...) hides a constant, but that must not grow: U^(1/24) too many would double it.
    // The sampled schemes stay too small to show that.
    for (std::size_t at = 0; !is_sampled && at < small.size(); ++at)
      CHECK_MESSAGE(large[at] <= 1.3 * small[at], entry.name);
  }
  CHECK(build("ranked-blocks", {256, 3, {}})->map.space() == (3 + 2) * 16);
  CHECK(build("two-probe-blocks", {1000, 2, {}})->map.space() == 300);
  CHECK(build("block-tree", {1000, 4, {}})->map.space() == 100 * (1 + 1 + 2 * 2));
  CHECK(build("polynomial", {(Int{1} << 32) - 1, 2, {{"q", 5}}})->map.space() == 5 * 1627);
}

TEST_CASE("a matching finishes a colouring on which the greedy steps stall") {
  // Members 0, 1 and 2 each share two bits with the others, 3 and 4. Five elements reach 14 bits.
  const constructions::Graph graph{
      14, {{0, 1, 6, 7}, {2, 3, 8, 9}, {4, 5, 10, 11}, {0, 2, 4, 12}, {1, 3, 5, 13}}};
  REQUIRE(expands(graph, constructions::expansion_by(8, 3, true, 5), {}));
  CHECK_FALSE(expands(graph, constructions::expansion_by(14, 5, true, 5), {}));
  CHECK_FALSE(colour_greedily(graph, {0, 1, 2}));
  const auto memory = colour_with_matchings(graph, {0, 1, 2});
  REQUIRE(memory);
  for (int element = 0; element < 5; ++element) {
    CHECK((std::ranges::count_if(graph.neighbours[element],
                                 [&](int bit) { return (*memory)[bit]; }) >= 3) == (element < 3));
  }
}

TEST_CASE("a sparse memory behaves as a dense one") {
  std::mt19937 random(7);
  SparseMemory sparse;
  Memory dense(40);
  for (int round = 0; round < 500; ++round) {
    const Int first = static_cast<Int>(random() % 40);
    const Int end = std::min<Int>(40, first + static_cast<Int>(random() % 6));
    const bool value = random() % 2 == 0;
    sparse.fill(first, end, value);
    std::fill(dense.begin() + first, dense.begin() + end, value);
    REQUIRE(sparse.dense(40) == dense);
    REQUIRE(sparse.runs() == SparseMemory(dense).runs());
  }
}

}  // namespace bpds::test
