#include <algorithm>
#include <random>
#include <string>
#include <utility>
#include <vector>

#include <doctest/doctest.h>

#include "support/matrix/matrix.hpp"
#include "trusted/util/errors.hpp"

namespace bpds::test {
namespace {

/// The rows as "1100 1010 ...", or the message.
std::string rows_read(const std::string& text, const formats::MatrixOptions& options = {}) {
  if (!formats::looks_like_matrix(text)) return "no matrix";
  try {
    const formats::Family family = formats::read_matrix(text, "f", options);
    std::string rows = formats::matrix_text(
        {static_cast<int>(family.queries.size()), 1, family.space, 1}, family.queries);
    rows.erase(0, rows.find('\n') + 1).pop_back();
    std::ranges::replace(rows, '\n', ' ');
    return rows;
  } catch (const InputError& error) {
    return error.what();
  }
}

constexpr const char* kThreeRows = "1100 1010 0111";

const std::vector<std::string> kSpellingsOfThreeRows{
    "11 00\n10 10\n01 11\n", "1100\n1010\n0111", "Table 1\n=======\n\n1100\n1010\n0111\n",
    "3 4\n1 1 0 0\n1 0 1 0 # a remark\n0 1 1 1\n", "1 1 0 0   % the control\n1 0 1 0\n0 1 1 1\n",
    "%{\n1 1 1 1\n%}\n1 1 0 0\n1 0 1 0\n0 1 1 1\n", "110 0\n101 0\n011 1\n",
    "1 1 | 0 0\n1 0 | 1 0\n0 1 | 1 1\n", "S1: 1, 1, 0, 0\nS2: 1, 0, 1, 0\nS3: 0, 1, 1, 1\n",
    "```text\nThe (3, 4) design\n[1 1 0 0]\n[1 0 1 0]\n[0 1 1 1]\n```\n",
    // NumPy
    "[[1. 1. 0. 0.]\n [1. 0. 1. 0.]\n [0. 1. 1. 1.]]\n",
    "array([[1, 1,\n        0, 0],\n       [1, 0, 1, 0],\n       [0, 1, 1, 1]], dtype=int8)\n",
    "A = np.array([[True, True, False, False], [True, False, True, False], [0, 1, 1, 1]])",
    "1.0e+00 1.0e+00 0.0e+00 0.0e+00\n1. 0. 1. 0.\n-0. 1. 1. 1.\n",
    // pandas
    ",0,1,2,3\n0,1,1,0,0\n1,1,0,1,0\n2,0,1,1,1\n", "0,1,2,3\n1,1,0,0\n1,0,1,0\n0,1,1,1\n",
    "   0  1  2  3\n0  1  1  0  0\n1  1  0  1  0\n2  0  1  1  1\n",
    ",0,1,2,3\n0,1.0,1.0,,\n1,1.0,,1.0,\n2,,1.0,1.0,1.0\n",
    ",name,a,b,c,d\n0,x,1,1,0,0\n1,y,1,0,1,0\n2,z,0,1,1,1\n",
    "| |a|b|c|d|\n|:--|--:|--:|--:|--:|\n|x|1|1|0|0|\n| y | 1 | 0 | 1 | 0 |\n|z|0|1|1|1|\n",
    // R
    "\"\",\"V1\",\"V2\",\"V3\",\"V4\"\n\"1\",1,1,0,0\n\"2\",1,0,1,0\n\"3\",0,1,1,1\n",
    "\"V1\" \"V2\" \"V3\" \"V4\"\n\"1\" 1 1 0 0\n\"2\" 1 0 1 0\n\"3\" 0 1 1 1\n",
    "     [,1] [,2] [,3] [,4]\n[1,] 1 1 0 0\n[2,] 1 0 1 0\n[3,] 0 1 1 1\n",
    "structure(c(1L, 1L, 0L, 1L, 0L, 1L, 0L, 1L, 1L, 0L, \n0L, 1L), dim = c(3L, 4L))\n",
    "A <- matrix(c(1,1,0,0,\n1,0,1,0,\n0,1,1,1), ncol = 4, byrow = TRUE)\n",
    "rbind(c(1, 1, 0, 0), c(1, 0, 1, 0), c(0, 1, 1, 1))\n",
    // MATLAB, Sage, GAP and Mathematica
    "pools = [1 1 0 0;\n  1 0 1 0;\n  0 1 1 1];\n", "[1 1 0 0; 1 0 1 0; 0 1 1 1]",
    "A = logical([\n1, 1, 0, 0\n1, 0, 1, 0\n0, 1, 1, 1\n]);\n",
    "A =\n\n     1     1     0     0\n     1     0     1     0\n     0     1     1     1\n",
    "A design (draft)\n[1 1 0 0]\n[1 0 1 0]\n[0 1 1 1]\n",
    "matrix(GF(2), [[1, 1, 0, 0], [1, 0, 1, 0], [0, 1, 1, 1]])",
    "M := [ [ Z(2)^0, Z(2)^0, 0*Z(2), 0*Z(2) ], [ 1, 0, 1, 0 ],\n  [ 0, 1, 1, 1 ] ];;\n",
    " 1 1 . .\n 1 . 1 .\n . 1 1 1\n",
    "(* exported *)\n{{1, 1, 0, 0}, {1, 0, 1, 0}, {0, 1, 1, 1}} // MatrixForm\n",
    // LaTeX
    "\\[ A = \\begin{bmatrix}\n1 & 1 & 0 & 0 \\\\\n1 & 0 & 1 & 0 \\\\ 0&1&1&1\n\\end{bmatrix} \\]",
    R"(\begin{tabular}{l|cccc}
 & a & b & c & d \\ \hline
x & 1 & 1 & & \\[2pt]
y & $1$ & & 1 & \\
z & & 1 & 1 & \textbf{1} \\
\hline
\end{tabular})",
    "1 & 1 & 0 & 0 \\\\\n1 & 0 & 1 & 0 \\\\\n0 & 1 & 1 & 1\n",
    // Spreadsheets
    "1,1,,\n1,,1,\n,1,1,1\n", "1\t1\t\t\n1\t\t1\t\n\t1\t1\t1\n",
    "TRUE,TRUE,FALSE,FALSE\nTRUE,FALSE,TRUE,FALSE\nFALSE,TRUE,TRUE,TRUE\n",
    "1,0;1,0;0,0;0,0\n1,0;0,0;1,0;0,0\n0,0;1,0;1,0;1,0\n",
    "Pools,,,,,\n,,,,,\n,1,1,0,0,\n,1,0,1,0,\n,0,1,1,1,\n,,,,,\n",
    "Sample,Pool 1,Pool 2,Pool 3,Pool 4\nSample 1,1,1,,\nSample 2,1,,1,\n\"Doe, J\",,1,1,1\n",
    "id,1,2,3,4\n101,1,1,0,0\n205,1,0,1,0\n307,0,1,1,1\n",
    // Matrix Market
    "%%MatrixMarket matrix array real general\n%\n3 4\n1\n1\n0\n1\n0\n1\n0\n1\n1\n0\n0\n1.0e+00\n",
    "%%MatrixMarket matrix coordinate pattern general\n3 4 7\n3 4\n1 1\n1 2\n2 1\n2 3\n3 2\n3 3\n"};

}  // namespace

