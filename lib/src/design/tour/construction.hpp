// The first tour, by the greedy edge heuristic (Bentley, "Fast algorithms for geometric traveling
// salesman problems", 1992, where it is called multiple fragment).
#pragma once

#include <vector>

#include "design/tour/stops.hpp"

namespace spanwise::touring {

/// Every stop once. Needs no distances but those of the candidate legs.
std::vector<VertexId> greedy_tour(const Stops& stops);

}  // namespace spanwise::touring
