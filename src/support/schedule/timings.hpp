#pragma once

#include <cmath>

/// Every constant by which time is shared out. They change how soon an answer comes, and never
/// which. Times are wall-clock seconds. docs/developing/architecture.md explains the rules that
/// they are for.
namespace bpds::schedule {

/// A task's turn lasts `first` seconds, or `growth` times what it has had, if that is longer.
struct Pace {
  double first;
  double growth;
};

/// For tasks that lose a few milliseconds by a pause.
inline constexpr Pace kFinePace{0.05, 0.25};
/// A SAT solver restarts after each pause.
inline constexpr Pace kSolverPace{0.25, 1};
inline constexpr Pace kUninterrupted{HUGE_VAL, 1};

/// The share of a task that is unlikely to matter. The search of the question itself has 1.
inline constexpr double kLateShare = 0.04;
/// Each smaller problem is so far ahead of the next larger one, whose search it may speed up.
inline constexpr double kHeadStartSeconds = 0.25;
/// A smaller problem keeps its full share while it should end within this part of the question's
/// time.
inline constexpr double kWorthwhilePart = 0.5;
/// Or within this, while the question's forecast is only a lower bound.
inline constexpr double kShortSearchSeconds = 4;
inline constexpr double kSecondsPerListedQuery = 1e-6;
/// `split` looks for premises for the time of so many of its jobs, or so long if that is unknown.
inline constexpr double kPremiseJobs = 5;
inline constexpr double kPremiseSeconds = 30;

/// The symmetric engine starts after so long, and then has this part of all the time. That lasts
/// for kEagerSeconds, or for kEagerPart of the time that the search expects to take.
inline constexpr double kFinderDelaySeconds = 0.05;
inline constexpr double kFinderReserve = 0.5;
inline constexpr double kEagerSeconds = 30;
inline constexpr double kEagerPart = 0.05;
/// On any other problem than the question, it has this part of the share of that problem's search.
inline constexpr double kSideFinderShare = 0.25;
/// When nothing can refute the question, it gets this long before the question is refused.
inline constexpr double kLastResortSeconds = 3;

/// A search first samples its tree after so long, and for that part of the time that it has had. If
/// that was too short, it tries again when it has had so many times more.
inline constexpr double kFirstForecastSeconds = 0.75;
inline constexpr double kForecastPart = 0.75;
inline constexpr double kForecastFactor = 4;
/// Choosing the plan of peeling gives way after so long, and then after so many times as long.
inline constexpr double kPlanningSeconds = 0.75;
inline constexpr double kPlanningFactor = 4;

/// With several threads, a formula is cut into cubes after so long.
inline constexpr double kWholeFormulaSeconds = 1.75;
/// What a formula's shortcuts get, as a share of one thread.
inline constexpr double kShortcutShare = 0.3;

/// When a step towards the best value takes so long, the far end of the interval gets a share too.
inline constexpr double kPatienceSeconds = 0.5;
inline constexpr double kFarShare = 0.25;
/// After so many quick steps in an interval so wide, the steps double. Each gets kLeapSeconds.
inline constexpr int kSingleSteps = 4;
inline constexpr int kWideInterval = 16;
inline constexpr double kLeapSeconds = 0.25;

/// Every open cell of a grid gets a first try, before any gets one that is so many times longer.
inline constexpr double kFirstTrySeconds = 1;
inline constexpr double kTryFactor = 8;

/// Checking a model with many sets. Conflicts are sought for so long at first, and then for a share
/// of the time, which is larger if the sets are past their limit. Once a set has failed, the
/// smaller ones get so many seconds more.
inline constexpr double kFirstConflictSeconds = 0.05;
inline constexpr double kConflictShare = 0.1;
inline constexpr double kHopelessConflictShare = 0.75;
inline constexpr double kSmallerSetsSeconds = 2;
/// For finding the symmetries: what the sets would cost without them, up to a limit.
inline constexpr double kSecondsPerSet = 1e-5;
inline constexpr double kMostSymmetrySeconds = 120;

/// When a linear model fails at some size: the time for saying which agreements fail, and for
/// checking the smaller sizes.
inline constexpr double kAgreementsSeconds = 2;
inline constexpr double kLeastFailureSeconds = 20;

/// `discover` delays a task by so long for each further direction or part.
inline constexpr double kWideningSeconds = 0.1;
/// Before its turn has come, a number of parts also waits for a fraction of its proof's time.
inline constexpr double kProofSecondsPerQuery = 2e-8;
/// A space has this part of the share of the open one before it, down to the least share. Its
/// searches with more parts have this part of its own.
inline constexpr double kWiderShare = 0.6;
inline constexpr double kLeastSpaceShare = 0.1;
inline constexpr double kMorePartsShare = 0.3;
/// With more parts than the proof can take, a search may exhaust a space but finds nothing.
inline constexpr double kUnprovableShare = 0.2;
/// The share of a smaller constant. When all else has ended, it gets that part of the time again,
/// and at least so long.
inline constexpr double kConstantShare = 0.15;
inline constexpr double kConstantSeconds = 0.5;
inline constexpr double kDiscoverCheckpointSeconds = 30;
/// `split` looks for so long for a scheme that all its jobs start from.
inline constexpr double kFirstSchemeSeconds = 5;

/// Unless the user gives a time limit: for `discover`, for Z3 on all sizes, and for check
/// --compare.
inline constexpr double kDiscoverSeconds = 120;
inline constexpr double kAllSizesSeconds = 60;
inline constexpr double kCompareSeconds = 10;

}  // namespace bpds::schedule
