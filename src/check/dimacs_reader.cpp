#include "check/dimacs_reader.hpp"

#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string_view>

#include <fmt/core.h>
#include <fmt/format.h>

#include "core/limits.hpp"

namespace bpds::check {

Clause read_clause(ByteStream& stream, std::int64_t variables) {
  Clause clause;
  while (const std::int64_t literal = stream.read_integer()) {
    if (std::abs(literal) > variables) {
      stream.fail_at_line(
          fmt::format("variable {} is past the limit of {}", std::abs(literal), variables));
    }
    clause.push_back(static_cast<int>(literal));
  }
  return clause;
}

DimacsReader::DimacsReader(ByteStream& stream) : stream_(stream) {
  stream.skip_blanks();
  for (const char expected : std::string_view("pcnf")) {
    while (stream.peek() == ' ' || stream.peek() == '\t') stream.take();
    if (stream.take() != expected)
      stream.fail_at_line("expected the header 'p cnf VARIABLES CLAUSES'");
  }
  variables_ = stream.read_integer();
  clauses_left_ = stream.read_integer();
  if (variables_ < 0 || variables_ > limits::kVariables || clauses_left_ < 0) {
    stream.fail_at_line(fmt::format(
        "the header's counts must be at least 0, with at most {} variables", limits::kVariables));
  }
}

std::optional<Clause> DimacsReader::next() {
  stream_.skip_blanks();
  if (stream_.at_end() != (clauses_left_ == 0)) {
    stream_.fail_at_line(fmt::format("there are {} clauses than the header says",
                                     stream_.at_end() ? "fewer" : "more"));
  }
  if (clauses_left_ == 0) return std::nullopt;
  --clauses_left_;
  return read_clause(stream_, variables_);
}

}  // namespace bpds::check
