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
  bool degree = true;
  bool restriction = true;
  bool dimension = true;
  bool meshulam = true;
  bool divisibility = true;
  bool one_element = true;
  bool conjunctions = true;
  bool constructions = true;
};

struct SwitchInfo {
  /// A switch of the formula changes its text, so a certificate records it.
  enum Part { kFormula, kEngine, kDeduction };

  std::string_view name;
  bool Switches::*field;
  Part part;
};

inline constexpr std::array<SwitchInfo, 17> kSwitches{{
    {"empty-zeros", &Switches::empty_zeros, SwitchInfo::kFormula},
    {"ordered-probes", &Switches::ordered_probes, SwitchInfo::kFormula},
    {"double-lex", &Switches::double_lex, SwitchInfo::kFormula},
    {"lazy-sets", &Switches::lazy_sets, SwitchInfo::kEngine},
    {"orbits", &Switches::orbits, SwitchInfo::kEngine},
    {"flips", &Switches::flips, SwitchInfo::kEngine},
    {"isomorphs", &Switches::isomorphs, SwitchInfo::kEngine},
    {"pinned-bits", &Switches::pinned_bits, SwitchInfo::kEngine},
    {"simd", &Switches::simd, SwitchInfo::kEngine},
    {"degree", &Switches::degree, SwitchInfo::kEngine},
    {"restriction", &Switches::restriction, SwitchInfo::kDeduction},
    {"dimension", &Switches::dimension, SwitchInfo::kDeduction},
    {"meshulam", &Switches::meshulam, SwitchInfo::kDeduction},
    {"divisibility", &Switches::divisibility, SwitchInfo::kDeduction},
    {"one-element", &Switches::one_element, SwitchInfo::kDeduction},
    {"conjunctions", &Switches::conjunctions, SwitchInfo::kDeduction},
    {"constructions", &Switches::constructions, SwitchInfo::kDeduction},
}};

/// `switches` with all those of one part turned off.
constexpr Switches without(SwitchInfo::Part part, Switches switches = {}) {
  for (const auto& info : kSwitches) {
    if (info.part == part) switches.*info.field = false;
  }
  return switches;
}

}  // namespace bpds
