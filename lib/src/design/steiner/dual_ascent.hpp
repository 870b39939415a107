// A lower bound by dual ascent.
//
// Direct a tree away from its root, with two *arcs* to choose from for each edge. It must enter
// every *cut*: a set of vertices that holds a required site and not the root. So all arcs into a
// cut can be made cheaper by one amount, which every tree pays and which is added to the bound.
// What is left of an arc's cost is its *reduced cost*, and an arc with none left is *saturated*.
// A tree may also pay an optional site's prize instead, so the cuts of such a site are raised by no
// more than that prize in all.
//
//   Wong, "A dual ascent approach for Steiner tree problems on a directed graph", 1984.
#pragma once

#include <cstddef>
#include <cstdint>

#include "design/search/budget.hpp"
#include "design/steiner/instance.hpp"

namespace spanwise::steiner {

struct AscentPlan {
  /// A required site. Where there is none it is kNoVertex, for an artificial root that has an arc
  /// to each site. A tree takes one of those arcs, so their cost is taken off the bound again.
  VertexId root = kNoVertex;
  double root_arc_cost = 0;
  /// A good tree. The bound can only meet a tree that enters each raised cut just once, so such
  /// cuts go first.
  const Tree* guide = nullptr;
  double cut_growth = tuning::kLeastCutGrowth;  ///< The least share by which a turn grows a cut.
};

/// Every tree's objective is at least the bound, plus the reduced costs of its arcs.
struct Ascent {
  /// The index of an edge's arc from one of its ends to the other.
  static std::size_t arc(EdgeId edge, VertexId from, VertexId to) {
    return 2 * std::size_t{edge} + (from < to ? 1 : 0);
  }

  double bound = 0;
  std::uint64_t work = 0;
  Array<double> reduced_costs;  ///< By arc. None is negative.
  /// By vertex, the reduced cost of an arc straight from the root. It is endless if there is none,
  /// and 0 at the root and at each site that saturated arcs are known to lead to.
  Array<double> root_arcs;
};

/// If the budget's time runs out, the bound is weaker but still true.
Ascent dual_ascent(const Instance& instance, const AscentPlan& plan, const SearchBudget& budget);

}  // namespace spanwise::steiner
