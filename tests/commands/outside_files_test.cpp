#include <cstdint>
#include <set>
#include <sstream>
#include <string>

#include <doctest/doctest.h>
#include <fmt/format.h>
#include <lzma.h>

#include "helpers/brute_force.hpp"
#include "helpers/shell.hpp"

namespace bpds::test {
namespace {

/// Textual LRAT in binary, as CaDiCaL writes it. Before 1.9, a lemma's own number had no sign bit.
std::string binary_lrat(const std::string& text, bool signed_ids) {
  std::string bytes;
  const auto put = [&](std::int64_t code) {
    for (; code >= 128; code >>= 7) bytes += static_cast<char>(code | 128);
    bytes += static_cast<char>(code);
  };
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    std::istringstream words(line);
    std::int64_t number = 0;
    words >> number >> std::ws;
    bytes += words.peek() == 'd' ? static_cast<char>(words.get()) : 'a';
    if (bytes.back() == 'a') put(signed_ids ? 2 * number : number);
    while (words >> number) put(2 * std::abs(number) + (number < 0 ? 1 : 0));
  }
  return bytes;
}

const char* const kCopyProof =
    "cp $SOURCE/tests/released/a4acbc4/certificates/lrat-cadical/{formula.cnf,proof.lrat} .";

/// Why the text breaks the QDIMACS standard, or nothing.
std::string qdimacs_fault(const std::string& text) {
  std::istringstream lines(text);
  std::string quantifiers;
  std::set<int> bound;
  std::set<int> occurring;
  int variables = 0;
  int clauses = 0;
  for (std::string line, word; std::getline(lines, line);) {
    std::istringstream words(line);
    if (line[0] == 'p') words >> word >> word >> variables >> clauses;
    if (line[0] == 'p' || line[0] == 'c') continue;
    const bool is_block = line[0] == 'a' || line[0] == 'e';
    if (is_block && quantifiers.ends_with(line[0])) return "blocks do not alternate";
    if (is_block) quantifiers += static_cast<char>(words.get());
    int size = 0;
    for (int literal = 0; words >> literal && literal != 0; ++size)
      (is_block ? bound : occurring).insert(std::abs(literal));
    if (size == 0) return "an empty block or clause";
    clauses -= is_block ? 0 : 1;
  }
  if (!quantifiers.ends_with('e')) return "the innermost block is not existential";
  if (bound != occurring) return "the prefix and the matrix differ in their variables";
  return clauses == 0 && *bound.rbegin() <= variables ? "" : "the header is wrong";
}

}  // namespace

TEST_CASE("formulas and proofs are read compressed, in binary, and in any encoding of text") {
  const Shell shell;
  REQUIRE(shell(kCopyProof).status == 0);
  for (const char* filter :
       {"gzip", "xz", "{ head -c 99 | gzip; gzip; }", R"({ printf '\xef\xbb\xbf'; cat; })",
        "iconv -t UTF-16", "iconv -t UTF-16BE", "iconv -t UTF-16 | xz", R"(tr '\n' '\r')",
        R"(sed 's/$/\r/')"}) {
    const Run run = shell(fmt::format(
        "({0}) <formula.cnf >f; ({0}) <proof.lrat >p; bpds-check --cnf f --lrat p", filter));
    CHECK_MESSAGE(run.status == 0, filter, run.out, run.err);
  }
  CHECK(shell(R"((cat formula.cnf; printf '%%\n0\n\n') >f; bpds check --cnf f --lrat proof.lrat)")
            .status == 0);
  for (const bool signed_ids : {true, false}) {
    shell.write("binary", binary_lrat(shell.read("proof.lrat"), signed_ids));
    CHECK(shell("gzip <binary >p; bpds-check --cnf formula.cnf --lrat binary --cnf formula.cnf "
                "--lrat p")
              .status == 0);
    CHECK(shell("head -c -3 binary >p; bpds-check --cnf formula.cnf --lrat p").status == 1);
  }
}

