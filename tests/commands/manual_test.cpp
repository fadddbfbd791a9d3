#include <cstddef>
#include <filesystem>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

#include <doctest/doctest.h>
#include <fmt/format.h>
#include <fnmatch.h>

#include "helpers/shell.hpp"

namespace bpds::test {
namespace {

struct Example {
  std::string command;
  /// A line of "..." stands for any lines, and "..." within a line for any text.
  std::string pattern;
};

std::string as_glob(std::string_view line) {
  if (line == "...") return "*";
  std::string glob;
  for (std::size_t at = 0; at < line.size(); ++at) {
    if (line.substr(at).starts_with("...")) {
      glob += '*';
      at += 2;
    } else {
      glob += {'\\', line[at]};
    }
  }
  return glob + "\n";
}

/// The commands in a page's console blocks. A block that opens with "```bpds NAME" is that file.
std::vector<Example> examples_in(const std::string& page, const Shell& shell) {
  std::vector<Example> examples;
  std::istringstream lines(read_bytes(std::filesystem::path(BPDS_SOURCE_DIR) / page));
  std::string fence;
  std::string file;
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("```")) {
      if (fence.starts_with("```bpds ")) shell.write(fence.substr(8), file);
      fence = fence.empty() ? line : "";
      file.clear();
    } else if (fence != "```console") {
      file += line + "\n";
    } else if (line.starts_with("$ ")) {
      examples.push_back({line.substr(2), ""});
    } else {
      examples.back().pattern += as_glob(line);
    }
  }
  return examples;
}

}  // namespace

TEST_CASE("the commands in the README and the manual print what those say") {
  for (const std::string page :
       {"README.md", "docs/start/tutorial.md", "docs/trust/lemmas.md", "docs/guide/checking.md",
        "docs/guide/families.md", "docs/guide/linear.md", "docs/guide/discover.md",
        "docs/guide/lower-bounds.md", "docs/results/exponents.md", "docs/guide/grids.md",
        "docs/guide/cluster.md", "docs/trust/README.md", "docs/trust/peeling.md",
        "docs/trust/encodings.md", "docs/reference/json.md"}) {
    const Shell shell;
    // The real script would build first, and then do just this.
    shell("printf '#!/bin/sh\\nexec bpds \"$@\"\\n' > run; chmod +x run; ln -s $SOURCE/proofs .");
    const auto examples = examples_in(page, shell);
    REQUIRE_MESSAGE(!examples.empty(), page);
    for (const Example& example : examples) {
      const Run run = shell("exec 2>&1; " + example.command);
      CHECK_MESSAGE(fnmatch(example.pattern.c_str(), run.out.c_str(), 0) == 0, page, ": ",
                    example.command, "\n", run.out);
    }
  }
}

TEST_CASE("each link in the manual leads to a file, and to a heading that is there") {
  const Run run = Shell()(R"sh(cd $SOURCE
      anchors() { sed -En 's/^#+ //p' $1 | tr 'A-Z ' a-z- | tr -cd 'a-z0-9_\n-'; }
      for page in *.md $(find docs -name '*.md'); do
        grep -oP '\]\(\K(?!https?:)[^)]+' $page | sort -u | while IFS='#' read -r file anchor; do
          path=$(dirname $page)/${file:-$(basename $page)}
          [ -e $path ] && { [ -z "$anchor" ] || anchors $path | grep -qxe "$anchor"; } && echo found >&2 ||
            echo "$page: $file#$anchor"
        done
      done)sh");
  CHECK(run.says("found"));
  CHECK(run.out == "");
}

TEST_CASE("no include leaves its layer by a relative path") {
  CHECK(Shell()(R"(grep -rE '#include ["<](\.\.|/)' $SOURCE/src)").status == 1);
}

TEST_CASE("the refutation and the lower bound that the manual shows are valid") {
  CHECK(
      Shell()(
          R"(grep -A 5 '^{"format": "bpds-lower' $SOURCE/docs/reference/certificates.md | bpds-check -)")
          .says("verified: s = Ω(U^(1/2))"));
  CHECK(
      Shell()(
          R"(grep -A 3 '^{"format": "bpds-refutation"' $SOURCE/docs/reference/certificates.md >r.json; bpds-check r.json)")
          .says("verified: no non-adaptive scheme exists for U = 11"));
}

TEST_CASE("each command has help with an example, a section in the man page, and completion") {
  const Shell shell;
  const auto completions = [&](const std::string& words) {
    return shell(
               fmt::format("source <(bpds --completion); COMP_WORDS=(bpds {}); "
                           "COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1)); _bpds; echo ${{COMPREPLY[@]}}",
                           words))
        .out;
  };
  const std::string manual = shell("bpds --man-page").out;
  std::istringstream commands(completions("''"));
  int count = 0;
  for (std::string command; commands >> command && !command.starts_with('-'); ++count) {
    const std::string help = shell(fmt::format("bpds {} --help", command)).out;
    CHECK(help.find("bpds " + command, help.find("Example:")) != std::string::npos);
    CHECK(manual.find(".SS " + command) != std::string::npos);
  }
  CHECK(count == 17);
  CHECK(completions("solve --engine s") == "search symmetric\n");
  CHECK(completions("solve --ada") == "--adaptive\n");
  CHECK(completions("encode --format ''") == "dimacs smt2 qdimacs\n");
  CHECK(completions("construct squ") == "square-root\n");
  CHECK(shell("bpds --version")
            .says(second_sat_engine() == "cms" ? "CryptoMiniSat 5"
                                               : "CryptoMiniSat is not in this build"));
  CHECK(shell("bpds solve --adaptve").says("did you mean '--adaptive'"));
  CHECK(shell("bpds slove").says("did you mean 'solve'"));
  CHECK(shell("bpds construct polynomal -U 9").says("did you mean 'polynomial'"));
  CHECK(shell("bpds check nine-in-eight models/failing/note-1-4.bpds").status == 1);
}

TEST_CASE("colour appears only on a terminal, and not under NO_COLOR") {
  const Shell shell;
  const std::string command = "bpds solve -U 3 -n 1 -s 3 -q 1";
  CHECK_FALSE(shell(command).says("\033"));
  CHECK(shell("NO_COLOR= TERM=xterm script -qc '" + command + "' /dev/null")
            .says("\033[1;32mexists"));
  CHECK_FALSE(
      shell("NO_COLOR=1 TERM=xterm script -qc '" + command + "' /dev/null").says("\033[1;"));
}

}  // namespace bpds::test
