#pragma once

#include <cstddef>
#include <cstdint>

/// The fixed size limits. docs/reference/limits.md lists them for users.
namespace bpds::limits {

inline constexpr int kParameter = 2'000'000'000;
/// Past this many terms, a sum of binomials takes more than a moment.
inline constexpr int kCountingCapacity = 10'000;

inline constexpr int kDerivationSteps = 10'000;
/// The theta lemma looks at each way in which two paths can meet.
inline constexpr int kThetaSpace = 16;
inline constexpr std::size_t kThetaSquares = 2'000;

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
inline constexpr std::int64_t kSearchCandidates = 5'000'000;
/// The candidates' truth tables, and separately the fibres along one path of the search.
inline constexpr std::int64_t kSearchTableBytes = std::int64_t{256} << 20;

/// The steps of a record's open nodes, where a split check starts.
inline constexpr std::size_t kOpenSteps = 20'000'000;

inline constexpr int kSymmetricSpace = 1'000;
inline constexpr std::int64_t kSymmetricSets = 200'000;

inline constexpr int kGridCells = 100'000;
inline constexpr int kJobs = 100'000;
inline constexpr std::size_t kCountedSchemes = 100'000;

inline constexpr int kFormulaProbes = 12;
inline constexpr std::int64_t kFormulaClauses = 20'000'000;

/// The numbers in a model's universe, capacity, probes and table lines.
inline constexpr std::int64_t kModelSize = std::int64_t{1} << 50;
inline constexpr std::size_t kModelBytes = std::size_t{16} << 20;
inline constexpr int kModelNesting = 250;
/// Levels of evaluation, through all calls, and steps, in one run of a query.
inline constexpr int kModelDepth = 1'000;
inline constexpr std::int64_t kModelSteps = 10'000'000;
inline constexpr int kFieldBits = 62;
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
/// A linear scheme: its members, coordinates and tables, and the size of a coefficient.
inline constexpr int kLinearCapacity = 7;
inline constexpr int kLinearCoordinates = 24;
inline constexpr int kLinearTables = 64;
inline constexpr int kLinearCoefficient = 1'000'000;
/// Forms times members in all parts, and forms times pairs of members and query in one part.
inline constexpr int kLinearAgreements = 64;
/// The patterns of one part with a query, and those of the query in one case.
inline constexpr std::int64_t kLinearPatterns = 2'000'000;
inline constexpr std::int64_t kLinearQueries = 100'000;
/// The cases before and after renaming the members.
inline constexpr std::int64_t kLinearNamedCases = 700'000'000;
inline constexpr std::int64_t kLinearCases = 1'000'000;
inline constexpr std::size_t kLinearSummands = 100;

/// `discover`: the probes, the parts of a scheme, and the directions of a part.
inline constexpr int kDiscoverProbes = 6;
inline constexpr int kDiscoverAdaptiveProbes = 5;
inline constexpr int kDiscoverParts = 10;
inline constexpr int kDiscoverDirections = 6;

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
/// In a DIMACS formula or an LRAT proof.
inline constexpr int kVariables = 100'000'000;
inline constexpr std::size_t kJsonFields = 1'000;
inline constexpr std::int64_t kTextFileBytes = std::int64_t{1} << 30;

}  // namespace bpds::limits
