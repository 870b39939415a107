// Bounds points that lie along a curve. A box around a slanted row of points sticks out by the
// row's length, but a capsule only by its bend, which shrinks with the square of that length.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

namespace spanwise {

/// All that lies within `radius` of a segment. Distances here are Euclid's, and not squared.
template <std::size_t Dimensions>
struct Capsule {
  using Position = std::array<double, Dimensions>;

  static Capsule at(const Position& position) { return {position, position, 0}; }

  /// Its segment joins two ends of the parts that are far apart.
  static Capsule around(std::span<const Capsule> parts) {
    Capsule whole{farthest_end(parts, parts[0].from), {}, 0};
    whole.to = farthest_end(parts, whole.from);
    for (const Capsule& part : parts) {
      for (const Position& end : {part.from, part.to}) {
        const Position away = whole.away_to(end);
        whole.radius = std::max(whole.radius, std::sqrt(dot(away, away)) + part.radius);
      }
    }
    return whole;
  }

  /// Even after rounding, no more than the distance between any points of the two. It is the gap
  /// between their shadows on one line. Any line gives a bound, and the best is close to the one
  /// from this capsule to the other's middle, if the other is the smaller.
  double gap_to(const Capsule& other) const {
    Position middle;
    for (std::size_t axis = 0; axis < Dimensions; ++axis)
      middle[axis] = (other.from[axis] + other.to[axis]) / 2;
    const Position line = away_to(middle);
    const double length = std::sqrt(dot(line, line));
    if (!std::isnormal(dot(line, line))) return 0;
    const Position own = step(from, to);
    const Position first = step(from, other.from);
    const Position last = step(from, other.to);
    const double gap =
        (std::min(dot(first, line), dot(last, line)) - std::max(dot(own, line), 0.0)) / length;
    const double radii = radius + other.radius;
    const double size = std::sqrt(dot(own, own) + dot(first, first) + dot(last, last)) + radii;
    const double bound = gap - radii - kTolerance * size;
    return bound > 0 ? bound : 0;
  }

  Position from;
  Position to;
  double radius;

 private:
  // All that is rounded comes from differences of given points, so errors are a few times 2^-53 of
  // the lengths at hand for each level of capsules, however far from the origin they lie.
  static constexpr double kTolerance = 0x1p-45;

  static Position step(const Position& start, Position end) {
    for (std::size_t axis = 0; axis < Dimensions; ++axis) end[axis] -= start[axis];
    return end;
  }

  static double dot(const Position& a, const Position& b) {
    double sum = 0;
    for (std::size_t axis = 0; axis < Dimensions; ++axis) sum += a[axis] * b[axis];
    return sum;
  }

  static Position farthest_end(std::span<const Capsule> parts, const Position& start) {
    Position farthest = start;
    double most = 0;
    for (const Capsule& part : parts) {
      for (const Position& end : {part.from, part.to}) {
        const Position away = step(start, end);
        if (dot(away, away) <= most) continue;
        most = dot(away, away);
        farthest = end;
      }
    }
    return farthest;
  }

  // The step to `position` from the nearest place on the segment.
  Position away_to(const Position& position) const {
    const Position own = step(from, to);
    Position away = step(from, position);
    const double share = dot(away, own) / dot(own, own);
    const double along = share > 0 ? std::min(share, 1.0) : 0;  // Also if it has no length.
    for (std::size_t axis = 0; axis < Dimensions; ++axis) away[axis] -= along * own[axis];
    return away;
  }
};

}  // namespace spanwise
