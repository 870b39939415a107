#include "graph/graph_extension.hpp"

namespace spanwise {

GraphExtension::GraphExtension(GraphData& graph, bool in_degrees)
    : graph_(graph),
      in_degrees_(in_degrees),
      old_names_(graph.names),
      find_old_(old_names_, graph.vertex_count) {
  if (!graph.weights.real) make_real(graph.weights.keys);
  graph.weights.real = true;
  if (graph.names.texts) return;
  graph.names.texts.emplace();
  for (VertexId vertex = 0; vertex < graph.vertex_count; ++vertex)
    graph.names.texts->push_back(old_names_[vertex]);
}

VertexId GraphExtension::add_vertex(Point place, std::string name) {
  if (find_old_(name) != kNoVertex) name = "site " + name;
  const std::string stem = name;
  const auto is_taken = [&] {
    return find_old_(name) != kNoVertex || new_names_.find(name) != kNoVertex;
  };
  // After "(2)" the numbers go on from the count of vertices, so that many namesakes need few
  // tries.
  for (std::size_t copy = 2; is_taken(); ++copy)
    name = stem + " (" + std::to_string(copy == 2 ? copy : graph_.vertex_count + copy) + ")";
  new_names_.insert(name);
  graph_.names.texts->push_back(name);
  graph_.coordinates.push_back(place);
  return graph_.vertex_count++;
}

EdgeId GraphExtension::add_edge(Edge ends, double weight) {
  const auto edge = static_cast<EdgeId>(graph_.edges.size());
  graph_.edges.push_back(ends);
  graph_.weights.keys.push_back(key_of_real(weight));
  new_bends_[edge].clear();
  return edge;
}

GraphExtension::Cut GraphExtension::cut(EdgeId edge, std::span<const LinePoint> points,
                                        const std::function<std::string(std::size_t)>& name_at) {
  const std::vector<Point> course = graph_.course(edge);
  const Edge ends = graph_.edges[edge];
  const double weight_per_length = graph_.weights[edge].value() / length_of(course, in_degrees_);

  // The piece that is being walked starts at `from`, and has the course up to `next_point`.
  VertexId from = ends.source;
  std::vector<Point> piece{course[0]};
  std::size_t next_point = 1;
  Cut cut;
  const auto end_piece_at = [&](VertexId to, std::optional<LinePoint> end) {
    const double weight = weight_per_length * length_of(piece, in_degrees_);
    cut.pieces.push_back({cut.pieces.empty() ? edge : add_piece_of(edge), end});
    set_edge(cut.pieces.back().edge, {from, to}, weight, piece);
    piece.erase(piece.begin(), piece.end() - 1);
    from = to;
  };

  for (const LinePoint& point : points) {
    for (; next_point <= point.segment; ++next_point) piece.push_back(course[next_point]);
    if (point.place == course.back()) {
      cut.vertices.push_back(ends.target);
      continue;
    }
    if (point.place != graph_.coordinates[from]) {
      if (point.place != piece.back()) piece.push_back(point.place);
      end_piece_at(add_vertex(point.place, name_at(cut.vertices.size())), point);
    }
    cut.vertices.push_back(from);
  }
  if (cut.pieces.empty()) {
    cut.pieces.push_back({edge, std::nullopt});
  } else {
    for (; next_point < course.size(); ++next_point) piece.push_back(course[next_point]);
    end_piece_at(ends.target, std::nullopt);
  }
  return cut;
}

void GraphExtension::finish() && {
  if (graph_.shapes.starts.empty()) return;
  Shapes shapes{{0}, {}};
  for (EdgeId edge = 0; edge < graph_.edges.size(); ++edge) {
    const auto changed = new_bends_.find(edge);
    const auto bends = changed != new_bends_.end() ? changed->second : graph_.shapes[edge];
    shapes.points.insert(shapes.points.end(), bends.begin(), bends.end());
    shapes.starts.push_back(shapes.points.size());
  }
  graph_.shapes = std::move(shapes);
}

EdgeId GraphExtension::add_piece_of(EdgeId whole) {
  const EdgeId piece = add_edge({}, 0);
  for (Attribute& attribute : graph_.edge_attributes)
    attribute.values.append_at(piece, std::string(attribute.values[whole]));
  return piece;
}

void GraphExtension::set_edge(EdgeId edge, Edge ends, double weight,
                              std::span<const Point> course) {
  graph_.edges[edge] = ends;
  graph_.weights.keys[edge] = key_of_real(weight);
  new_bends_[edge].assign(course.begin() + 1, course.end() - 1);
}

}  // namespace spanwise
