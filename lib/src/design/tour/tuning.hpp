// The tour solver's tuned numbers and tolerances. Each says what it trades. None is derived from
// theory, so judge a change on real instances; it will also move the pinned results of the tests.
//
// Work is counted in *steps*. One step is about the work of trying one candidate leg in a move.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace spanwise::touring::tuning {

// Tolerances. They are relative, so the unit of length does not matter.

/// In enumeration, a tour must be shorter by this share to replace an earlier one. Otherwise
/// rounding would choose between a tour and its reverse.
constexpr double kEqualLengthTolerance = 1e-12;
/// A tour this near to the bound counts as optimal, since both are sums with rounding errors.
constexpr double kOptimalityTolerance = 1e-9;
/// A move must gain this share of a typical candidate leg, or rounding could make moves cycle.
constexpr double kGainTolerance = 1e-9;

// Candidate legs. More of them let the moves find more, and make each move slower.

/// Of a matrix: the nearest stops, the stop itself among them.
constexpr std::uint32_t kNearestInMatrix = 10;
/// Of points: the nearest overall, and the nearest in each quadrant, which lead out of a cluster.
constexpr std::size_t kNearestPoints = 6;
constexpr std::size_t kNearestPerQuadrant = 1;
/// Leaves of the k-d tree in one thread's task: enough to outweigh handing the task out.
constexpr std::size_t kLeavesPerTask = 64;
/// On roads: the nearest stops, besides those whose Voronoi regions touch.
constexpr std::size_t kNearestOnRoads = 6;
/// The moves try only so many at a stop, so that a hub costs no more than any other.
constexpr std::size_t kMostNeighbours = 12;

// Distances on roads. More measured legs make the sketch truer, and take longer to find.

/// The most neighbours of a stop that are measured on the roads.
constexpr std::size_t kMostMeasuredNeighbours = 48;
/// Fewer are measured where all searches together would settle more vertices than about this...
constexpr std::uint32_t kMeasuringVisits = 40'000'000;
/// ... or where the sketch would get more legs than this.
constexpr std::uint32_t kSketchLegs = 1'000'000;
/// A stop far from all others must not search the whole network. It may settle this many times the
/// vertices that evenly spread stops would need, and some more for the sake of small networks.
constexpr std::size_t kVisitAllowance = 4;
constexpr std::size_t kSpareVisits = 10'000;
/// Entries in the table of distances: 32 MB, which holds all pairs of up to 1,448 stops.
constexpr std::size_t kTableEntries = 1 << 21;
/// However many the stops, a row holds twice the neighbours that a move tries.
constexpr std::size_t kNarrowestTableRow = 24;
/// What a step costs where the table lacks pairs, each of which then takes a search.
constexpr double kStepCostWithPartialTable = 3;

/// A search takes all steps of a vertex at once if it has no more than these, and otherwise in
/// batches. Smaller batches take fewer needless steps, and more turns on the frontier.
constexpr std::size_t kMostStepsAtOnce = 16;
constexpr std::size_t kStepsPerBatchOfHub = 8;
/// Measuring asks whether the caller has had enough only from this stop on. So few are soon done,
/// and a small tour's search would be slower without them.
constexpr std::uint32_t kStopsAlwaysMeasured = 64;

// The moves.

/// The most flips in a Lin-Kernighan chain. Longer chains seldom close, and each flip costs more.
constexpr std::size_t kLongestChain = 20;
/// The alternatives tried for the first flips of a chain. Later flips try only the best. A chain
/// that fails costs the product of these.
constexpr std::array<std::size_t, 3> kChainBreadths{4, 2, 2};
/// A candidate must be traced through the flips before it. So many of them count as one more step.
constexpr std::size_t kFlipsPerStep = 4;
/// The most stops that an Or-opt move carries, as in Or's thesis.
constexpr std::uint32_t kLongestSegment = 3;
/// The hops of the random walks that choose a kick's cuts: the fewest, and how many lengths there
/// are from that on. Short walks give kicks that are quick to repair, and long ones change more.
constexpr std::size_t kShortestKickWalk = 3;
constexpr std::size_t kKickWalkLengths = 12;
/// What a kick counts as. Even one that is abandoned must count, or the search might never end.
constexpr std::uint64_t kStepsPerKick = 10;

