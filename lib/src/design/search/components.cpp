#include "design/search/components.hpp"

#include "graph/disjoint_sets.hpp"

namespace spanwise {

void for_each_component(const GraphData& graph, std::span<const ChosenSite> sites,
                        bool merges_roots, const SearchBudget& budget,
                        const std::function<double(SiteComponent&, const SearchBudget&)>& solve) {
  DisjointSets sets(graph.vertex_count);
  for_each_item({0, 0, graph.edges.size()},
                [&](std::size_t edge) { sets.unite(graph.edges[edge]); });
  std::vector<VertexId> roots;
  for (const ChosenSite& site : sites) {
    if (!merges_roots || !site.is_root) continue;
    roots.push_back(site.vertex);
    sets.unite({roots[0], site.vertex});
  }

  std::vector<SiteComponent> components;
  Array<VertexId> component_of_set(graph.vertex_count, kNoVertex);
  for (std::size_t site = 0; site < sites.size(); ++site) {
    if (sites[site].vertex == kNoVertex) continue;
    VertexId& component = component_of_set[sets.find(sites[site].vertex)];
    if (component == kNoVertex) component = static_cast<VertexId>(components.size());
    if (component == components.size()) components.emplace_back();
    components[component].sites.push_back(site);
  }
  const auto component_of = [&](VertexId vertex) { return component_of_set[sets.find(vertex)]; };
  std::vector<VertexId> sizes(components.size(), 0);
  Array<VertexId> numbers(graph.vertex_count, kNoVertex);
  for (const VertexId root : roots) numbers[root] = 0;
  if (!roots.empty()) sizes[component_of(roots[0])] = 1;
  for (VertexId vertex = 0; vertex < graph.vertex_count; ++vertex) {
    if (const VertexId component = component_of(vertex);
        component != kNoVertex && numbers[vertex] == kNoVertex)
      numbers[vertex] = sizes[component]++;
  }
  for (EdgeId edge = 0; edge < graph.edges.size(); ++edge) {
    if (const VertexId component = component_of(graph.edges[edge].source); component != kNoVertex)
      components[component].edge_ids.push_back(edge);
  }

  std::vector<std::size_t> order(components.size());
  std::iota(order.begin(), order.end(), 0U);
  std::stable_sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
    return components[a].sites.size() < components[b].sites.size();
  });
  double sites_left = 0;
  for (const SiteComponent& component : components)
    sites_left += static_cast<double>(component.sites.size());
  const double all_sites = sites_left;
  double objective = 0;
  for (const std::size_t at : order) {
    SiteComponent component = std::move(components[at]);
    Array<Edge> edges(component.edge_ids.size());
    Array<double> costs(edges.size());
    parallel_for(edges.size(), [&](std::size_t edge) {
      const auto [source, target] = graph.edges[component.edge_ids[edge]];
      edges[edge] = {numbers[source], numbers[target]};
      costs[edge] = graph.weights[component.edge_ids[edge]].value();
    });
    component.network = Network(sizes[at], std::move(edges), std::move(costs));
    for (const std::size_t site : component.sites)
      component.vertices.push_back(numbers[sites[site].vertex]);

    const auto own_sites = static_cast<double>(component.sites.size());
    const double now = budget.clock.seconds();
    SearchBudget share = budget;
    share.effort *= std::max(own_sites / all_sites, 0.02);
    share.seconds = now + (budget.seconds - now) * own_sites / sites_left;
    share.on_best = [&](double best, double done) { budget.report(objective + best, done); };
    sites_left -= own_sites;
    objective += solve(component, share);
  }
}

}  // namespace spanwise
