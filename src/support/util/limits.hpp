#pragma once

#include <cstddef>
#include <cstdint>

#include "trusted/util/limits.hpp"

/// The other limits on sizes. docs/reference/limits.md lists them for users.
namespace bpds::limits {

inline constexpr int kSchemeUniverse = 1'000'000;
inline constexpr int kSchemeSpace = 1'000'000;
inline constexpr std::int64_t kSchemeSets = 5'000'000;
/// Sets times space: the size of a scheme's list of memories.
inline constexpr std::int64_t kSchemeBits = 500'000'000;
inline constexpr std::int64_t kTreeNodes = 10'000'000;

inline constexpr int kSymmetricSpace = 1'000;
inline constexpr std::int64_t kSymmetricSets = 200'000;

inline constexpr int kJobs = 100'000;
inline constexpr std::size_t kCountedSchemes = 100'000;

inline constexpr std::size_t kModelBytes = std::size_t{16} << 20;
inline constexpr int kModelNesting = 250;
/// Levels of evaluation, through all calls, and steps, in one run of a query.
inline constexpr int kModelDepth = 1'000;
inline constexpr std::int64_t kModelSteps = 10'000'000;
inline constexpr int kFieldBits = 62;
/// The prime of a finite field whose size is not that prime itself.
inline constexpr int kFieldPrime = 10'000;
/// The members that one case of a storing algorithm names.
inline constexpr int kNamedMembers = 7;
inline constexpr std::int64_t kQueryPaths = 1 << 20;
inline constexpr std::int64_t kCheckedSets = 200'000'000;
/// The kinds of counterexample that are listed.
inline constexpr std::size_t kListedKinds = 1'000;
/// The vertices of the graph in which a scheme's symmetries are sought.
inline constexpr std::size_t kSymmetryVertices = 2'000'000;
/// The values of all entries of all holes.
inline constexpr int kHoleValues = 100'000;
/// For all sizes at once: the addresses in a query, and the memories that are tried for a set.
inline constexpr std::size_t kSymbolicProbes = 32;
inline constexpr int kSymbolicMemories = 4'096;
/// The cases of a linear scheme, after renaming the members.
inline constexpr std::int64_t kLinearCases = 1'000'000;

/// `discover`: the probes, the parts of a scheme, and the directions of a part.
inline constexpr int kDiscoverProbes = 6;
inline constexpr int kDiscoverAdaptiveProbes = 5;
inline constexpr int kDiscoverParts = 10;
inline constexpr int kDiscoverDirections = 6;
/// The bases that `discover --lower-bound` goes through.
inline constexpr int kSearchedElements = 8;
inline constexpr int kSearchedCells = 18;

/// The runs of ones in a memory that is written out.
inline constexpr std::int64_t kMemoryRuns = 2'000'000;
/// The values in a list or range on the command line.
inline constexpr int kListedValues = 100'000;
inline constexpr int kPictureNodes = 3'000;

inline constexpr std::int64_t kConstructionUniverse = std::int64_t{1} << 48;
inline constexpr std::int64_t kConstructionCapacity = 1'000'000;
inline constexpr std::int64_t kExpansionGroups = 20'000'000;
inline constexpr std::int64_t kPartitionUniverse = 10'000;
inline constexpr std::int64_t kShiftUniverse = 1'000;

/// Sets times elements times bits, in the formula of a randomized scheme.
inline constexpr std::int64_t kRandomizedTerms = 1'000'000;
/// The equally likely outcomes of one query's coins.
inline constexpr std::int64_t kCoins = 1 << 16;
inline constexpr int kBoundsBits = 256;
inline constexpr int kBoundsProbes = 1'000;

inline constexpr int kThreads = 1'024;

}  // namespace bpds::limits
