// A tree as it is walked from its roots.
#pragma once

#include "problems/site_run.hpp"

namespace spanwise {

/// Without roots, nothing is reached.
struct RootedPlan {
  struct Reach {
    double distance = NAN;  ///< From the root, along the ground.
    std::size_t root = 0;   ///< The site that is its root.
    EdgeId via = kNoWay;    ///< To its parent.
  };

  explicit RootedPlan(const SiteResult& result);

  bool reaches(VertexId vertex) const { return !std::isnan(reach[vertex].distance); }

  std::vector<Reach> reach;     ///< By vertex.
  std::vector<VertexId> order;  ///< The vertices reached, each after its parent.
};

}  // namespace spanwise
