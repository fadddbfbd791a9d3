#pragma once

#include <cstdint>

/// The fixed size limits. docs/limits.md lists them for users.
namespace bpds::limits {

inline constexpr int kParameter = 2'000'000'000;
/// Past this capacity the counting bound's sum of binomials takes more than a moment.
inline constexpr int kCountingCapacity = 10'000;

inline constexpr int kSchemeUniverse = 1'000'000;
inline constexpr int kSchemeSpace = 1'000'000;
inline constexpr std::int64_t kSchemeSets = 5'000'000;
/// Sets times space: the size of a scheme's list of memories.
inline constexpr std::int64_t kSchemeBits = 500'000'000;
inline constexpr int kTreeDepth = 200;
inline constexpr std::int64_t kTreeNodes = 10'000'000;

inline constexpr int kTableInputs = 6;
/// Membership of a decoder class is decided on a truth table over the bits that a query reads.
inline constexpr int kClassSupport = 16;

inline constexpr int kSearchSpace = 16;
inline constexpr int kSearchUniverse = 1'000;
inline constexpr std::int64_t kSearchCandidates = 2'000'000;
/// The candidates' truth tables, and separately the cells along one path of the search.
inline constexpr std::int64_t kSearchTableBytes = std::int64_t{256} << 20;

inline constexpr int kFormulaProbes = 12;
inline constexpr std::int64_t kFormulaClauses = 20'000'000;

inline constexpr std::int64_t kTextFileBytes = std::int64_t{1} << 30;

}  // namespace bpds::limits
