// From a graph of points or a full matrix to the solver's stops, and from its order back to edges.
#include <algorithm>
#include <cmath>
#include <numeric>
#include <string>
#include <vector>

#include "design/tour/direct_stops.hpp"
#include "design/tour/round_trip.hpp"
#include "design/tour/tour_sites.hpp"
#include "forest/forest.hpp"

namespace spanwise {
namespace {

// The edge of each pair of vertices, row by row. Empty unless the file was a matrix, and every pair
// has exactly one edge.
Array<EdgeId> edge_matrix_of(const GraphData& graph) {
  const std::size_t size = graph.vertex_count;
  const std::string& format = graph.provenance.format;
  const bool is_matrix_format = format == "tsplib" || format == "matrix";
  if (!is_matrix_format || graph.edges.size() != size * (size - 1) / 2) return {};
  Array<EdgeId> matrix(size * size, kNoWay);
  for (EdgeId edge = 0; edge < graph.edges.size(); ++edge) {
    const auto [a, b] = graph.edges[edge];
    if (matrix[a * size + b] != kNoWay) return {};
    matrix[a * size + b] = edge;
    matrix[b * size + a] = edge;
  }
  return matrix;
}

// The points as they would lie on a map, without the stretching of degrees.
std::vector<Point> flat_places(const GraphData& graph) {
  std::vector<Point> places = graph.coordinates;
  if (places.empty() || !is_in_degrees(graph)) return places;
  const double middle = places[places.size() / 2].longitude;
  for (auto& [east, north] : places)
    east = std::remainder(east - middle, 360) * std::cos(north * kRadiansPerDegree);
  return places;
}

// Solves, and fills in all of the result but its edges. The trip starts at the root, if any.
SiteNetwork trip_without_edges(const touring::Stops& stops, std::span<const ChosenSite> sites,
                               const SearchBudget& budget) {
  auto [order, bound] = touring::find_round_trip(stops, budget);
  const auto is_root = [&](VertexId stop) { return sites[stop].is_root; };
  std::rotate(order.begin(), std::find_if(order.begin(), order.end(), is_root), order.end());

  SiteNetwork trip;
  trip.reached.assign(order.begin(), order.end());
  if (order.size() > 1) trip.starts = order;  // A single stop needs no leg.
  trip.arrivals.resize(order.size());
  std::iota(trip.arrivals.begin(), trip.arrivals.end(), 0U);
  trip.pieces = 1;
  trip.bound = bound;
  return trip;
}

Edge leg_of_trip(const SiteNetwork& trip, std::size_t index) {
  return {trip.starts[index], trip.starts[(index + 1) % trip.starts.size()]};
}

// The graph comes with the points' minimum spanning tree as its edges, and leaves with the legs.
SiteNetwork tour_of_points(GraphData& graph, std::span<const ChosenSite> sites,
                           const SearchBudget& budget) {
  const auto distance = [&](VertexId a, VertexId b) {
    return a == b ? 0 : graph.point_distance(a, b).value();
  };
  const auto stops = touring::stops_with_direct_legs(graph.vertex_count, distance, graph.edges,
                                                     flat_places(graph));
  SiteNetwork trip = trip_without_edges(*stops, sites, budget);
  graph.edges.clear();
  graph.weights.keys.clear();
  graph.edge_attributes.clear();
  for (EdgeId edge = 0; edge < trip.starts.size(); ++edge) {
    const Edge leg = leg_of_trip(trip, edge);
    trip.edges.push_back(edge);
    graph.edges.push_back(leg);
    graph.weights.push_back(graph.point_distance(leg.source, leg.target));
  }
  return trip;
}

SiteNetwork tour_of_matrix(const GraphData& graph, std::span<const ChosenSite> sites,
                           const SearchBudget& budget) {
  const VertexId count = graph.vertex_count;
  const Array<EdgeId> matrix = edge_matrix_of(graph);
  const auto edge_between = [&](std::size_t a, std::size_t b) { return matrix[a * count + b]; };
  const auto distance = [&](VertexId a, VertexId b) {
    return a == b ? 0 : graph.weights[edge_between(a, b)].value();
  };
  const Array<EdgeId> tree = parallel_forest(ForestProblem::of(graph, Objective::minimum));
  const auto stops =
      touring::stops_with_direct_legs(count, distance, gathered<Edge>(graph.edges, tree), {});
  SiteNetwork trip = trip_without_edges(*stops, sites, budget);
  for (std::size_t index = 0; index < trip.starts.size(); ++index) {
    const Edge leg = leg_of_trip(trip, index);
    trip.edges.push_back(edge_between(leg.source, leg.target));
  }
  return trip;
}

}  // namespace

bool has_direct_legs(const GraphData& graph) {
  return graph.point_distance || !edge_matrix_of(graph).empty();
}

SiteNetwork tour_directly(GraphData& graph, std::span<const ChosenSite> sites,
                          const SearchBudget& budget) {
  if (graph.point_distance) return tour_of_points(graph, sites, budget);
  return tour_of_matrix(graph, sites, budget);
}

}  // namespace spanwise
