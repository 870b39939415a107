#include "design/tour/road_search.hpp"

namespace spanwise::touring {

std::vector<EdgeId> RoadSearch::shortest_path(VertexId from, VertexId to) {
  // Labels lead back to where the search began, so it begins at the path's end.
  explore(to, [from](VertexId vertex, double) { return vertex != from; });
  std::vector<EdgeId> edges;
  for (VertexId here = from; here != to; here = network_.across(edges.back(), here))
    edges.push_back(labels_[here].via);
  return edges;
}

std::vector<std::vector<EdgeId>> paths_around(const Network& roads,
                                              std::span<const VertexId> vertices) {
  std::vector<std::vector<EdgeId>> paths(vertices.size());
  parallel_road_searches(roads, paths.size(), [&](VertexId at, RoadSearch& search) {
    paths[at] = search.shortest_path(vertices[at], vertices[(at + 1) % vertices.size()]);
  });
  return paths;
}

}  // namespace spanwise::touring
