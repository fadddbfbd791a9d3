#include "trusted/checker/lrat_reader.hpp"

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <optional>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

#include <fmt/format.h>

#include "trusted/util/errors.hpp"

namespace bpds::checker {
namespace {

constexpr const char* kCutShort = "the file ends in the middle of a step";

/// In binary DRAT each zero byte ends a step, so 'a' or 'd' comes next. In LRAT, hints follow a
/// lemma.
bool is_binary_drat(std::string_view head) {
  for (std::size_t at = 0; at + 1 < head.size(); ++at) {
    if (head[at] == 0 && head[at + 1] != 'a' && head[at + 1] != 'd') return false;
  }
  return head.find('\0') != std::string_view::npos;
}

/// The format that the whole lines of `head` are in, unless that may be LRAT.
std::optional<std::string> other_text_format(std::string head) {
  std::ranges::replace(head, '\r', '\n');
  std::istringstream lines(head.substr(0, head.rfind('\n') + 1));
  std::optional<std::string> format;
  for (std::string line; std::getline(lines, line);) {
    std::istringstream text(line);
    const std::vector<std::string> words{std::istream_iterator<std::string>(text), {}};
    if (words.empty() || words[0].starts_with('c')) continue;
    if (words[0] == "o" || words[0] == "a") return "FRAT";
    // A line of LRAT has two zeros, or a number and then "d".
    if (std::ranges::count(words, "0") != 1 || words.back() != "0" ||
        (words.size() > 1 && words[1] == "d"))
      return std::nullopt;
    format = "DRAT";
  }
  return format;
}

}  // namespace

LratReader::LratReader(ByteStream& stream, ClauseId originals)
    : stream_(stream),
      originals_(originals),
      is_binary_(stream.peek() == 'a' || stream.peek() == 'd') {}

std::int64_t LratReader::number() {
  if (!is_binary_) return stream_.read_integer();
  const std::int64_t code = stream_.read_varint(9, kCutShort);
  return code % 2 == 0 ? code / 2 : -(code / 2);
}

ClauseId LratReader::lemma_id() {
  const std::int64_t code = stream_.read_varint(9, kCutShort);
  if (!ids_have_signs_) ids_have_signs_ = code % 2 == 0 && code / 2 > originals_;
  return *ids_have_signs_ ? code / 2 : code;
}

void LratReader::read(LratStep& step) {
  if (!is_binary_) stream_.skip_blanks();
  if (stream_.at_end()) fail("the proof ends without the empty clause");
  if (is_binary_) {
    const int kind = stream_.take();
    if (kind != 'a' && kind != 'd')
      throw InputError(fmt::format("{}, byte {}: expected a step of binary LRAT", stream_.name(),
                                   stream_.offset()));
    step.deletes = kind == 'd';
    if (!step.deletes) step.id = lemma_id();
  } else {
    step.id = number();
    stream_.skip_blanks();
    step.deletes = stream_.peek() == 'd';
    if (step.deletes) stream_.take();
  }
  step.lemma.clear();
  while (const std::int64_t literal = step.deletes ? 0 : number()) {
    require_few_variables(std::abs(literal));
    step.lemma.push_back(static_cast<int>(literal));
  }
  step.hints.clear();
  while (const ClauseId hint = number()) step.hints.push_back(hint);
}

void LratReader::fail(const std::string& problem) const {
  if (is_binary_) stream_.fail_at_byte(problem);
  stream_.fail_at_line(problem);
}

void LratReader::refuse_other_formats() const {
  const std::string& head = stream_.head();
  std::optional<std::string> format;
  if (head.find('\0') == std::string::npos) format = other_text_format(head);
  if (is_binary_ && is_binary_drat(head)) format = "binary DRAT";
  if (!format && head.starts_with('o')) format = "binary FRAT";
  if (!format) return;
  throw InputError(
      fmt::format("{} is a {} proof, and only LRAT is checked; have CaDiCaL write that with "
                  "--lrat, or convert it with '{}'",
                  stream_.name(), *format,
                  format->ends_with("DRAT") ? "drat-trim FORMULA PROOF -L OUT"
                                            : "frat-rs elab PROOF FORMULA OUT"));
}

}  // namespace bpds::checker
