// Moves a few consecutive stops to another place in the tour (Or, "Traveling salesman-type
// combinatorial problems and their relation to the logistics of regional blood banking", 1976).
#pragma once

#include "design/tour/working_tour.hpp"

namespace spanwise::touring {

/// Looks for a segment that starts at `first`, and a place for it where `first` lies beside one of
/// its neighbours. Applies the first such move that shortens the tour. working_tour.hpp has the
/// contract of a move.
double try_or_opt(WorkingTour& tour, VertexId first, bool forwards);

}  // namespace spanwise::touring
