// Rounds of local search on all threads. A large tour is cut into pieces that are improved side by
// side: the tour-based partitioning of Johnson and McGeoch, "The traveling salesman problem: a case
// study in local optimization", 1997.
#pragma once

#include <vector>

#include "design/search/budget.hpp"
#include "design/tour/stops.hpp"

namespace spanwise::touring {

/// Shortens the tour in `order` until the budget is spent or the tour is proven optimal. Returns
/// the lower bound, which is found beside the first round.
double improve_and_bound(const Stops& stops, const SearchBudget& budget,
                         std::vector<VertexId>& order);

}  // namespace spanwise::touring
