// Chained Lin-Kernighan on one thread: kick the tour, descend to a local optimum, and keep the
// result unless it is longer (Martin, Otto and Felten, "Large-step Markov chains for the traveling
// salesman problem", 1991).
#pragma once

#include "design/search/budget.hpp"
#include "design/tour/working_tour.hpp"

namespace spanwise::touring {

struct LocalSearchPlan {
  /// Whether to try moves from every stop first. Otherwise they start only where a kick lands.
  bool starts_with_descent;
  /// Kicks go on until so many steps are spent. The first descent counts, but is not cut short.
  double steps;
};

/// Reorders the piece's stops, and returns the gain. Unless the piece is the whole tour, its first
/// and last stops stay where they are. `candidates` holds the candidate legs of `stops`.
double improve_piece(const Stops& stops, const Network& candidates, TourPiece piece,
                     LocalSearchPlan plan, Dice dice, const SearchBudget& budget);

}  // namespace spanwise::touring
