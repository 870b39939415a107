// Edges as SVG paths on a grid of whole numbers. What falls on the same grid points is drawn once,
// so the size of a map follows its resolution and not the size of the graph.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "graph/graph_data.hpp"

namespace spanwise {

class MapGrid {
 public:
  struct Cell {
    std::int32_t x;
    std::int32_t y;
  };
  /// Both cells of a straight stroke, packed. Sorted and distinct in a list.
  using Strokes = Array<std::uint64_t>;

  /// The longer side of the graph's bounding box gets `resolution` cells, at most 30,000.
  /// The box grows to hold those of the `sites` that lie near it.
  MapGrid(const GraphData& graph, int resolution, std::span<const Point> sites = {});

  int width() const { return width_; }
  int height() const { return height_; }
  /// 0 if the coordinates' unit is not known.
  double metres_per_cell() const { return metres_per_cell_; }
  Cell cell_of(Point point) const;
  bool holds(Cell cell) const {
    return cell.x >= 0 && cell.x <= width_ && cell.y >= 0 && cell.y <= height_;
  }

  /// Edges shorter than a cell vanish, unless `keep_dots`.
  Strokes strokes(std::span<const EdgeId> edges, bool keep_dots) const;
  /// The `d` of a path, with strokes chained end to end wherever they can be.
  static std::string path(const Strokes& strokes);

 private:
  const GraphData& graph_;
  Point corner_;  // North-west.
  double cells_per_east_ = 1;
  double cells_per_north_ = 1;
  double metres_per_cell_ = 0;
  int width_ = 0;
  int height_ = 0;
};

}  // namespace spanwise
