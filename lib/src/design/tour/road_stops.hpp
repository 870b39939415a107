// Stops on a network, where a leg is a shortest path.
#pragma once

#include <memory>
#include <span>

#include "design/tour/stops.hpp"

namespace spanwise::touring {

/// Stop i lies at vertices[i]. The vertices are distinct, and the network is connected. Both
/// arguments must outlive the result.
std::unique_ptr<Stops> stops_on_roads(const Network& roads, std::span<const VertexId> vertices);

}  // namespace spanwise::touring
