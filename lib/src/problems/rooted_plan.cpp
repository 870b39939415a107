#include "problems/rooted_plan.hpp"

namespace spanwise {

RootedPlan::RootedPlan(const SiteResult& result) : reach(result.graph->vertex_count) {
  const GraphData& graph = *result.graph;
  for (std::size_t at = 0; at < result.sites.size(); ++at) {
    const ChosenSite& site = result.sites[at];
    if (!site.is_root || reaches(site.vertex)) continue;
    reach[site.vertex] = {0, at, kNoWay};
    order.push_back(site.vertex);
  }
  if (order.empty()) return;
  const bool in_degrees = is_in_degrees(graph);
  const Network tree(graph.vertex_count, gathered<Edge>(graph.edges, result.edges), {});
  for (std::size_t next = 0; next < order.size(); ++next) {
    const Reach parent = reach[order[next]];
    for (const auto [child, place] : tree.around(order[next])) {
      if (reaches(child)) continue;
      const EdgeId edge = result.edges[place];
      reach[child] = {parent.distance + length_of_edge(graph, edge, in_degrees), parent.root, edge};
      order.push_back(child);
    }
  }
}

}  // namespace spanwise
