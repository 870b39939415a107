#include "design/steiner/connect_sites.hpp"

#include "design/search/components.hpp"
#include "design/steiner/instance.hpp"

namespace spanwise {
namespace {

Array<double> prizes_in(const SiteComponent& component, std::span<const ChosenSite> sites) {
  const Network& network = component.network;
  Array<double> prizes(network.size(), 0);
  for (std::size_t at = 0; at < component.sites.size(); ++at) {
    const ChosenSite& site = sites[component.sites[at]];
    prizes[component.vertices[at]] += site.prize;
    if (site.is_root) prizes[component.vertices[at]] = kEndless;
  }
  // A site that pays for the whole network is in every best tree.
  const double total = std::accumulate(network.costs.begin(), network.costs.end(), 0.0);
  for (const VertexId vertex : component.vertices) {
    if (prizes[vertex] > total) prizes[vertex] = kEndless;
  }
  return prizes;
}

// Free edges are all alike to the search, so it may wander on them. This takes the short ways.
void straighten(const GraphData& graph, const steiner::Instance& instance,
                std::span<const EdgeId> edge_ids, steiner::Tree& tree) {
  const Network& network = instance.network;
  const auto is_free = [&](EdgeId edge) { return network.costs[edge] == 0; };
  if (std::none_of(tree.edges.begin(), tree.edges.end(), is_free)) return;
  const bool in_degrees = is_in_degrees(graph);
  std::vector<EdgeId> usable;
  std::remove_copy_if(tree.edges.begin(), tree.edges.end(), std::back_inserter(usable), is_free);
  for (EdgeId edge = 0; edge < network.edges.size(); ++edge) {
    if (is_free(edge)) usable.push_back(edge);
  }
  Array<Edge> edges;
  Array<double> lengths;
  for (const EdgeId edge : usable) {
    edges.push_back(network.edges[edge]);
    lengths.push_back(is_free(edge) ? length_of_edge(graph, edge_ids[edge], in_degrees) + 1e-9 : 0);
  }
  Array<double> prizes(network.size(), 0);
  for (const VertexId vertex : tree.vertices)
    prizes[vertex] = instance.prizes[vertex] > 0 ? kEndless : 0;
  tree = steiner::solve({{network.size(), std::move(edges), std::move(lengths)}, std::move(prizes)},
                        {.effort = 0.02})
             .tree;
  for (EdgeId& edge : tree.edges) edge = usable[edge];
}

}  // namespace

SiteNetwork connect_sites(const GraphData& graph, std::span<const ChosenSite> sites,
                          const SearchBudget& budget) {
  SiteNetwork result;
  const bool has_roots =
      std::any_of(sites.begin(), sites.end(), [](const ChosenSite& site) { return site.is_root; });
  for (const ChosenSite& site : sites) {
    if (site.vertex == kNoVertex && !site.is_required()) result.bound += site.prize;
  }
  for_each_component(
      graph, sites, true, budget, [&](SiteComponent& component, const SearchBudget& share) {
        const bool is_wanted =
            !has_roots || std::any_of(component.sites.begin(), component.sites.end(),
                                      [&](std::size_t site) { return sites[site].is_required(); });
        Array<double> prizes = prizes_in(component, sites);
        const steiner::Instance instance(std::move(component.network), std::move(prizes));
        if (!is_wanted || instance.sites.empty()) {
          double lost = 0;
          for (const std::size_t site : component.sites) lost += sites[site].prize;
          result.bound += lost;
          return lost;
        }
        auto [tree, bound] = steiner::solve(instance, share);
        const double objective = tree.objective;
        straighten(graph, instance, component.edge_ids, tree);
        result.bound += bound;
        for (const EdgeId edge : tree.edges) result.edges.push_back(component.edge_ids[edge]);
        std::sort(tree.vertices.begin(), tree.vertices.end());
        std::vector<VertexId> roots;
        for (std::size_t at = 0; at < component.sites.size(); ++at) {
          if (std::binary_search(tree.vertices.begin(), tree.vertices.end(),
                                 component.vertices[at]))
            result.reached.push_back(component.sites[at]);
          if (sites[component.sites[at]].is_root)
            roots.push_back(sites[component.sites[at]].vertex);
        }
        std::sort(roots.begin(), roots.end());
        roots.erase(std::unique(roots.begin(), roots.end()), roots.end());
        result.pieces += std::max<std::size_t>(roots.size(), 1);
        return objective;
      });
  std::sort(result.edges.begin(), result.edges.end());
  std::sort(result.reached.begin(), result.reached.end());
  return result;
}

}  // namespace spanwise
