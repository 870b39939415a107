// Ways to cut a graph into clusters of about `size` vertices. Each gives every vertex its
// cluster's number, the same at any thread count.
#pragma once

#include <cstdint>

#include "graph/graph_data.hpp"

namespace spanwise {

using Clusters = Array<std::uint32_t>;

/// Grows one cluster after another, breadth first.
Clusters grow_clusters(const GraphData& graph, std::size_t size);
/// Asks METIS for a partition that cuts few edges.
Clusters metis_clusters(const GraphData& graph, std::size_t size);
/// Halves the map along its longer side, again and again. Needs coordinates.
Clusters geographic_clusters(const GraphData& graph, std::size_t size);

}  // namespace spanwise
