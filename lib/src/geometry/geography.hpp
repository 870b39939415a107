#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <span>
#include <string>

namespace spanwise {

constexpr double kRadiansPerDegree = std::numbers::pi / 180;

/// Where a vertex lies, in degrees or else on a plane. NaN where the file does not say.
struct Point {
  double longitude = std::numeric_limits<double>::quiet_NaN();
  double latitude = std::numeric_limits<double>::quiet_NaN();

  bool known() const { return std::isfinite(longitude) && std::isfinite(latitude); }
  bool in_degrees() const { return std::abs(longitude) <= 180 && std::abs(latitude) <= 90; }
  friend bool operator==(Point, Point) = default;
};

struct CoordinateSystem {
  enum class Kind {
    unstated,  ///< Degrees, if the numbers allow it.
    degrees,
    plane
  };

  Kind kind = Kind::unstated;
  std::string definition{};  ///< "EPSG:4326", or WKT. Empty if it is not known.
  std::string name{};
  double metres_per_unit = 0;  ///< Of a plane. 0 if that is not known.

  bool is_plane() const { return kind == Kind::plane; }
  /// A metre, in the unit that lengths have here. One unit, if it is not known how long that is.
  double metre() const { return is_plane() && metres_per_unit > 0 ? 1 / metres_per_unit : 1; }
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

/// In metres, or in the plane's own unit.
inline double distance_between(Point a, Point b, bool in_degrees) {
  return in_degrees ? haversine(a, b)
                    : std::hypot(a.longitude - b.longitude, a.latitude - b.latitude);
}

inline double length_of(std::span<const Point> line, bool in_degrees) {
  double length = 0;
  for (std::size_t at = 1; at < line.size(); ++at)
    length += distance_between(line[at - 1], line[at], in_degrees);
  return length;
}

}  // namespace spanwise
