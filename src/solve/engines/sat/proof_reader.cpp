#include "solve/engines/sat/proof_reader.hpp"

#include <climits>
#include <cstdint>
#include <cstdio>

#include "trusted/util/errors.hpp"

namespace bpds::sat {
namespace {

[[noreturn]] void fail() { throw InternalError("the solver's proof is cut short or malformed"); }

int read_binary_literal(std::FILE* proof) {
  std::uint32_t code = 0;
  for (int shift = 0; shift < 32; shift += 7) {
    const int byte = getc_unlocked(proof);
    if (byte == EOF) break;
    code |= static_cast<std::uint32_t>(byte & 127) << shift;
    if (byte < 128) return static_cast<int>(code / 2) * (code % 2 == 0 ? 1 : -1);
  }
  fail();
}

/// Leaves the character after the number unread.
int read_text_number(std::FILE* proof) {
  int byte = getc_unlocked(proof);
  while (byte == ' ') byte = getc_unlocked(proof);
  const int sign = byte == '-' ? -1 : 1;
  if (sign < 0) byte = getc_unlocked(proof);
  if (byte < '0' || byte > '9') fail();
  std::int64_t value = 0;
  for (; byte >= '0' && byte <= '9'; byte = getc_unlocked(proof)) {
    value = 10 * value + (byte - '0');
    if (value > INT_MAX) fail();
  }
  std::ungetc(byte, proof);
  return sign * static_cast<int>(value);
}

void skip_line(std::FILE* proof, int byte) {
  while (byte != '\n' && byte != EOF) byte = getc_unlocked(proof);
}

}  // namespace

bool read_proof_line(std::FILE* proof, ProofFormat format, ProofLine& line) {
  const bool is_frat = format == ProofFormat::kFrat;
  int kind = getc_unlocked(proof);
  for (; kind != 'a' && kind != 'd'; kind = getc_unlocked(proof)) {
    if (kind == EOF) return false;
    if (!is_frat) fail();
    skip_line(proof, kind);
  }
  line.deletes = kind == 'd';
  line.literals.clear();
  if (is_frat) read_text_number(proof);
  while (const int literal = is_frat ? read_text_number(proof) : read_binary_literal(proof))
    line.literals.push_back(literal);
  if (is_frat) skip_line(proof, 0);
  return true;
}

}  // namespace bpds::sat
