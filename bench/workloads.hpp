// Generated inputs beyond those of `spanwise generate`. All are seeded and connected.
#pragma once

#include <string>

#include "graph/graph_data.hpp"

namespace spanwise::bench {

GraphData roads(VertexId vertices);
GraphData with_shuffled_vertices(GraphData graph);
/// Copies of a connected graph, each joined to the last by one edge, up to about this size.
GraphData tiled(const GraphData& tile, VertexId vertices);
GraphData with_shuffled_edges(GraphData graph);
GraphData with_reversed_edges(GraphData graph);
/// In the order in which a list of arcs that is sorted by source first names them.
GraphData with_edges_by_source(GraphData graph);
/// One edge weighs 10^18.
GraphData with_outlier(GraphData graph);
/// The weights are 1, 2 and 3, times `unit` as reals unless that is 0.
GraphData with_three_weights(GraphData graph, double unit);
GraphData with_real_weights(GraphData graph);
GraphData with_equal_weights(GraphData graph);
/// The weights rise with the edge ids.
GraphData with_sorted_weights(GraphData graph);
/// Of average degree 16.
GraphData random_graph(VertexId vertices);
GraphData path(VertexId vertices);
GraphData star(VertexId vertices);

enum class ArcOrder { paired, by_source, shuffled };

void write_dimacs_file(const GraphData& graph, const std::string& file,
                       ArcOrder order = ArcOrder::paired);
/// About a quarter of the nodes lie on roads, and the rest on buildings.
void write_osm_extract(std::size_t nodes, const std::string& file);

}  // namespace spanwise::bench
