#include "design/tour/road_search.hpp"

namespace spanwise::touring {

// From both ends (Pohl, "Bi-directional search", 1971). Where hubs bring everything within a few
// steps, one ball would cover most of the network, while two of half the radius stay small.
double RoadSearch::distance(VertexId from, VertexId to, double limit) {
  from_start_.start_at(from);
  from_end_.start_at(to);
  meeting_ = from;
  if (from == to) return 0;
  double shortest = limit;
  while (from_start_.radius() + from_end_.radius() < shortest) {
    const bool is_turn_of_start = from_start_.work() <= from_end_.work();
    SearchBall& growing = is_turn_of_start ? from_start_ : from_end_;
    const SearchBall& other = is_turn_of_start ? from_end_ : from_start_;
    growing.grow([&](VertexId vertex, double reached) {
      const double length = reached + other.distance_to(vertex);
      if (length >= shortest) return;
      shortest = length;
      meeting_ = vertex;
    });
  }
  if (shortest >= limit) return kEndless;
  return shortest;
}

std::vector<EdgeId> RoadSearch::shortest_path(VertexId from, VertexId to) {
  distance(from, to, kEndless);
  std::vector<EdgeId> edges;
  for (VertexId here = meeting_; here != from; here = roads_.across(edges.back(), here))
    edges.push_back(from_start_.edge_to(here));
  std::reverse(edges.begin(), edges.end());
  for (VertexId here = meeting_; here != to; here = roads_.across(edges.back(), here))
    edges.push_back(from_end_.edge_to(here));
  return edges;
}

std::vector<std::vector<EdgeId>> paths_around(const Roads& roads,
                                              std::span<const VertexId> vertices) {
  std::vector<std::vector<EdgeId>> paths(vertices.size());
  parallel_road_searches(roads, paths.size(), [&](VertexId at, RoadSearch& search) {
    paths[at] = search.shortest_path(vertices[at], vertices[(at + 1) % vertices.size()]);
  });
  return paths;
}

}  // namespace spanwise::touring
