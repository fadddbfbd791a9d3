// Corrupted evidence must never establish a false claim. Each test starts from a real certificate.
#include <algorithm>
#include <filesystem>
#include <random>
#include <string>
#include <utility>
#include <vector>

#include <doctest/doctest.h>

#include "helpers/brute_force.hpp"
#include "helpers/shell.hpp"
#include "solve/publish.hpp"
#include "trusted/checker/paths.hpp"

namespace bpds::test {
namespace {

using formats::Json;
using solve::Engine;
using Status = Status;

class Certified {
 public:
  Certified(const Problem& problem, Engine engine, const Switches& switches = {}) {
    solve::publish(solve::decide(problem, {engine, switches, {}, 1, 0, shell.path("")}),
                   shell.path(""));
    REQUIRE(check().status == Status::kValid);
  }

  [[nodiscard]] checker::Report check() const {
    return checker::check_certificate(shell.path(""), {});
  }

  /// Checks the folder with one file replaced, and puts the file back.
  [[nodiscard]] checker::Report check_with(const std::string& file,
                                           const std::string& bytes) const {
    const std::string original = shell.read(file);
    shell.write(file, bytes);
    auto report = check();
    shell.write(file, original);
    return report;
  }

  /// Why the folder is rejected with one of a record's steps replaced. Empty if it is not.
  [[nodiscard]] std::string reason_with_step(const std::string& file,
                                             const std::vector<std::string>& steps,
                                             std::size_t index,
                                             const std::string& replacement) const {
    std::string bytes;
    for (std::size_t at = 0; at < steps.size(); ++at)
      bytes += at == index ? replacement : steps[at];
    return check_with(file, bytes).reason;
  }

  [[nodiscard]] Json json(const std::string& file) const { return Json::parse(shell.read(file)); }

  /// The refutation, rewritten throughout to be about `claim`.
  [[nodiscard]] std::string refutation_of(const Problem& claim) const {
    Json refutation = json("refutation.json");
    for (Json& step : refutation["steps"]) {
      step["universe"] =
          step["universe"].get<int>() + claim.universe - refutation["universe"].get<int>();
      step["space"] = step["space"].get<int>() + claim.space - refutation["space"].get<int>();
    }
    refutation.update(formats::claim_json(claim));
    return refutation.dump();
  }

