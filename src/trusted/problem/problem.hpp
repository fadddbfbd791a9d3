#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include <bpds/enums.hpp>

#include "trusted/problem/decoders.hpp"

namespace bpds {

/// The question: can every set of at most `capacity` of `universe` elements be stored in `space`
/// bits, so that `probes` reads decide the membership of any element?
struct Problem {
  int universe = 0;
  int capacity = 0;
  int space = 0;
  int probes = 0;
  bool adaptive = false;
  Decoders decoders = {};

  bool operator==(const Problem&) const = default;
};

inline constexpr std::array kParameters{Parameter::kUniverse, Parameter::kCapacity,
                                        Parameter::kSpace, Parameter::kProbes};

/// The same question with capacity <= universe and probes <= space.
Problem normalised(Problem problem);

int value_of(Problem problem, Parameter parameter);
Problem with_value(Problem problem, Parameter parameter, int value);

/// The change of `parameter`, +1 or -1, that makes a problem harder.
int harder_step(Parameter parameter);

/// For example "adaptive (9,2;8,2)", followed by the decoder class if there is one.
std::string to_string(const Problem& problem);
std::string_view to_string(Verdict verdict);
/// In its colour, on a terminal.
std::string coloured(Verdict verdict);
std::string_view to_string(Parameter parameter);
std::optional<Parameter> parameter_named(std::string_view name);

/// The number of bits that one query of the decoder class reads, at most. For the classes of one
/// fixed shape, it is empty if that shape does not fit the problem's space and probes.
std::optional<int> widest_query(const Problem& problem);

}  // namespace bpds
