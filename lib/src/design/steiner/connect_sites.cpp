#include "design/steiner/connect_sites.hpp"

#include <algorithm>
#include <iterator>
#include <numeric>
#include <utility>
#include <vector>

#include "design/search/components.hpp"
#include "design/steiner/search.hpp"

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

// Free edges are all alike to the search, so its tree may wander on them. This solves a second
// instance with the same sites, in which the tree's paid edges cost nothing and each free edge
// costs its length.
void straighten(const GraphData& graph, const steiner::Instance& instance,
                std::span<const EdgeId> edge_ids, steiner::Tree& tree) {
  const Network& network = instance.network;
  const auto is_free = [&](EdgeId edge) { return network.costs[edge] == 0; };
  if (std::none_of(tree.edges.begin(), tree.edges.end(), is_free)) return;
  std::vector<EdgeId> usable;
  std::remove_copy_if(tree.edges.begin(), tree.edges.end(), std::back_inserter(usable), is_free);
  for (EdgeId edge = 0; edge < network.edges.size(); ++edge) {
    if (is_free(edge)) usable.push_back(edge);
  }
  const bool in_degrees = is_in_degrees(graph);
  const auto length_of = [&](EdgeId edge) {
    return length_of_edge(graph, edge_ids[edge], in_degrees) + steiner::tuning::kLeastEdgeLength;
  };
  Array<Edge> edges;
  Array<double> lengths;
  for (const EdgeId edge : usable) {
    edges.push_back(network.edges[edge]);
    lengths.push_back(is_free(edge) ? length_of(edge) : 0);
  }
  Array<double> prizes(network.size(), 0);
  for (const VertexId vertex : tree.vertices) {
    if (instance.is_site(vertex)) prizes[vertex] = kEndless;
  }
  const steiner::Instance by_length(Network(network.size(), std::move(edges), std::move(lengths)),
                                    std::move(prizes));
  tree = steiner::solve(by_length, {.effort = steiner::tuning::kStraighteningEffort}).tree;
  for (EdgeId& edge : tree.edges) edge = usable[edge];
}

// The roots were one vertex to the search. In the graph, each has a piece of the tree to itself.
std::size_t pieces_in(const SiteComponent& component, std::span<const ChosenSite> sites) {
  std::vector<VertexId> roots;
  for (const std::size_t site : component.sites) {
    if (sites[site].is_root) roots.push_back(sites[site].vertex);
  }
  std::sort(roots.begin(), roots.end());
  roots.erase(std::unique(roots.begin(), roots.end()), roots.end());
  return std::max<std::size_t>(roots.size(), 1);
}

void add_component_tree(const SiteComponent& component, steiner::Tree tree, SiteNetwork& result) {
  for (const EdgeId edge : tree.edges) result.edges.push_back(component.edge_ids[edge]);
  std::sort(tree.vertices.begin(), tree.vertices.end());
  for (std::size_t at = 0; at < component.sites.size(); ++at) {
    if (std::binary_search(tree.vertices.begin(), tree.vertices.end(), component.vertices[at]))
      result.reached.push_back(component.sites[at]);
  }
}

}  // namespace

SiteNetwork connect_sites(const GraphData& graph, std::span<const ChosenSite> sites,
                          const SearchBudget& budget) {
  SiteNetwork result;
  const bool has_roots =
      std::any_of(sites.begin(), sites.end(), [](const ChosenSite& site) { return site.is_root; });
  // Every plan loses the prize of a site that is not on the graph.
  for (const ChosenSite& site : sites) {
    if (site.vertex == kNoVertex && !site.is_required()) result.bound += site.prize;
  }
  const auto connect_component = [&](SiteComponent& component, const SearchBudget& share) {
    const bool needs_tree =
        !has_roots || std::any_of(component.sites.begin(), component.sites.end(),
                                  [&](std::size_t site) { return sites[site].is_required(); });
    Array<double> prizes = prizes_in(component, sites);
    const steiner::Instance instance(std::move(component.network), std::move(prizes));
    if (!needs_tree || instance.sites.empty()) {
      double lost_prizes = 0;
      for (const std::size_t site : component.sites) lost_prizes += sites[site].prize;
      result.bound += lost_prizes;
      return lost_prizes;
    }
    steiner::Solution solution = steiner::solve(instance, share);
    const double objective = solution.tree.objective;
    straighten(graph, instance, component.edge_ids, solution.tree);
    result.bound += solution.bound;
    result.pieces += pieces_in(component, sites);
    add_component_tree(component, std::move(solution.tree), result);
    return objective;
  };
  for_each_component(graph, sites, /*merges_roots=*/true, budget, connect_component);
  std::sort(result.edges.begin(), result.edges.end());
  std::sort(result.reached.begin(), result.reached.end());
  return result;
}

}  // namespace spanwise
