#include "design/search/components.hpp"

#include <numeric>
#include <optional>

#include "graph/disjoint_sets.hpp"

namespace spanwise {
namespace {

// A component gets the share of the effort that it has of the sites, but at least this much, which
// lets one with a handful of sites get past its first construction.
constexpr double kLeastShareOfEffort = 0.02;
// Below that share, a component of fewer vertices than this is solved on one thread. There may be
// thousands of them, and on a busy machine each start of a team takes longer than its work.
constexpr VertexId kFewestVerticesForTeam = 2000;

// The components that hold sites, with their sites and edges, before their networks are built.
class SplitGraph {
 public:
  SplitGraph(const GraphData& graph, std::span<const ChosenSite> sites, bool merges_roots)
      : graph_(graph),
        sites_(sites),
        sets_(graph.vertex_count),
        component_of_set_(graph.vertex_count, kNoVertex),
        local_ids_(graph.vertex_count, kNoVertex) {
    for_each_item({0, 0, graph.edges.size()},
                  [&](std::size_t edge) { sets_.unite(graph.edges[edge]); });
    std::vector<VertexId> roots;
    for (const ChosenSite& site : sites) {
      if (merges_roots && site.is_root) roots.push_back(site.vertex);
    }
    for (const VertexId root : roots) sets_.unite({roots[0], root});
    share_out_sites();
    number_vertices(roots);
    for (EdgeId edge = 0; edge < graph.edges.size(); ++edge) {
      const VertexId component = component_of(graph.edges[edge].source);
      if (component != kNoVertex) components_[component].edge_ids.push_back(edge);
    }
  }

  std::vector<std::size_t> by_count_of_sites() const {
    std::vector<std::size_t> order(components_.size());
    std::iota(order.begin(), order.end(), 0U);
    std::stable_sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
      return components_[a].sites.size() < components_[b].sites.size();
    });
    return order;
  }

  // Only one network is in memory at a time.
  SiteComponent take(std::size_t index) {
    SiteComponent component = std::move(components_[index]);
    Array<Edge> edges(component.edge_ids.size());
    Array<double> costs(edges.size());
    parallel_for(edges.size(), [&](std::size_t edge) {
      const auto [source, target] = graph_.edges[component.edge_ids[edge]];
      edges[edge] = {local_ids_[source], local_ids_[target]};
      costs[edge] = graph_.weights[component.edge_ids[edge]].value();
    });
    component.network = Network(sizes_[index], std::move(edges), std::move(costs));
    for (const std::size_t site : component.sites)
      component.vertices.push_back(local_ids_[sites_[site].vertex]);
    return component;
  }

 private:
  VertexId component_of(VertexId vertex) { return component_of_set_[sets_.find(vertex)]; }

  void share_out_sites() {
    for (std::size_t site = 0; site < sites_.size(); ++site) {
      if (sites_[site].vertex == kNoVertex) continue;
      VertexId& component = component_of_set_[sets_.find(sites_[site].vertex)];
      if (component == kNoVertex) {
        component = static_cast<VertexId>(components_.size());
        components_.emplace_back();
      }
      components_[component].sites.push_back(site);
    }
  }

  // From 0 in each component. The merged roots are all vertex 0 of theirs.
  void number_vertices(std::span<const VertexId> roots) {
    sizes_.assign(components_.size(), 0);
    for (const VertexId root : roots) local_ids_[root] = 0;
    if (!roots.empty()) sizes_[component_of(roots[0])] = 1;
    for (VertexId vertex = 0; vertex < graph_.vertex_count; ++vertex) {
      const VertexId component = component_of(vertex);
      if (component == kNoVertex || local_ids_[vertex] != kNoVertex) continue;
      local_ids_[vertex] = sizes_[component];
      ++sizes_[component];
    }
  }

  const GraphData& graph_;
  std::span<const ChosenSite> sites_;
  DisjointSets sets_;
  Array<VertexId> component_of_set_;
  Array<VertexId> local_ids_;
  std::vector<SiteComponent> components_;
  std::vector<VertexId> sizes_;
};

}  // namespace

void for_each_component(const GraphData& graph, std::span<const ChosenSite> sites,
                        bool merges_roots, const SearchBudget& budget,
                        const std::function<double(SiteComponent&, const SearchBudget&)>& solve) {
  SplitGraph split(graph, sites, merges_roots);
  const auto all_sites = static_cast<double>(std::count_if(
      sites.begin(), sites.end(), [](const ChosenSite& site) { return site.vertex != kNoVertex; }));
  double sites_left = all_sites;
  double objective = 0;
  // The small ones are soon proven, and leave the time that they did not need to the large.
  for (const std::size_t index : split.by_count_of_sites()) {
    SiteComponent component = split.take(index);
    const auto own_sites = static_cast<double>(component.sites.size());
    const double now = budget.clock.seconds();
    SearchBudget share = budget;
    share.effort *= std::max(own_sites / all_sites, kLeastShareOfEffort);
    share.seconds = now + (budget.seconds - now) * own_sites / sites_left;
    share.on_best = [&](double best, double done) { budget.report(objective + best, done); };
    sites_left -= own_sites;
    std::optional<ThreadCount> one_thread;
    if (own_sites < kLeastShareOfEffort * all_sites &&
        component.network.size() < kFewestVerticesForTeam)
      one_thread.emplace(1);
    objective += solve(component, share);
  }
}

}  // namespace spanwise
