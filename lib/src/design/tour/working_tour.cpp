#include "design/tour/working_tour.hpp"

#include <bit>
#include <tuple>

#include "design/tour/tuning.hpp"

namespace spanwise::touring {

WorkingTour::WorkingTour(const Stops& stops, const Network& candidates, TourPiece piece)
    : ArrayTour(static_cast<VertexId>(piece.stops.size())),
      own_numbers_(piece.stops.begin(), piece.stops.end()),
      is_path_(size() < stops.count),
      measure_(stops.distance_function()),
      cache_(std::min(std::bit_ceil(tuning::kCacheSlotsPerStop * size()), tuning::kMostCacheSlots)),
      neighbours_(size()),
      is_active_(size(), 0) {
  for (VertexId stop = 0; stop < size(); ++stop) {
    std::vector<Neighbour>& list = neighbours_[stop];
    for (const auto [other, leg] : candidates.around(own_numbers_[stop])) {
      // For a stop before the piece this wraps round, and so is too large as well.
      const VertexId index = piece.positions[other] - piece.first_position;
      if (index < size()) list.push_back({candidates.costs[leg], index});
    }
    std::sort(list.begin(), list.end(), [](const Neighbour& a, const Neighbour& b) {
      return std::tie(a.distance, a.stop) < std::tie(b.distance, b.stop);
    });
    list.resize(std::min(list.size(), tuning::kMostNeighbours));
    if (!list.empty()) least_gain_ += tuning::kGainTolerance * list.back().distance / size();
  }
}

void WorkingTour::write_to(std::span<VertexId> stops) const {
  const bool forwards = next(0, true) != size() - 1;  // Away from the fixed leg.
  for (VertexId offset = 0; offset < size(); ++offset)
    stops[offset] = own_numbers_[stop_at(0, offset, forwards)];
}

}  // namespace spanwise::touring