TEST_CASE("a matrix is read as each tool writes it") {
  for (const std::string& text : kSpellingsOfThreeRows)
    CHECK_MESSAGE(rows_read(text) == kThreeRows, text);
  CHECK(rows_read("110\n101\n011\n001\n", {.is_transposed = true}) == kThreeRows);
  CHECK(rows_read("0110\n") == "0110");
  CHECK(rows_read(",a,b\nx,,\ny,1,\n") == "00 10");
  CHECK(rows_read(",0,1,2\n0,1,0,1\n1,0,1,1\n") == "101 011");
  CHECK(rows_read("#1,1,0\n#2,1,1\n") == "10 11");
  CHECK(rows_read(",0,1\n0,1,0\n1,0,1\n2,1,1\n") == "10 01 11");
  CHECK(rows_read("%%MatrixMarket matrix coordinate integer symmetric\n3 3 3\n2 1 1\n3 3 1\n"
                  "3 1 0\n") == "010 100 001");
  CHECK(rows_read("%%MatrixMarket matrix array integer symmetric\n2 2\n0\n1\n1\n") == "01 11");
}

TEST_CASE("a matrix with more than one reading is refused") {
  for (const auto& [text, message] : std::vector<std::pair<std::string, std::string>>{
           {"id,\n1,\n2,\n3,\n", "f:2: there are labels, but no entries"},
           {"matrix(c(), nrow = 99999999999, ncol = 0)", "f:1:"},
           {"1O10\n1100\n0011\n", "f:1: entry 2 is neither"},
           {"NA,NA,NA\n1,0,1\n0,1,1\n", "f:1: entry 1"},
           {"l,,,\n1,,1,\n,1,1,1\n", "f:1: entry 1"},
           {"1 1 0 0 control\n1 0 1 0\n0 1 1 1\n", "f:1: entry 5"},
           {"Pool # 1,1,1,0\nB,1,0,1\nC,0,1,1\n", "f:1:"},
           {"1,0,ok\n0,1,(sic)\n", "f:1: entry 3"},
           {"1100control\n1010\n0110\n", "f:1: entry 5"},
           {"yes,,\n1,,1\n,1,1\n", "f:1: this may be a title"},
           {"(0, 0)\t1\n(1, 1)\t1\n", "f:1:"},
           {"00 01\n01 01\n", "f:1: '01' may be one entry"},
           {"0,1,2\n1,0,1\n0,1,1\n", "f:1: entry 3"},
           {"0,1,1\n1,0,1\n2,1,0\n", "f:3: entry 1"},
           {"1,0,1\n1,,0\n0,1,1\n", "f:2: entry 2 is blank"},
           {"1,,1\n,,\n,1,1\n", "f:2: blanks are the zeros"},
           {",,\n1,,1\n,1,1\n", "f:1: blanks are the zeros"},
           {"1,,1,\n,1,1,\n", "the blank column 4"},
           {"alpha 1\nbeta 1 0 1\ngamma 0 1 1\n", "f:1: this row has 1 entries"},
           {"Pools,,\ny,1,\nz,,1\n", "f:1: this may be a title"},
           {"1 1\n1   1\n  1 1\n", "f:2: spaces do not show"},
           {"  a b\n0 1 0\n1 0 1\n", "f:1: if this is a header"},
           {"A 1,0,1\nB 0,1,1\n", "f:1: 'A 1' may be a label"},
           {"x 1 0\nx 0 1\n", "f:2: 'x' is no entry"},
           {"4 3\n1100\n1010\n", "f:1: these are neither entries nor the sizes"},
           {"1100 1010 0111\n", "f:1: this may be one row"},
           {"1 1 0; 1 0 1\n", "f:1:"},
           {"[[1 0 ... 1]\n [0 1 ... 1]]", "f:1: '...' stands for entries"},
           {"[[1 0]\n ...\n [0 1]]", "f:2: '...' stands for rows"},
           {"[1 1 0; 1 0 1]'", "f:1: ''' stands beside"},
           {"np.array([[1, 0], [1, 1]]).T", "'.T' stands beside"},
           {"Transpose[{{1, 0}, {1, 1}}]", "'Transpose' stands beside"},
           {"1 - [1 0; 1 1]", "'1' stands beside"},
           {"A = [1 0; 1 1]\nB = [0 1; 1 0]\n", "the file has more lists"},
           {"[[[1, 0], [0, 1]], [[1, 1], [0, 1]]]", "two levels"},
           {"[[1, 0],\n [0, 1]\n", "f:1: this '[' is never closed"},
           {"[[], [1, 0], [0, 1]]", "f:1: this row has 0 entries"},
           {"matrix(c(1, 0, 1, 1, 0), nrow = 2)", "the stated shape"},
           {"\\begin{pmatrix} 1 & 0 \\\\ 1 & 1 \\end{pmatrix}^T", "outside the matrix"},
           {"  Columns 1 through 2\n1 0\n0 1\n  Columns 3 through 4\n1 1\n0 1\n", "f:"},
           {"1 2 4\n2 3 5\n", "add --blocks"},
           {"2 3\n0 1\n", "add --blocks"},
           {"{1, 2}, {2, 3}", "add --blocks"},
           {"%%MatrixMarket matrix array real general\n2 2\n1\n0\n1\n",
            "f:2: these sizes ask for 4"},
           {"%%MatrixMarket matrix coordinate real general\n2 2 1\n1 1 2\n", "f:3: the entry '2'"},
           {"%%MatrixMarket matrix coordinate pattern general\n2 2 1\n0 1\n", "f:3: '0' is no"},
           {"%%MatrixMarket matrix coordinate pattern general\n2 2 2\n1 1\n1 1\n", "given twice"},
           {"%%MatrixMarket matrix array real skew-symmetric\n2 2\n1\n", "f:1: expected"},
           {"universe 10\ncapacity 1\nlet a = [1, 0, 1]\n", "no matrix"}}) {
    const std::string read = rows_read(text);
    CHECK_MESSAGE(read.find(message) != std::string::npos, read);
  }
}

