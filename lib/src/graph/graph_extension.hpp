// Adds vertices and edges to a graph that has coordinates, and cuts its edges, with all that
// belongs to them: names, weights, bends and attributes. The ids that the graph had stay as they
// are.
#pragma once

#include <map>

#include "geometry/measured_course.hpp"
#include "graph/graph_data.hpp"

namespace spanwise {

class GraphExtension {
 public:
  struct Piece {
    EdgeId edge;
    std::optional<LinePoint> end;  ///< Where on the whole edge it ends. Nothing for the last.
  };
  struct Cut {
    std::vector<VertexId> vertices;  ///< At each of the points.
    std::vector<Piece> pieces;       ///< From the edge's source to its target.
  };

  /// The graph's weights become real numbers, as pieces of edges need. It is whole again only after
  /// finish().
  GraphExtension(GraphData& graph, bool in_degrees);

  /// It gets another name if this one is taken.
  VertexId add_vertex(Point place, std::string name);
  /// A straight edge, with no attributes.
  EdgeId add_edge(Edge ends, double weight);
  /// Cuts the edge at `points`, which are in order. Its first piece
  /// keeps its id, and the pieces share its weight by their lengths. A new vertex is called
  /// name_at(its index among the points).
  Cut cut(EdgeId edge, std::span<const LinePoint> points,
          const std::function<std::string(std::size_t)>& name_at);
  void finish() &&;

 private:
  EdgeId add_piece_of(EdgeId whole);
  void set_edge(EdgeId edge, Edge ends, double weight, std::span<const Point> course);

  GraphData& graph_;
  bool in_degrees_;
  VertexNames old_names_;
  VertexFinder find_old_;
  NameIndex new_names_;
  std::map<EdgeId, std::vector<Point>> new_bends_;
};

}  // namespace spanwise
