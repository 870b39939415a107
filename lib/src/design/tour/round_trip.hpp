// The solver of the symmetric travelling salesman problem. Its parts, in the order to read them:
//
//   stops.hpp            the input: distances and candidate legs, on roads or direct
//   enumeration.hpp      the exact answer for a handful of stops
//   construction.hpp     the first tour of any more
//   iterated_search.hpp  rounds that share the tour out among threads
//   local_search.hpp     one thread's search, which applies moves/ to a working_tour.hpp
//   bound.hpp            a length that no tour can beat
//   tuning.hpp           every tuned number
#pragma once

#include <vector>

#include "design/search/budget.hpp"
#include "design/tour/stops.hpp"

namespace spanwise::touring {

struct RoundTrip {
  std::vector<VertexId> order;  ///< Every stop once, from stop 0.
  double bound = 0;             ///< No tour is shorter.
};

/// Needs at least one stop.
RoundTrip find_round_trip(const Stops& stops, const SearchBudget& budget);

}  // namespace spanwise::touring
