// The centre of a footprint.
#pragma once

#include <span>

#include "geometry/geography.hpp"

namespace spanwise {

/// Adds up the rings of a polygon, or of several that belong together. Degrees are taken as a
/// plane, which moves the centre of a building by less than a millimetre.
class Centroid {
 public:
  explicit Centroid(bool in_degrees) : in_degrees_(in_degrees) {}

  /// The ring may run either way round, and need not repeat its first point.
  void add_ring(std::span<const Point> ring, bool is_hole);
  /// Of a shape without area, the mean of its points. Unknown if there are none.
  Point place() const;

 private:
  bool in_degrees_;
  Point origin_;  ///< The first point. Products of small differences from it keep their digits.
  double area_ = 0;
  Point moment_{0, 0};
  double count_ = 0;
  Point sum_{0, 0};
};

}  // namespace spanwise
