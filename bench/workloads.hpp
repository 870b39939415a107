// Generated inputs beyond those of `spanwise generate`. All are seeded and connected.
#pragma once

#include <string>

#include "graph/graph_data.hpp"

namespace spanwise::bench {

GraphData roads(VertexId vertices);
GraphData with_shuffled_vertices(GraphData graph);
GraphData with_real_weights(GraphData graph);
GraphData with_equal_weights(GraphData graph);
/// The weights rise with the edge ids.
GraphData with_sorted_weights(GraphData graph);
/// Of average degree 16.
GraphData random_graph(VertexId vertices);
GraphData path(VertexId vertices);
GraphData star(VertexId vertices);

void write_dimacs_file(const GraphData& graph, const std::string& file);
/// About a quarter of the nodes lie on roads, and the rest on buildings.
void write_osm_extract(std::size_t nodes, const std::string& file);

}  // namespace spanwise::bench
