#include "geometry/measured_course.hpp"

#include <algorithm>

namespace spanwise {

Point unwrapped(Point point, Point reference) {
  point.longitude += 360 * std::round((reference.longitude - point.longitude) / 360);
  return point;
}

Point point_between(Point from, Point to, double share, bool in_degrees) {
  if (share == 1) return to;
  if (in_degrees) to = unwrapped(to, from);
  const Point place{std::lerp(from.longitude, to.longitude, share),
                    std::lerp(from.latitude, to.latitude, share)};
  return in_degrees && !place.in_degrees() ? unwrapped(place, {0, 0}) : place;
}

MeasuredCourse::MeasuredCourse(std::vector<Point> points, bool in_degrees)
    : points_(std::move(points)), in_degrees_(in_degrees), offsets_(points_.size(), 0) {
  for (std::size_t at = 1; at < points_.size(); ++at)
    offsets_[at] = offsets_[at - 1] + distance_between(points_[at - 1], points_[at], in_degrees);
}

LinePoint MeasuredCourse::point_at(double offset) const {
  const auto next = std::upper_bound(offsets_.begin() + 1, offsets_.end() - 1, offset);
  const auto segment = static_cast<std::size_t>(next - offsets_.begin()) - 1;
  const double length = offsets_[segment + 1] - offsets_[segment];
  const double along = length > 0 ? std::clamp((offset - offsets_[segment]) / length, 0.0, 1.0) : 1;
  return {segment, along,
          point_between(points_[segment], points_[segment + 1], along, in_degrees_)};
}

}  // namespace spanwise