TEST_CASE("a list of blocks is read as a matrix") {
  const formats::MatrixOptions blocks{.has_blocks = true};
  for (const char* text :
       {"1 2\n1 3\n2 3 4\n", "Three blocks\n0,1,\n0,2,\n1,2,3\n", "{{1, 2}, {3, 1}, {2, 3, 4}}",
        "{1, 2}, {1, 3},\n{2, 3, 4}\n", "B1 = {1, 2}\nB2 = {1, 3}\nB3 = {2, 3, 4}\n",
        "Block 1: 10, 20\nBlock 2: 10, 30\nBlock 3: 20, 30, 40\n",
        ",0,1,2\n0,1,2,\n1,1,3,\n2,2,3,4.0\n", "1. 5 6\n2. 5 7\n3. 6 7 8\n",
        "list(c(1, 2), c(1, 3), c(2, 3, 4))"}) {
    CHECK_MESSAGE(rows_read(text, blocks) == kThreeRows, text);
  }
  CHECK(rows_read("[[], [1, 2]]", blocks) == "00 11");
  CHECK(rows_read("1 2\n1 3\n", {.is_transposed = true, .has_blocks = true}) == "11 10 01");
  for (const auto& [text, message] :
       {std::pair("1 1 0\n1 0 1\n", "f:1: this block has the point 1 twice"),
        {"1 2 4 (the one that is the control)\n2 3 5\n", "f:1: '(the' is no point"},
        {"124\n235\n", "f:1: each number may be"},
        {"1\t5 2 4\n2\t6 3 5\n", "f:1: these groups may be"},
        {"x\ny 2 4\nz 3 5\n", "f:1: this may be a title"},
        {"l 2 4\n2 3 5\n", "f:1: 'l' is no point"},
        {"2 5\n1 2 3\n3 4 5\n", "f:1: this may be a block, or the sizes"},
        {"id,a,b\n1,5,6\n2,5,7\n", "f:1: the first column may number"}}) {
    const std::string read = rows_read(text, blocks);
    CHECK_MESSAGE(read.starts_with(message), read);
  }
}

