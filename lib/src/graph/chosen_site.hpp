#pragma once

#include <string>

#include "geometry/geography.hpp"
#include "graph/names.hpp"

namespace spanwise {

/// A place that is to be connected or visited.
struct ChosenSite {
  bool is_required() const { return is_root || std::isinf(prize); }
  double served_demand() const { return is_root ? 0 : demand; }

  std::string name;
  VertexId vertex = kNoVertex;  ///< None for a point that is not attached, or that is too far away.
  Point place{};
  double prize = INFINITY;  ///< What leaving it out costs.
  bool is_root = false;
  double demand = 1;
};

}  // namespace spanwise
