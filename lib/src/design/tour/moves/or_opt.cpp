//   before:  previous, first ... last, next ... left, right
//   after:   previous, next ... left, first ... last, right    if `left` is the neighbour
//   or:      previous, next ... left, last ... first, right    if `right` is
#include "design/tour/moves/or_opt.hpp"

#include "design/tour/tuning.hpp"

namespace spanwise::touring {
namespace {

// A tour with fewer stops than this outside a segment is left to the other moves.
constexpr VertexId kFewestStopsOutsideSegment = 5;

struct OrSegment {
  VertexId previous;
  VertexId first;
  VertexId last;
  VertexId next;
  VertexId count;
  bool forwards;
};

// Puts the segment between `left` and the stop after it.
void move_segment_after(WorkingTour& tour, const OrSegment& segment, VertexId left,
                        bool keeps_direction) {
  tour.flip(segment.previous, segment.first, left);  // previous, left ... next, last ... first
  tour.flip(segment.previous, left, segment.next);   // previous, next ... left, last ... first
  if (keeps_direction) tour.flip(left, segment.last, segment.first);
}

double try_to_reinsert(WorkingTour& tour, const OrSegment& segment) {
  const auto [previous, first, last, next, count, forwards] = segment;
  const double removed = tour.distance(previous, first) + tour.distance(last, next);
  const double removal_gain = removed - tour.distance(previous, next, removed);
  for (const auto& [added_length, neighbour] : tour.neighbours(first)) {
    // The gain criterion. The neighbours after this one are no nearer.
    if (removal_gain - added_length <= tour.least_gain()) break;
    for (const bool neighbour_is_left : {true, false}) {
      tour.count_steps(1);
      const VertexId other = tour.next(neighbour, neighbour_is_left ? forwards : !forwards);
      const VertexId left = neighbour_is_left ? neighbour : other;
      const bool touches_segment = tour.offset_of(previous, left, forwards) <= count;
      if (touches_segment || tour.is_fixed(neighbour, other)) continue;
      const double open_gain = removal_gain - added_length + tour.distance(neighbour, other);
      const double gain = open_gain - tour.distance(last, other, open_gain);
      if (gain <= tour.least_gain()) continue;
      move_segment_after(tour, segment, left, neighbour_is_left);
      for (const VertexId stop : {previous, first, last, next, neighbour, other})
        tour.activate(stop);
      return gain;
    }
  }
  return 0;
}

}  // namespace

double try_or_opt(WorkingTour& tour, VertexId first, bool forwards) {
  const VertexId previous = tour.next(first, !forwards);
  if (tour.is_fixed(previous, first)) return 0;
  for (VertexId count = 1; count <= tuning::kLongestSegment; ++count) {
    if (count + kFewestStopsOutsideSegment > tour.size()) break;
    const VertexId last = tour.stop_at(first, count - 1, forwards);
    const VertexId next = tour.next(last, forwards);
    if (tour.is_fixed(last, next)) break;
    const double gain = try_to_reinsert(tour, {previous, first, last, next, count, forwards});
    if (gain > 0) return gain;
  }
  return 0;
}

}  // namespace spanwise::touring
