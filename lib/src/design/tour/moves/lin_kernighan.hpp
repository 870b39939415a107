// A chain of 2-opt flips of variable depth (Lin and Kernighan, "An effective heuristic algorithm
// for the traveling-salesman problem", 1973).
#pragma once

#include "design/tour/working_tour.hpp"

namespace spanwise::touring {

/// Looks for a chain that starts by removing the leg from `base` to the next stop, and applies it
/// if it shortens the tour. working_tour.hpp has the contract of a move.
double try_lin_kernighan(WorkingTour& tour, VertexId base, bool forwards);

}  // namespace spanwise::touring
