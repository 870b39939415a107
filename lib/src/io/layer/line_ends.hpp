// Lines whose ends have ids. A line may be drawn against the order of those ends.
#pragma once

#include <span>

#include <deque>
#include <utility>
#include <vector>

#include "geometry/shape.hpp"
#include "graph/graph_data.hpp"
#include "io/draft/draft.hpp"

namespace spanwise {

/// Takes the edges' lines in order, and gives the graph its coordinates and shapes.
class DrawnLines {
 public:
  /// Empty for an edge that has no line.
  void add(std::span<const Point> line);
  /// A line of several parts, in any order and direction.
  void add_parts(std::vector<std::span<const Point>> parts, bool in_degrees);
  void add_parts(const Shape& shape, bool in_degrees);
  /// Tells the draft how much of each edge is drawn, and warns, if any parts leave a gap.
  void report_gaps(Draft& draft) const;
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
  std::vector<std::pair<std::size_t, double>> gapped_;  ///< Edges, and their drawn shares.
  Shapes shapes_{{0}, {}};
};

}  // namespace spanwise