TEST_CASE("no slip in one entry makes a matrix lose a row or a column") {
  for (const std::string& text : kSpellingsOfThreeRows) {
    for (std::size_t at = 0; at < text.size(); ++at) {
      for (const char slip : {'O', 'l', '2', '7', 'x', '?', '-'}) {
        if (text[at] != '0' && text[at] != '1') continue;
        const std::string slipped = std::string(text).replace(at, 1, 1, slip);
        const std::string read = rows_read(slipped);
        const bool is_sparse = text.find("coordinate") != std::string::npos;
        CHECK_MESSAGE((read == kThreeRows || read.starts_with("f:") || is_sparse), slipped,
                      " gives ", read);
      }
    }
  }
}

TEST_CASE("a damaged matrix is read or refused, and never breaks the reader") {
  const std::string letters = "01 \n\t,;|&[](){}\"#%=.:\\a";
  std::mt19937 random(1);
  for (int round = 0; round < 20'000; ++round) {
    std::string text = kSpellingsOfThreeRows[random() % kSpellingsOfThreeRows.size()];
    for (int edit = 0; edit < 3; ++edit)
      text.replace(random() % (text.size() + 1), random() % 6, random() % 3,
                   letters[random() % letters.size()]);
    REQUIRE_NOTHROW(rows_read(text, {round % 3 == 0, round % 4 == 0}));
  }
}

}  // namespace bpds::test
