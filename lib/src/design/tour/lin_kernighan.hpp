// Lin and Kernighan's search and Or's moves, with kicks, on a whole trip or on a piece of one.
#pragma once

#include "design/tour/stops.hpp"

namespace spanwise::touring {

struct Piece {
  std::span<VertexId> stops;  ///< Unless they are all, the first and the last stay where they are.
  std::span<const VertexId> places;  ///< Of every stop in the whole trip.
  VertexId first_place;
};

/// Shortens the piece in about `steps` of work, and gives what that saved. `likely` holds the
/// likely legs. Unless the piece `is_rough`, only kicks start a search.
double shorten(const Stops& stops, const Network& likely, Piece piece, bool is_rough, double steps,
               Dice dice, const SearchBudget& budget);

}  // namespace spanwise::touring
