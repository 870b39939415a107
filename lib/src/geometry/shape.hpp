#pragma once

#include <cmath>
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
    has_heights = has_arcs = is_mixed = false;
    points.clear();
    heights.clear();
    part_ends.clear();
    holes.clear();
  }
  /// `height` is NaN for a point that has none.
  void add(Point point, double height) {
    points.push_back(point);
    if (heights.empty() && std::isnan(height)) return;
    heights.resize(points.size(), NAN);
    heights.back() = height;
  }
  /// Ends a part, which is a hole if this is a polygon whose outline is an earlier part.
  void end_ring(std::size_t outline) {
    const std::size_t part = part_ends.size();
    end_part();
    if (kind == Kind::polygons && part_ends.size() > part && part > outline) holes.push_back(part);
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
  bool has_arcs = false;     ///< They have become chords.
  bool is_mixed = false;     ///< It is a collection, whose members of other kinds were left out.
  std::vector<Point> points;
  std::vector<double> heights;  ///< Empty, or the Z of each point, which tells a flyover.
  std::vector<std::size_t> part_ends;
  /// The parts that are holes, in rising order. Each follows the outline of its polygon.
  std::vector<std::size_t> holes;
};

}  // namespace spanwise