  Shell shell;
};

/// A search with no premise, whose record has version 1.
Switches without_premises() {
  Switches switches;
  switches.degree = false;
  switches.pinned_bits = false;
  return switches;
}

std::string mutated(std::string bytes, std::mt19937& random) {
  for (auto edits = 1 + random() % 3; edits > 0 && !bytes.empty(); --edits) {
    const std::size_t at = random() % bytes.size();
    const auto kind = random() % 3;
    if (kind == 0) bytes[at] = bytes[random() % bytes.size()];
    if (kind == 1) bytes.erase(at, 1 + random() % 8);
    if (kind == 2) bytes.insert(at, bytes.substr(random() % bytes.size(), 1 + random() % 8));
  }
  return bytes;
}

/// The steps of a search record, each as its bytes.
std::vector<std::string> record_steps(const std::string& record, int space, int kinds = 3) {
  std::vector<std::string> steps;
  for (std::size_t at = 0; at < record.size(); at += steps.back().size()) {
    std::size_t length = 0;
    int code = 0;
    do {
      code |= (record[at + length] & 127) << (7 * length);
    } while ((record[at + length++] & 128) != 0);
    if (code > 0 && code % kinds == 0) length += space;
    if (code % kinds == 3) ++length;
    steps.push_back(record.substr(at, length));
  }
  return steps;
}

}  // namespace

TEST_CASE("a refutation never passes for a claim that has a scheme") {
  int false_claims = 0;
  for (const Engine engine : {Engine::kAuto, Engine::kSearch, Engine::kCadical}) {
    for (const Problem& problem : {Problem{4, 2, 3, 2},
                                   {4, 1, 3, 1, true},
                                   {4, 1, 3, 2, false, parse_decoders("and")},
                                   {2, 1, 3, 2, true, parse_decoders("three-table")},
                                   {2, 1, 2, 0}}) {
      const Certified certified(problem, engine);
      for (const Decoders& decoders : {Decoders{}, parse_decoders("xor"), problem.decoders}) {
        for (const Problem& claim : tiny_problems(decoders)) {
          if (claim != normalised(claim) || !exists_by_brute_force(claim)) continue;
          INFO(to_string(problem), " as ", to_string(claim));
          REQUIRE(certified.check_with("refutation.json", certified.refutation_of(claim)).status !=
                  Status::kValid);
          ++false_claims;
        }
      }
    }
  }
  CHECK(false_claims > 1000);
}

TEST_CASE("a non-adaptive refutation does not pass for the adaptive claim") {
  const Certified certified({9, 2, 8, 2}, Engine::kSearch);
  CHECK(
      certified.check_with("refutation.json", certified.refutation_of({9, 2, 8, 2, true})).status ==
      Status::kInvalid);
}

TEST_CASE("random edits of a search record never refute a problem that has a scheme") {
  const Certified certified({8, 1, 4, 2, true}, Engine::kSearch, without_premises());
  const std::string record = certified.shell.read("search-4.bin");
  certified.shell.write("refutation.json", certified.refutation_of({7, 1, 4, 2, true}));
  std::mt19937 random(4);
  for (int round = 0; round < 1000; ++round) {
    REQUIRE(certified.check_with("search-4.bin", mutated(record, random)).status ==
            Status::kInvalid);
  }
}

TEST_CASE("a search record with a dropped branch, a false symmetry or a lost end is rejected") {
  const Certified certified({11, 1, 5, 2, true}, Engine::kSearch, without_premises());
  const std::string record = certified.shell.read("search-5.bin");
  const auto steps = record_steps(record, 5);
  const auto reason_with = [&](std::size_t index, const std::string& replacement) {
    return certified.reason_with_step("search-5.bin", steps, index, replacement);
  };
  int uncovered = 0;
  int false_symmetries = 0;
  for (std::size_t index = 0; index < steps.size(); ++index) {
    if (steps[index].size() <= 2 && reason_with(index, "").find("not covered") != std::string::npos)
      ++uncovered;
    if (steps[index].size() < 6) continue;
    std::string changed = steps[index];
    std::swap(changed[1], changed[5]);
    if (reason_with(index, changed).find("does not map") != std::string::npos) ++false_symmetries;
    changed[1] = changed[2];
    CHECK(reason_with(index, changed).find("does not permute") != std::string::npos);
  }
  CHECK(uncovered > 10);
  CHECK(false_symmetries > 10);
  for (std::size_t length = 0; length < record.size(); length += 7) {
    REQUIRE(certified.check_with("search-5.bin", record.substr(0, length)).status ==
            Status::kInvalid);
  }
  CHECK(certified.check_with("search-5.bin", record + '\0').status == Status::kInvalid);
}

TEST_CASE("a flip is refused for majority, and a mixing of tables for three-table") {
  const Certified majority({5, 2, 4, 3, false, parse_decoders("majority")}, Engine::kSearch,
                           without_premises());
  const std::string flip("\3\1\2\4\6", 5);
  CHECK(majority.check_with("search-4.bin", flip + majority.shell.read("search-4.bin"))
            .reason.ends_with("no symmetry of this decoder class"));
  const Certified tables({4, 2, 4, 2, true, parse_decoders("three-table")}, Engine::kSearch,
                         without_premises());
  const std::string swap("\3\2\0\4\6", 5);
  CHECK(tables.check_with("search-4.bin", swap + tables.shell.read("search-4.bin"))
            .reason.ends_with("the bits of each table"));
}

TEST_CASE("the pinned-bit lemma is refused without its premise") {
  const Certified certified({7, 2, 6, 2, true}, Engine::kSearch);
  const Json original = certified.json("refutation.json");
  REQUIRE(original["steps"].size() > 2);
  for (std::size_t dropped = 0; dropped < original["steps"].size(); ++dropped) {
    Json refutation = original;
    refutation["steps"].erase(dropped);
    CHECK(certified.check_with("refutation.json", refutation.dump()).status == Status::kInvalid);
  }
  CHECK(certified.check_with("search-6.bin", certified.shell.read("search-5.bin")).status ==
        Status::kInvalid);
}

TEST_CASE("the degree lemma gives no more readers than its premise allows") {
  const Certified certified({10, 2, 8, 2, true}, Engine::kSearch, {.peeling = false});
  const Json original = certified.json("refutation.json");
  REQUIRE(original["steps"].back()["degree"] == 3);
  const auto reason_with = [&](std::size_t step, const char* field, int value) {
    Json refutation = original;
    refutation["steps"][step][field] = value;
    return certified.check_with("refutation.json", refutation.dump()).reason;
  };
  const std::size_t last = original["steps"].size() - 1;
  CHECK(reason_with(last, "degree", 4).find("lemmas do not follow") != std::string::npos);
  CHECK(reason_with(last - 1, "universe", 9).find("lemmas do not follow") != std::string::npos);
  CHECK(reason_with(last, "degree", 2).find("not covered") != std::string::npos);
  CHECK_FALSE(reason_with(last, "search_version", 1).empty());
}

TEST_CASE("a record with the degree rule never refutes the next smaller universe") {
  // (9,2;8,2) has a scheme, and the record's premise would give each of its bits two readers.
  const Certified certified({10, 2, 8, 2, true}, Engine::kSearch, {.peeling = false});
  Json refutation = certified.json("refutation.json");
  refutation["universe"] = 9;
  refutation["steps"].back().update({{"universe", 9}, {"degree", 2}});
  certified.shell.write("refutation.json", refutation.dump());
  const std::string record = certified.shell.read("search-8.bin");
  std::mt19937 random(6);
  for (int round = 0; round < 40; ++round) {
    const auto report =
        certified.check_with("search-8.bin", round == 0 ? record : mutated(record, random));
    REQUIRE(report.status == Status::kInvalid);
    CHECK(report.reason.starts_with("search-8.bin"));
  }
}

TEST_CASE("a leaf that blames the wrong bit, or stands for a whole subtree, is rejected") {
  const Certified certified({10, 2, 8, 2, true}, Engine::kSearch);
  const auto steps = record_steps(certified.shell.read("search-8.bin"), 8, 4);
  const auto reason_with = [&](std::size_t index, const std::string& replacement) {
    return certified.reason_with_step("search-8.bin", steps, index, replacement);
  };
  int tried = 0;
  int wrong_bits = 0;
  for (std::size_t index = 0; index < steps.size() && tried < 30; ++index) {
    if ((steps[index][0] & 3) != 3) continue;
    ++tried;
    std::string changed = steps[index];
    changed.back() = static_cast<char>((changed.back() + 1 + tried % 7) % 8);
    if (reason_with(index, changed).find("can still get its readers") != std::string::npos)
      ++wrong_bits;
    changed.back() = 8;
    if (tried == 1) CHECK(reason_with(index, changed).ends_with("there is no bit 8"));
  }
  CHECK(wrong_bits > 10);
  const auto branch =
      std::ranges::find_if(steps, [](const std::string& step) { return (step[0] & 3) == 1; });
  std::string starved = *branch + '\0';
  starved[0] |= 3;
  CHECK(reason_with(branch - steps.begin(), starved).ends_with("can still get its readers"));
}

TEST_CASE("an LRAT proof with a wrong hint, no empty clause or another formula is rejected") {
  for (const Engine engine : sat_engines()) {
    const Certified certified({5, 2, 4, 2}, engine);
    const std::string proof = certified.shell.read("proof.lrat");
    const std::size_t last_line = proof.rfind('\n', proof.size() - 2) + 1;
    CHECK(certified.check_with("proof.lrat", proof.substr(0, last_line))
              .reason.ends_with("without the empty clause"));
    std::mt19937 random(5);
    for (int round = 0; round < 50; ++round) {
      REQUIRE(certified.check_with("proof.lrat", proof.substr(0, random() % last_line)).status ==
              Status::kInvalid);
      // The last hint of a lemma is its conflict. Clause 1 has four literals, and is never that.
      const std::size_t end = proof.find(" 0\n", random() % last_line);
      const std::size_t line = proof.rfind('\n', end) + 1;
      const std::size_t hint = proof.rfind(' ', end - 1);
      if (proof.find('d', line) < end || proof.substr(hint, end - hint) == " 1") continue;
      REQUIRE(certified.check_with("proof.lrat", proof.substr(0, hint) + " 1" + proof.substr(end))
                  .status == Status::kInvalid);
    }
    const Certified other({4, 2, 3, 2}, engine);
    CHECK(certified.check_with("proof.lrat", other.shell.read("proof.lrat")).status ==
          Status::kInvalid);
    certified.shell.write("proof.lrat", other.shell.read("proof.lrat"));
    CHECK(certified.check_with("formula.cnf", other.shell.read("formula.cnf"))
              .reason.ends_with("not the formula of the claim"));
  }
}

TEST_CASE("a scheme never passes for a claim that has none") {
  for (const Problem& problem : {Problem{3, 1, 2, 2}, {4, 1, 3, 2, true}, {3, 2, 3, 1}}) {
    const Certified certified(problem, Engine::kAuto);
    for (const Decoders& decoders : sample_classes()) {
      for (const Problem& claim : tiny_problems(decoders)) {
        if (claim.universe != problem.universe || exists_by_brute_force(claim)) continue;
        Json scheme = certified.json("scheme.json");
        scheme.update(formats::claim_json(claim));
        INFO(to_string(problem), " as ", to_string(claim));
        REQUIRE(certified.check_with("scheme.json", scheme.dump()).status == Status::kInvalid);
      }
    }
  }
}

TEST_CASE("a scheme with a missing or wrong memory is rejected, with the set") {
  const Certified certified({9, 2, 8, 2, true}, Engine::kSearch);
  const Json original = certified.json("scheme.json");
  for (std::size_t index = 0; index < original["memories"].size(); ++index) {
    const Set set = original["memories"][index]["set"];
    Json scheme = original;
    scheme["memories"][index]["bits"] = original["memories"][index == 0 ? 1 : index - 1]["bits"];
    CHECK(certified.check_with("scheme.json", scheme.dump()).counterexample == set);
    scheme["memories"].erase(index);
    CHECK(certified.check_with("scheme.json", scheme.dump()).counterexample == set);
  }
  for (const Json& change :
       {Json{{"adaptive", false}}, Json{{"memories", "private-bits"}}, Json{{"space", 7}}}) {
    Json scheme = original;
    scheme.update(change);
    CHECK(certified.check_with("scheme.json", scheme.dump()).status == Status::kInvalid);
  }
}

TEST_CASE("an optimum needs both halves, one step apart") {
  const Shell shell;
  REQUIRE(shell("bpds solve -n 1 -s 3 -q 2 --certificate best && bpds solve -U 4 -n 1 -s 3 -q 2 "
                "--certificate less")
              .status == 0);
  CHECK(shell("bpds-check best").says("the largest universe is 5"));
  CHECK(shell("cp less/scheme.json best && bpds-check best").says("not one step apart"));
  CHECK(shell("rm best/scheme.json && bpds-check best").status == 1);
  CHECK(shell("mv best/refutation.json best/scheme.json && bpds-check best").status == 1);
}

TEST_CASE("hostile certificates get a refusal") {
  const Certified certified({5, 2, 4, 2}, Engine::kCadical);
  const auto reason_with = [&](const char* field, const Json& value) {
    Json refutation = certified.json("refutation.json");
    refutation["steps"].back()[field] = value;
    if (refutation.contains(field)) refutation[field] = value;
    // Without lemmas the step needs no premise, so a changed size reaches the formula.
    if (refutation.contains(field)) {
      refutation["steps"] = Json::array({refutation["steps"].back()});
      refutation["steps"][0].update({{"premises", Json::array()}, {"lemmas", Json::array()}});
    }
    return certified.check_with("refutation.json", refutation.dump()).reason;
  };
  for (const char* name : {"../proof.lrat", "/dev/zero", "..", ""})
    CHECK(reason_with("proof", name).ends_with("own folder"));
  std::filesystem::create_symlink("proof.lrat", certified.shell.path("link"));
  CHECK(reason_with("proof", "link").ends_with("not a regular file"));
  CHECK(reason_with("universe", 2'000'000'000).find("too large") != std::string::npos);
  CHECK(reason_with("universe", 1e30).find("whole number") != std::string::npos);
  CHECK(reason_with("encoding_version", 99).find("version 99") != std::string::npos);
  CHECK(
      certified.check_with("refutation.json", std::string(1'000'000, '[')).reason.find("nested") !=
      std::string::npos);
  CHECK(certified.check_with("refutation.json", R"({"space": 1, "space": 2})")
            .reason.ends_with("given twice"));
}

}  // namespace bpds::test