TEST_CASE("an xz file with a large dictionary is read, or refused for its size") {
  const Shell shell;
  std::string packed = shell("xz -T1 -c $SOURCE/models/cube.bpds").out;
  // To pack with such a dictionary takes gigabytes, so the header of the block only asks for it.
  const auto check_with = [&](std::uint8_t size_code) {
    auto* const header = reinterpret_cast<std::uint8_t*>(packed.data()) + LZMA_STREAM_HEADER_SIZE;
    header[4] = size_code;
    const std::uint32_t sum = lzma_crc32(header, 8, 0);
    for (int byte = 0; byte < 4; ++byte) header[8 + byte] = sum >> 8 * byte & 0xFF;
    shell.write("cube.bpds.xz", packed);
    return shell("bpds check cube.bpds.xz");
  };
  CHECK(check_with(37).status == 0);
  const Run refused = check_with(39);
  CHECK(refused.status == 2);
  CHECK_MESSAGE(refused.says("its xz dictionary takes 3072 MB"), refused.err);
}

TEST_CASE("exit status 1 is only for a proof that was read and is wrong") {
  const Shell shell;
  REQUIRE(shell(kCopyProof).status == 0);
  for (const auto& [command, message] :
       {std::pair("cadical formula.cnf p", "is a binary DRAT proof"),
        {"cadical --no-binary formula.cnf p", "is a DRAT proof"},
        {"cryptominisat5 formula.cnf p", "is a FRAT proof"},
        {R"(printf 'o\x02\x02\x00' >p)", "is a binary FRAT proof"},
        {"gzip <proof.lrat | head -c -20 >p", "damaged or cut short"},
        {"xz <proof.lrat | head -c -20 >p", "damaged or cut short"},
        {"echo BZh9 >p", "bzip2"},
        {"echo hello >p", "p:1: expected a number"}}) {
    const Run run = shell(fmt::format("{}; bpds-check --cnf formula.cnf --lrat p", command));
    CHECK_MESSAGE((run.status == 2 && run.says(message)), run.err);
  }
  CHECK(shell("bpds-check --cnf proof.lrat --lrat formula.cnf").status == 2);
  for (const char* program : {"bpds-check", "bpds check"}) {
    CHECK(shell(fmt::format("head -n 3 proof.lrat >p; {} --cnf formula.cnf --lrat p --cnf "
                            "formula.cnf --lrat proof.lrat",
                            program))
              .status == 1);
    CHECK(shell(fmt::format("{} --cnf formula.cnf --cnf formula.cnf --lrat proof.lrat", program))
              .status == 2);
  }
}

TEST_CASE("decode takes the output of other solvers, and the first of several models") {
  const Shell shell;
  const std::string flags = " -U 2 -n 1 -s 3 -q 1";
  REQUIRE(shell("bpds encode -o f.cnf" + flags + " && bpds encode -o f.smt2" + flags).status == 0);
  for (const auto& [command, message] :
       {std::pair("minisat f.cnf m", "accepts"),
        {"minisat f.cnf /dev/stdout | cat >m", "accepts"},
        {"cvc5 f.smt2 >m", "accepts"},
        {"cvc5 --bv-print-consts-as-indexed-symbols f.smt2 | grep -z '(_ bv' | tr -d '\\0' >m",
         "accepts"},
        {"cadical f.cnf | gzip >m", "accepts"},
        {"cryptominisat5 --maxsol 200 f.cnf >m", "and this is the first"},
        {"(cadical f.cnf; cadical --phase=0 f.cnf) >m", "holds 2 models"},
        {"(z3 f.smt2; cvc5 f.smt2) >m", "holds 2 models"}}) {
    const Run run = shell(fmt::format("{}; bpds decode m{}", command, flags));
    CHECK_MESSAGE((run.status == 0 && run.says(message)), run.out, run.err);
  }
  CHECK(shell("minisat f.cnf | bpds decode" + flags).says("'minisat FORMULA FILE'"));
}

TEST_CASE("QDIMACS follows its standard, and keeps its meaning, when a parameter is 0") {
  const Shell shell;
  for (const char* decoders : {"any", "and", "three-table"}) {
    for (int zeros = 0; zeros < 16; ++zeros) {
      const auto value = [&](int parameter) { return (zeros >> parameter & 1) != 0 ? 0 : 2; };
      const Problem problem{value(0), value(1), value(2), value(3), true, parse_decoders(decoders)};
      const Run run =
          shell("bpds encode -o f.qdimacs " + flags_for(problem) + "; depqbf f.qdimacs");
      INFO(to_string(problem));
      CHECK(qdimacs_fault(shell.read("f.qdimacs")).empty());
      CHECK(run.status == (exists_by_brute_force(problem) ? 10 : 20));
    }
  }
}

}  // namespace bpds::test
