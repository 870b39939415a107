// Places along a line, by their distance from its start.
#pragma once

#include <utility>
#include <vector>

#include "geometry/geography.hpp"

namespace spanwise {

/// A place on a line.
struct LinePoint {
  std::size_t segment = 0;
  double along = 0;  ///< From 0 at the segment's first point to 1.
  Point place;

  /// In order along the line.
  friend bool operator<(const LinePoint& a, const LinePoint& b) {
    return std::pair(a.segment, a.along) < std::pair(b.segment, b.along);
  }
};

/// `point`, with its longitude moved by a whole turn if that brings it nearer to `reference`. A
/// line from 179° to -179° is 2° long, and in these numbers it ends at 181°.
Point unwrapped(Point point, Point reference);

/// The place that is this share of the way. In degrees, the way may cross the date line.
Point point_between(Point from, Point to, double share, bool in_degrees);

/// An *offset* is a distance along the line from its start, in metres or the plane's unit.
class MeasuredCourse {
 public:
  /// Of two points or more.
  MeasuredCourse(std::vector<Point> points, bool in_degrees);

  double length() const { return offsets_.back(); }
  double offset_of(std::size_t segment, double along) const {
    return std::lerp(offsets_[segment], offsets_[segment + 1], along);
  }
  double offset_of(const LinePoint& point) const { return offset_of(point.segment, point.along); }
  LinePoint point_at(double offset) const;

 private:
  std::vector<Point> points_;
  bool in_degrees_;
  std::vector<double> offsets_;
};

}  // namespace spanwise
