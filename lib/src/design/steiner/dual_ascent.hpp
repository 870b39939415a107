// Wong's dual ascent. A tree that is directed away from its root must enter every set of vertices
// that holds a site and not the root. So all arcs into such a set can be made cheaper by the same
// amount, which every tree pays.
#pragma once

#include "design/steiner/instance.hpp"

namespace spanwise::steiner {

struct AscentPlan {
  VertexId root;                ///< Required, or kNoVertex where no site is.
  double toll = 0;              ///< Without a root, a tree may start at any site for this.
  const Tree* guide = nullptr;  ///< Sets that it enters only once go first.
  double haste = 0.05;          ///< Each turn grows a set by at least this share.
};

struct Ascent {
  Ascent(const Instance& instance, const AscentPlan& plan, const SearchBudget& budget);

  /// Clears the flag of each edge that no tree below `objective` has.
  void rule_out(const Instance& instance, double objective, Flags& keep) const;

  static std::size_t arc(EdgeId edge, VertexId from, VertexId to) {
    return 2 * std::size_t{edge} + (from < to ? 1 : 0);
  }

  double bound = 0;
  std::uint64_t work = 0;
  Array<double> slacks;  ///< What is left of each arc's cost.
  Array<double> tolls;   ///< What is left of the cost of starting at each vertex.
};

}  // namespace spanwise::steiner
