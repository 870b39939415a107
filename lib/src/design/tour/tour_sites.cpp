#include "design/tour/tour_sites.hpp"

#include <map>

#include "design/search/components.hpp"
#include "design/tour/stops.hpp"
#include "forest/forest.hpp"

namespace spanwise {
namespace {

// The edge of each pair. Empty unless every pair has exactly one.
Array<EdgeId> matrix_of(const GraphData& graph) {
  const std::size_t size = graph.vertex_count;
  const std::string& format = graph.provenance.format;
  if ((format != "tsplib" && format != "matrix") || graph.edges.size() != size * (size - 1) / 2)
    return {};
  Array<EdgeId> matrix(size * size, kNoWay);
  for (EdgeId edge = 0; edge < graph.edges.size(); ++edge) {
    const auto [a, b] = graph.edges[edge];
    if (std::exchange(matrix[a * size + b], edge) != kNoWay) return {};
    matrix[b * size + a] = edge;
  }
  return matrix;
}

// As they would lie on a map, without the stretching of degrees.
std::vector<Point> flat_places(const GraphData& graph) {
  std::vector<Point> places = graph.coordinates;
  if (places.empty() || !is_in_degrees(graph)) return places;
  const double middle = places[places.size() / 2].longitude;
  for (auto& [east, north] : places)
    east = std::remainder(east - middle, 360) * std::cos(north * kRadiansPerDegree);
  return places;
}

}  // namespace

bool has_direct_legs(const GraphData& graph) {
  return graph.point_distance || !matrix_of(graph).empty();
}

SiteNetwork tour_directly(GraphData& graph, std::span<const ChosenSite> sites,
                          const SearchBudget& budget) {
  const VertexId count = graph.vertex_count;
  const Array<EdgeId> matrix = graph.point_distance ? Array<EdgeId>() : matrix_of(graph);
  const auto edge_between = [&](std::size_t a, std::size_t b) { return matrix[a * count + b]; };
  std::unique_ptr<touring::Stops> stops;
  if (graph.point_distance) {
    stops = touring::stops_in_the_open(
        count,
        [&](VertexId a, VertexId b) { return a == b ? 0 : graph.point_distance(a, b).value(); },
        graph.edges, flat_places(graph));
  } else {
    const Array<EdgeId> tree = parallel_forest(ForestProblem::of(graph, Objective::minimum));
    stops =
        touring::stops_in_the_open(count,
                                   [&](VertexId a, VertexId b) {
                                     return a == b ? 0 : graph.weights[edge_between(a, b)].value();
                                   },
                                   gathered<Edge>(graph.edges, tree), {});
  }
  auto [order, bound] = touring::solve(*stops, budget);
  const auto is_start = [&](VertexId stop) { return sites[stop].is_root; };
  std::rotate(order.begin(), std::find_if(order.begin(), order.end(), is_start), order.end());

  SiteNetwork result{{}, {},   {order.begin(), order.end()}, std::vector<std::size_t>(count),
                     1,  bound};
  std::iota(result.arrivals.begin(), result.arrivals.end(), 0U);
  if (graph.point_distance) {
    graph.edges.clear();
    graph.weights.keys.clear();
    graph.edge_attributes.clear();
  }
  for (VertexId at = 0; at < count && count > 1; ++at) {
    const Edge leg{order[at], order[(at + 1) % count]};
    result.starts.push_back(leg.source);
    result.edges.push_back(graph.point_distance ? at : edge_between(leg.source, leg.target));
    if (!graph.point_distance) continue;
    graph.edges.push_back(leg);
    graph.weights.push_back(graph.point_distance(leg.source, leg.target));
  }
  return result;
}

SiteNetwork tour_sites(const GraphData& graph, std::span<const ChosenSite> sites,
                       const SearchBudget& budget) {
  SiteNetwork result;
  std::vector<SiteNetwork> trips;
  for_each_component(
      graph, sites, false, budget, [&](SiteComponent& component, const SearchBudget& share) {
        // Sites at one vertex are one stop. In the order of their vertices, searches find the cache
        // warm.
        std::map<VertexId, std::vector<std::size_t>> sites_at;
        std::size_t start = 0;
        for (std::size_t at = 0; at < component.sites.size(); ++at) {
          sites_at[component.vertices[at]].push_back(component.sites[at]);
          if (sites[component.sites[at]].is_root) start = at;
        }
        std::vector<VertexId> vertices;
        vertices.reserve(sites_at.size());
        for (const auto& stop : sites_at) vertices.push_back(stop.first);
        auto [order, bound] =
            touring::solve(*touring::stops_on_roads(component.network, vertices), share);
        for (VertexId& stop : order) stop = vertices[stop];
        std::rotate(order.begin(), std::find(order.begin(), order.end(), component.vertices[start]),
                    order.end());
        const auto ways = touring::ways_between(component.network, order);

        SiteNetwork& trip = trips.emplace_back();
        result.bound += bound;
        double length = 0;
        VertexId here = sites[component.sites[start]].vertex;
        for (std::size_t stop = 0; stop < order.size(); ++stop) {
          std::vector<std::size_t>& visited = sites_at[order[stop]];
          std::stable_partition(visited.begin(), visited.end(),
                                [&](std::size_t site) { return sites[site].is_root; });
          trip.reached.insert(trip.reached.end(), visited.begin(), visited.end());
          trip.arrivals.resize(trip.reached.size(), trip.edges.size());
          for (const EdgeId edge : ways[stop]) {
            const EdgeId id = trip.edges.emplace_back(component.edge_ids[edge]);
            trip.starts.push_back(
                std::exchange(here, graph.edges[id].source ^ graph.edges[id].target ^ here));
            length += component.network.costs[edge];
          }
        }
        return length;
      });
  std::reverse(trips.begin(), trips.end());
  std::stable_partition(trips.begin(), trips.end(),
                        [&](const SiteNetwork& trip) { return sites[trip.reached[0]].is_root; });
  for (const SiteNetwork& trip : trips) {
    for (const std::size_t arrival : trip.arrivals)
      result.arrivals.push_back(result.edges.size() + arrival);
    result.reached.insert(result.reached.end(), trip.reached.begin(), trip.reached.end());
    result.edges.insert(result.edges.end(), trip.edges.begin(), trip.edges.end());
    result.starts.insert(result.starts.end(), trip.starts.begin(), trip.starts.end());
  }
  result.pieces = trips.size();
  return result;
}

}  // namespace spanwise
