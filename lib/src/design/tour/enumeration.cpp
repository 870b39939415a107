#include "design/tour/enumeration.hpp"

#include <algorithm>
#include <numeric>

#include "design/tour/tuning.hpp"

namespace spanwise::touring {

std::vector<VertexId> shortest_tour_by_enumeration(const Stops& stops) {
  const StopDistance distance = stops.distance_function();
  std::vector<VertexId> order(stops.count);
  std::iota(order.begin(), order.end(), 0U);
  std::vector<VertexId> best_order = order;
  double best_length = kEndless;
  do {
    const double length = tour_length(order, distance);
    if (length < best_length * (1 - tuning::kEqualLengthTolerance)) {
      best_length = length;
      best_order = order;
    }
  } while (std::next_permutation(order.begin() + 1, order.end()));
  return best_order;
}

}  // namespace spanwise::touring
