// Tells lines that meet from lines that pass over each other.
#pragma once

#include <cstddef>
#include <vector>

#include "geometry/lines.hpp"

namespace spanwise {

/// Lines whose heights differ by more than this many metres pass over each other.
constexpr double kFlyoverClearance = 2;

/// How high lines lie. NaN is unknown, and meets everything.
struct Elevations {
  bool empty() const { return heights.empty() && levels.empty(); }

  std::vector<double> heights;  ///< Empty, or in metres for each point.
  /// For each attribute that numbers levels, its value for each line.
  std::vector<std::vector<double>> levels;
};

/// Where lines pass through one place at different elevations, and none ends there, gives each
/// elevation a place of its own. Returns how many places were split.
std::size_t separate_flyovers(const Lines& lines, const Elevations& elevations, Places& places);

}  // namespace spanwise
