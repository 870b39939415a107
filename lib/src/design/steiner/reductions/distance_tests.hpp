// Reduction tests that compare an edge's cost with distances between sites. They are for instances
// in which all sites are required. Each compares strictly, so its verdict holds for every best
// tree, and all verdicts can be applied at once.
//
//   Duin and Volgenant, "Reduction tests for the Steiner problem in graphs", 1989.
//   Polzin and Vahdati Daneshmand, "Improved algorithms for the Steiner problem in networks", 2001,
//   for their quick forms, which need only the regions of the sites.
#pragma once

#include "design/steiner/instance.hpp"
#include "design/steiner/reductions/fate.hpp"
#include "paths/regions.hpp"

namespace spanwise::steiner {

/// The tests on one instance, which must outlive this.
class DistanceTests {
 public:
  explicit DistanceTests(const Instance& instance);

  /// The bottleneck Steiner distance test. An edge is in no best tree if its ends are also joined
  /// by hops from site to site that are each shorter than it: one of them could take its place.
  void drop_long_edges(Fates& fates) const;

  /// The short links test. A tree must leave each site's region. It takes the cheapest edge out if
  /// the whole path over that edge, from site to site, costs less than any other edge out.
  void fix_short_links(Fates& fates) const;

  /// The nearest vertex test. A tree must leave each site. It takes the cheapest edge there if that
  /// edge, with the path on to another site, costs less than any other edge there.
  void fix_nearest_vertices(Fates& fates) const;

  /// The verdicts of all three.
  Fates run_all() const;

 private:
  const Instance& instance_;
  const Network& network_;
  Regions regions_;
  BoundaryEdges boundary_;
};

}  // namespace spanwise::steiner
