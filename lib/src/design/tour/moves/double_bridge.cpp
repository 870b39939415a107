#include "design/tour/moves/double_bridge.hpp"

#include <algorithm>
#include <array>

#include "design/tour/tuning.hpp"

namespace spanwise::touring {
namespace {

constexpr std::size_t kBridgeCuts = 4;

// Each hop follows one of the stop's two legs in the tour, or one of its candidate legs.
VertexId end_of_random_walk(const WorkingTour& tour, VertexId stop, Dice& dice) {
  constexpr std::size_t kLegsInTour = 2;
  const std::size_t hops = tuning::kShortestKickWalk + dice.below(tuning::kKickWalkLengths);
  for (std::size_t hop = 0; hop < hops; ++hop) {
    const auto neighbours = tour.neighbours(stop);
    const std::size_t choice = dice.below(kLegsInTour + neighbours.size());
    if (choice < kLegsInTour) {
      stop = tour.next(stop, choice == 0);
    } else {
      stop = neighbours[choice - kLegsInTour].stop;
    }
  }
  return stop;
}

}  // namespace

double kick_with_double_bridge(WorkingTour& tour, Dice& dice) {
  tour.count_steps(tuning::kStepsPerKick);
  const VertexId start = dice.below(tour.size());
  std::array<VertexId, kBridgeCuts> offsets{};  // From `start`, which has the first cut itself.
  for (std::size_t cut = 1; cut < kBridgeCuts; ++cut)
    offsets[cut] = tour.offset_of(start, end_of_random_walk(tour, start, dice), true);
  std::sort(offsets.begin(), offsets.end());
  if (std::adjacent_find(offsets.begin(), offsets.end()) != offsets.end()) return 0;

  // The stops on either side of each cut.
  std::array<VertexId, kBridgeCuts> before;
  std::array<VertexId, kBridgeCuts> after;
  for (std::size_t cut = 0; cut < kBridgeCuts; ++cut) {
    before[cut] = tour.stop_at(start, offsets[cut], true);
    after[cut] = tour.next(before[cut], true);
    if (tour.is_fixed(before[cut], after[cut])) return 0;
  }

  double gain = 0;
  for (std::size_t cut = 0; cut < kBridgeCuts; ++cut) {
    const std::size_t opposite = (cut + 2) % kBridgeCuts;
    gain += tour.distance(before[cut], after[cut]) - tour.distance(before[cut], after[opposite]);
    tour.activate(before[cut]);
    tour.activate(after[cut]);
  }
  // Reverse B C D as one, and then turn D, C and B back one by one.
  tour.flip(before[0], after[0], before[3]);
  tour.flip(before[0], before[3], after[2]);
  tour.flip(before[3], before[2], after[1]);
  tour.flip(before[2], before[1], after[0]);
  return gain;
}

}  // namespace spanwise::touring
