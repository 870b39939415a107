#include "design/tour/round_trip.hpp"

#include <algorithm>

#include "design/tour/bound.hpp"
#include "design/tour/construction.hpp"
#include "design/tour/enumeration.hpp"
#include "design/tour/iterated_search.hpp"
#include "design/tour/tuning.hpp"

namespace spanwise::touring {

RoundTrip find_round_trip(const Stops& stops, const SearchBudget& budget) {
  if (stops.count <= tuning::kMostStopsToEnumerate)
    return {shortest_tour_by_enumeration(stops), tour_lower_bound(stops, budget)};

  RoundTrip trip{greedy_tour(stops)};
  if (budget.effort == 0 || budget.is_over()) {
    trip.bound = tour_lower_bound(stops, budget);
  } else {
    trip.bound = improve_and_bound(stops, budget, trip.order);
  }
  const auto first_stop = std::find(trip.order.begin(), trip.order.end(), 0U);
  std::rotate(trip.order.begin(), first_stop, trip.order.end());
  return trip;
}

}  // namespace spanwise::touring
