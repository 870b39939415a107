#include "geometry/centroid.hpp"

#include "geometry/measured_course.hpp"

namespace spanwise {

// The shoelace formula: each side makes a triangle with the origin, whose signed area weighs its
// centre.
void Centroid::add_ring(std::span<const Point> ring, bool is_hole) {
  if (ring.empty()) return;
  if (!origin_.known()) origin_ = ring[0];
  const auto from_origin = [&](Point point) {
    if (in_degrees_) point = unwrapped(point, origin_);
    return Point{point.longitude - origin_.longitude, point.latitude - origin_.latitude};
  };
  double area = 0;
  Point moment{0, 0};
  for (std::size_t at = 0; at < ring.size(); ++at) {
    const Point a = from_origin(ring[at]);
    const Point b = from_origin(ring[(at + 1) % ring.size()]);
    const double triangle = (a.longitude * b.latitude - b.longitude * a.latitude) / 2;
    area += triangle;
    moment.longitude += triangle * (a.longitude + b.longitude) / 3;
    moment.latitude += triangle * (a.latitude + b.latitude) / 3;
    sum_ = {sum_.longitude + a.longitude, sum_.latitude + a.latitude};
    ++count_;
  }
  const double sign = (area < 0) == is_hole ? 1 : -1;
  area_ += sign * area;
  moment_ = {moment_.longitude + sign * moment.longitude,
             moment_.latitude + sign * moment.latitude};
}

Point Centroid::place() const {
  const Point total = area_ > 0 ? moment_ : sum_;
  const double weight = area_ > 0 ? area_ : count_;
  const Point centre{origin_.longitude + total.longitude / weight,
                     origin_.latitude + total.latitude / weight};
  return in_degrees_ && !centre.in_degrees() && origin_.in_degrees() ? unwrapped(centre, {0, 0})
                                                                     : centre;
}

}  // namespace spanwise
