#include "design/tour/enumeration.hpp"

#include <algorithm>
#include <numeric>

#include "design/tour/tuning.hpp"

namespace spanwise::touring {

std::vector<VertexId> shortest_tour_by_enumeration(const Stops& stops) {
  // Each pair comes up in hundreds of orders, so it is measured once.
  const StopDistance measure = stops.distance_function();
  const std::size_t count = stops.count;
  std::vector<double> distances(count * count);
  for (VertexId a = 0; a < count; ++a) {
    for (VertexId b = 0; b < count; ++b) distances[a * count + b] = measure(a, b, kEndless);
  }
  std::vector<VertexId> order(stops.count);
  std::iota(order.begin(), order.end(), 0U);
  std::vector<VertexId> best_order = order;
  double best_length = kEndless;
  do {
    double length = 0;
    for (std::size_t at = 0; at < count; ++at)
      length += distances[order[at] * count + order[at + 1 < count ? at + 1 : 0]];
    if (length < best_length * (1 - tuning::kEqualLengthTolerance)) {
      best_length = length;
      best_order = order;
    }
  } while (std::next_permutation(order.begin() + 1, order.end()));
  return best_order;
}

}  // namespace spanwise::touring
