// The kick: a random change of four legs that a Lin-Kernighan chain does not readily undo. Random
// walks keep the four near each other, so that the repair is local (Applegate, Cook and Rohe,
// "Chained Lin-Kernighan for large traveling salesman problems", 2003).
#pragma once

#include "design/search/budget.hpp"
#include "design/tour/working_tour.hpp"

namespace spanwise::touring {

/// Cuts the tour into A B C D, and makes it A D C B with no part reversed. The gain is mostly
/// negative. Does nothing if two cuts coincide, or one falls on a fixed leg. working_tour.hpp has
/// the contract of a move.
double kick_with_double_bridge(WorkingTour& tour, Dice& dice);

}  // namespace spanwise::touring
