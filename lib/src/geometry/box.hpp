// A rectangle whose sides run east and north.
#pragma once

#include <algorithm>

#include "geometry/geography.hpp"

namespace spanwise {

struct Box {
  static Box around(Point a, Point b) {
    return {{std::min(a.longitude, b.longitude), std::min(a.latitude, b.latitude)},
            {std::max(a.longitude, b.longitude), std::max(a.latitude, b.latitude)}};
  }
  Box with(const Box& other) const {
    return {around(low, other.low).low, around(high, other.high).high};
  }
  Box widened(Point margin) const {
    return {{low.longitude - margin.longitude, low.latitude - margin.latitude},
            {high.longitude + margin.longitude, high.latitude + margin.latitude}};
  }
  bool meets(const Box& other) const {
    return low.longitude <= other.high.longitude && other.low.longitude <= high.longitude &&
           low.latitude <= other.high.latitude && other.low.latitude <= high.latitude;
  }

  Point low;
  Point high;
};

}  // namespace spanwise
