#pragma once

#include "graph/graph_data.hpp"
#include "support/parallel/parallel.hpp"

namespace spanwise {

/// A flag for each edge of a component with under a fifth of the largest one's edges. In a layer,
/// those are mostly lines that were meant to join.
inline Flags in_small_components(const GraphData& graph) {
  const auto all = indices_where(graph.edges.size(), [](std::size_t) { return true; });
  const std::vector<VertexId> labels = label_components(graph, all);
  std::vector<std::size_t> sizes(graph.vertex_count + std::size_t{1});
  for (const Edge edge : graph.edges) ++sizes[labels[edge.source]];
  const std::size_t largest = *std::max_element(sizes.begin(), sizes.end());
  Flags small(graph.edges.size());
  parallel_for(small.size(), [&](std::size_t edge) {
    small[edge] = 5 * sizes[labels[graph.edges[edge].source]] < largest ? 1 : 0;
  });
  return small;
}

}  // namespace spanwise
