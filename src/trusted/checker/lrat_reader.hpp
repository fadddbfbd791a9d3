#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "trusted/checker/byte_stream.hpp"
#include "trusted/checker/dimacs_reader.hpp"

namespace bpds::checker {

using ClauseId = std::int64_t;

/// A step of a proof. It adds `lemma` under the number `id`, or it deletes the clauses in `hints`.
struct LratStep {
  bool deletes = false;
  ClauseId id = 0;
  Clause lemma;
  std::vector<ClauseId> hints;
};

/// Reads LRAT, as text or in binary.
class LratReader {
 public:
  /// The formula has `originals` clauses.
  LratReader(ByteStream& stream, ClauseId originals);

  void read(LratStep& step);
  /// Throws InvalidEvidence, with the place.
  [[noreturn]] void fail(const std::string& problem) const;
  /// Throws InputError if the file starts as a DRAT or FRAT proof does. Call it once a check has
  /// failed: it cannot make a proof pass.
  void refuse_other_formats() const;

 private:
  std::int64_t number();
  ClauseId lemma_id();

  ByteStream& stream_;
  ClauseId originals_;
  bool is_binary_;
  /// CaDiCaL before 1.9 writes a lemma's own number without a sign bit. The first lemma shows
  /// which.
  std::optional<bool> ids_have_signs_;
};

}  // namespace bpds::checker
