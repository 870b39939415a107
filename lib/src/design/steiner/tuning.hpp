// Every tolerance and tuned number of the Steiner solver, with what it trades. The tuned numbers
// are rules of thumb: they change how good a tree is found how soon, and never whether the tree or
// its bound is right. Judge a change by the benchmarks, and then set the pinned results anew.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "design/search/tolerances.hpp"

namespace spanwise::steiner::tuning {

// ---- Tolerances, as shares of the objective ----

/// One tree, summed in two orders, differs in the last digits. A smaller gain than this may be
/// such rounding, and a search that took it could go in circles.
constexpr double kLeastGain = 1e-12;
/// The least gain that counts. With whole costs each gain of 1 does, however large the objective.
inline double least_gain(double objective) {
  return objective < kExactlySummable ? std::min(kLeastGain * objective, 0.5)
                                      : kLeastGain * objective;
}

/// The rounding that the reduced-cost test allows for in a bound. It is wider than kLeastGain, as a
/// bound is the sum of many more terms than a tree.
constexpr double kBoundTolerance = 1e-11;

/// The room between a bound and the objective, for the reduced-cost test. It errs on the wide
/// side, so that rounding drops no edge of a tree that is as good as the objective.
inline double gap_to_close(double bound, double objective) {
  return objective * (1 + kBoundTolerance) - bound;
}

// ---- Sizes of networks ----

/// Above so many vertices a round has fewer attempts, so that the budget still pays for several
/// rounds, which learn from one another.
constexpr std::size_t kLargeVertices = 20'000;
/// Above so many the budget pays for only a few passes in all. They go to the best tree, and an
/// ascent gives its bound alone.
constexpr std::size_t kHugeVertices = 500'000;

// ---- Work, in the steps of SearchBudget. A network's bulk is the steps of one pass over it ----

/// An effort of 1 buys this many passes over a small network,
constexpr double kPassesPerEffort = 6000;
/// but no more than these steps and passes together, so that a large one does not take hours.
constexpr double kMostStepsPerEffort = 5e7;
constexpr double kExtraPassesPerEffort = 0.5;
/// What the parts of an attempt are charged, in passes: about how often each walks the network.
constexpr std::uint64_t kPassesPerLocalSearch = 3;
constexpr std::uint64_t kPassesPerConstruction = 2;
/// An ascent is charged a pass divided by this for setting its arrays up, which is mere copying.
constexpr std::uint64_t kAscentSetupsPerPass = 4;
/// It is charged these steps for each vertex that joins a cut, and one for so many of its arcs.
constexpr std::uint64_t kAscentStepsPerVertex = 2;
constexpr std::uint64_t kAscentArcsPerStep = 2;
/// A turn of the ascent can be quicker than reading the clock, so that is done only this often.
constexpr std::uint64_t kStepsBetweenClockChecks = 1 << 18;

// ---- Rounds ----

/// Attempts in one round. More keep more threads busy, and fewer use each other's results sooner.
constexpr std::size_t kAttemptsPerRound = 8;
constexpr std::size_t kAttemptsPerLargeRound = 4;
/// For huge networks, and for the search inside a recombination, which has one thread.
constexpr std::size_t kAttemptsPerShortRound = 2;
/// A larger pool gives recombination more variety, and spends more attempts on poorer trees.
constexpr std::size_t kPoolSize = 12;
/// One in so many new trees starts afresh, to leave the valley that the pool has settled in.
constexpr std::size_t kRestartOneIn = 4;
/// Ascents may take one part in so many of the work, so at first a half.
constexpr std::uint64_t kAscentWorkOneIn = 2;
/// Whenever so many more ascents in a row have not raised the bound, there is one more part.
constexpr std::uint64_t kAscentPatience = 4;

// ---- Local search ----

/// The most passes over one tree. The first gain most, and the rest take work from other attempts.
constexpr unsigned kPasses = 8;
constexpr unsigned kHugePasses = 3;
/// The best trees so far, when they are rebuilt in a reduced instance, are worth some more.
constexpr unsigned kExtraPassesAfterRebuilding = 2;
/// Passes under perturbed costs only have to lead away from the local optimum. A new tree is
/// already elsewhere, so it needs fewer.
constexpr unsigned kPerturbedPassesOfNewTree = 1;
constexpr unsigned kPerturbedPassesOfOldTree = 2;
/// If a batch of insertions gains nothing, the best one in so many of them are tried. A high
/// number needs fewer spanning trees, and leaves more good insertions for the next pass.
constexpr std::size_t kInsertionsKeptOneIn = 4;

// ---- Perturbation. At strength s, most costs are multiplied by 1 - s/2 to 1 + s/2 ----

/// No strength suits all instances, so each attempt draws one: evenly for a restart,
constexpr double kLeastRestartStrength = 0.1;
constexpr double kRestartStrengthRange = 0.6;
/// and mostly a low one for a tree of the pool, most of which is worth keeping.
constexpr double kLeastPerturbStrength = 0.05;
constexpr double kPerturbStrengthRange = 1.2;
/// After an ascent the reduced costs should lead, and the perturbation only break their ties.
constexpr double kAscentStrength = 0.1;
/// The weight of reduced costs beside true ones, high enough that the tree keeps to saturated arcs.
constexpr double kReducedCostWeight = 10;
/// The factor for the edges of a tree to rebuild: nearly free, but still in their order of cost.
constexpr double kRebuildDiscount = 1e-6;

// ---- Recombination ----

/// The most parents drawn beside the first. More give a richer union that is harder to solve.
constexpr std::size_t kMostFurtherParents = 5;
/// The union gets this many passes over itself, which is enough to solve a small one well,
constexpr double kPassesOverUnion = 600;
/// but at most this many over the whole network, so that one attempt cannot use up the budget.
constexpr double kMostPassesPerRecombination = 60;

// ---- Dual ascent ----

/// A turn grows its cut by at least this share. Small turns give the better bound, but each must
/// find its cut anew. So the share rises with the network's size, from the least to the most.
constexpr double kLeastCutGrowth = 0.02;
constexpr double kMostCutGrowth = 1.0;
constexpr double kVerticesForMostCutGrowth = 1e6;
/// A site keeps its turn although its cut's score is up to this many times the next site's, plus
/// the growth. Queued scores are out of date, and passing the turn on wastes finding the cut.
constexpr double kStaleScoreFactor = 1.1;
/// One in so many ascents has no guide, as a guide that is not optimal can mislead them all.
constexpr std::size_t kUnguidedOneIn = 3;
/// Any cost of the root's arcs gives a true bound, and the best is unknown. Later ascents draw it
/// on a logarithmic scale, from the first one's down to this share of it.
constexpr double kLeastRootArcShare = 0.01;

// ---- Reductions ----

/// The instance is reduced anew once more than one edge in so many is ruled out. That makes each
/// later pass quicker, but empties the pool.
constexpr std::size_t kReduceAtOneIn = 6;
/// So many of the best trees are rebuilt after it: half a round, whose other half raises the bound.
constexpr std::size_t kTreesKeptOnReducing = 4;
/// The tests are repeated while they remove more than one edge in so many. On a huge network a
/// repeat takes much of the budget, so it must remove more.
constexpr std::size_t kRepeatTestsAtOneIn = 25;
constexpr std::size_t kRepeatHugeTestsAtOneIn = 5;
constexpr std::size_t kHugeEdges = 500'000;

// ---- Straightening a tree along edges that cost nothing ----

/// It does not change the objective, so it gets little effort.
constexpr double kStraighteningEffort = 0.02;
/// Added to each length, so that the way of fewest edges wins where the graph has no geometry.
constexpr double kLeastEdgeLength = 1e-9;

}  // namespace spanwise::steiner::tuning
