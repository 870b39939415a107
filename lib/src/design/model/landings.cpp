#include "design/model/landings.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "design/model/built_lines.hpp"
#include "graph/disjoint_sets.hpp"

namespace spanwise {
namespace {

// A site on a street is this far from its own projection at most, by rounding, and needs no drop.
constexpr double kRoundingMetres = 1e-7;

// A component goes by one of its vertices.
using ComponentSet = std::set<VertexId>;

class LandingChooser {
 public:
  LandingChooser(const GraphData& graph, const StreetIndex& streets,
                 std::span<const ChosenSite> sites, const Attaching& attaching)
      : graph_(graph),
        streets_(streets),
        sites_(sites),
        attaching_(attaching),
        component_of_(graph.vertex_count) {
    DisjointSets sets(graph.vertex_count);
    for_each_item({0, 0, graph.edges.size()},
                  [&](std::size_t edge) { sets.unite(graph.edges[edge]); });
    for (VertexId vertex = 0; vertex < graph.vertex_count; ++vertex)
      component_of_[vertex] = sets.find(vertex);
  }

  std::vector<Landing> choose() const {
    std::vector<Landing> nearest = nearest_landings();
    if (attaching_.as_version_0_2) return nearest;
    land_on_built_drops(graph_, streets_, sites_, nearest);
    const ComponentSet with_roots = components_of_roots(nearest);
    if (with_roots.empty()) return drawn_to({nearest_to_most(nearest)}, nearest);
    std::vector<Landing> chosen = drawn_to(with_roots, nearest);
    if (2 * sites_in(with_roots, chosen) >= sites_.size() - root_count()) return chosen;

    // Most sites are cut off, so it may be a root that stands beside a loose stub.
    const ComponentSet main{nearest_to_most(nearest)};
    const ComponentSet with_moved_roots = components_of_roots(drawn_to(main, nearest));
    std::vector<Landing> other = drawn_to(with_moved_roots, nearest);
    return sites_in(with_moved_roots, other) > sites_in(with_roots, chosen) ? other : chosen;
  }

 private:
  bool takes_drops(EdgeId edge) const {
    return attaching_.takes_no_drops.empty() || attaching_.takes_no_drops[edge] == 0;
  }
  VertexId component_of_edge(EdgeId edge) const { return component_of_[graph_.edges[edge].source]; }
  // kNoVertex for a site that is too far away.
  VertexId component_of_site(std::size_t site, std::span<const Landing> landings) const {
    if (sites_[site].vertex != kNoVertex) return component_of_[sites_[site].vertex];
    return landings[site].on_street ? component_of_edge(landings[site].on_street->edge) : kNoVertex;
  }

  std::vector<Landing> nearest_landings() const {
    std::vector<Landing> landings(sites_.size());
    parallel_tasks(sites_.size(), [&](std::size_t site) {
      if (sites_[site].vertex != kNoVertex) return;
      const auto place =
          streets_.nearest(sites_[site].place, [&](EdgeId edge) { return takes_drops(edge); });
      if (place && place->distance <= attaching_.longest_drop) landings[site].on_street = place;
    });
    return landings;
  }

  // The landings, with each that is off `main` moved onto it where that is only a little farther.
  // That gives up a built drop too, since one to a street that is cut off serves nobody.
  std::vector<Landing> drawn_to(const ComponentSet& main, std::vector<Landing> landings) const {
    const double detour = kDetourToMainNetwork * graph_.crs.metre();
    const auto is_main = [&](EdgeId edge) {
      return takes_drops(edge) && main.contains(component_of_edge(edge));
    };
    parallel_tasks(sites_.size(), [&](std::size_t site) {
      const std::optional<StreetPlace> place = landings[site].on_street;
      if (!place || main.contains(component_of_edge(place->edge))) return;
      const double limit = std::min(place->distance + detour, attaching_.longest_drop);
      const auto on_main = streets_.nearest(sites_[site].place, is_main, limit);
      if (on_main && on_main->distance <= limit) landings[site] = {on_main};
    });
    return landings;
  }

  ComponentSet components_of_roots(std::span<const Landing> landings) const {
    ComponentSet components;
    for (std::size_t site = 0; site < sites_.size(); ++site) {
      if (sites_[site].is_root) components.insert(component_of_site(site, landings));
    }
    components.erase(kNoVertex);
    return components;
  }

  // Of components that are nearest to as many, the longest.
  VertexId nearest_to_most(std::span<const Landing> landings) const {
    struct Standing {
      std::size_t sites = 0;
      double length = 0;
    };
    std::map<VertexId, Standing> standings;
    for (std::size_t site = 0; site < sites_.size(); ++site)
      ++standings[component_of_site(site, landings)].sites;
    standings.erase(kNoVertex);
    if (standings.size() <= 1) return standings.empty() ? kNoVertex : standings.begin()->first;
    const bool in_degrees = is_in_degrees(graph_);
    for_each_item({0, 0, graph_.edges.size()}, [&](std::size_t index) {
      const auto edge = static_cast<EdgeId>(index);
      const auto found = standings.find(component_of_edge(edge));
      if (found != standings.end())
        found->second.length += length_of_edge(graph_, edge, in_degrees);
    });
    const auto is_behind = [](const auto& a, const auto& b) {
      return std::pair(a.second.sites, a.second.length) <
             std::pair(b.second.sites, b.second.length);
    };
    return std::max_element(standings.begin(), standings.end(), is_behind)->first;
  }

  std::size_t root_count() const {
    const auto is_root = [](const ChosenSite& site) { return site.is_root; };
    return static_cast<std::size_t>(std::count_if(sites_.begin(), sites_.end(), is_root));
  }
  // Besides the roots.
  std::size_t sites_in(const ComponentSet& components, std::span<const Landing> landings) const {
    std::size_t count = 0;
    for (std::size_t site = 0; site < sites_.size(); ++site) {
      if (!sites_[site].is_root && components.contains(component_of_site(site, landings))) ++count;
    }
    return count;
  }

  const GraphData& graph_;
  const StreetIndex& streets_;
  std::span<const ChosenSite> sites_;
  const Attaching& attaching_;
  Array<VertexId> component_of_;
};

}  // namespace

std::vector<Landing> find_landings(const GraphData& graph, const StreetIndex& streets,
                                   std::span<const ChosenSite> sites, const Attaching& attaching) {
  std::vector<Landing> landings = LandingChooser(graph, streets, sites, attaching).choose();
  const double on_the_street = attaching.as_version_0_2 ? 0 : kRoundingMetres * graph.crs.metre();
  for (Landing& landing : landings) {
    if (landing.on_street && landing.on_street->distance < on_the_street)
      landing.on_street->distance = 0;
  }
  return landings;
}

}  // namespace spanwise
