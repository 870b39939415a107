// A lower bound on the length of a tour (Held and Karp, "The traveling-salesman problem and minimum
// spanning trees", 1970, and Part II, 1971).
#pragma once

#include "design/search/budget.hpp"
#include "design/tour/stops.hpp"

namespace spanwise::touring {

/// No tour of the stops is shorter. At an effort of 0, or where the stops give no 1-tree, it is
/// only the weaker bound of a minimum spanning tree.
double tour_lower_bound(const Stops& stops, const SearchBudget& budget);

}  // namespace spanwise::touring
