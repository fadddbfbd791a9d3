#include <algorithm>
#include <array>
#include <cstdint>
#include <random>
#include <set>
#include <span>
#include <string>

#include <doctest/doctest.h>

#include "helpers/brute_force.hpp"
#include "solve/engines/exhaustive/candidates.hpp"
#include "support/backends/memory_finder.hpp"
#include "support/problem/queries.hpp"
#include "trusted/checker/query_list.hpp"
#include "trusted/formats/text.hpp"
#include "trusted/util/big_numbers.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::test {

TEST_CASE("sets are listed once each, and counted") {
  std::set<Set> seen;
  Set set;
  do {
    seen.insert(set);
  } while (next_set(set, 7, 3));
  CHECK(seen.size() == 1 + 7 + 21 + 35);
  CHECK(count_sets(7, 3) == 64);
  CHECK(count_sets(2'000'000'000, 1'000'000) == kManySets);
}

TEST_CASE("sums of binomials are those of Pascal's triangle") {
  std::vector<Big> sums(90, 1);
  for (int total = 0; total < 80; ++total) {
    for (unsigned long most = 0; most < sums.size(); ++most)
      REQUIRE(binomial_sum(total, most) == sums[most]);
    for (std::size_t most = sums.size() - 1; most > 0; --most) sums[most] += sums[most - 1];
  }
}

TEST_CASE("the counting bound is exact at its edge") {
  CHECK_FALSE(sets_outnumber_memories({7, 3, 6, 1}));
  CHECK(sets_outnumber_memories({8, 3, 6, 1}));
  CHECK_FALSE(sets_outnumber_memories({201, 100, 200, 1}));
  CHECK(sets_outnumber_memories({201, 101, 200, 1}));
  CHECK_FALSE(sets_outnumber_memories({5, 0, 0, 0}));
}

TEST_CASE("truth tables are read in binary and hexadecimal, without ignored inputs") {
  CHECK(parse_decoders("0xe8") == parse_decoders("table:00010111"));
  CHECK(to_string(parse_decoders("01100110")) == "table:0110");
  CHECK_THROWS_AS(parse_decoders("table:011"), InputError);
  CHECK_THROWS_AS(parse_decoders("nand"), InputError);
}

TEST_CASE("functions of up to four bits fall into the published numbers of NPN classes") {
  const std::array published{1, 2, 4, 14, 222};
  for (int inputs = 0; inputs <= 4; ++inputs) {
    std::set<checker::Values> seen;
    int classes = 0;
    for (std::uint64_t table = 0; table < 1U << (1 << inputs); ++table) {
      checker::Values values;
      for (int row = 0; row < 1 << inputs; ++row) values.push_back((table >> row & 1) != 0);
      if (seen.contains(values)) continue;
      seen.merge(checker::definition_of({Decoders::Kind::kTable, table, inputs}).listed(inputs));
      ++classes;
    }
    CHECK(classes == published.at(inputs));
  }
}

TEST_CASE("the search and the checker list the same candidates") {
  for (const Decoders& decoders : sample_classes()) {
    for (const Problem& problem : {Problem{3, 1, 5, 3, true, decoders},
                                   {3, 1, 7, 3, false, decoders},
                                   {3, 1, 8, 2, true, decoders}}) {
      const Layout layout = layouts_of(problem).back();
      const exhaustive::Candidates searched(problem, layout, {});
      const checker::QueryList checked(problem, layout, {});
      REQUIRE(searched.size() == checked.size());
      int differences = 0;
      for (int id = 0; id < checked.size(); ++id) {
        const bool same =
            std::ranges::equal(checked.table(id), std::span(searched.table(id), searched.words()));
        differences += same && (!searched.pins_a_bit(id) || checked.pins_a_bit(id)) ? 0 : 1;
      }
      CHECK(differences == 0);
    }
  }
}

TEST_CASE("the memory finder agrees with trying every memory") {
  std::mt19937 random(3);
  constexpr int kSpace = 7;
  int missing = 0;
  for (int round = 0; round < 100; ++round) {
    Queries queries(6);
    for (Query& query : queries) {
      const int first = static_cast<int>(random() % kSpace);
      const auto table = random();
      query = tabulated_query(std::array{first, (first + 1) % kSpace, (first + 3) % kSpace},
                              [&](std::uint32_t row) { return (table >> row & 1) != 0; });
    }
    const auto decode = [&](const Memory& memory) {
      Set set;
      for (int element = 0; element < 6; ++element) {
        if (queries[element].answer(memory)) set.push_back(element);
      }
      return set;
    };
    std::set<Set> stored;
    for (int number = 0; number < 1 << kSpace; ++number) {
      Memory memory(kSpace);
      for (int bit = 0; bit < kSpace; ++bit) memory[bit] = (number >> bit & 1) != 0;
      stored.insert(decode(memory));
    }
    backends::MemoryFinder finder(queries, kSpace, {});
    Set set;
    do {
      const auto memory = finder.find(set);
      REQUIRE(memory.has_value() == stored.contains(set));
      if (memory) REQUIRE(decode(*memory) == set);
      missing += memory ? 0 : 1;
    } while (next_set(set, 6, 6));
  }
  CHECK(missing > 100);
}

TEST_CASE("text is decoded from the encodings that editors save") {
  using namespace std::string_literals;
  const std::string clean = "a\xc3\xa9\n";
  for (const std::string& bytes : {"\xef\xbb\xbf" + clean, "a\xe9\r\n"s, "a\xc3\xa9\r"s,
                                   "\xff\xfe\x61\0\xe9\0\r\0\n\0"s, "\0a\0\xe9\0\n"s}) {
    CHECK(formats::decode_text(bytes, "file") == clean);
  }
  CHECK_THROWS_AS(formats::decode_text("abc\0def"s, "file"), InputError);
}

}  // namespace bpds::test
