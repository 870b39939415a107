// The components that hold sites, each as a network of its own.
#pragma once

#include "design/search/budget.hpp"

namespace spanwise {

struct SiteComponent {
  Network network;
  Array<EdgeId> edge_ids;          ///< In the graph.
  std::vector<std::size_t> sites;  ///< Ascending.
  std::vector<VertexId> vertices;  ///< Of those sites, in the network.
};

/// Calls solve(component, its share of the budget), which gives its objective. The smallest come
/// first. With `merges_roots`, all roots are one vertex.
void for_each_component(const GraphData& graph, std::span<const ChosenSite> sites,
                        bool merges_roots, const SearchBudget& budget,
                        const std::function<double(SiteComponent&, const SearchBudget&)>& solve);

}  // namespace spanwise
