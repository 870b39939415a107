// Makes one line of the parts of a MultiLineString, which may come in any order and direction.
#pragma once

#include <span>
#include <vector>

#include "geometry/geography.hpp"

namespace spanwise {

struct Chain {
  std::vector<Point> points;
  /// The share of its length that the parts cover. Below 1 if it jumps across gaps.
  double drawn_share = 1;
};

/// No part may be empty.
Chain chain_of_parts(std::vector<std::span<const Point>> parts, bool in_degrees);

}  // namespace spanwise
