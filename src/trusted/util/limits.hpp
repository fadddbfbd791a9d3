#pragma once

#include <cstddef>
#include <cstdint>

/// The limits on sizes that the checker needs. docs/reference/limits.md lists them for users.
namespace bpds::limits {

inline constexpr int kParameter = 2'000'000'000;
/// Past this many terms, a sum of binomials takes more than a moment.
inline constexpr int kCountingCapacity = 10'000;

inline constexpr int kDerivationSteps = 10'000;
/// The bits that one step of restriction drops.
inline constexpr int kDroppedBits = 100'000;
/// The theta lemma looks at each way in which two paths can meet.
inline constexpr int kThetaSpace = 16;
inline constexpr std::size_t kThetaSquares = 2'000;

inline constexpr int kTreeDepth = 200;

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

inline constexpr int kGridCells = 100'000;

inline constexpr int kFormulaProbes = 12;
inline constexpr std::int64_t kFormulaClauses = 20'000'000;

/// The numbers in a model's universe, capacity, probes and table lines.
inline constexpr std::int64_t kModelSize = std::int64_t{1} << 50;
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
/// The cases before renaming the members.
inline constexpr std::int64_t kLinearNamedCases = 700'000'000;
inline constexpr std::size_t kLinearSummands = 100;

/// A lower bound on an exponent: its members and probes, the tables of a decoder, and the bits up
/// to which all decoders are listed.
inline constexpr int kLowerBoundCapacity = 32;
inline constexpr int kLowerBoundProbes = 32;
inline constexpr int kCalculusTables = 7;
inline constexpr int kListedDecoderBits = 4;
/// A base of its derivation, what a gadget excludes, and the powers in a count.
inline constexpr int kBaseElements = 12;
inline constexpr int kBaseCells = 24;
inline constexpr std::size_t kGadgetValues = 100'000;
inline constexpr int kCountPower = 10'000;

/// A scheme on a graph. Storing a set tries both directions for each member's edge.
inline constexpr int kGraphCapacity = 16;
inline constexpr std::int64_t kGraphVertices = 10'000'000;

/// In a DIMACS formula or an LRAT proof.
inline constexpr int kVariables = 100'000'000;
inline constexpr std::size_t kJsonFields = 1'000;
inline constexpr std::int64_t kTextFileBytes = std::int64_t{1} << 30;

}  // namespace bpds::limits
