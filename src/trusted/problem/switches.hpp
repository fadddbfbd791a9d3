#pragma once

#include <algorithm>
#include <array>
#include <string_view>
#include <vector>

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
  bool idle_slots = true;
  bool tree_order = true;
  bool room = true;
  bool memory_table = true;
  bool lemma_clauses = true;
  bool cubes = true;
  bool rotations = true;
  /// It does nothing, and is here for the commands and files that name it.
  bool native_xor = true;
  bool weights = true;
  bool bollobas = true;
  bool theta = true;
  bool two_probes = true;
  bool parities = true;
  bool link = true;
  bool own_subsets = true;
  bool forcing = true;
  bool splitting = true;
  bool peeling = true;
};

struct SwitchInfo {
  /// A switch of either encoding changes the formula's text, so a certificate records it. The names
  /// of a search's checkpoints hold those of kFirstEncoding and kEngine, so these parts are closed.
  enum Part { kFirstEncoding, kSecondEncoding, kEngine, kSolver, kDeduction };

  std::string_view name;
  bool Switches::*field;
  Part part;

  [[nodiscard]] constexpr bool shapes_formula() const {
    return part == kFirstEncoding || part == kSecondEncoding;
  }
};

inline constexpr std::array<SwitchInfo, 35> kSwitches{{
    {"empty-zeros", &Switches::empty_zeros, SwitchInfo::kFirstEncoding},
    {"ordered-probes", &Switches::ordered_probes, SwitchInfo::kFirstEncoding},
    {"double-lex", &Switches::double_lex, SwitchInfo::kFirstEncoding},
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
    {"idle-slots", &Switches::idle_slots, SwitchInfo::kSecondEncoding},
    {"tree-order", &Switches::tree_order, SwitchInfo::kSecondEncoding},
    {"room", &Switches::room, SwitchInfo::kSecondEncoding},
    {"memory-table", &Switches::memory_table, SwitchInfo::kSecondEncoding},
    {"lemma-clauses", &Switches::lemma_clauses, SwitchInfo::kSolver},
    {"cubes", &Switches::cubes, SwitchInfo::kSolver},
    {"rotations", &Switches::rotations, SwitchInfo::kSolver},
    {"native-xor", &Switches::native_xor, SwitchInfo::kSolver},
    {"weights", &Switches::weights, SwitchInfo::kDeduction},
    {"bollobas", &Switches::bollobas, SwitchInfo::kDeduction},
    {"theta", &Switches::theta, SwitchInfo::kDeduction},
    {"two-probes", &Switches::two_probes, SwitchInfo::kDeduction},
    {"parities", &Switches::parities, SwitchInfo::kDeduction},
    {"link", &Switches::link, SwitchInfo::kDeduction},
    {"own-subsets", &Switches::own_subsets, SwitchInfo::kDeduction},
    {"forcing", &Switches::forcing, SwitchInfo::kDeduction},
    {"splitting", &Switches::splitting, SwitchInfo::kDeduction},
    {"peeling", &Switches::peeling, SwitchInfo::kSolver},
}};

inline std::vector<std::string_view> switch_names() {
  std::vector<std::string_view> names(kSwitches.size());
  std::ranges::transform(kSwitches, names.begin(), &SwitchInfo::name);
  return names;
}

/// `switches` with all those of one part turned off.
constexpr Switches without(SwitchInfo::Part part, Switches switches = {}) {
  for (const auto& info : kSwitches) {
    if (info.part == part) switches.*info.field = false;
  }
  return switches;
}

/// `switches` with nothing that encoding 1 lacks.
constexpr Switches in_first_encoding(Switches switches = {}) {
  switches.lemma_clauses = false;
  return without(SwitchInfo::kSecondEncoding, switches);
}

/// `switches` with no symmetry break, and no clause that follows from the others.
constexpr Switches plain(Switches switches = {}) {
  return without(SwitchInfo::kFirstEncoding, in_first_encoding(switches));
}

}  // namespace bpds
