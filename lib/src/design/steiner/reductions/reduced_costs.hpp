// The reduced-cost test. A tree that has an arc also has a path from the root to that arc, and one
// on to a site. It pays the reduced costs of all that on top of the dual ascent's bound. If the sum
// is above a known objective for both arcs of an edge, the edge is of no use.
//
//   Polzin and Vahdati Daneshmand, "Improved algorithms for the Steiner problem in networks", 2001.
#pragma once

#include "design/steiner/dual_ascent.hpp"
#include "design/steiner/reductions/fate.hpp"

namespace spanwise::steiner {

/// Drops edges that no pruned tree below `objective` has, and keeps the others.
Fates reduced_cost_test(const Instance& instance, const Ascent& ascent, double objective);

}  // namespace spanwise::steiner
