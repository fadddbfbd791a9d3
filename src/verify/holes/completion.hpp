#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "schemes/language/model.hpp"
#include "trusted/problem/problem.hpp"
#include "trusted/util/stop_token.hpp"

namespace bpds::verify {

struct Completion {
  /// Exists if a filling works, and impossible if none does.
  Verdict verdict = Verdict::kUnknown;
  /// What the verdict rests on, or why there is none.
  std::string reason = {};
  /// The fillings that were tried.
  Int tried = 0;
  /// The whole model, which has passed the ordinary check, and its new lines alone.
  std::string text = {};
  std::vector<std::string> lines = {};
  /// The entries of each hole, the last index running fastest.
  std::map<std::string, std::vector<Int>> values = {};
};

/// Fills the holes of a model. Throws InputError if it has none, or has a fault that is not theirs.
Completion complete(const language::Source& source, const language::Settings& settings,
                    std::uint32_t seed, const StopToken& stop);

}  // namespace bpds::verify