// The local search.

/// Slots in the cache of distances. More save measuring, until they outgrow a core's cache.
constexpr std::size_t kCacheSlotsPerStop = 32;
constexpr std::size_t kMostCacheSlots = 1 << 16;
/// Reversing a segment runs through memory in order, so this many swaps count as one step.
constexpr double kSwapsPerStep = 12;
/// How often the clock is read. Between points that costs as much as a move, but among hubs one
/// move may take many searches.
constexpr std::size_t kStopsBetweenClockChecks = 16;
constexpr std::size_t kKicksBetweenClockChecks = 2;

// The iterated search.

/// Up to so many stops, all orders are tried: 7! = 5,040 of them.
constexpr std::uint32_t kMostStopsToEnumerate = 8;

/// The steps at an effort of 1. Small tours get many for each stop, to come near the optimum.
/// Large ones get few, to finish in a time that people will wait for.
constexpr double kStepsPerStopOfSmallTour = 3e4;
constexpr double kBaseStepsOfLargeTour = 4e7;
constexpr double kStepsPerStopOfLargeTour = 100;
/// Threads share their gains, and progress is reported, only between rounds. But each round must
/// set up its searches anew. So there are at least a few rounds, and each has a greatest length.
constexpr double kFewestRounds = 8;
constexpr double kBaseStepsOfRound = 2e7;
constexpr double kStepsPerStopOfRound = 50;
/// So many rounds start from every stop, to mend what the ends of earlier pieces held in place.
constexpr unsigned kRoundsWithFullDescent = 4;

/// A smaller tour would make pieces too short to improve, so rivals each search all of it.
constexpr std::uint32_t kFewestStopsForPieces = 1500;
/// More rivals use more threads, but only the work of the best one is kept.
constexpr std::size_t kRivals = 4;
/// A tour is cut into two pieces, and two more for every so many stops. Short pieces have short
/// reversals, but a move cannot join two pieces.
constexpr std::uint32_t kStopsPerPairOfPieces = 8000;
/// To make those moves too, one round in each period leaves the tour whole.
constexpr unsigned kWholeRoundPeriod = 4;
constexpr unsigned kFirstWholeRound = 2;
/// From these sizes on, reversals are too long for whole rounds, or even for the first of them.
constexpr std::uint32_t kTooManyStopsForWholeRounds = 50'000;
constexpr std::uint32_t kTooManyStopsForOneWholeRound = 300'000;

// The bound.

/// An ascent makes as many iterations as look at so many legs in all, within these limits. More
/// iterations give a higher bound, ever more slowly.
constexpr std::size_t kLegsPerAscent = 20'000'000;
constexpr std::size_t kFewestAscentIterations = 20;
constexpr std::size_t kMostAscentIterations = 500;
/// The first step size, as a share of the spanning tree's mean leg, and the share of it that is
/// left at the end. Large steps get far, and small ones settle.
constexpr double kFirstAscentStep = 0.15;
constexpr double kAscentStepDecay = 0.01;
/// The share of the last direction that stays in the next. It damps the subgradient's zigzag.
constexpr double kAscentMomentum = 0.6;
/// Each further ascent knows the legs that the one before lacked. Only small tours can afford it.
constexpr int kAscentsOfSmallTour = 3;
constexpr std::uint32_t kMostStopsForSeveralAscents = 2000;
/// Between points, the exact 1-tree looks at all pairs. Beyond this, that takes too long.
constexpr std::uint32_t kMostStopsForAllPairs = 20'000;
/// It is finished after the time is up only if no more stops than these are left to join.
constexpr std::size_t kMostStopsToJoinLate = 1500;

}  // namespace spanwise::touring::tuning
