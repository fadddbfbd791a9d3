#pragma once

#include <filesystem>
#include <optional>

#include "solve/count.hpp"
#include "solve/optimise.hpp"
#include "solve/randomized.hpp"
#include "support/storage/publish.hpp"

namespace bpds::solve {

/// The certificate of a result, which must outlive it. It may be empty.
inline storage::Parts parts_of(const Answer& answer) {
  return {.scheme = answer.scheme ? &*answer.scheme : nullptr,
          .linear_scheme = answer.linear ? &*answer.linear : nullptr,
          .named_scheme = answer.named ? &*answer.named : nullptr,
          .refutation = answer.refutation,
          .evidence = answer.evidence ? answer.evidence->path() : ""};
}

inline storage::Parts parts_of(const Count& count) { return parts_of(count.answer); }

inline storage::Parts parts_of(const RandomAnswer& answer) {
  return {.random_scheme = answer.scheme ? &*answer.scheme : nullptr,
          .smt_script = answer.refuted_script};
}

inline storage::Parts parts_of(const Optimum& optimum) {
  storage::Parts parts = optimum.possible ? parts_of(*optimum.possible) : storage::Parts();
  if (optimum.impossible) {
    parts.refutation = optimum.impossible->refutation;
    parts.evidence = parts_of(*optimum.impossible).evidence;
  }
  if (parts.refutation && optimum.verdict == Verdict::kExists)
    parts.refutation->optimum = optimum.parameter;
  return parts;
}

template <typename Result>
std::optional<std::filesystem::path> publish(const Result& result,
                                             const std::filesystem::path& folder) {
  return storage::publish(parts_of(result), folder);
}

}  // namespace bpds::solve
