// The shortest tour of a handful of stops, found by trying every order.
#pragma once

#include <vector>

#include "design/tour/stops.hpp"

namespace spanwise::touring {

/// Starts at stop 0. Of equally short tours, it is the first in lexicographic order.
std::vector<VertexId> shortest_tour_by_enumeration(const Stops& stops);

}  // namespace spanwise::touring
