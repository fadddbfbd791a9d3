// The search for the least exponent against brute force, and its two proposers against each other.
#include "discover/discover.hpp"

#include <algorithm>
#include <bit>
#include <filesystem>
#include <random>
#include <string>
#include <utility>
#include <vector>

#include <doctest/doctest.h>

#include "discover/catalogue.hpp"
#include "discover/refuter.hpp"
#include "discover/search.hpp"
#include "helpers/shell.hpp"
#include "schemes/linear/library.hpp"
#include "schemes/linear/prover.hpp"
#include "studies/report/exponents.hpp"
#include "support/formats/certificate_writer.hpp"
#include "trusted/formats/certificate.hpp"
#include "trusted/formats/linear_file.hpp"

namespace bpds::test {
namespace {

bool is_valid(const discover::Candidate& candidate, int capacity) {
  LinearScheme scheme = discover::scheme_of(candidate, capacity);
  return !linear::find_rules(scheme, 1, {});
}

discover::Parts random_digits(std::mt19937& random, int tables, int count) {
  discover::Parts parts(count);
  for (discover::Part& part : parts) {
    while (std::ssize(part.views) < tables) part.views += ".*"[random() % 2];
    part.views[random() % tables] = '*';
  }
  return parts;
}

/// Over all sets of at most three parts, on three tables.
discover::Growth least_by_brute_force(const discover::Question& question) {
  discover::Parts all{{{2, 3}, "012"}};
  for (const char* views : {"*..", ".*.", "..*", "**.", "*.*", ".**", "***"})
    all.push_back({{}, views});
  discover::Growth least = discover::kNoScheme;
  for (const discover::Tree& tree : discover::trees_for(3, false, question.decoders)) {
    for (unsigned set = 1; set < 1U << all.size(); ++set) {
      if (std::popcount(set) > 3) continue;
      discover::Candidate candidate{*tree.query, {}};
      for (unsigned rest = set; rest != 0; rest &= rest - 1)
        candidate.parts.push_back(all[std::countr_zero(rest)]);
      const discover::Growth growth = discover::best_sizes(candidate.parts).growth;
      if (growth.beats(least) && is_valid(candidate, question.capacity)) least = growth;
    }
  }
  return least;
}

Fraction least_in(const discover::Space& space, const discover::Question& question,
                  const discover::Share& share = {}) {
  discover::Best best(question, 1, {}, [](const discover::Found&) {});
  discover::Record::Searched searched;
  discover::Search search(space, share, question.capacity, 1, 0, searched, best);
  for (int parts = 1; parts <= space.parts; ++parts)
    search.run(parts, discover::Search::Aim::kExponent, {});
  return best.growth().exponent();
}

}  // namespace

TEST_CASE("discover agrees with brute force, for each decoder and with the decoder left open") {
  for (const int capacity : {1, 2, 3}) {
    discover::Growth overall = discover::kNoScheme;
    for (const std::string table : {"80", "a8", "28", "96", "6a", "e8", "16", "81", "98", "ca"}) {
      INFO("n = ", capacity, ", table ", table);
      const discover::Question question{capacity, 3, false, parse_decoders("table:0x" + table)};
      const discover::Growth least = least_by_brute_force(question);
      const discover::Discovery found = discover::discover(question, {});
      CHECK(found.exhausted);
      CHECK(found.best.value().growth.exponent() == least.exponent());
      if (least.beats(overall)) overall = least;
    }
    CHECK(discover::discover({capacity, 3}, {.threads = 2}).best.value().growth.exponent() ==
          overall.exponent());
  }
}

TEST_CASE("the two proposers of discover agree, whole and in shares") {
  for (const auto& [capacity, probes, parts] :
       {std::tuple(2, 2, 3), {3, 2, 3}, {4, 2, 3}, {2, 3, 4}, {3, 3, 3}}) {
    const discover::Question question{capacity, probes, true, {}, 1, 1, parts};
    INFO("n = ", question.capacity, ", q = ", question.probes);
    discover::Space space = discover::spaces_for(question).at(0);
    REQUIRE(space.method == discover::Space::Method::kByParts);
    const Fraction least = least_in(space, question);
    for (const auto method :
         {discover::Space::Method::kByParts, discover::Space::Method::kByViews}) {
      space.method = method;
      CHECK(least_in(space, question) == least);
      if (probes == 2)
        CHECK(std::min({least_in(space, question, {0, 3}), least_in(space, question, {1, 3}),
                        least_in(space, question, {2, 3})}) == least);
    }
  }
}

TEST_CASE("no whole powers beat the best sizes of some parts") {
  std::mt19937 random(3);
  for (int round = 0; round < 60; ++round) {
    const discover::Parts parts = random_digits(random, 5, 3);
    const auto exponent_at = [&](const std::vector<Int>& powers) {
      Int largest = 0;
      for (int table = 0; table < 5; ++table)
        largest =
            std::max(largest, powers[0] * parts[0].rank(table) + powers[1] * parts[1].rank(table) +
                                  powers[2] * parts[2].rank(table));
      return fraction(to_big(largest), to_big(powers[0] + powers[1] + powers[2]));
    };
    Fraction least = 1;
    for (Int code = 1; code < 64; ++code)
      least = std::min(least, exponent_at({code % 4, code / 4 % 4, code / 16}));
    const discover::Sizes sizes = discover::best_sizes(parts);
    CHECK(sizes.growth.exponent() == least);
    CHECK(exponent_at(sizes.powers) == least);
  }
}

TEST_CASE("an obstruction occurs in the candidate that it came from, and in no valid one") {
  std::mt19937 random(4);
  const Query query = *discover::trees_for(3, true, {})[0].query;
  std::vector<discover::Obstruction> obstructions;
  std::vector<discover::Parts> valid;
  for (int round = 0; round < 150; ++round) {
    const discover::Candidate candidate{query, random_digits(random, 7, 3)};
    if (auto obstruction = discover::Refuter(2, round, {}).refute(candidate, {})) {
      CHECK(obstruction->occurs_in(candidate.parts));
      obstructions.push_back(std::move(*obstruction));
    } else if (is_valid(candidate, 2)) {
      valid.push_back(candidate.parts);
    }
  }
  REQUIRE(std::min(obstructions.size(), valid.size()) >= 10);
  for (const discover::Obstruction& obstruction : obstructions)
    CHECK(std::ranges::none_of(valid,
                               [&](const auto& parts) { return obstruction.occurs_in(parts); }));
}

TEST_CASE("each certificate in the table of exponents is that of its model") {
  const auto models = report::models_in(BPDS_SOURCE_DIR "/proofs/exponents");
  REQUIRE(models.size() > 30);
  for (std::filesystem::path path : models) {
    if (path.extension() != ".bpds") continue;
    CAPTURE(path);
    const LinearScheme own = linear::scheme_for_all_k(language::read_source(path));
    const std::string text =
        Shell()("xz -dc '" + path.replace_extension("json.xz").string() + "'").out;
    const formats::Json json = formats::parse_json(text, path.string());
    const LinearScheme proved = formats::read_linear_scheme(formats::Field(json, path.string()));
    CHECK(proved.capacity == own.capacity);
    CHECK(proved.forms == own.forms);
    CHECK(std::ranges::equal(own.parts, proved.parts, [](const auto& asked, const auto& needed) {
      return asked.coprime_to % needed.coprime_to == 0;
    }));
    CHECK(formats::tree_json(proved.query) == formats::tree_json(own.query));
    CHECK(std::ranges::equal(proved.tables, own.tables, {}, &LinearScheme::Table::address,
                             &LinearScheme::Table::address));
  }
}

}  // namespace bpds::test
