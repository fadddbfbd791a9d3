#include "trusted/checker/dimacs_reader.hpp"

#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string_view>

#include <fmt/format.h>

#include "trusted/util/errors.hpp"
#include "trusted/util/limits.hpp"

namespace bpds::checker {

void require_few_variables(std::int64_t variable) {
  if (variable > limits::kVariables)
    throw TooLarge(
        fmt::format("variable {} is past the limit of {}", variable, limits::kVariables));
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
  if (variables_ < 0 || clauses_left_ < 0)
    stream.fail_at_line("the header's counts must be at least 0");
  require_few_variables(variables_);
}

std::optional<Clause> DimacsReader::next() {
  stream_.skip_blanks();
  // SATLIB's files end with the lines "%" and "0".
  for (const char mark : {'%', '0'}) {
    if (clauses_left_ > 0 || stream_.peek() != mark) break;
    stream_.take();
    stream_.skip_blanks();
  }
  if (stream_.at_end() != (clauses_left_ == 0)) {
    stream_.fail_at_line(fmt::format("there are {} clauses than the header says",
                                     stream_.at_end() ? "fewer" : "more"));
  }
  if (clauses_left_ == 0) return std::nullopt;
  --clauses_left_;
  Clause clause;
  while (const std::int64_t literal = stream_.read_integer()) {
    if (std::abs(literal) > variables_)
      stream_.fail_at_line(
          fmt::format("variable {} is past the header's {}", std::abs(literal), variables_));
    clause.push_back(static_cast<int>(literal));
  }
  return clause;
}

}  // namespace bpds::checker
