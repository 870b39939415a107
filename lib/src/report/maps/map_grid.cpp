#include "report/maps/map_grid.hpp"

#include <algorithm>

#include "support/parallel/radix_sort.hpp"
#include "support/text/text.hpp"

namespace spanwise {
namespace {

std::uint32_t packed(MapGrid::Cell cell) {
  return static_cast<std::uint32_t>(cell.y << 16 | cell.x);
}

void append_step(std::string& path, std::uint32_t from, std::uint32_t to) {
  for (const unsigned shift : {0U, 16U}) {
    const int step =
        static_cast<int>(to >> shift & 0xffff) - static_cast<int>(from >> shift & 0xffff);
    if (step >= 0 && is_digit(path.back())) path += ' ';
    append_number(path, step);
  }
}

}  // namespace

MapGrid::MapGrid(const GraphData& graph, int resolution, std::span<const Point> sites)
    : graph_(graph) {
  require_coordinates(graph, "a map");
  Point far;
  const auto include = [&](Point point) {
    if (!point.known()) return;
    corner_ = {std::fmin(corner_.longitude, point.longitude),
               std::fmax(corner_.latitude, point.latitude)};
    far = {std::fmax(far.longitude, point.longitude), std::fmin(far.latitude, point.latitude)};
  };
  std::for_each(graph.coordinates.begin(), graph.coordinates.end(), include);
  std::for_each(graph.shapes.points.begin(), graph.shapes.points.end(), include);
  // One site with wrong coordinates must not shrink the network to a dot.
  const Point middle{(corner_.longitude + far.longitude) / 2,
                     (corner_.latitude + far.latitude) / 2};
  const double reach = std::max(far.longitude - corner_.longitude, corner_.latitude - far.latitude);
  for (const Point site : sites) {
    if (std::hypot(site.longitude - middle.longitude, site.latitude - middle.latitude) <= reach)
      include(site);
  }

  const bool degrees = !graph.coordinates_are_drawn && !graph.crs.is_plane() &&
                       corner_.in_degrees() && far.in_degrees();
  const double narrowing =
      degrees ? std::cos((corner_.latitude + far.latitude) / 2 * kRadiansPerDegree) : 1;
  const double longer = std::max(
      {(far.longitude - corner_.longitude) * narrowing, corner_.latitude - far.latitude, 1e-9});
  cells_per_north_ = resolution / longer;
  cells_per_east_ = cells_per_north_ * narrowing;
  metres_per_cell_ =
      (degrees ? haversine({0, 0}, {0, 1}) : graph.crs.metres_per_unit) / cells_per_north_;
  width_ = cell_of(far).x;
  height_ = cell_of(far).y;
}

MapGrid::Cell MapGrid::cell_of(Point point) const {
  const auto rounded = [](double cells) {
    return static_cast<std::int32_t>(std::fmax(std::fmin(cells + 0.5, 30'000), -30'000));
  };
  return {rounded((point.longitude - corner_.longitude) * cells_per_east_),
          rounded((corner_.latitude - point.latitude) * cells_per_north_)};
}

MapGrid::Strokes MapGrid::strokes(std::span<const EdgeId> edges, bool keep_dots) const {
  const Blocks blocks{edges.size()};
  std::vector<std::vector<std::uint64_t>> found(blocks.count());
  parallel_blocks(blocks, [&](Block block) {
    for (const EdgeId edge : edges.subspan(block.begin, block.end - block.begin)) {
      const std::vector<Point> course = graph_.course(edge);
      for (std::size_t at = 1; at < course.size(); ++at) {
        const std::uint64_t a = packed(cell_of(course[at - 1]));
        const std::uint64_t b = packed(cell_of(course[at]));
        if (a != b || (keep_dots && at == 1))
          found[block.index].push_back(std::min(a, b) << 32 | std::max(a, b));
      }
    }
  });
  Strokes all;
  for (const auto& part : found) all.insert(all.end(), part.begin(), part.end());
  radix_sort(all, 63, [](std::uint64_t stroke) { return stroke; });
  all.erase(std::unique(all.begin(), all.end()), all.end());
  return all;
}

std::string MapGrid::path(const Strokes& strokes) {
  Strokes leaving = strokes;
  for (const std::uint64_t stroke : strokes) leaving.push_back(stroke << 32 | stroke >> 32);
  radix_sort(leaving, 63, [](std::uint64_t stroke) { return stroke; });
  const auto first_from = [](const Strokes& list, std::uint64_t key) {
    return static_cast<std::size_t>(std::lower_bound(list.begin(), list.end(), key) - list.begin());
  };
  std::vector<bool> drawn(strokes.size());
  std::string path = "M0 0";
  std::uint32_t pen = 0;
  // Draws one more stroke that starts at the pen, if there is one.
  const auto extend = [&] {
    for (std::size_t at = first_from(leaving, std::uint64_t{pen} << 32);
         at < leaving.size() && leaving[at] >> 32 == pen; ++at) {
      const std::size_t stroke =
          first_from(strokes, std::min(leaving[at], leaving[at] << 32 | pen));
      if (drawn[stroke]) continue;
      drawn[stroke] = true;
      append_step(path, pen, static_cast<std::uint32_t>(leaving[at]));
      pen = static_cast<std::uint32_t>(leaving[at]);
      return true;
    }
    return false;
  };
  for (std::size_t stroke = 0, moves = 0; stroke < strokes.size(); ++stroke) {
    while (!drawn[stroke]) {
      const auto start = static_cast<std::uint32_t>(strokes[stroke] >> 32);
      append_step(path += ++moves % 50 == 0 ? "\nm" : "m", pen, start);
      for (pen = start; extend();) {
      }
    }
  }
  return path;
}

}  // namespace spanwise
