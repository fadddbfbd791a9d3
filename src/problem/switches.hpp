#pragma once

#include <array>
#include <string_view>

namespace bpds {

/// The symmetry breaks, reductions and fast paths. No verdict depends on any of them.
struct Switches {
  bool empty_zeros = true;
  bool ordered_probes = true;
  bool double_lex = true;
  bool lazy_sets = true;
  bool orbits = true;
  bool flips = true;
  bool isomorphs = true;
  bool pinned_bits = true;
  bool simd = true;
};

struct SwitchInfo {
  std::string_view name;
  bool Switches::*field;
  /// Whether the switch changes the text of a formula, so that a certificate must record it.
  bool shapes_formula;
};

inline constexpr std::array<SwitchInfo, 9> kSwitches{{
    {"empty-zeros", &Switches::empty_zeros, true},
    {"ordered-probes", &Switches::ordered_probes, true},
    {"double-lex", &Switches::double_lex, true},
    {"lazy-sets", &Switches::lazy_sets, false},
    {"orbits", &Switches::orbits, false},
    {"flips", &Switches::flips, false},
    {"isomorphs", &Switches::isomorphs, false},
    {"pinned-bits", &Switches::pinned_bits, false},
    {"simd", &Switches::simd, false},
}};

/// `switches` with a formula's symmetry breaking turned off.
constexpr Switches plain_formula(Switches switches) {
  for (const auto& info : kSwitches) {
    if (info.shapes_formula) switches.*info.field = false;
  }
  return switches;
}

}  // namespace bpds
