// How far a projection stretches lengths where the graph lies.
#include <algorithm>
#include <array>

#include "io/layer/crs.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

// National grids stay within 0.1% of the ground, and the sphere that we measure on is within 0.6%
// of the ellipsoid. So a larger difference is the projection's.
constexpr double kMostStretch = 0.01;

// Short enough that the scale is the same all along it.
constexpr double kProbeMetres = 100;

// The greater departure from 1 of a step east and a step north. Nothing if PROJ cannot say.
std::optional<double> scale_of_map(const CoordinateSystem& crs, Point place) {
  const double step = kProbeMetres * crs.metre();
  std::array points{place, Point{place.longitude + step, place.latitude},
                    Point{place.longitude, place.latitude + step}};
  try {
    reproject(points, crs, crs_of_degrees());
  } catch (const Cancelled&) {
    throw;
  } catch (const Error&) {
    return std::nullopt;
  }
  const double east = kProbeMetres / haversine(points[0], points[1]);
  const double north = kProbeMetres / haversine(points[0], points[2]);
  return std::abs(east - 1) > std::abs(north - 1) ? east : north;
}

}  // namespace

void warn_of_map_lengths(const GraphData& graph, const Observer& observer) {
  const CoordinateSystem& crs = graph.crs;
  // UTM is true to the ground by design, and asking would load GDAL for nothing.
  if (!crs.is_plane() || crs.definition.empty() || crs.name.find("UTM") != std::string::npos)
    return;
  const auto place = std::find_if(graph.coordinates.begin(), graph.coordinates.end(),
                                  [](Point point) { return point.known(); });
  if (place == graph.coordinates.end()) return;
  const std::optional<double> scale = scale_of_map(crs, *place);
  if (!scale || std::abs(*scale - 1) <= kMostStretch) return;
  const std::string& name = crs.name.empty() ? crs.definition : crs.name;
  observer.note(fmt::format(
      "warning: the lengths reported are those on the map, and {} makes them up to {:.2f} times "
      "those on the ground here; --reproject EPSG:4326 measures the ground",
      is_web_mercator(crs) ? "Web Mercator" : name, *scale));
}

}  // namespace spanwise
