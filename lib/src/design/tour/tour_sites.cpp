// From sites on a network to the solver's stops, and from its order back to a walk along the edges.
#include "design/tour/tour_sites.hpp"

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

#include "design/search/components.hpp"
#include "design/tour/road_search.hpp"
#include "design/tour/road_stops.hpp"
#include "design/tour/round_trip.hpp"

namespace spanwise {
namespace {

// The sites of one component. Those at one vertex make one stop.
struct SitesByStop {
  SitesByStop(const SiteComponent& component, std::span<const ChosenSite> sites) {
    const auto is_root = [&](std::size_t site) { return sites[site].is_root; };
    for (std::size_t at = 0; at < component.sites.size(); ++at) {
      sites_at[component.vertices[at]].push_back(component.sites[at]);
      if (is_root(component.sites[at])) start = at;
    }
    vertices.reserve(sites_at.size());
    for (auto& [vertex, sites_here] : sites_at) {
      std::stable_partition(sites_here.begin(), sites_here.end(), is_root);
      vertices.push_back(vertex);
    }
  }

  std::map<VertexId, std::vector<std::size_t>> sites_at;  // By vertex, with the root first.
  std::vector<VertexId> vertices;  // Ascending, so that one search warms the cache for the next.
  std::size_t start = 0;           // Among the component's sites: the root, or else the first.
};

struct ComponentTrip {
  SiteNetwork walk;
  double length = 0;
};

ComponentTrip tour_of_component(const GraphData& graph, std::span<const ChosenSite> sites,
                                SiteComponent& component, const SearchBudget& budget) {
  const touring::Roads roads(std::move(component.network));
  const SitesByStop stops(component, sites);
  const touring::RoundTrip solved =
      touring::find_round_trip(*touring::stops_on_roads(roads, stops.vertices, budget), budget);

  std::vector<VertexId> visits;  // The component's vertices, from the start.
  visits.reserve(solved.order.size());
  for (const VertexId stop : solved.order) visits.push_back(stops.vertices[stop]);
  const auto start = std::find(visits.begin(), visits.end(), component.vertices[stops.start]);
  std::rotate(visits.begin(), start, visits.end());
  const auto paths = touring::paths_around(roads, visits);

  ComponentTrip trip;
  SiteNetwork& walk = trip.walk;
  walk.bound = solved.bound;
  VertexId here = sites[component.sites[stops.start]].vertex;  // As the whole graph numbers it.
  for (std::size_t visit = 0; visit < visits.size(); ++visit) {
    for (const std::size_t site : stops.sites_at.at(visits[visit])) {
      walk.reached.push_back(site);
      walk.arrivals.push_back(walk.edges.size());
    }
    for (const EdgeId road : paths[visit]) {
      const EdgeId edge = component.edge_ids[road];
      walk.edges.push_back(edge);
      walk.starts.push_back(here);
      const auto [source, target] = graph.edges[edge];
      here = here == source ? target : source;
      trip.length += roads.costs[road];
    }
  }
  return trip;
}

void append_walk(SiteNetwork& all, const SiteNetwork& walk) {
  for (const std::size_t arrival : walk.arrivals)
    all.arrivals.push_back(all.edges.size() + arrival);
  all.reached.insert(all.reached.end(), walk.reached.begin(), walk.reached.end());
  all.edges.insert(all.edges.end(), walk.edges.begin(), walk.edges.end());
  all.starts.insert(all.starts.end(), walk.starts.begin(), walk.starts.end());
  ++all.pieces;
}

}  // namespace

SiteNetwork tour_sites(const GraphData& graph, std::span<const ChosenSite> sites,
                       const SearchBudget& budget) {
  SiteNetwork result;
  std::vector<SiteNetwork> walks;
  const auto solve_component = [&](SiteComponent& component, const SearchBudget& share) {
    ComponentTrip trip = tour_of_component(graph, sites, component, share);
    result.bound += trip.walk.bound;
    walks.push_back(std::move(trip.walk));
    return trip.length;
  };
  for_each_component(graph, sites, false, budget, solve_component);

  // The components came with the smallest first. The result has the root's, and then the largest.
  std::reverse(walks.begin(), walks.end());
  std::stable_partition(walks.begin(), walks.end(),
                        [&](const SiteNetwork& walk) { return sites[walk.reached[0]].is_root; });
  for (const SiteNetwork& walk : walks) append_walk(result, walk);
  return result;
}

}  // namespace spanwise
