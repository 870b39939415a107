#include "workloads.hpp"

#include <algorithm>
#include <numeric>

#include "graph/generate/generators.hpp"
#include "io/write.hpp"
#include "support/parallel/random.hpp"

namespace spanwise::bench {
namespace {

template <class ParentOf>
GraphData tree(VertexId vertices, const ParentOf& parent_of) {
  GraphData graph;
  graph.vertex_count = vertices;
  for (VertexId vertex = 1; vertex < vertices; ++vertex) {
    graph.edges.push_back({parent_of(vertex), vertex});
    graph.weights.keys.push_back(static_cast<WeightKey>(Random(1, 0).below(1'000'000, vertex)));
  }
  return graph;
}

}  // namespace

GraphData roads(VertexId vertices) {
  GraphData graph = generate_road(vertices, 1);
  graph.coordinates = std::vector<Point>();
  return graph;
}

GraphData with_shuffled_vertices(GraphData graph) {
  std::vector<VertexId> names(graph.vertex_count);
  std::iota(names.begin(), names.end(), VertexId{0});
  for (std::size_t left = names.size(); left > 1; --left)
    std::swap(names[left - 1], names[Random(1, 0).below(left, left)]);
  for (Edge& edge : graph.edges) edge = {names[edge.source], names[edge.target]};
  return graph;
}

GraphData with_real_weights(GraphData graph) {
  for (std::size_t edge = 0; edge < graph.edges.size(); ++edge) {
    graph.weights.keys[edge] =
        key_of_real((static_cast<double>(graph.weights.keys[edge]) + Random(1, 0).unit(edge)) / 10);
  }
  graph.weights.real = true;
  return graph;
}

GraphData with_equal_weights(GraphData graph) {
  std::fill(graph.weights.keys.begin(), graph.weights.keys.end(), 1);
  return graph;
}

GraphData with_sorted_weights(GraphData graph) {
  std::iota(graph.weights.keys.begin(), graph.weights.keys.end(), 1);
  return graph;
}

// A random graph may leave a vertex out, so each is the source of one edge.
GraphData random_graph(VertexId vertices) {
  GraphData graph = generate_random(vertices, 8 * vertices, 1);
  for (VertexId vertex = 0; vertex < vertices; ++vertex) {
    Edge& edge = graph.edges[std::size_t{8} * vertex];
    if (edge.target != vertex) edge.source = vertex;
  }
  return graph;
}

GraphData path(VertexId vertices) {
  return tree(vertices, [](VertexId vertex) { return vertex - 1; });
}

GraphData star(VertexId vertices) {
  return tree(vertices, [](VertexId) { return VertexId{0}; });
}

void write_dimacs_file(const GraphData& graph, const std::string& file) {
  OutputFile output(file, IfExists::replace);
  write_dimacs({graph}, output);
  output.commit();
}

}  // namespace spanwise::bench
