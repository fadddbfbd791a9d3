// The checker's fast kernels against its plain one, at every length of table.
#include <algorithm>
#include <memory>
#include <numeric>
#include <random>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "helpers/shell.hpp"
#include "trusted/checker/room.hpp"
#include "trusted/checker/search_check.hpp"
#include "trusted/formats/certificate.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::test {
namespace {

using checker::Kernel;

/// Up to 6 bits a table has one word. From 11 bits on, one kernel serves all lengths.
constexpr int kWidestSpace = 12;

/// Why the record is rejected, or nothing.
std::string objection_to(const RefutationStep& step, std::string_view record, Kernel kernel) {
  checker::ByteStream stream([&] { return std::exchange(record, {}); }, "record");
  try {
    checker::Replay(step, {}, kernel).check(stream);
    return "";
  } catch (const InvalidEvidence& error) {
    return error.what();
  }
}

}  // namespace

TEST_CASE("each kernel keeps the queries that the plain room rule keeps, at every width") {
  std::mt19937 random(31);
  for (int space = 4; space <= kWidestSpace; ++space) {
    const checker::QueryList queries({1, 1, space, 2}, Layout(space, 0), {});
    int telling = 0;
    for (int trial = 0; trial < 12; ++trial) {
      // The demands are telling where the sets nearly fill the memories.
      Problem problem{2, 2 + trial % 3, space, 2};
      while (count_sets(problem.universe + 1, problem.capacity) <= 1 << (space - 1 - trial / 3 % 3))
        ++problem.universe;
      const checker::Level level(problem);
      const auto plain = checker::plain_room(queries, level);
      std::vector<std::unique_ptr<checker::Room>> fast;
      for (const Kernel kernel : checker::fast_kernels())
        fast.push_back(checker::fast_room(queries, level, kernel));
      std::vector<int> alive(queries.size());
      std::iota(alive.begin(), alive.end(), 0);
      for (std::vector<int> chosen; std::ssize(chosen) < std::min(problem.universe, 7);) {
        const std::vector<int> before = alive;
        const std::size_t needed = random() % 8;
        plain->keep_with_room(chosen, alive, needed);
        for (const auto& room : fast) {
          std::vector<int> kept = before;
          room->keep_with_room(chosen, kept, needed);
          REQUIRE_MESSAGE(kept == alive, to_string(problem));
          if (std::ssize(chosen) + 1 < problem.universe) room->enter(chosen);
        }
        if (alive.empty()) break;
        telling += !chosen.empty() && alive.size() + 1 < before.size() ? 1 : 0;
        chosen.push_back(alive[random() % alive.size()]);
      }
    }
    CHECK_MESSAGE(telling >= 10, space);
  }
}

TEST_CASE("at every width, each kernel rejects just the records that the plain one rejects") {
  std::mt19937 random(32);
  const Shell shell;
  for (int space = 5; space <= kWidestSpace; ++space) {
    INFO("s = ", space);
    REQUIRE(shell(fmt::format("bpds solve -U {0} -n 2 -s {1} -q 2 --decoders and --engine search "
                              "--threads 1 --disable degree,weights --certificate {1}",
                              space + 1, space))
                .status == 0);
    const auto folder = shell.path(std::to_string(space));
    const RefutationStep step =
        std::get<Refutation>(formats::read_certificate(folder / formats::kRefutationFile))
            .steps.back();
    const std::string record = read_bytes(folder / step.evidence);
    const auto verdict_on = [&](const RefutationStep& claim, const std::string& bytes) {
      std::string plain = objection_to(claim, bytes, Kernel::kPlain);
      for (const Kernel kernel : checker::fast_kernels())
        REQUIRE(objection_to(claim, bytes, kernel) == plain);
      return plain;
    };
    CHECK(verdict_on(step, record).empty());
    // These two have schemes, so no record may refute them.
    for (const auto& [parameter, value] :
         {std::pair(Parameter::kUniverse, space), {Parameter::kCapacity, 1}}) {
      RefutationStep false_claim = step;
      false_claim.problem = with_value(step.problem, parameter, value);
      CHECK_FALSE(verdict_on(false_claim, record).empty());
    }
    int rejected = 0;
    for (int trial = 0; trial < 8; ++trial)
      rejected +=
          verdict_on(step, std::string(record).erase(random() % record.size(), 1)).empty() ? 0 : 1;
    CHECK(rejected > 0);
  }
}

TEST_CASE("bpds-check --plain says what bpds-check says") {
  const Shell shell;
  REQUIRE(shell("cp -r $SOURCE/tests/released/922329c/certificates . && cp -r certificates/scheme "
                "certificates/wrong && sed -i '0,/\"bits\": \"0/s//\"bits\": \"1/' "
                "certificates/wrong/scheme.json")
              .status == 0);
  const Run plain = shell("bpds-check --plain certificates/*");
  CHECK(plain.status == 1);
  CHECK(plain.says("wrongly"));
  CHECK(plain.out == shell("bpds-check certificates/*").out);
}

}  // namespace bpds::test
