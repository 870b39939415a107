// Lines whose ends have ids. A line may be drawn against the order of those ends.
#pragma once

#include <span>

#include <deque>
#include "graph/graph_data.hpp"

namespace spanwise {

/// Takes the edges' lines in order, and gives the graph its coordinates and shapes.
class DrawnLines {
 public:
  /// Empty for an edge that has no line.
  void add(std::span<const Point> line);
  /// Places each vertex where its lines meet, and turns the lines that run the other way.
  void place_vertices(GraphData& graph) &&;
  /// For vertices that have their places. If `drawn_at` is not empty, it gives those places in the
  /// lines' own coordinate system. False, with nothing done, if the lines do not end there.
  bool fit_to_vertices(GraphData& graph, std::span<const Point> drawn_at) &&;

 private:
  struct Ends {
    Point first;
    Point last;
  };

  std::vector<Point> meeting_places(const GraphData& graph) const;
  bool runs_backwards(std::size_t edge, Point source, Point target) const;
  std::span<Point> bends(std::size_t edge);
  void turn(std::size_t edge);

  std::deque<Ends> ends_;
  Shapes shapes_{{0}, {}};
};

}  // namespace spanwise
