#pragma once

#include <span>
#include <vector>

#include <cstdint>
#include "geometry/geography.hpp"

namespace spanwise {

/// One feature's geometry: some points, or the parts of a line or of an outline.
struct Shape {
  enum class Kind : std::uint8_t { none, points, lines, polygons };

  void clear() {
    kind = Kind::none;
    has_heights = false;
    points.clear();
    heights.clear();
    part_ends.clear();
    holes.clear();
  }
  void end_part() {
    if (points.size() > (part_ends.empty() ? 0 : part_ends.back()))
      part_ends.push_back(points.size());
  }
  std::span<const Point> part(std::size_t index) const {
    const std::size_t begin = index == 0 ? 0 : part_ends[index - 1];
    return std::span(points).subspan(begin, part_ends[index] - begin);
  }

  Kind kind = Kind::none;
  bool has_heights = false;  ///< Or measures. Neither counts for lengths.
  std::vector<Point> points;
  std::vector<double> heights;  ///< Empty, or the Z of each point, which tells a flyover.
  std::vector<std::size_t> part_ends;
  /// The parts that are holes, in rising order. Each follows the outline of its polygon.
  std::vector<std::size_t> holes;
};

}  // namespace spanwise
