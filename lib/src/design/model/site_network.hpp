// What each solver gives back.
#pragma once

#include "graph/graph_data.hpp"

namespace spanwise {

struct SiteNetwork {
  Array<EdgeId> edges;                ///< A tree's ascend. A trip's are in the order travelled.
  std::vector<VertexId> starts;       ///< Of a trip: the end at which each edge is entered.
  std::vector<std::size_t> reached;   ///< Sites, for a trip in the order of their visits.
  std::vector<std::size_t> arrivals;  ///< Of a trip: the edges up to each of those.
  std::size_t pieces = 0;             ///< Trees, or trips.
  double bound = 0;  ///< Of the objective, prizes included, and sure despite rounding.
};

}  // namespace spanwise
