// Stops on a network, where a leg is a shortest path.
#pragma once

#include <memory>
#include <span>

#include "design/tour/road_search.hpp"
#include "design/tour/stops.hpp"

namespace spanwise::touring {

/// Stop i lies at vertices[i]. The vertices are distinct, and the network is connected. Both
/// must outlive the result. After an interruption, only the legs that connect the stops are
/// measured.
std::unique_ptr<Stops> stops_on_roads(const Roads& roads, std::span<const VertexId> vertices,
                                      const SearchBudget& budget);

}  // namespace spanwise::touring
