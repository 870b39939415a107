#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

namespace spanwise {

constexpr double kRadiansPerDegree = std::numbers::pi / 180;

/// Where a vertex lies, in degrees. NaN where the file does not say.
struct Point {
  double longitude = std::numeric_limits<double>::quiet_NaN();
  double latitude = std::numeric_limits<double>::quiet_NaN();

  bool known() const { return std::isfinite(longitude) && std::isfinite(latitude); }
  bool in_degrees() const { return std::abs(longitude) <= 180 && std::abs(latitude) <= 90; }
};

/// Great-circle metres, on the radius that OSMnx uses.
inline double haversine(Point a, Point b) {
  constexpr double kEarthRadius = 6'371'009;
  const double north = std::sin((b.latitude - a.latitude) * kRadiansPerDegree / 2);
  const double east = std::sin((b.longitude - a.longitude) * kRadiansPerDegree / 2);
  const double narrowing =
      std::cos(a.latitude * kRadiansPerDegree) * std::cos(b.latitude * kRadiansPerDegree);
  const double chord = std::min(1.0, north * north + narrowing * east * east);
  return 2 * kEarthRadius * std::asin(std::sqrt(chord));
}

}  // namespace spanwise
