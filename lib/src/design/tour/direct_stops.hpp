// Stops with a direct leg between any two: points, or the rows of a matrix.
#pragma once

#include <functional>
#include <memory>
#include <span>

#include "design/tour/stops.hpp"

namespace spanwise::touring {

/// Any thread may call it.
using DirectDistance = std::function<double(VertexId, VertexId)>;

/// `tree` is the stops' minimum spanning tree. `places` on a flat map only speed the choice of
/// candidate legs, and may be empty.
std::unique_ptr<Stops> stops_with_direct_legs(VertexId count, DirectDistance distance,
                                              std::span<const Edge> tree,
                                              std::span<const Point> places);

}  // namespace spanwise::touring
